import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from broadcasts.kinds.forms import ServiceAreaField, TransmitterForm
from broadcasts.kinds.hf.model import HfSchedule
from msi.patterns import pattern

LOWEST_KHZ, HIGHEST_KHZ = 4000, 27500
MOST_FREQUENCIES = 8
_ROW = pattern(
    r"""(?i) (?P<hour>[01]\d|2[0-3]) [:.]? (?P<minute>[0-5]\d) (?:\s*+(?:UTC|Z))? :?
    (?P<frequencies> (?: [\s,;/]++ \d{4,5} (?:[.,]\d\d?(?!\d))? (?:\s*+KHZ)? )++ )""",
    example="0140 6314 8416.5",
)
_FREQUENCY = pattern(r"\d{4,5} (?:[.,]\d\d?(?!\d))?", example="8416.5")


class FrequenciesField(forms.CharField):
    """One time of day on each line, with its frequencies."""

    def __init__(self) -> None:
        super().__init__(
            label=_("Times (UTC) and frequencies (kHz)"),
            help_text=_("One time on each line, with its frequencies, such as 0140 6314 8416.5."),
            widget=forms.Textarea({"rows": 4, "class": "mono", "spellcheck": "false"}),
        )

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        return "\n".join(" ".join([at.replace(":", ""), *listed]) for at, listed in sorted(value.items()))

    def clean(self, value: Any) -> dict[str, list[str]]:
        timetable: dict[str, list[str]] = {}
        for number, line in enumerate(super().clean(value).splitlines(), start=1):
            if line.strip():
                at, listed = _row(line.strip(), number)
                timetable[at] = list(dict.fromkeys([*timetable.get(at, []), *listed]))
        if len({each for listed in timetable.values() for each in listed}) > MOST_FREQUENCIES:
            raise forms.ValidationError(_("Give %d different frequencies at most.") % MOST_FREQUENCIES)
        return timetable


def _row(line: str, number: int) -> tuple[str, list[str]]:
    row: re.Match[str] | None = _ROW.fullmatch(line)
    listed = [each.replace(",", ".") for each in _FREQUENCY.findall(row["frequencies"])] if row else []
    if not row or not all(LOWEST_KHZ <= float(each) <= HIGHEST_KHZ for each in listed):
        raise forms.ValidationError(
            _("Line %(line)d: give a time, then frequencies from %(lowest)d to %(highest)d kHz.")
            % {"line": number, "lowest": LOWEST_KHZ, "highest": HIGHEST_KHZ}
        )
    return f"{row['hour']}:{row['minute']}", listed


class Form(TransmitterForm):
    frequencies = FrequenciesField()
    area = ServiceAreaField()

    class Meta(TransmitterForm.Meta):
        model = HfSchedule
        fields = ["name", "series", "frequencies", "area", "log_every_hours"]
