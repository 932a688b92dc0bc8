"""A national-language text, held against the English: positions, cancellations, times and numbers.

The language is not known, so only figures are compared. A contradiction is an error. What may be no more
than another way of writing, or an omission, is put to a person.
"""

from collections.abc import Iterator
from datetime import UTC, datetime

from msi.catalogue import declarations as say
from msi.checks.figures import Figures, figures_in
from msi.checks.plane import miles_between
from msi.findings import Finding, Rule
from msi.geometry import Position

# Seconds of arc and tenths of a minute round differently.
_SAME_PLACE_MILES = 0.1
_MOST_REPORTED = 10

_Difference = tuple[Rule, str]


def check_translation(
    english: str, national: str, *, issued_at: datetime | None = None, series: str | None = None
) -> list[Finding]:
    """The findings quote the words that they mean, and have no place in the English."""
    if not national.strip():
        return []
    issued_at = issued_at or datetime.now(UTC)
    ours, theirs = (figures_in(text, issued_at, series) for text in (english, national))
    findings: list[Finding] = []
    for compare in (_positions, _cancellations, _times, _numbers, _units):
        differences = list(dict.fromkeys(compare(ours, theirs)))[:_MOST_REPORTED]
        findings += [rule.at("", words=words) for rule, words in differences]
    return findings


def _positions(english: Figures, national: Figures) -> Iterator[_Difference]:
    yield from (
        (say.NATIONAL_POSITION_UNREADABLE, words) for words in national.faulty if words not in english.faulty
    )
    known = {position: at for at, (_, position) in reversed(list(enumerate(english.positions)))}
    order = [_index_of(position, known) for _, position in national.positions]
    strays = [words for (words, _), at in zip(national.positions, order, strict=True) if at is None]
    yield from ((say.NATIONAL_POSITION, words) for words in strays)
    if strays or national.faulty:
        return
    expected = [known[position] for _, position in english.positions]
    if lacking := set(expected) - set(order):
        yield from ((say.NATIONAL_LACKS, english.positions[at][0]) for at in sorted(lacking))
    elif english.has_line_or_area and list(dict.fromkeys(order)) != list(dict.fromkeys(expected)):
        yield say.NATIONAL_SHAPE, ""


def _index_of(position: Position, known: dict[Position, int]) -> int | None:
    if position in known:
        return known[position]
    near = [each for each in known if abs(each.lat - position.lat) * 60 <= _SAME_PLACE_MILES]
    nearest = min(near, key=lambda each: miles_between(position, each), default=None)
    return known[nearest] if nearest and miles_between(position, nearest) <= _SAME_PLACE_MILES else None


def _cancellations(english: Figures, national: Figures) -> Iterator[_Difference]:
    for serial, words in national.serials.items():
        if serial in national.cancels and serial not in english.cancels:
            yield say.NATIONAL_CANCELLATION, words
        elif serial not in english.serials:
            yield say.NATIONAL_NUMBER, words
    yield from (
        (say.NATIONAL_LACKS, english.serials[each])
        for each in english.cancels
        if each not in national.serials
    )
    if national.cancel_at and national.cancel_at != english.cancel_at:
        yield say.NATIONAL_END, national.end_words
    elif national.doubtful_orders and not (english.cancels or english.cancel_at):
        yield from ((say.NATIONAL_MAY_CANCEL, words) for words in national.doubtful_orders)


def _times(english: Figures, national: Figures) -> Iterator[_Difference]:
    """A month's name may be one that the reader does not know, so it is compared only where both have one."""
    for rule, one, other in ((say.NATIONAL_TIME, national, english), (say.NATIONAL_LACKS, english, national)):
        for words, parts in one.times:
            if not parts <= other.all_numbers:
                yield rule, words
    # A day must be one of the English days, and not just any number there.
    days = {*english.days, *(part for _, parts in english.times for part in parts)}
    for known, named in (
        (days, national.days),
        (english.months, national.months),
        (english.years, national.years),
    ):
        yield from (
            (say.NATIONAL_TIME, words) for value, words in named.items() if known and value not in known
        )


def _numbers(english: Figures, national: Figures) -> Iterator[_Difference]:
    for number, words in national.numbers.items():
        if number not in english.all_numbers:
            yield say.NATIONAL_NUMBER, words
    for number, words in english.numbers.items():
        if number not in national.all_numbers:
            yield say.NATIONAL_LACKS if number in english.radii else say.NATIONAL_LACKS_NUMBER, words


def _units(english: Figures, national: Figures) -> Iterator[_Difference]:
    for size, units in national.distances.items():
        known = english.distances.get(size, units)
        yield from ((say.NATIONAL_UNIT, words) for metres, words in units.items() if metres not in known)
