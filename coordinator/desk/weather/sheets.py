"""Weather warnings and bulletins by their items (M 9), in the same editor as any message."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

import msi
from coordinator.desk.editor.sheet import Sheet, words_field
from coordinator.desk.editor.warning_sheet import references_in
from coordinator.desk.models import Worksheet
from msi.declaration import NOTHING_DECLARED, Declaration
from msi.geometry import Geometry, Shape
from msi.kinds import Kind
from msi.subjects import Subject
from msi.weather import (
    WARNING_TYPES,
    AreaForecast,
    BulletinFields,
    FieldError,
    Phenomenon,
    WarningFields,
    abbreviate,
)
from msi.writer.listed import Outline, write_listed
from navwarnings.form_fields.times import MomentField
from navwarnings.labels import SUBJECTS, translated
from navwarnings.models import Message, Series, Service
from weather.composing import compose, declared_by

MOST_AREAS = 40
AREA_ITEMS = {
    "name": _("Area"),
    "wind": _("Wind"),
    "sea": _("Sea"),
    "weather": _("Weather"),
    "visibility": _("Visibility"),
}
PHENOMENA = {
    Phenomenon.TSUNAMI: _("Tsunami"),
    Phenomenon.NEGATIVE_SURGE: _("Negative surge"),
    Phenomenon.STORM_SURGE: _("Storm surge"),
}
TYPES = [
    (name, PHENOMENA[phenomenon] if phenomenon else SUBJECTS[subject])
    for name, (subject, phenomenon) in WARNING_TYPES.items()
]


class WeatherSheet(Sheet):
    service = Service.WEATHER
    required_entries: tuple[str, ...] = ()

    @classmethod
    def fresh_entries(cls, series: Series) -> dict[str, Any]:
        return {}

    def items(self, series: Series) -> WarningFields | BulletinFields:
        raise NotImplementedError

    def write(self, series: Series) -> tuple[str, Declaration]:
        for name in [name for name in self.required_entries if not self.cleaned_data[name]]:
            self.add_error(name, _("The manual asks for it."))
        try:
            if not self.errors:
                items = self.items(series)
                return compose(series, items), declared_by(items)
        except FieldError as fault:
            self.add_error(fault.field if fault.field in self.fields else None, str(fault))
        return "", NOTHING_DECLARED


class WeatherWarningSheet(WeatherSheet):
    title = _("New weather warning")
    entries_template = "desk/weather/warning_items.html"
    required_entries = ("subject", "reference_time", "location", "description")

    subject = forms.ChoiceField(label=_("Type"), required=False, choices=TYPES)
    force = forms.IntegerField(label=_("Beaufort force"), required=False, min_value=0, max_value=12)
    severity = words_field(_("Severity or name"))
    reference_time = MomentField(label=_("Time of reference"))
    location = words_field(_("Location of the disturbance"), rows=2)
    area = words_field(_("Sea areas affected"))
    geometry = words_field(_("Corners of the area affected"), rows=2, **{"data-takes-geometry": ""})
    description = words_field(_("Description"), rows=3)
    replaces = words_field(_("Warnings to replace"), placeholder="12/26")

    @classmethod
    def fresh_entries(cls, series: Series) -> dict[str, Any]:
        return {"reference_time": timezone.now().replace(minute=0)}

    def items(self, series: Series) -> WarningFields:
        entries = self.cleaned_data
        try:
            replaces = references_in(entries["replaces"], series, self.now)
        except forms.ValidationError as fault:
            raise FieldError("replaces", fault.messages[0]) from fault
        names = ("force", "severity", "reference_time", "location", "area", "description")
        subject, phenomenon = WARNING_TYPES[entries["subject"]]
        return WarningFields(
            subject=subject,
            phenomenon=phenomenon,
            geometries=self._geometries(entries["geometry"]),
            replaces=replaces,
            **{name: entries[name] for name in names},
        )

    def _geometries(self, typed: str) -> tuple[Geometry, ...]:
        if not typed:
            return ()
        reading = msi.check(write_listed(typed, Outline(Shape.AREA), now=self.now), issued_at=self.now)
        # The text is written anew from what is read, so a doubt here would not show again.
        doubts = [finding for finding in reading.findings if finding.doubt]
        if doubts or not reading.geometries:
            said = translated(doubts[0]).message if doubts else _("No position can be read here.")
            raise FieldError("geometry", str(said))
        return reading.geometries


class ForecastSheet(WeatherSheet):
    title = _("New weather bulletin")
    entries_template = "desk/weather/forecast_items.html"
    required_entries = ("synopsis_time", "synopsis", "valid_from", "valid_until")

    area = words_field(_("Bulletin for"))
    synopsis_time = MomentField(label=_("Synopsis at"))
    valid_from = MomentField(label=_("Valid from"))
    valid_until = MomentField(label=_("Valid until"))
    synopsis = words_field(_("Synopsis: features and their movement"), rows=3)
    outlook = words_field(_("Further outlook"))
    abbreviated = forms.BooleanField(label=_("Use the NAVTEX abbreviations"), required=False)

    area_items = AREA_ITEMS

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for row in range(MOST_AREAS):
            for item, label in AREA_ITEMS.items():
                self.fields[f"{item}_{row}"] = words_field(
                    label, 0, placeholder=" ", **{"aria-label": f"{label} {row + 1}"}
                )

    @classmethod
    def fresh_entries(cls, series: Series) -> dict[str, Any]:
        """The names of the areas carry over from the last bulletin, and no weather does."""
        last = (
            Worksheet.objects.filter(message__series=series, message__subject=Subject.FORECAST)
            .order_by("pk")
            .last()
        )
        entries: dict[str, Any] = last.entries if last else {}
        return {
            name: value
            for name, value in entries.items()
            if name.startswith(("area", "name_", "abbreviated"))
        }

    def area_rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{item}_{row}"] for item in AREA_ITEMS] for row in range(MOST_AREAS)]

    def items(self, series: Series) -> BulletinFields:
        entries, forecasts = self.cleaned_data, []
        for row in range(MOST_AREAS):
            forecast = {item: entries[f"{item}_{row}"] for item in AREA_ITEMS}
            if any(forecast.values()):
                if missing := next((item for item in ("name", "wind", "sea") if not forecast[item]), None):
                    raise FieldError(f"{missing}_{row}", str(_("Every area needs its name, wind and sea.")))
                forecasts.append(AreaForecast(**forecast))
        names = ("area", "synopsis_time", "synopsis", "valid_from", "valid_until", "outlook", "abbreviated")
        return BulletinFields(forecasts=tuple(forecasts), **{name: entries[name] for name in names})

    def respond_to(self, action: str) -> None:
        if action == "abbreviate" and self.is_typed:
            self.change(text=abbreviate(self.written()))
        elif action == "abbreviate":
            self.change(abbreviated="on")


def sheet_class_for(message: Message) -> type[WeatherSheet]:
    return ForecastSheet if message.kind == Kind.BULLETIN else WeatherWarningSheet
