"""Pasting a report, or uploading its files."""

from datetime import datetime, timedelta
from typing import Any, cast

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inbox.models import Report, Via
from inbox.reading import read
from inbox.receiving import series_with_inbox, store
from msi.reports.proposal import MAX_REPORT_CHARACTERS
from navwarnings.actors import Actor
from navwarnings.form_fields.times import MomentField
from navwarnings.models import Series

MOST_FILES = 10
# An officer's watch may be a little fast.
CLOCK_DIFFERENCE = timedelta(minutes=2)


class FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    widget = FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        if len(data) > MOST_FILES:
            raise forms.ValidationError(_("Add up to %d files at a time.") % MOST_FILES)
        return [super(FilesField, self).clean(each, initial) for each in data]


class AddingForm(forms.Form):
    series = forms.ModelChoiceField(Series.objects.none(), label=_("Series"), empty_label=None)
    text = forms.CharField(
        label=_("Paste a report"),
        required=False,
        max_length=MAX_REPORT_CHARACTERS,
        widget=forms.Textarea({"rows": 7, "class": "mono", "data-key": "p"}),
    )
    uploads = FilesField(
        label=_("Or choose files"),
        required=False,
        allow_empty_file=True,
        help_text=_("Mail, PDF, Word, HTML, RTF, tables or text. Each file is one report."),
    )
    sender = forms.CharField(label=_("From (optional)"), required=False, max_length=300)
    received_at = MomentField(label=_("Received at, if earlier"))

    def __init__(self, *args: Any, actor: Actor, **options: Any) -> None:
        super().__init__(*args, **options)
        self.actor = actor
        cast("forms.ModelChoiceField[Series]", self.fields["series"]).queryset = series_with_inbox(actor)
        # A browser would silently cut a pasted text at its maxlength.
        del self.fields["text"].widget.attrs["maxlength"]

    def clean_received_at(self) -> datetime | None:
        moment: datetime | None = self.cleaned_data["received_at"]
        if moment and moment > timezone.now() + CLOCK_DIFFERENCE:
            raise forms.ValidationError(_("That time has not come yet. Give it in UTC, with its month."))
        return moment

    def clean(self) -> dict[str, Any]:
        if not (self.errors or self.cleaned_data["text"] or self.cleaned_data["uploads"]):
            self.add_error("text", _("Paste a report, or choose a file."))
        return self.cleaned_data

    def save(self) -> list[Report]:
        """All are stored before the first is read, which may take a minute."""
        entries = self.cleaned_data
        shared = {"actor": self.actor, "sender": entries["sender"], "received_at": entries["received_at"]}
        with transaction.atomic():
            stored = [
                store(entries["series"], file.read(), via=Via.UPLOAD, name=file.name, **shared)
                for file in entries["uploads"]
            ]
            if entries["text"]:
                stored.append(store(entries["series"], entries["text"], via=Via.PASTE, **shared))
        return [read(report) for report in stored]
