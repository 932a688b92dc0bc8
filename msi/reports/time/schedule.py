"""The periods of something that is planned: an exercise, works, a tow, an outage."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime, time, timedelta

from msi.patterns import Phrases, pattern
from msi.reader.numbers import QUANTITY, quantity
from msi.reading import Period
from msi.reports import notes
from msi.reports.proposal import Field
from msi.reports.source import Source
from msi.reports.time.mentions import Mention, Role
from msi.reports.time.tokens import Clock, Day
from msi.reports.time.utc import Converter

DAY = timedelta(days=1)
_MOST_DAYS = 400
_DURATION = pattern(
    rf"""\b (?: FOR | DURATION | LAST(?:ING|S)? | TAKES? | TAKING | WINDOW | PENDANT | DURANTE | DUREE
        | DURACION ) \b [^.\d¤\n]{{0,30}}?
    (?<![A-Z]) (?P<number>{QUANTITY}|AN?) [ -]? (?P<unit> MIN(?:UTE|UTO)?S? | H | HOURS? | HRS? | HEURES?
        | HORAS? | DAYS? | JOURS? | DIAS?
    | WEEKS? | SEMAINES? | SEMANAS? | MONTHS? | MOIS | MESES ) \b (?! [ ](?:A|PER|EACH)[ ]DAY
    | [ ](?:NOTICE|BEFORE|AGO) | / )""",
    example="FOR ABOUT 5 DAYS",
)
_HOURS_IN = {"MIN": 1 / 60, "H": 1, "D": 24, "J": 24, "W": 168, "S": 168, "M": 720}
_OPEN_ENDED = Phrases(
    """FURTHER NOTICE, UFN, PERM, NOUVEL AVIS, NOUVEL ORDRE, NUEVO AVISO, INDEFINITELY, CANNOT YET SAY,
    NO END DATE, OPEN ENDED"""
)
_DAILY = Phrases(
    """DAILY, EACH DAY, EVERY DAY, EACH NIGHT, EVERY NIGHT, NIGHTLY, CHAQUE JOUR, TOUS LES JOURS, DIARIAMENTE,
    CADA DIA, DLY"""
)


@dataclass(frozen=True, slots=True)
class Stretch:
    """A period. Where the report gives no hour, it runs from the start or to the end of that day."""

    period: Period
    starts_at_hour: bool = True
    ends_at_hour: bool = True


@dataclass
class Schedule:
    stretches: list[Stretch] = field(default_factory=list)
    # The report says that there is no end yet.
    is_open: bool = False

    @property
    def last(self) -> Stretch | None:
        """The one that ends last. None if the schedule has no end."""
        ended = [(each.period.end, at) for at, each in enumerate(self.stretches) if each.period.end]
        return self.stretches[max(ended)[1]] if ended else None


def read_schedule(source: Source, mentions: list[Mention], today: date, utc: Converter) -> Schedule:
    mentions = _without_past(_current(source, mentions, today), today)
    hours = [each for each in mentions if each.windows and not each.days]
    singles = [each for each in mentions if not each.is_stretch]
    used = [each for each in mentions if each.is_stretch and each.days]
    singles = _with_days_and_clocks_joined(singles)
    _find_unsaid_end(source, singles, used)
    joined, singles = _start_to_end(singles, used, today)
    used += joined
    listed = [each for each in singles if each.days and each.role in (Role.UNSAID, Role.ALTERNATE)]
    if used:
        has_rows = any(each.windows for each in used)
        listed = [
            each
            for each in listed
            if each.role is Role.ALTERNATE
            or (has_rows and not each.clocks and _is_beside(source, each, used))
        ]
    used += [each for each in listed if each.days[0].date >= today] or ([] if used else listed[-1:])
    if not used and hours:
        day = Day(hours[0].span, today, source.note(notes.NO_DATE, hours[0].span, time=f"{today:%Y-%m-%d}"))
        used = [Mention(hours[0].span, (day, None))]
    used = _with_hours(source, used, hours)
    schedule = Schedule(is_open=bool(_OPEN_ENDED.search(source.plain)))
    singles = _with_end_corrected(source, used, singles)
    # Work that is over is no part of the warning.
    used = [
        each for each in used if not (each.last and each.last[0]) or each.days[-1].date >= today - DAY
    ] or used
    schedule.stretches = _merged([stretch for each in used for stretch in _stretches(source, each, utc)])
    _estimate_end(source, schedule, used)
    _ask_about_unused(source, schedule, [each for each in singles if each not in used])
    return schedule


def _current(source: Source, mentions: list[Mention], today: date) -> list[Mention]:
    """Those of the newest letter that has any. A title counts only where the letter itself has none."""
    mentions = [each for each in mentions if each.role not in (Role.VOID, Role.ASIDE)]

    def rank(each: Mention) -> tuple[int, bool]:
        statement = source.statement_at(each.span.start)
        return statement.age, statement.is_title

    ahead = [each for each in mentions if any(day.date >= today and not day.is_relative for day in each.days)]
    best = min(map(rank, ahead or [each for each in mentions if each.days] or mentions), default=(0, False))
    current = [each for each in mentions if rank(each) == best or (rank(each) < best and not each.days)]
    if current and best[0] and not source.is_forwarded:
        source.ask(notes.TIMES_FROM_HISTORY, current[0].span)
    if current and all(each.role is Role.END and not each.is_stretch for each in current):
        current = [*_older_start(source, mentions, current[0], today), *current]
    if (
        current
        and not any(each.clocks for each in current)
        and not any(each.role is Role.END for each in current)
    ):
        older = next((each for each in mentions if each.windows), None)
        if older:
            source.ask(notes.TIMES_FROM_HISTORY, older.span)
            current.append(Mention(older.span, windows=older.windows))
    return current


def _without_past(mentions: list[Mention], today: date) -> list[Mention]:
    """A period that is over tells of an earlier event, if the report also has times that are to come."""
    if not any(day.date >= today for each in mentions for day in each.days):
        return mentions
    return [
        each for each in mentions if not (each.is_stretch and each.days and each.days[-1].date < today - DAY)
    ]


def _older_start(source: Source, mentions: list[Mention], end: Mention, today: date) -> list[Mention]:
    """A letter that changes only the end keeps the start of the letter that it quotes."""
    for each in mentions:
        day, is_older = each.first[0], source.age_at(each.span.start) > source.age_at(end.span.start)
        if is_older and day and day.date >= today and (each.last or each.role is Role.START):
            source.ask(notes.TIMES_FROM_HISTORY, each.span)
            return [Mention(each.span, each.first, role=Role.START)]
    return []


def _is_beside(source: Source, mention: Mention, others: list[Mention]) -> bool:
    at = source.index_at(mention.span.start)
    return any(source.index_at(each.span.start) == at for each in others)


def _with_days_and_clocks_joined(singles: list[Mention]) -> list[Mention]:
    """A form has a field for the date and another for the time."""
    joined: list[Mention] = []
    for each in singles:
        day, clock = each.first
        before = joined[-1] if joined else None
        fits = before and (each.role is before.role or Role.UNSAID in (each.role, before.role))
        if before and fits and bool(day) != bool(before.first[0]) and bool(clock) != bool(before.first[1]):
            before.first = (day or before.first[0], clock or before.first[1])
            before.role = each.role if before.role is Role.UNSAID else before.role
        else:
            joined.append(each)
    return joined


def _find_unsaid_end(source: Source, singles: list[Mention], used: list[Mention]) -> None:
    """Of a start and one later time, or of two dates with times, the second is likely to be the end."""
    dated = [each for each in singles if each.days and each.role in (Role.START, Role.UNSAID)]
    if (
        used
        or len(dated) < 2
        or _OPEN_ENDED.search(source.plain)
        or any(each.role is Role.END for each in singles)
    ):
        return
    first, last = dated[0], dated[-1]
    is_pair = len(dated) == 2 and first.clocks and last.clocks
    if (
        (first.role is Role.START or is_pair)
        and last.role is Role.UNSAID
        and last.days[0].date >= first.days[0].date
    ):
        last.role = Role.END
        source.ask(notes.TAKEN_AS_END, last.span)


def _with_end_corrected(source: Source, used: list[Mention], singles: list[Mention]) -> list[Mention]:
    """An end that is given after the one period, as in a postscript, replaces that period's end."""
    ends = [each for each in singles if each.role is Role.END and each.clocks and not each.days]
    if len(used) != 1 or len(used[0].windows) != 1 or not ends or ends[0].span < used[0].span:
        return singles
    used[0].windows = [(used[0].windows[0][0], ends[0].clocks[0])]
    source.ask(notes.TAKEN_AS_END, ends[0].span)
    return [each for each in singles if each is not ends[0]]


