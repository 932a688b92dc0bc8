"""Positions that can be read, but are not written as the manual asks."""

from msi.reader.angles import Angle, Notation
from msi.reader.message import Message
from msi.reader.positions import FoundPosition
from msi.writer.geometry import MAX_DECIMALS, write_position


def check_notation(message: Message) -> None:
    source = message.source
    for found in message.positions:
        if found.position and not found.in_manual_form:
            correction = _in_manual_form(found)
            if correction != source.words(found.span).upper():
                advice = f"{source.quote(found.span)} {_complaint(found)}."
                source.report(
                    "position-format", found.span, advice, correction if _is_certain(found) else None
                )


def _decimals(angle: Angle) -> int:
    return len(angle.parts[-1].partition(".")[2])


def _complaint(found: FoundPosition) -> str:
    form = "Write it in the form 32-18.65S 165-02.81E"
    if not found.angles or any(
        each.notation is Notation.DEGREES and _decimals(each) for each in found.angles
    ):
        return f"is read as decimal degrees. {form}"
    lat, lon = found.angles
    if Notation.SECONDS in (lat.notation, lon.notation):
        return f"is read as having seconds. {form}"
    if max(_decimals(lat), _decimals(lon)) > MAX_DECIMALS:
        return "has more than two decimals of a minute"
    if (lat.notation, _decimals(lat)) != (lon.notation, _decimals(lon)):
        return "gives latitude and longitude to different accuracy"
    return f"is not written as the manual asks. {form}"


def _is_certain(found: FoundPosition) -> bool:
    """`3.09` minutes may have lost a digit, and `55.30N` may mean 55-30N."""
    if not found.angles:
        return True
    lat, lon = found.angles
    for angle in found.angles:
        if angle.notation is Notation.DEGREES and _decimals(angle) == 2:
            return False
        if angle.notation is not Notation.DEGREES and len(angle.parts[1].partition(".")[0]) < 2:
            return False
    return (lat.notation is Notation.SECONDS) == (lon.notation is Notation.SECONDS)


def _in_manual_form(found: FoundPosition) -> str:
    assert found.position
    decimals = MAX_DECIMALS
    if found.angles and not any(len(each.parts) == 3 or "." in each.parts[0] for each in found.angles):
        decimals = min(MAX_DECIMALS, max(map(_decimals, found.angles)))
    return write_position(found.position, decimals)
