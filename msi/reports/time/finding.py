"""Find the days and times in a report, and give each time its zone."""

from datetime import date, timedelta
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from msi.findings import Span
from msi.patterns import pattern
from msi.reports import notes
from msi.reports.source import Source
from msi.reports.time.clocks import read_clocks, read_groups
from msi.reports.time.dates import DateReader
from msi.reports.time.tokens import TIME_MARK, Clock, Day, Token
from msi.reports.time.zones import UNIVERSAL, ZONE, Zone

MOST_TOKENS = 1500
_DECLARED = pattern(
    rf"""\b (?: TIMES? | HOURS | HEURES? | HORAIRES? | HORAS? | HORARIOS? | FROM | TO | START | END | ZONE
        | DATE | PERIOD | DEBUT | FIN | WINDOW )
    (?: [ ] (?: ARE | IS | IN | GIVEN | ABOVE | BELOW | SHOWN | QUOTED | SONT | SON | EN | EXPRIMEES
        | INDIQUEES | ZONE | USED ) ){{0,4}}
    [ :(]+ (?P<zone>{ZONE}) (?: [ ]TIMES? )? (?: [ ,(=]+ (?:I\.E\.[ ])? (?P<same>{ZONE}) )?
    | \b (?P<local> LOCAL[ ]TIMES? | HEURES?[ ]LOCALES? | HORA[ ]LOCAL )
    | \b (?P<notam>NOTAM[NRC]?|SFC-UNL) \b
    | \( (?P<alone> UTC | GMT | Z | LT | LOCAL ) \)""",
    example="ALL TIMES ARE LOCAL (UTC+1)",
)
_AFTER_A_DAY = pattern(
    rf"[ ,(]+ (?:(?:ALL|BOTH)[ ])? (?P<zone>{ZONE}) (?: [ ,(=]+ (?P<same>{ZONE}) )?", example=" (JST, UTC+9"
)
_NEXT_DAY = pattern(
    r"\b (?: LENDEMAIN | (?:NEXT|FOLLOWING)[ ]DAY | DIA[ ]SIGUIENTE ) (?= ,?[ ] (?:AT|A|VERS|BY) [ ] )",
    example="NEXT DAY AT 1630",
)
_OFFSET = pattern(
    r"\b (?: UTC | GMT ) [ ]? [-+] [ ]? [01]?\d (?: [:.]?(?:00|30|45) )? (?!\d)", example="UTC+1"
)
_RESTATED = pattern(
    r"[ ,]* (?: \( | / | = | I\.E\. | SOIT | THAT[ ]IS ) [ ]* (?:(?:I\.E\.|SOIT|=|OR)[ ]*)?", example=" ("
)
_WITHIN_RESTATEMENT = pattern(r"[ ,-]* (?:(?:TO|ON|AND|AT|A|LE|THE|UNTIL)[ ]+){0,2}", example=" TO ")
_BESIDE = pattern(
    r"[ ,(]* (?:(?:THE|ON|LE|EL|NIGHT|MORNING|AFTERNOON|EVENING|DIA)[ ,(]+){0,2}", example=" NIGHT, "
)


class Found(NamedTuple):
    tokens: list[Token]
    # The day on which the report was written.
    today: date

    def without(self, spans: list[Span]) -> "Found":
        kept = [each for each in self.tokens if not any(each.span.start in range(*span) for span in spans)]
        return self._replace(tokens=kept)


def find_tokens(source: Source) -> Found:
    dates = DateReader(source)
    tokens = [*read_groups(source, dates), *dates.written_out()]
    sent = [each for each in tokens if source.statement_at(each.span.start).is_date_line]
    for day in sent:
        if (
            isinstance(day, Day)
            and not source.age_at(day.span.start)
            and -30 < (day.date - dates.today).days <= 1
        ):
            dates.today = day.date
            break
    tokens += dates.relative()
    tokens += [*_days_after(source, tokens), *read_clocks(source)]
    if len(tokens) > MOST_TOKENS:
        source.ask(notes.TOO_MANY_TIMES, limit=f"{MOST_TOKENS:,}")
    tokens = sorted(tokens, key=lambda each: each.span)[:MOST_TOKENS]
    tokens = _without_restated(source, _without_doubled_days(source, tokens))
    _count_from_their_letters(source, tokens, dates.today)
    _zones_after_days(source, tokens)
    _fill_zones(source, [each for each in tokens if isinstance(each, Clock)])
    return Found(tokens, dates.today)


def _days_after(source: Source, tokens: list[Token]) -> list[Day]:
    """As in `we sail on 26 December and arrive the next day at 1630`."""
    days = []
    for match in islice(_NEXT_DAY.finditer(source.plain), 20):
        earlier = [each for each in tokens if isinstance(each, Day) and each.span.end <= match.start()]
        if last := max(earlier, key=lambda each: each.span, default=None):
            days.append(Day(Span(*match.span()), last.date + timedelta(1), last.question))
    source.hide([each.span for each in days], TIME_MARK)
    return days