def _start_to_end(
    singles: list[Mention], used: list[Mention], today: date
) -> tuple[list[Mention], list[Mention]]:
    """The stretch from a start to an end that are given apart, and the mentions that remain."""
    ends = [each for each in singles if each.role in (Role.END, Role.REPAIR)]
    ends = [each for each in ends if each.role is Role.END] or ends
    starts = [each for each in singles if each.role is Role.START and each.days]
    if ends and not starts:
        starts = [
            each for each in singles if each.role is Role.UNSAID and each.days and each.span < ends[0].span
        ][-1:]
    start = min(starts, key=lambda each: (not each.clocks, each.days[0].date), default=None)
    end = max(ends, key=lambda each: (each.days[0].date if each.days else date.min, each.span), default=None)
    if end and not end.days:
        known = start.days if start else [day for each in used for day in each.days][-1:]
        end.first = (known[0] if known else Day(end.span, today), end.first[1])
    if used:
        latest = max(day.date for each in used for day in each.days)
        if not (
            end
            and end.role is Role.END
            and end.days[0].date > latest
            and not any(each.windows for each in used)
        ):
            return [], singles
    if not (start or end):
        return [], singles
    parts = [each for each in (start, end) if each]
    joined = Mention(
        parts[-1].span, start.first if start else (None, None), end.first if end else (None, None)
    )
    return [joined], [each for each in singles if each not in parts]


