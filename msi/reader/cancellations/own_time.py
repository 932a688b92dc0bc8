"""The time after CANCEL THIS MSG."""

from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from msi.catalogue import ends
from msi.patterns import pattern
from msi.reader.months import MONTH_NUMBERS
from msi.reader.numbers import full_year
from msi.reader.source import Source
from msi.reader.times import RECENTLY, moment_of, read_stamps, report_stamps
from msi.reader.timewords import Word, is_time, tokens_from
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
_MISTYPED_YEAR = pattern(r"[ ]*+ (?: \d (?!\d?[.)]-?[ ]*+[A-Z]) | X | YY )", example=" 2X")
_MISTYPED_MONTH = pattern(r"[ ]*+ \w", example=" FEN")


class OwnTime(NamedTuple):
    """`moment` is None where a time stands but cannot be read."""

    moment: datetime | None
    end: int
    # A finding has already said what is wrong with it.
    is_reported: bool = False


def time_at(source: Source, plain: str, at: int, issued_at: datetime) -> OwnTime | None:
    """None where no time stands at this place."""
    if usual := _in_manual_form(plain, at):
        return usual
    tokens = [] if _NO_TIME.match(plain, at) else tokens_from(plain, at, limit=_MOST_TOKENS)
    first = next((token for token in tokens if token.kind in _NUMBERS), None)
    if first is None or not is_time(tokens) or "AND" in plain[at : first.start]:
        return None
    if not (stamps := read_stamps(plain, tokens, issued_at)):
        return OwnTime(None, tokens[-1].end)
    report_stamps(source, stamps)
    stamp, end = stamps[0], stamps[-1].end
    if len(stamps) == 2 and stamps[1].day is None and stamp.clock is None:
        stamp.clock, stamp.zone = stamps[1].clock, stamps[1].zone
    elif len(stamps) > 1:
        return OwnTime(None, end, any(each.fault for each in stamps))
    # A number that the stamp passed over, or a year or month that is mistyped, must not go unnoticed.
    mistyped = _MISTYPED_YEAR if stamp.month else _MISTYPED_MONTH
    if not stamp.fault and (first.start < stamp.start or (stamp.year is None and mistyped.match(plain, end))):
        return OwnTime(None, end)
    moment = moment_of(stamp, issued_at - RECENTLY, issued_at + timedelta(days=10))
    if moment and not stamp.month:
        source.report(ends.MONTH_GUESSED, stamp.span, time=HouseStyle().time(moment))
    return OwnTime(moment + _START_OF_DAY if moment and not stamp.clock else moment, end, bool(stamp.fault))


def _in_manual_form(plain: str, at: int) -> OwnTime | None:
    """Nearly all traffic is written so, and is worth a short cut."""
    if not (match := _MANUAL_FORM.match(plain, at)):
        return None
    day, hour, minute, month, year = match.groups()
    try:
        moment = datetime(
            full_year(year), MONTH_NUMBERS[month], int(day), int(hour or 0), int(minute or 1), tzinfo=UTC
        )
    except ValueError:
        return None
    return OwnTime(moment, match.end())
