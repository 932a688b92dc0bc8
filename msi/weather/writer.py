"""Warnings and bulletins from fields, with their items in the manual's order (M 9.3 to 9.5)."""

import re
from collections.abc import Mapping, Sequence

from msi.geometry import Geometry
from msi.references import Reference
from msi.style import HouseStyle
from msi.weather.abbreviations import abbreviate
from msi.weather.fields import AreaForecast, BulletinFields, WarningFields
from msi.weather.layout import WARNING_TITLES
from msi.weather.register import PART_ONE_HEADING, part_one_lines
from msi.writer import wrap, write_geometry
from msi.writer.cancellation import cancel_clause
from msi.writer.layout import capitals, sentence


def write_warning(fields: WarningFields, style: HouseStyle) -> str:
    force = "" if fields.force is None else f"FORCE {fields.force}"
    severity = ", ".join(filter(None, [_phrase(fields.severity), force]))
    title = fields.phenomenon.heading if fields.phenomenon else WARNING_TITLES[fields.subject]
    items = [
        _paragraph(f"{title}: {severity}" if severity else title),
        f"AT {style.time(fields.reference_time)}.",
        _paragraph(fields.location),
        _paragraph(_labelled("AREA AFFECTED:", fields.area)),
        sentence(write_geometry(fields.geometries, _decimals(fields.geometries))),
        _paragraph(fields.description),
        _paragraph(cancel_clause(fields.replaces, style)) if fields.replaces else "",
    ]
    return "\n".join(filter(None, items))


def write_bulletin(fields: BulletinFields, in_force: Mapping[Reference, str], style: HouseStyle) -> str:
    """`in_force` holds the text of each warning in force in the series."""
    items = [
        _paragraph(f"WEATHER BULLETIN {_labelled('FOR', fields.area)}"),
        PART_ONE_HEADING,
        *part_one_lines(in_force, style),
        f"PART II: SYNOPSIS AT {style.time(fields.synopsis_time)}.",
        _paragraph(fields.synopsis),
        "PART III: FORECAST.",
        f"VALID FROM {style.time(fields.valid_from)} TO {style.time(fields.valid_until)}.",
        *map(_area_forecast, fields.forecasts),
        _paragraph(_labelled("FURTHER OUTLOOK:", fields.outlook)),
    ]
    text = "\n".join(filter(None, items))
    return abbreviate(text) if fields.abbreviated else text


def _area_forecast(forecast: AreaForecast) -> str:
    items = [
        _labelled("WIND", forecast.wind),
        _labelled("SEA", forecast.sea),
        _phrase(forecast.weather),
        _labelled("VISIBILITY", forecast.visibility),
    ]
    return f"{wrap(_phrase(forecast.name))}:\n{wrap(' '.join(sentence(item) for item in items if item))}"


def _labelled(label: str, words: str) -> str:
    """Nothing without words, and no second label where the forecaster has typed it."""
    words = _phrase(words)
    return words if not words or re.match(rf"{label}S?(?!\w)", words) else f"{label} {words}"


def _phrase(words: str) -> str:
    return " ".join(capitals(words)).rstrip(".:")


def _paragraph(words: str) -> str:
    return sentence("\n".join(map(wrap, capitals(words))))


def _decimals(geometries: Sequence[Geometry]) -> int:
    """Weather is given to the minute, unless the forecaster was more exact."""
    minutes = [angle * 60 for geometry in geometries for position in geometry.positions for angle in position]
    return 0 if all(abs(each - round(each)) < 0.005 for each in minutes) else 2
