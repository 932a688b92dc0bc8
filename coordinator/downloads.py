"""Files as the public site and the API both hand them out."""

from django.http import HttpResponse

from msi.s124 import MEDIA_TYPE, Dataset


def dataset_download(dataset: Dataset) -> HttpResponse:
    return HttpResponse(
        dataset.content,
        MEDIA_TYPE,
        headers={"Content-Disposition": f'attachment; filename="{dataset.file_name}"'},
    )
