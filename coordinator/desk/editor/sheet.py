"""What every editor's form has: a series, a text, and entries from which that text can be written."""

import re
from collections.abc import Mapping
from datetime import datetime
from hashlib import sha256
from typing import Any, ClassVar, cast
from uuid import uuid4

from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from broadcasts.models.carriages import LETTERS, PRIORITIES
from coordinator.desk.editor import worksheets
from coordinator.desk.inbox.marking import Remark
from msi.declaration import NOTHING_DECLARED, Declaration
from msi.findings import Finding
from msi.writer.revising import edited
from navwarnings.drafting import MAX_SOURCE_LENGTH
from navwarnings.errors import InvalidInputError
from navwarnings.labels import KINDS
from navwarnings.models import Message, Series, Service
from navwarnings.texts import MAX_TEXT_BYTES, clean_text


def words_field(label: StrOrPromise, rows: int = 0, **attributes: str) -> forms.CharField:
    attributes = {"class": "mono", "autocomplete": "off", "spellcheck": "false"} | attributes
    widget = forms.Textarea({"rows": rows} | attributes) if rows else forms.TextInput(attributes)
    field = forms.CharField(label=label, required=False, widget=widget, max_length=MAX_TEXT_BYTES)
    # A browser would silently cut a pasted text at its maxlength.
    del field.widget.attrs["maxlength"]
    return field


def choice_field(
    label: StrOrPromise, undeclared: StrOrPromise, names: Mapping[Any, Any]
) -> forms.ChoiceField:
    choices = [("", undeclared), *((value.value, name) for value, name in names.items())]
    return forms.ChoiceField(label=label, required=False, choices=choices)


def fingerprint(report: str) -> str:
    """Spacing does not count: browsers change line ends."""
    return sha256(" ".join(report.split()).encode()).hexdigest()


class SeriesField(forms.ModelChoiceField[Series]):
    """Looks among rows that are loaded once: a sheet is cleaned again after each change."""

    def offer(self, series: QuerySet[Series]) -> None:
        self.queryset = self._offered = series

    def to_python(self, value: Any) -> Series | None:
        offered = {str(each.pk): each for each in self._offered}
        return offered.get(str(value)) or super().to_python(value)


class Sheet(forms.Form):
    """`way` names the pane that was last typed in: the text comes from there.

    What the server changes in the form is collected in `changes`, for the page to copy into its fields.
    """

    service: ClassVar[Service]
    title: ClassVar[StrOrPromise]
    entries_template: ClassVar[str]
    has_entries = True
    takes_reports = False
    # The author's choices, which hold whichever pane the text comes from.
    choices: ClassVar[tuple[str, ...]] = ("kind", "priority", "letter")

    series = SeriesField(Series.objects.none(), label=_("Series"), empty_label=None)
    way = forms.CharField(initial="text", widget=forms.HiddenInput)
    key = forms.UUIDField(initial=uuid4, widget=forms.HiddenInput)
    version = forms.IntegerField(required=False, widget=forms.HiddenInput)
    # The fingerprint of the report with which the text was last brought into line.
    report_read = forms.CharField(required=False, widget=forms.HiddenInput)
    # What that reading gave: the subject, and its questions, one on each line.
    subject_read = forms.CharField(required=False, widget=forms.HiddenInput)
    source_questions = forms.CharField(required=False, widget=forms.HiddenInput)
    kind = choice_field(_("Kind"), _("From the text"), KINDS)
    priority = choice_field(_("Priority"), _("From the subject"), PRIORITIES)
    letter = choice_field(_("Subject letter"), _("From the subject"), LETTERS)
    text = words_field(_("Text, without its series line"), rows=17, **{"data-takes-geometry": ""})
    national_text = words_field(_("National-language text"), rows=4)
    source = forms.CharField(label=_("Source"), required=False, max_length=MAX_SOURCE_LENGTH)

    def __init__(
        self, data: Mapping[str, Any] | None, *, own_series: QuerySet[Series], **options: Any
    ) -> None:
        super().__init__(
            None if data is None else dict(data.items()), use_required_attribute=False, **options
        )
        cast(SeriesField, self.fields["series"]).offer(own_series)
        self.changes: dict[str, str] = {}
        # What the author should know about those changes.
        self.notice: StrOrPromise = ""
        self.conversions: list[Remark] = []
        self.now = timezone.now()
        self._declared_by_entries = NOTHING_DECLARED

    @property
    def entry_names(self) -> list[str]:
        return [name for name in self.fields if name not in (*Sheet.base_fields, *self.choices)]

    @property
    def choice_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.choices]

    @property
    def is_typed(self) -> bool:
        return self.data.get("way") == "text"

    @property
    def chosen_series(self) -> Series | None:
        return None if "series" in self.errors else self.cleaned_data["series"]

    def change(self, **values: str) -> None:
        self.changes |= values
        self.data = {**self.data, **values}
        self._errors = None

    def write(self, series: Series) -> tuple[str, Declaration]:
        """The text that the entries give, and what they declare. It may instead add errors to the form."""
        raise NotImplementedError

    def respond_to(self, action: str) -> None:
        """Do what a button of this kind of sheet asks for."""

    def end_at(self, moment: datetime) -> None:
        """Have the message cancel itself at this time, if this kind of sheet can."""

    def remember(self, message: Message) -> None:
        """Keep with a saved draft the entries that gave its text."""
        if not self.is_typed:
            typed = {name: self.data[name] for name in self.entry_names if self.data.get(name)}
            worksheets.keep(message, typed, self.cleaned_data)

    def declaration(self) -> Declaration:
        """Call it after `written`."""
        chosen = {name: self.cleaned_data[name] for name in self.choices if self.cleaned_data[name]}
        return self._declared_by_entries.updated(Declaration.from_json(chosen))

    def faults(self) -> dict[str, list[str]]:
        """By field. Entries count only while the text comes from them."""
        ignored = self.entry_names if self.is_typed else []
        return {
            name: [str(each) for each in errors]
            for name, errors in self.errors.items()
            if name not in ignored
        }

    def written(self) -> str:
        """The text as it stands; empty while the form has faults."""
        if self.faults() or not (series := self.chosen_series):
            return ""
        typed = self.cleaned_data["text"], NOTHING_DECLARED
        text, self._declared_by_entries = typed if self.is_typed else self.write(series)
        try:
            text = clean_text(text, required=False)
        except InvalidInputError as refusal:
            self.add_error(None, str(refusal))
        if self.faults():
            return ""
        if not self.is_typed:
            self.changes["text"] = text
        return text

    def correct(self, text: str, finding: Finding) -> None:
        """In the one entry that has the words, or else in the text, which then takes over."""
        correction = finding.correction or ""
        words = re.compile(r"\s+".join(map(re.escape, text[slice(*finding.span)].split())), re.IGNORECASE)
        entries = {name: str(self.data.get(name, "")) for name in self.entry_names if name != "report"}
        places = [(name, match) for name, value in entries.items() for match in words.finditer(value)]
        if not self.is_typed and words.pattern and len(places) == 1:
            [(name, match)] = places
            self.change(
                way="fields",
                **{name: match.string[: match.start()] + correction + match.string[match.end() :]},
            )
        else:
            self.change(way="text", text=edited(text, [(finding.span, correction)]))
