from collections.abc import Mapping, Sequence
from typing import Any, cast

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from broadcasts.air.directing import NoticeKind
from broadcasts.air.monitoring import MAX_LOG_CHARACTERS
from broadcasts.air.routing import Route
from broadcasts.models import Transmitter
from broadcasts.models.carriages import LETTERS, PRIORITIES
from coordinator.desk.editor.sheet import words_field
from msi.decoding import decode
from msi.navtex.handling import Handling, Letter, Priority
from navwarnings.errors import BlockedError, UnconfirmedError
from navwarnings.form_fields.times import MomentField

# UTF-16 takes two bytes for each.
MAX_LOG_BYTES = 2 * MAX_LOG_CHARACTERS


class RouteForm(forms.Form):
    transmitters = forms.TypedMultipleChoiceField(
        label=_("Carried by"), required=False, coerce=int, widget=forms.CheckboxSelectMultiple
    )
    letter = forms.ChoiceField(
        label=_("Subject letter"), choices={key.value: name for key, name in LETTERS.items()}
    )
    priority = forms.ChoiceField(
        label=_("Priority"), choices={key.value: name for key, name in PRIORITIES.items()}
    )

    def __init__(self, data: Mapping[str, Any] | None, carriers: Sequence[Transmitter], route: Route) -> None:
        initial = {
            "transmitters": [carrier.pk for carrier in route.carriers],
            "letter": route.handling.letter.value,
            "priority": route.handling.priority.value,
        }
        super().__init__(data, initial=initial)
        self.carriers = carriers
        field = cast("forms.TypedMultipleChoiceField", self.fields["transmitters"])
        field.choices = [(carrier.pk, carrier.name) for carrier in carriers]

    @property
    def route(self) -> Route:
        entries = self.cleaned_data
        return Route(
            frozenset(carrier for carrier in self.carriers if carrier.pk in entries["transmitters"]),
            Handling(Letter(entries["letter"]), Priority(entries["priority"])),
        )


class NoticeForm(forms.Form):
    kind = forms.TypedChoiceField(label=_("Kind"), choices=NoticeKind.choices, coerce=NoticeKind)
    text = words_field(_("Text"), rows=4)
    valid_until = MomentField(label=_("Repeat until"), required=True)
    # Each is shown once the checks have asked for it.
    confirm = forms.BooleanField(
        label=_("I have checked these points."), required=False, widget=forms.HiddenInput
    )
    overrule = forms.CharField(
        label=_("Reason to send it with errors"), required=False, widget=forms.HiddenInput
    )

    def ask_for(self, refusal: BlockedError) -> None:
        if isinstance(refusal, UnconfirmedError):
            self.fields["confirm"].widget = forms.CheckboxInput()
        else:
            self.fields["overrule"].widget = forms.TextInput()
        for finding in refusal.findings:
            self.add_error("text", finding.message)


class ReceptionForm(forms.Form):
    file = forms.FileField(label=_("A receiver's log"), required=False, help_text=_("Up to 1 MB."))
    log = forms.CharField(
        label=_("Or paste it"), required=False, widget=forms.Textarea({"rows": 4, "class": "mono"})
    )
    since = MomentField(label=_("It covers from"), help_text=_("By default, the last 24 hours."))
    until = MomentField(label=_("Until"))

    def clean_file(self) -> str:
        file: UploadedFile | None = self.cleaned_data["file"]
        if file is None:
            return ""
        if (file.size or 0) > MAX_LOG_BYTES:
            raise forms.ValidationError(_("The log is longer than the limit of 1 MB."))
        content: bytes = file.read()
        try:
            return decode(content)
        except ValueError:
            # NAVTEX is ASCII: whatever else a receiver wrote is noise, and counts as corrupt.
            return content.decode("ascii", errors="replace").replace("\ufffd", "*")

    def clean(self) -> dict[str, Any]:
        entries = self.cleaned_data
        entries["log"] = "\n".join(filter(None, (entries.get("file"), entries.get("log"))))
        if not entries["log"] and not self.errors:
            self.add_error("file", _("Choose a file, or paste the log."))
        return entries
