"""Issued messages as S-124 datasets."""

from dataclasses import replace

from django.utils.translation import gettext as _

import msi
import msi.weather
from msi import s124
from msi.checks.declared import as_declared
from msi.kinds import Kind
from msi.reading import Reading
from msi.references import Reference
from msi.subjects import Subject
from navwarnings.errors import InvalidInputError, RegisterError, WrongStageError
from navwarnings.models import Message, Series

# Stands in until the series is given the code that the IHO assigned to its office.
UNASSIGNED_PRODUCER = "0000"


class NotExpressibleError(RegisterError):
    """S-124 cannot carry the message."""


def require_own(series: Series) -> None:
    """A dataset names its producer as the authority for the warning."""
    if series.relayed:
        raise NotExpressibleError(
            _("%s is another office's series, and only that office publishes its S-124 datasets.") % series
        )


def dataset_of(message: Message, producer: str = "") -> s124.Dataset:
    """`producer` overrules the series' producer code."""
    series = message.series
    if message.issued_at is None:
        raise WrongStageError(_("A message has no S-124 dataset until it is issued."))
    require_own(series)
    try:
        producer = s124.producer_code(producer or series.producer_code or UNASSIGNED_PRODUCER)
    except ValueError as error:
        raise InvalidInputError(str(error), field="producer") from error
    read = msi.weather.read if series.is_weather else msi.read
    reading = _as_registered(
        read(
            message.text,
            issued_at=message.issued_at,
            series=series.name,
            number=message.number,
            year=message.year,
        ),
        message,
    )
    publication = s124.Publication(
        message.reference,
        message.text,
        message.issued_at,
        s124.Scope(series.kind),
        producer,
        _in_force_bulletins_named(message, reading),
    )
    try:
        return s124.write_dataset(publication, reading)
    except s124.NotExpressibleError as error:
        raise NotExpressibleError(str(error)) from error


def _as_registered(reading: Reading, message: Message) -> Reading:
    """What the register froze at issue counts, however a later version would read the text."""
    cancels = [Reference.from_json(each) for each in message.cancels]
    if message.subject == Subject.ICE_REPORT:
        cancels += [superseded.reference for superseded in message.cancelled.select_related("series")]
    return replace(
        as_declared(reading, message.text, message.declaration, weather=message.series.is_weather),
        kind=Kind(message.kind),
        subject=Subject(message.subject) if message.subject else None,
        geometries=tuple(message.shapes),
        cancels=tuple(dict.fromkeys(cancels)),
        lists=tuple(map(Reference.from_json, message.lists)),
        cancel_at=message.cancel_at,
    )


def _in_force_bulletins_named(message: Message, reading: Reading) -> frozenset[Reference]:
    series = message.series
    if series.is_weather:
        return frozenset()
    named = series.messages.numbered([*reading.cancels, *reading.lists]).filter(kind=Kind.BULLETIN)
    return frozenset(named.references())
