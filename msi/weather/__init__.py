"""Meteorological warnings, bulletins and ice reports (M 9)."""

from msi.weather.abbreviations import abbreviate
from msi.weather.fields import (
    WARNING_TYPES,
    AreaForecast,
    BulletinFields,
    FieldError,
    Phenomenon,
    WarningFields,
)
from msi.weather.layout import names_weather_series
from msi.weather.reader import check, read
from msi.weather.register import check_against, refresh_part_one
from msi.weather.writer import write_bulletin, write_warning

__all__ = [
    "WARNING_TYPES",
    "AreaForecast",
    "BulletinFields",
    "FieldError",
    "Phenomenon",
    "WarningFields",
    "abbreviate",
    "check",
    "check_against",
    "names_weather_series",
    "read",
    "refresh_part_one",
    "write_bulletin",
    "write_warning",
]
