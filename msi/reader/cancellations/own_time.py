"""The time after CANCEL THIS MSG."""

from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from msi.catalogue import ends
from msi.patterns import pattern
from msi.reader.months import MONTH, MONTH_NUMBERS
from msi.reader.numbers import full_year
from msi.reader.source import Source
from msi.reader.stamps import Stamp
from msi.reader.times import RECENTLY, moment_of, read_stamps, report_stamps
from msi.reader.timewords import Token, Word, is_time, tokens_from
from msi.style import MONTHS, HouseStyle

# A date alone means 0001 UTC on that date.
_START_OF_DAY = timedelta(minutes=1)
_MOST_TOKENS = 16
_NUMBERS = (Word.NUMBER, Word.CLOCK, Word.DATE)

_MANUAL_FORM = pattern(
    rf"""\s++ (?P<day>\d\d) (?: (?P<hour>[01]\d|2[0-3]) (?P<minute>[0-5]\d) (?:Z|[ ]UTC) )?
    [ ] (?P<month>{"|".join(MONTHS)}) [ ] (?P<year>(?:20)?\d\d) (?=\.(?!\d))""",
    example=" 311500 UTC JUL 2021.",
)
_NO_TIME = pattern(r"\s*+ (?: [.,=] \s*+ (?:[A-Z]|\d\d?\.\s|\Z) | AND\b | \Z )", example=". 2. CANCEL")
_MISTYPED_YEAR = pattern(
    r"(?: [ ]*+ | [ ]?[^\w\s.,('] ) (?: \d (?!\d?[.)]-?[ ]*+[A-Z]) | X | YY )", example=" 2X"
)
_COMMA_BEFORE_MONTH = pattern(rf"(?<=[CZ]) , \s*+ {MONTH}", example="191900 UTC, MAR")
_BROKEN_GROUP = pattern(
    r"""(?: \d \D{1,2} \d{4} | \d\d \D{1,2} \d{3} | \d{4} \D{1,2} \d\d? | \d{1,3} )
    [ ]? (?:Z|UTC|GMT)""",
    example="25 656Z",
)
_MISTYPED_MONTH = pattern(r"[ ]*+ \w", example=" FEN")


class OwnTime(NamedTuple):
    """`moment` is None where a time stands but cannot be read."""

    moment: datetime | None
    end: int
    # A finding has already said what is wrong with it.
    is_reported: bool = False


def time_at(source: Source, plain: str, at: int, issued_at: datetime) -> OwnTime | None:
    """None where no time stands at this place."""
    if usual := usual_time_at(plain, at):
        return usual
    tokens = [] if _NO_TIME.match(plain, at) else tokens_from(plain, at, limit=_MOST_TOKENS)
    first = next((token for token in tokens if token.kind in _NUMBERS), None)
    if first is None or not is_time(tokens) or "AND" in plain[at : first.start]:
        return None
    tokens = [each for each in tokens if not _COMMA_BEFORE_MONTH.match(plain, each.start)]
    if not (stamps := read_stamps(plain, tokens, issued_at)):
        return OwnTime(None, tokens[-1].end)
    if len(stamps) == 2 and _is_signed_off_with(plain, stamps[0], stamps[1], issued_at):
        del stamps[1]
    report_stamps(source, stamps)
    stamp, end = stamps[0], stamps[-1].end
    if len(stamps) == 2 and stamps[1].day is None and stamp.clock is None:
        stamp.clock, stamp.zone = stamps[1].clock, stamps[1].zone
    elif len(stamps) > 1:
        return OwnTime(None, end, any(each.fault for each in stamps))
    # A number that the stamp passed over, or a year or month that is mistyped, must not go unnoticed.
    mistyped = _MISTYPED_YEAR if stamp.month else _MISTYPED_MONTH
    is_cut = first.start < stamp.start or _has_lost_a_part(plain, tokens, stamp, issued_at)
    if not stamp.fault and (is_cut or (stamp.year is None and mistyped.match(plain, end))):
        return OwnTime(None, end)
    moment = moment_of(stamp, issued_at - RECENTLY, issued_at + timedelta(days=10))
    if moment and not stamp.month:
        source.report(ends.MONTH_GUESSED, stamp.span, time=HouseStyle().time(moment))
    return OwnTime(moment + _START_OF_DAY if moment and not stamp.clock else moment, end, bool(stamp.fault))


def _is_signed_off_with(plain: str, first: Stamp, second: Stamp, issued_at: datetime) -> bool:
    """Some offices close a message with its time of origin, on a line of its own."""
    origin = moment_of(second, issued_at - RECENTLY, issued_at)
    is_apart = first.year and not second.link and "\n" in plain[first.end : second.start]
    return bool(is_apart and origin and origin <= issued_at)


def _has_lost_a_part(plain: str, tokens: list[Token], stamp: Stamp, issued_at: datetime) -> bool:
    """As `Z1 NOV` and `25 656Z` have. `SEP 26` is a day, unless it may as well be a month and a year."""
    if any(each.kind is Word.ZONE and each.start < stamp.start for each in tokens):
        return True
    if _BROKEN_GROUP.match(plain, stamp.start):
        return True
    month_first = plain[stamp.start].isalpha() and not stamp.year and not stamp.clock
    return month_first and 0 <= full_year(stamp.day or 0) - issued_at.year <= 1


def usual_time_at(plain: str, at: int) -> OwnTime | None:
    """Nearly all traffic is written so, and is worth a short cut."""
    if not (match := _MANUAL_FORM.match(plain, at)):
        return None
    day, hour, minute, month, year = match.groups()
    try:
        moment = datetime(
            full_year(year), MONTH_NUMBERS[month], int(day), int(hour or 0), int(minute or 1), 0, 0, UTC
        )
    except ValueError:
        return None
    return OwnTime(moment, match.end())
