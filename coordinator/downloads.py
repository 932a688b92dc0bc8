"""Files as the desk, the public site and the API hand them out."""

from io import BytesIO

from django.http import FileResponse, HttpResponse

from msi.s124 import MEDIA_TYPE, Dataset


def dataset_download(dataset: Dataset) -> HttpResponse:
    return HttpResponse(
        dataset.content,
        MEDIA_TYPE,
        headers={"Content-Disposition": f'attachment; filename="{dataset.file_name}"'},
    )


def untrusted_download(name: str, content: bytes | memoryview) -> FileResponse:
    """Always a download of no known type: a browser must never run what a stranger sent the office."""
    return FileResponse(
        BytesIO(content), as_attachment=True, filename=name, content_type="application/octet-stream"
    )