def _with_hours(source: Source, used: list[Mention], hours: list[Mention]) -> list[Mention]:
    """Hours that stand alone are those of each day that has none."""
    for each in used:
        later = [other for other in hours if other.span > each.span]
        own = [other for other in later if not any(each.span < day.span < other.span for day in used)]
        given = own if len(hours) > 1 and own and len(used) > 1 else hours
        is_daily = bool(
            given
            and each.last
            and each.clocks
            and (
                _DAILY.search(source.around(given[0].span.start))
                or "D)" in source.before(given[0].span.start)
            )
        )
        if not each.windows and (not each.clocks or is_daily):
            each.windows = [window for other in given for window in other.windows]
        if each.role is Role.ALTERNATE and not each.clocks:
            each.windows = next((other.windows for other in used if other.windows), [])
    if hours and not any(hours[0].windows[0] in each.windows for each in used):
        source.ask(notes.TIME_LEFT_OUT, hours[0].span)
    return used


def _stretches(source: Source, mention: Mention, utc: Converter) -> Iterator[Stretch]:
    for span in [each.span for each in mention.days] + [each.span for each in mention.clocks]:
        source.mark(span, Field.PERIODS)
    source.questions += [day.question for day in mention.days if day.question]
    is_alternate = mention.role is Role.ALTERNATE
    if is_alternate:
        source.ask(notes.ALTERNATE_TIMES, mention.span)
    (first, opens), (last, closes) = mention.first, mention.last or mention.first
    if first and last and last.date < first.date:
        source.ask(notes.UNREADABLE_TIME, mention.span)
        first = None
    if mention.windows and last and (last.date - (first or last).date).days < _MOST_DAYS:
        begins = first.date if first else min(last.date, source.received_at.date())
        limit = utc(last.date, closes) if closes else None
        for after in range((last.date - begins).days + 1):
            for window in mention.windows:
                start, end = _window(begins + after * DAY, window, utc)
                if not limit or start < limit:
                    yield Stretch(Period(start, min(end, limit or end), alternate=is_alternate))
        return
    since, until = _moment(first, opens, time(), utc), _moment(last, closes, time(23, 59), utc)
    if since and until and until < since:
        until += DAY
    yield Stretch(Period(since, until, alternate=is_alternate), bool(opens), bool(closes))


