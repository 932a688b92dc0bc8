"""Positions and distances that can be read, but are not written as the manual asks."""

from msi.catalogue import places
from msi.findings import Rule
from msi.geometry import MAX_DECIMALS, write_position
from msi.patterns import Phrases, pattern
from msi.reader.angles import Notation
from msi.reader.found import FoundPosition
from msi.reader.message import Message
from msi.reader.numbers import QUANTITY

_OTHER_DATUMS = Phrases("ED, NAD, OSGB, AGD, SAD, WGS, SK, PULKOVO, DATUM")
_OTHER_DATUM = pattern(
    r"""\b (?: ED[ -]?(?:19)?(?:50|79|87) | NAD[ -]?(?:19)?27 | OSGB[ -]?(?:19)?36 | AGD[ -]?(?:66|84)
    | SAD[ -]?69
        | WGS[ -]?72 | SK[ -]?42 | PULKOVO ) \b (?:\s++DATUM)?
    | \b (?: EUROPEAN | TOKYO | INDIAN | LOCAL | EVEREST | BESSEL | CAPE | UNKNOWN | LISBOA ) \s++ DATUM
        \b""",
    example="ED50 DATUM",
)
_LAND_UNITS = Phrases("KM(S), KILOMETRE(S), KILOMETER(S), STATUTE MILE(S)")
_LAND_DISTANCE = pattern(rf"(?<![\w.,/]) {QUANTITY} [\s-]*+ {_LAND_UNITS} (?!/H)", example="5 KM")


def check_notation(message: Message) -> None:
    source, words = message.source, message.source.vocabulary
    for found in message.positions:
        if found.position and not found.in_manual_form and not found.is_irregular:
            correction = write_position(found.position, found.decimals)
            if correction != source.words(found.span).upper():
                source.report(_rule_for(found), found.span, correction if _is_certain(found) else None)
    if message.positions and _OTHER_DATUMS.may_be_among(words):
        for datum in _OTHER_DATUM.finditer(message.plain):
            source.report(places.OTHER_DATUM, datum.span())
    if _LAND_UNITS.may_be_among(words):
        for distance in _LAND_DISTANCE.finditer(message.plain):
            source.report(places.NOT_IN_MILES, distance.span())


def _rule_for(found: FoundPosition) -> Rule:
    angles = found.angles
    if not angles or any(each.notation is Notation.DEGREES and each.decimals for each in angles):
        return places.READ_AS_DEGREES
    if any(each.notation is Notation.SECONDS for each in angles):
        return places.READ_WITH_SECONDS
    if any(each.decimals > MAX_DECIMALS for each in angles):
        return places.TOO_MANY_DECIMALS
    return places.OTHER_NOTATION


def _is_certain(found: FoundPosition) -> bool:
    """`55.30N` may mean 55-30N."""
    return not any(each.notation is Notation.DEGREES and each.decimals == 2 for each in found.angles)
