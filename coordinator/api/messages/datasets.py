from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from coordinator.api.messages.base import MessageView
from coordinator.downloads import dataset_download
from msi.s124 import MEDIA_TYPE
from navwarnings.datasets import dataset_of


class Dataset(MessageView):
    @extend_schema("get_s124", responses={(200, MEDIA_TYPE): OpenApiTypes.BINARY})
    def get(self, request: Request, message_id: int) -> HttpResponse:
        """Download an issued message as an S-124 2.0.0 dataset."""
        return dataset_download(dataset_of(self.message(message_id)))
