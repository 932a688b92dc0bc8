"""What a caller sends to the inbox's routes."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from coordinator.api.inputs import Input, Moment, Text
from coordinator.api.messages.search import Paged
from coordinator.api.problems import too_large
from inbox.models import Outcome
from msi.documents.limits import MAX_FILE_BYTES
from navwarnings.texts import MAX_REASON_LENGTH


class NewReport(Input):
    """Either `text` or `file`. A file needs multipart/form-data."""

    series = Text(help_text="Its name or its slug.")
    text = Text(required=False, help_text="The report, as it was received.")
    file = serializers.FileField(required=False, use_url=False, help_text="Mail or a document, to 25 MB.")
    sender = Text(required=False, max_length=300, help_text="Who reported it. By default, the token's name.")
    received_at = Moment(required=False, help_text="If it reached the office earlier. Not for partners.")

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if ("text" in given) == ("file" in given):
            raise serializers.ValidationError({"text": _("Give either a text or a file.")})
        if len(self.initial_data.getlist("file") if "file" in given else ()) > 1:
            raise serializers.ValidationError({"file": _("Send one file in each request.")})
        if "file" in given and given["file"].size > MAX_FILE_BYTES:
            raise too_large("file", MAX_FILE_BYTES)
        return given


class ReportSearch(Paged):
    series = Text(required=False, help_text="Its name or its slug.")
    outcome = serializers.ChoiceField(Outcome.choices, default=Outcome.WAITING.value)
    cursor = serializers.IntegerField(min_value=0, required=False, help_text="From the `next` of a page.")


class NoWarning(Input):
    reason = Text(max_length=MAX_REASON_LENGTH, help_text="Why no warning is needed.")