def _count_from_their_letters(source: Source, tokens: list[Token], today: date) -> None:
    """In a letter that is forwarded or quoted, "tomorrow" counts from the day on which that was sent."""
    sent, age = today, 0
    for day in (each for each in tokens if isinstance(each, Day)):
        statement = source.statement_at(day.span.start)
        if statement.is_date_line and day.date <= today + timedelta(1):
            sent, age = day.date, statement.age
        elif day.is_relative and not day.question:
            day.date += (sent if age == statement.age else today) - today
            if age != statement.age and statement.age:
                day.question = source.note(notes.NO_DATE, day.span, time=f"{day.date:%Y-%m-%d}")


def _without_doubled_days(source: Source, tokens: list[Token]) -> list[Token]:
    """In "yesterday, 22 December" and "Boxing Day, 26 December" the date alone counts."""
    doubled = set()
    for first, second in pairwise(tokens):
        if not (isinstance(first, Day) and isinstance(second, Day)):
            continue
        is_twice = first.is_relative != second.is_relative or first.date == second.date
        if is_twice and _BESIDE.fullmatch(source.plain, first.span.end, second.span.start):
            relative, written = (second, first) if second.is_relative else (first, second)
            doubled.add(id(relative))
            written.span = first.span._replace(end=second.span.end)
    return [each for each in tokens if id(each) not in doubled]


def _without_restated(source: Source, tokens: list[Token]) -> list[Token]:
    """`1400 LT (1300 UTC)` is one time, and it shows what the local time is."""
    kept: list[Token] = []
    at = 0
    while at < len(tokens):
        end = at + 1
        opening = kept and _RESTATED.fullmatch(source.plain, kept[-1].span.end, tokens[at].span.start)
        while opening and end < min(len(tokens), at + 4):
            if not _WITHIN_RESTATEMENT.fullmatch(
                source.plain, tokens[end - 1].span.end, tokens[end].span.start
            ):
                break
            if "(" not in opening[0] and any(
                isinstance(each, Clock) and each.zone for each in tokens[at:end]
            ):
                break
            end += 1
        again = [each for each in tokens[at:end] if isinstance(each, Clock)] if opening else []
        first = [each for each in kept[-2 - len(again) :] if isinstance(each, Clock)][-len(again) :]
        zone = again[-1].zone if again else None
        if zone and len(first) == len(again) and first[-1].zone != zone:
            _learn_offset(first, again[-1], zone)
            last = kept[-1]
            closing = source.plain.startswith(")", tokens[end - 1].span.end)
            last.span = last.span._replace(end=tokens[end - 1].span.end + closing)
            at = end
        else:
            kept.append(tokens[at])
            at += 1
    return kept


def _learn_offset(clocks: list[Clock], again: Clock, zone: Zone) -> None:
    known = clocks[-1].zone
    if len(zone.offsets) != 1 or (known and len(known.offsets) == 1):
        return
    hours = ((clocks[-1].time - again.time) / timedelta(hours=1) + zone.offsets[0] + 10.5) % 24 - 10.5
    for each in clocks:
        each.zone = Zone(f"UTC{hours:+g}", (hours,))


def _zones_after_days(source: Source, tokens: list[Token]) -> None:
    """As in `8 pm on 30 January (AWST)`."""
    for clock, day in pairwise(tokens):
        if not (isinstance(clock, Clock) and isinstance(day, Day)) or clock.zone:
            continue
        if day.span.start - clock.span.end < 9 and (match := _AFTER_A_DAY.match(source.plain, day.span.end)):
            zones = [Zone.named(each) for each in match.group("zone", "same") if each]
            clock.zone = min(zones, key=lambda each: len(each.offsets) != 1)


def _fill_zones(source: Source, clocks: list[Clock]) -> None:
    """A time with no zone takes that of its neighbour, or else that of the whole report."""
    clocks = [each for each in clocks if not source.statement_at(each.span.start).is_date_line]
    named = {each.zone for each in clocks if each.zone}
    declared = _declared(source.plain)
    local = _local_zone(source.plain, [*named, *filter(None, [declared])])
    usual = declared or (next(iter(named)) if len(named) == 1 else None if named else local)
    for _, group in groupby(clocks, lambda each: source.index_at(each.span.start)):
        beside = list(group)
        zone = next((each.zone for each in reversed(beside) if each.zone), usual)
        for each in reversed(beside):
            each.zone = zone = each.zone or zone
    for each in clocks:
        is_vague = each.zone and len(each.zone.offsets) != 1 and not each.zone.key
        if local and each.zone and is_vague and (each.zone.is_local or local.offsets[0] in each.zone.offsets):
            each.zone = local


def _local_zone(plain: str, named: list[Zone]) -> Zone | None:
    """The one zone, other than UTC, that the report states."""
    stated = {Zone.named(match[0]) for match in _OFFSET.finditer(plain)}
    stated |= {each for each in named if any(each.offsets)}
    return min(stated) if len({each.offsets for each in stated}) == 1 else None


def _declared(plain: str) -> Zone | None:
    """The zone that a heading or a note gives for all times."""
    for match in _DECLARED.finditer(plain):
        if match["notam"]:
            return UNIVERSAL
        zones = [Zone.named(each) for each in match.group("zone", "same", "local", "alone") if each]
        if (
            not zones[0].name.endswith(" TIME")
            or zones[0].name.startswith("LOCAL")
            or match[0].startswith("TIMES")
        ):
            return min(zones, key=lambda each: len(each.offsets) != 1)
    return None