def _moment(day: Day | None, clock: Clock | None, otherwise: time, utc: Converter) -> datetime | None:
    if not day:
        return None
    return utc(day.date, clock) if clock else datetime.combine(day.date, otherwise, UTC)


def _window(day: date, window: tuple[Clock, Clock], utc: Converter) -> tuple[datetime, datetime]:
    opens, closes = window
    return utc(day, opens), utc(day + DAY * (closes.time <= opens.time), closes)


def _merged(stretches: list[Stretch]) -> list[Stretch]:
    """Days in a row with the same hours in UTC become one daily period."""
    stretches = _without_summaries(list(dict.fromkeys(stretches)))
    stretches.sort(
        key=lambda each: (each.period.alternate, each.period.start or datetime.min.replace(tzinfo=UTC))
    )
    merged: list[Stretch] = []
    open_runs: dict[tuple[datetime, datetime, bool], int] = {}
    for each in stretches:
        start, end, alternate = each.period.start, each.period.end, each.period.alternate
        if not (
            start and end and each.starts_at_hour and each.ends_at_hour and timedelta() < end - start < DAY
        ):
            merged.append(each)
            continue
        at = open_runs.pop((start, end, alternate), len(merged))
        if at == len(merged):
            merged.append(each)
        else:
            merged[at] = Stretch(replace(merged[at].period, end=end, daily=(start.time(), end.time())))
        open_runs[start + DAY, end + DAY, alternate] = at
    return merged


def _without_summaries(stretches: list[Stretch]) -> list[Stretch]:
    """A heading such as "week of 4 to 10 January" is left out where rows with hours follow."""
    timed = [each.period.start for each in stretches if each.ends_at_hour and each.period.start]

    def is_summary(period: Period) -> bool:
        return bool(period.start and period.end and any(period.start <= each <= period.end for each in timed))

    return [
        each for each in stretches if each.ends_at_hour or each.starts_at_hour or not is_summary(each.period)
    ]


def _estimate_end(source: Source, schedule: Schedule, used: list[Mention]) -> None:
    if len(schedule.stretches) != 1 or used[0].windows:
        return
    only = schedule.stretches[0]
    start = only.period.start
    has_end = bool(used[0].last and used[0].last[0])
    if has_end or not start:
        return
    match = next(
        (
            each
            for each in _DURATION.finditer(source.plain)
            if source.age_at(each.start()) <= source.age_at(used[0].span.start)
        ),
        None,
    )
    if match:
        unit = next(hours for name, hours in _HOURS_IN.items() if match["unit"].startswith(name))
        hours = min(
            unit * (1 if match["number"] in ("A", "AN") else quantity(match["number"])), 24 * _MOST_DAYS
        )
        at_hour = only.starts_at_hour and unit <= 1
        end = start + timedelta(hours=hours)
        end = end if at_hour else end.replace(hour=23, minute=59)
        schedule.stretches = [Stretch(Period(start, end), only.starts_at_hour, at_hour)]
        source.mark(match.span(), Field.PERIODS)
        source.ask(notes.END_IS_ESTIMATED, match.span())
    elif only.period.is_moment:
        source.ask(notes.END_IS_ESTIMATED, used[0].span)


def _ask_about_unused(source: Source, schedule: Schedule, unused: list[Mention]) -> None:
    last = schedule.last
    end = last.period.end.date() if last and last.period.end else source.received_at.date()
    for each in unused:
        if not each.days or each.days[0].date > end or (each.days[0].date == end and each.clocks):
            source.ask(notes.TIME_LEFT_OUT, each.span)
            return
