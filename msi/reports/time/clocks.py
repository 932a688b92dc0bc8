"""Times of day, and the groups that give a day with its time."""

import re
from datetime import timedelta
from itertools import pairwise

from msi.findings import Span
from msi.patterns import just_before, pattern
from msi.reader.months import MONTH_NUMBERS
from msi.reports import notes
from msi.reports.source import Source
from msi.reports.time.dates import MONTH, YEAR, DateReader
from msi.reports.time.tokens import TIME_MARK, Clock, Day, Token
from msi.reports.time.zones import UNIVERSAL, ZONE, Zone

_TIME = r"(?P<hour>[01]\d|2[0-4]) (?P<minute>[0-5]\d)"
_TEN_DIGITS = pattern(
    rf"(?<![\d.]) (?P<year>[2-4]\d) (?P<month>0\d|1[0-2]) (?P<day>[0-3]\d) {_TIME} (?!\d)",
    example="B) 2701101000",
)
_NOTAM = pattern(r"\b [BC] \) | NOTAM | \d{10}-\d{10}", example="B) ")
_GROUP = pattern(
    rf"""(?<![\w./]) (?P<day>[0-2]\d|3[01]) /? {_TIME} (?!\d)
    (?: (?P<letter>[A-Z]) (?=[ ]?{MONTH}|(?<=Z)|[ ]?(?:TO|-)[ ]?\d{{6}}[A-Z]) | [ ]? (?P<zone>{ZONE}) )?
    (?: [ ]? (?P<month>{MONTH}) {YEAR} )? (?![A-Z])""",
    example="231642 UTC JUN 2022",
)
_TO = pattern(r"\s* (?: - | TO | UNTIL | TIL+ | THRU | AND | AU | A | AL | / ) \s*", example=" TO ")
_CLOCK = pattern(
    rf"""(?: (?<![\d/§+]) (?<!\d[.,:]) (?<![A-Z]) (?: (?<![A-Z]-) | (?<=\d[ZHL]-)
        | (?<=UTC-|GMT-|HRS-|.LT-|.[AP]M-) )
        (?: (?P<hour>[01]?\d|2[0-4])
            (?: (?P<mark> : | [ ]?H[ ]? | \. ) (?P<minute>[0-5]\d) (?: :[0-5]\d (?:\.\d+)? )?
            | (?P<whole> [ ]? (?: H | HEURES? | HORAS | O'CLOCK ) \b | (?=[ ]?[AP]\.?M\b) ) )
        | (?P<hours>[01]\d|2[0-4]) (?P<minutes>[0-5]\d) ) (?! \d | [.,]\d{{1,3}}\b | /\d\d?\b )
        (?: [ ]? (?P<half>[AP]) \.?M\b \.? )?
        (?P<unit> [ ]? (?: HRS? | HOURS | HORAS | HEURES | HS | H ) \b (?:\.(?=[ ]\(?(?:UTC|LT|LOCAL)))? )?
    | \b (?P<noon> (?:12[ ])?NOON | MIDDAY | MIDI | MEDIODIA ) \b (?![ ]POS|[ ]REP)
    | \b (?P<midnight> MIDNIGHT | MINUIT
        | MEDIANOCHE ) \b (?![ ]\(\d) )
    (?: (?P<offset> [-+]\d\d:?[03]0 \b (?<=:\d\d[-+]\d\d:\d\d) (?<=¤\d\d:\d\d:\d\d.{{6}})
        | \+\d\d(?::?[03]0)? \b )
    | (?P<letter>[AL]) \b | (?:,(?=[ ](?:HEURE|HORA|LOCAL)))? [ ]{{0,2}} \(? (?P<zone>{ZONE})
    (?:\)(?<=[A-Z\d]\)))? (?: [ ,]{{0,2}} \(
        (?:I\.E\.[ ])? (?P<same>{ZONE}) \) )? )?
    (?![A-Z])""",
    example="14:00 LOCAL TIME (CET)",
)
_UNIT = pattern(
    r"""[ ]? (?: M | NM | KM | FT | KHZ | MHZ | T | GT | DWT | TON+E?S | METRE?S? | METERS | METROS | MILES
        | KN | KTS | DEG | FEET | YARDS ) \b | °""",
    example=" METRES",
)
_LEADS = pattern(
    r"""(?: \b (?: AT | FROM | TO | UNTIL | TILL? | SINCE | BY | BETWEEN | ABOUT | AROUND | APPROX\.? | DAILY
        | ETA | ETD | LAS | VERS
        | TIMES? | HOURS | HEURES? | HORA | HORARIO | UTC\)? | START | END | WINDOW | D\) ) [ :]+ ) \Z""",
    example="AT ",
)
_ENTRY_OPENS = pattern(r"(?: \n | \d[.)][ ] ) \Z", example="2. ")
_DASH_TO_PM = pattern(r"[1-9][.:]\d\d [ ]? (?:-|TO) [ ]? [\d.:]+ [ ]? P\.?M .*", example="5.45-8.15 PM")
_HALF_A_DAY = timedelta(hours=12)
_BARE_HOUR = pattern(
    r"(?<![\d:.]) \b (?P<hour> 1[0-2] | [1-9] ) (?: [ ]?-[ ]? | [ ](?:TO|AND|UNTIL|TILL)[ ] ) \Z",
    example="2 TO ",
)
_DATE_IN_ROW = pattern(r"¤ [ |]{2} [^\n¤]* [ |]{2} \Z", example="¤  T55  ")
_DATE_BEFORE = pattern(r"¤ \)? [ ,:|/@(-]* (?:(?:DE|A|ENTRE)[ ])? \Z", example="¤, ")
_DATE_AFTER = pattern(r"[ ,|]* (?:(?:ON|LE|DU|DEL)[ ])? ¤", example=" ON ¤")
_PAIR = pattern(
    r"\s* (?: - | / | TO | UNTIL | TIL+ | THRU | AND | AU? | Y | ET | HASTA | \| )? \s* (?:LAS[ ])?",
    example=" - ",
)
_DURATION = pattern(
    r"""\b (?: FOR | DURATION | LAST(?:ING|S)? | WITHIN | EVERY | NEXT | PENDANT | DURANTE | DUREE | TAKES?
        | IN | OF ) [ :]+ (?:[A-Z.]+[ ])? \Z""",
    example="FOR ABOUT ",
)


