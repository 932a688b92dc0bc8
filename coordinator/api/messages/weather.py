"""A weather warning or bulletin given as its items (M 9)."""

from typing import Any

from rest_framework import serializers

from coordinator.api.inputs import Flag, Input, Moment, Text
from coordinator.api.messages.elements import GeoJson, Number
from msi.declaration import Declaration
from msi.weather import WARNING_TYPES, AreaForecast, BulletinFields, FieldError, WarningFields
from navwarnings.errors import InvalidInputError
from navwarnings.models import Series
from weather.composing import compose, declared_by


class WeatherWarning(Input):
    """The items of a weather warning, from which its text is written in the manual's order."""

    subject = serializers.ChoiceField(
        list(WARNING_TYPES), help_text="A tsunami or a negative surge is VITAL."
    )
    force = serializers.IntegerField(min_value=0, max_value=12, required=False, help_text="Beaufort.")
    severity = Text(required=False, allow_blank=True, help_text="Such as TYPHOON ALMA, or HEAVY.")
    reference_time = Moment()
    location = Text(help_text="Of the disturbance.")
    area = Text(
        required=False, allow_blank=True, help_text="The sea areas affected. Give this or `geometry`."
    )
    geometry = GeoJson(required=False)
    description = Text()
    replaces = Number(many=True, required=False)


class Forecast(Input):
    name = Text(help_text="Of the sea area.")
    wind = Text()
    sea = Text()
    weather = Text(required=False, allow_blank=True)
    visibility = Text(required=False, allow_blank=True)


class WeatherBulletin(Input):
    """Parts II and III. Part I is written from the warnings in force."""

    area = Text(required=False, allow_blank=True)
    synopsis_time = Moment()
    synopsis = Text()
    valid_from = Moment()
    valid_until = Moment()
    forecasts = Forecast(many=True)
    outlook = Text(required=False, allow_blank=True)
    abbreviated = Flag(required=False, help_text="Use the NAVTEX abbreviations in synopsis and forecast.")


def write_weather_warning(items: dict[str, Any], series: Series) -> tuple[str, Declaration]:
    subject, phenomenon = WARNING_TYPES[items["subject"]]
    items = items | {
        "subject": subject,
        "phenomenon": phenomenon,
        "geometries": tuple(items.get("geometry", ())),
        "replaces": tuple(series.reference(**number) for number in items.get("replaces", ())),
    }
    items.pop("geometry", None)
    return _write(series, "weather_warning", WarningFields, items)


def write_weather_bulletin(items: dict[str, Any], series: Series) -> tuple[str, Declaration]:
    forecasts = tuple(AreaForecast(**forecast) for forecast in items["forecasts"])
    return _write(series, "weather_bulletin", BulletinFields, items | {"forecasts": forecasts})


def _write(
    series: Series, member: str, kind: type[WarningFields | BulletinFields], items: dict[str, Any]
) -> tuple[str, Declaration]:
    try:
        fields = kind(**items)
        return compose(series, fields), declared_by(fields)
    except FieldError as fault:
        raise InvalidInputError(str(fault), field=f"{member}.{fault.field}") from fault
