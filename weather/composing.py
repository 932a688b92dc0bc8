"""Texts for a weather series, from a forecaster's fields and the warnings in force."""

from dataclasses import dataclass
from datetime import timedelta

from django.utils.translation import gettext as _

from msi.declaration import Declaration
from msi.kinds import Kind
from msi.navtex.airtime import air_time
from msi.navtex.handling import Priority
from msi.reader.normalise import normalise
from msi.references import Reference
from msi.subjects import Subject
from msi.weather import (
    BulletinFields,
    WarningFields,
    abbreviate,
    refresh_part_one,
    write_bulletin,
    write_warning,
)
from msi.weather.scales import FORCES_OF_WARNING
from msi.weather.subjects import find_cyclone
from navwarnings.errors import InvalidInputError
from navwarnings.models import Message, MessageQuerySet, Series


@dataclass(frozen=True)
class Saving:
    """A text's time on NAVTEX, as it is worded and with the abbreviations."""

    in_full: timedelta
    abbreviated: timedelta

    @property
    def seconds(self) -> int:
        return round((self.in_full - self.abbreviated).total_seconds())


def warnings_in_force(series: Series) -> MessageQuerySet:
    return series.messages.in_force().filter(kind=Kind.WARNING).newest_first()


def compose(series: Series, fields: WarningFields | BulletinFields) -> str:
    """The register writes a bulletin's part I again at the moment of issue."""
    if not series.is_weather:
        raise InvalidInputError(_("%s is not a weather series.") % series, field="series")
    if isinstance(fields, WarningFields):
        return write_warning(fields, series.style)
    return write_bulletin(fields, _texts_in_force(series), series.style)


def declared_by(fields: WarningFields | BulletinFields) -> Declaration:
    if isinstance(fields, BulletinFields):
        return Declaration(Kind.BULLETIN, Subject.FORECAST)
    # The gale of a cyclone must reach the whole area too.
    words = normalise(f"{fields.severity}. {fields.location}. {fields.description}")
    is_cyclone = fields.subject in FORCES_OF_WARNING and find_cyclone(words)
    return Declaration(
        Kind.WARNING,
        Subject.TROPICAL_CYCLONE if is_cyclone else fields.subject,
        Priority.VITAL if fields.phenomenon and fields.phenomenon.is_vital else None,
        geometries=tuple(fields.geometries) or None,
        cancels=tuple(fields.replaces),
    )


def saving(text: str) -> Saving:
    return Saving(air_time(text), air_time(abbreviate(text)))


def part_one_is_behind(bulletin: Message) -> bool:
    """Whether a warning has been issued or has ended since the register wrote this bulletin's part I."""
    series = bulletin.series
    return refresh_part_one(bulletin.text, _texts_in_force(series), series.style) != bulletin.text


def _texts_in_force(series: Series) -> dict[Reference, str]:
    return {warning.reference: warning.text for warning in warnings_in_force(series)}