def read_groups(source: Source, dates: DateReader) -> list[Token]:
    """Date-time groups, and the times of a NOTAM. Each gives a day and a clock."""
    tokens: list[Token] = []
    for match in _TEN_DIGITS.finditer(source.plain) if _NOTAM.search(source.plain) else ():
        if found := dates.nearest(int(match["day"]), int(match["month"]) or 13, 2000 + int(match["year"])):
            tokens += _halves(match, match.end(), Day(Span(*match.span()), found), UNIVERSAL)
    following: tuple[Day, Zone | None] | None = None
    # Backwards, since the first group of a range takes its zone and month from the second.
    for match in reversed(list(_GROUP.finditer(source.plain))):
        words = match["letter"] or match["zone"]
        zone, month = Zone.named(words) if words else None, MONTH_NUMBERS.get(match["month"] or "")
        year, end = dates.year_of(match)
        if following and not month and _TO.fullmatch(source.plain, end, following[0].span.start):
            last, zone = following[0].date, zone or following[1]
            last = last if int(match["day"]) <= last.day else last.replace(day=1) - timedelta(1)
            month, year = last.month, last.year
        if not (zone or month):
            continue
        if found := dates.nearest(int(match["day"]), month, year):
            following = Day(Span(match.start(), end), found), zone
            tokens += _halves(match, end, *following)
        else:
            source.ask(notes.UNREADABLE_TIME, match.span())
    source.hide([each.span for each in tokens], TIME_MARK)
    return tokens


def _halves(match: re.Match[str], end: int, day: Day, zone: Zone | None) -> list[Token]:
    middle = match.start("hour")
    time = timedelta(hours=int(match["hour"]), minutes=int(match["minute"]))
    return [Day(Span(match.start(), middle), day.date), Clock(Span(middle, end), time, zone)]


def read_clocks(source: Source) -> list[Clock]:
    plain = source.plain
    matches = [match for match in _CLOCK.finditer(plain) if not _is_something_else(match)]
    is_time = [_is_plainly_a_time(match) for match in matches]
    for at in range(len(matches) - 1):
        first, second = matches[at : at + 2]
        if joint := _PAIR.fullmatch(plain, first.end(), second.start()):
            is_round = all(each["minutes"] and int(each["minutes"]) % 15 == 0 for each in (first, second))
            is_in_row = is_round and just_before(_DATE_IN_ROW, plain, first.start(), 60)
            if is_time[at] or is_time[at + 1] or (is_round and joint[0].strip()) or is_in_row:
                is_time[at] = is_time[at + 1] = "\n" not in joint[0] or bool(joint[0].strip()) or is_time[at]
    clocks = [_clock(match) for match, sure in zip(matches, is_time, strict=True) if sure]
    for start, end in pairwise(clocks):
        # In `5.45-8.15 pm` both are in the afternoon.
        has_no_half = _DASH_TO_PM.fullmatch(plain, start.span.start, end.span.end)
        if has_no_half and start.time + _HALF_A_DAY < end.time:
            start.time += _HALF_A_DAY
    clocks += [each for match in matches if match["half"] and (each := _hour_before(match))]
    source.hide([each.span for each in clocks], TIME_MARK)
    return clocks


def _hour_before(match: re.Match[str]) -> Clock | None:
    """The start in `from 2 to 4 pm`."""
    hour = just_before(_BARE_HOUR, match.string, match.start())
    if not hour:
        return None
    end = _clock(match)
    start = timedelta(hours=int(hour["hour"]) % 12 + 12)
    return Clock(Span(*hour.span("hour")), start if start < end.time else start - _HALF_A_DAY, end.zone)


def _is_something_else(match: re.Match[str]) -> bool:
    if match["zone"] or match["half"]:
        return False
    if match["whole"] and (match["hour"] == "24" or just_before(_DURATION, match.string, match.start())):
        return True
    return bool(_UNIT.match(match.string, match.end()))


def _is_plainly_a_time(match: re.Match[str]) -> bool:
    if any(match[name] for name in ("zone", "half", "unit", "noon", "midnight", "offset")):
        return True
    if match["mark"] and match["mark"] != ".":
        return True
    plain = match.string
    if just_before(_DATE_BEFORE, plain, match.start()) or _DATE_AFTER.match(plain, match.end()):
        return True
    is_log_entry = plain.startswith(": ", match.end()) and just_before(_ENTRY_OPENS, plain, match.start())
    return not match["mark"] and bool(is_log_entry or just_before(_LEADS, plain, match.start()))


def _clock(match: re.Match[str]) -> Clock:
    hour = 12 if match["noon"] else 24 if match["midnight"] else int(match["hour"] or match["hours"])
    if match["half"] and hour <= 12:
        hour = hour % 12 + 12 * (match["half"] == "P")
    zones = [Zone.named(each) for each in match.group("zone", "same", "offset", "letter") if each]
    time = timedelta(hours=hour, minutes=int(match["minute"] or match["minutes"] or 0))
    zone = min(zones, key=lambda each: len(each.offsets) != 1, default=None)
    end = match.end() - (match[0].endswith(")") and "(" not in match[0])
    return Clock(Span(match.start(), end), time, zone)
