"""The times that go into the draft, and when it cancels itself (M 6, element 8)."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reading import Period
from msi.reports import notes
from msi.reports.hazard.subject import Hazard
from msi.reports.proposal import Field
from msi.reports.source import Source
from msi.reports.time.dates import MONTH
from msi.reports.time.finding import Found
from msi.reports.time.mentions import Mention, Role, is_self_cancellation, read_mentions
from msi.reports.time.schedule import Stretch, read_schedule
from msi.reports.time.sighting import read_sighting
from msi.reports.time.utc import Converter
from msi.style import HouseStyle
from msi.subjects import Subject
from msi.writer.cancellation import LIFETIMES, propose_cancel_at
from msi.writer.periods import write_periods

# These have an end, and it is a question if none is found.
_PLANNED = (Subject.EXERCISE, Subject.UNDERWATER_WORK, Subject.TOW)
# These may be planned, or may have happened.
_MAY_BE_PLANNED = (
    Subject.RADIO_SERVICE,
    Subject.WEBSITE_OUTAGE,
    Subject.ROUTEING,
    Subject.SPACE_WEATHER,
    None,
)
# For the others, a time of arrival is that of the sender.
_ARRIVE = (Subject.TOW, Subject.OFFSHORE_STRUCTURE, Subject.UNDERWATER_WORK)
_SEEN = (*LIFETIMES, Subject.NATURAL_PHENOMENON, Subject.SEARCH_AND_RESCUE)
_LONG_AGO = timedelta(days=90)
# Figures before a zone, or beside a month, that no time took.
_UNREAD = pattern(
    rf"\d [\d:.]{{2,}} [ ]? (?: UTC | GMT | Z | LT ) \b | \b\d\d? [ -]? {MONTH} | \b {MONTH} [ ] \d\d? \b",
    example="2560 UTC",
)
_END_BEFORE_START = pattern(
    r"\b (?: END | FINISH ) (?:[ ]TIME|[ ]DATE)? (?:[ ]?\([A-Z]+\))? [ |]{1,30} START \b",
    example="END | START",
)
_SOME_DAYS = Phrases(
    "EXCEPT, EXCLUDING, WEEKDAYS, WORKING DAYS, NOT AT WEEKENDS, NOT ON WEEKENDS, SAUF, JOURS OUVRES, EXCEPTO"
)
_INTENDED = Phrases(
    """WILL BE, WILL, PLANNED, SCHEDULED, MAINTENANCE, TEMPORARILY, TEMPORARY, SERA, SERONT, ESTARA,
    PERMANECERA, QUEDARA, PROGRAMADO"""
)
_VOYAGE = Phrases("ETA, NEXT PORT")
_HOPED = Phrases(
    """EXPECT(S), EXPECTED, HOPE(S), HOPEFULLY, ESTIMATED, ANTICIPATE(D), SHOULD BE, PROBABLY, LIKELY,
    AT LEAST, EARLIEST, ETR, PREVU(E), PREVISTA, PREVISTO, ESTIMADA, UNABLE, CANNOT, HOPED, PENCILLED"""
)


@dataclass
class Timing:
    stretches: list[Stretch] = field(default_factory=list)
    seen_at: datetime | None = None
    cancel_at: datetime | None = None
    # The report gives times that are still to come.
    is_ahead: bool = False
    is_long_ago: bool = False

    @property
    def period(self) -> Period | None:
        """The one that fits the editor's fields. Others are written in words."""
        if len(self.stretches) != 1:
            return None
        only = self.stretches[0]
        has_hours = (only.starts_at_hour or not only.period.start) and (
            only.ends_at_hour or not only.period.end
        )
        return only.period if has_hours and not (only.period.is_moment or only.period.alternate) else None

    def in_words(self, style: HouseStyle) -> str:
        return "" if self.period else ", ".join(_in_words(each, style) for each in self.stretches)


def _in_words(stretch: Stretch, style: HouseStyle) -> str:
    start, end = stretch.period.start, stretch.period.end
    if stretch.starts_at_hour and stretch.ends_at_hour:
        return write_periods([stretch.period], style)
    since = start and (style.time if stretch.starts_at_hour else style.date)(start)
    until = end and (style.time if stretch.ends_at_hour else style.date)(end)
    words = f"FROM {since} TO {until}" if since and until else f"FROM {since}" if since else f"UNTIL {until}"
    return ("ALTERNATE " if stretch.period.alternate else "") + (f"ON {since}" if since == until else words)


def read_timing(source: Source, found: Found, hazard: Hazard, place: Span | None, utc: Converter) -> Timing:
    subject = hazard.subject
    mentions = read_mentions(source, found.tokens)
    stated = next(
        (
            each
            for each in mentions
            if each.days
            and each.clocks
            and is_self_cancellation(source, each)
            and source.age_at(each.span.start) <= _age_of_newest_time(source, mentions)
        ),
        None,
    )
    mentions = [each for each in mentions if not is_self_cancellation(source, each)]
    for each in mentions if subject not in _ARRIVE else ():
        if _VOYAGE.search(source.before(each.span.start)):
            each.role = Role.ASIDE
    live = [each for each in mentions if each.role not in (Role.VOID, Role.ASIDE)]
    ahead = [each for each in live if _is_ahead(each, found, utc)]
    timing = Timing(is_ahead=any(not source.age_at(each.span.start) for each in ahead))
    days = [day.date for each in live for day in each.days]
    timing.is_long_ago = bool(days) and found.today - max(days) > _LONG_AGO
    if subject in _SEEN and not hazard.is_surge:
        timing.seen_at = read_sighting(source, mentions, found.today, place, utc)
    if subject in LIFETIMES:
        _after_sighting(source, timing, subject)
    elif subject in _PLANNED or hazard.is_surge or (ahead and _is_intended(source, subject, ahead)):
        _after_schedule(source, timing, mentions, found, subject, utc, is_stated=bool(stated))
    elif ahead and subject is not Subject.NATURAL_PHENOMENON:
        _without_end(source, timing, ahead, subject, utc)
    if timing.stretches or timing.seen_at:
        _ask_about_unread(source, timing, source.age_at(live[0].span.start) if live else 0)
    if stated:
        source.mark(stated.span, Field.CANCEL_AT)
        timing.cancel_at = utc(stated.days[0].date, stated.clocks[0])
    return timing


def _ask_about_unread(source: Source, timing: Timing, age: int) -> None:
    """What bears on the times in a letter of this age or newer, and is not in the draft."""
    if timing.stretches and (excepted := _SOME_DAYS.search(source.plain)):
        source.ask(notes.DAYS_EXCEPTED, excepted.span())
    if timing.stretches and (heading := _END_BEFORE_START.search(source.plain)):
        source.ask(notes.END_BEFORE_START, heading.span())
    for unread in _UNREAD.finditer(source.plain):
        if source.age_at(unread.start()) <= age and source.text[unread.end() - 1].isascii():
            source.ask(notes.UNREADABLE_TIME, unread.span())
            return


def _age_of_newest_time(source: Source, mentions: list[Mention]) -> int:
    """A self-cancellation that is quoted from an older letter does not hold for newer times."""
    return min(
        (source.age_at(each.span.start) for each in mentions if each.role is not Role.ASIDE), default=0
    )


def _is_ahead(mention: Mention, found: Found, utc: Converter) -> bool:
    if not mention.days:
        return mention.role is Role.END or bool(mention.windows)
    last = mention.days[-1].date
    # "Today" may be the sender's yesterday, so its time is still to come only if the report says so.
    if (
        mention.days[-1].is_relative
        and last <= found.today
        and not (mention.is_stretch or mention.role is Role.END)
    ):
        return bool(_INTENDED.search(utc.source.around(mention.span.start)))
    if mention.clocks:
        return utc.quietly(last, mention.clocks[-1]) > utc.source.received_at
    return last > found.today or (last == found.today and mention.role is Role.END)


def _is_intended(source: Source, subject: Subject | None, ahead: list[Mention]) -> bool:
    """An outage that is planned ends by itself. A repair that is only expected ends nothing."""
    ends = [each for each in ahead if each.is_stretch or each.role is Role.END]
    words = [source.around(each.span.start) for each in ends or ahead]
    if any(each.is_stretch for each in ends):
        return subject in _MAY_BE_PLANNED or (
            subject not in (*_SEEN, Subject.WRECK, Subject.NEW_DANGER) and not any(map(_HOPED.search, words))
        )
    if subject in _MAY_BE_PLANNED:
        has_start = any(each.role is Role.START for each in ahead)
        return has_start or not (
            any(map(_HOPED.search, words)) or all(each.role is Role.REPAIR for each in ahead)
        )
    is_aid = subject in (Subject.AID_CASUALTY, Subject.AID_CHANGE)
    return is_aid and bool(ends) and any(map(_INTENDED.search, words)) and not any(map(_HOPED.search, words))


def _after_sighting(source: Source, timing: Timing, subject: Subject) -> None:
    seen = timing.seen_at
    if not seen or seen + LIFETIMES[subject] <= source.received_at:
        source.ask(notes.NO_SIGHTING if not seen else notes.OLD_SIGHTING)
    moments = [Period(seen, seen)] if seen else []
    timing.cancel_at = propose_cancel_at(moments, issued_at=source.received_at, subject=subject)


def _after_schedule(
    source: Source,
    timing: Timing,
    mentions: list[Mention],
    found: Found,
    subject: Subject | None,
    utc: Converter,
    *,
    is_stated: bool,
) -> None:
    schedule = read_schedule(source, mentions, found.today, utc)
    timing.stretches, last = schedule.stretches, schedule.last
    if is_stated:
        return
    if not (last and last.period.end) or (
        schedule.is_open and (last.period.is_moment or not last.ends_at_hour)
    ):
        if not schedule.is_open or (last and not last.ends_at_hour):
            source.ask(notes.NO_TIMES)
        timing.stretches = [
            Stretch(Period(each.period.start, None), each.starts_at_hour) for each in timing.stretches[:1]
        ]
        return
    if last.period.end < source.received_at:
        source.ask(notes.EVENT_IS_PAST, time=utc.style.time(last.period.end))
        return
    if not last.ends_at_hour:
        source.ask(notes.NO_HOUR)
    elif subject not in (*_PLANNED, *_MAY_BE_PLANNED, Subject.NATURAL_PHENOMENON) or schedule.is_open:
        source.ask(notes.ENDS_BY_ITSELF, time=utc.style.time(last.period.end))
    ending = [Period(None, last.period.end)]
    timing.cancel_at = propose_cancel_at(
        ending, issued_at=source.received_at, end_is_certain=last.ends_at_hour
    )


def _without_end(
    source: Source, timing: Timing, ahead: list[Mention], subject: Subject | None, utc: Converter
) -> None:
    start = next(
        (
            each
            for each in ahead
            if each.days and each.role in (Role.START, Role.UNSAID) and not each.is_stretch
        ),
        None,
    )
    if start and subject in (
        Subject.AID_CHANGE,
        Subject.SCIENTIFIC_INSTRUMENT,
        Subject.OFFSHORE_STRUCTURE,
        Subject.SECURITY_LEVEL,
    ):
        since = read_schedule(source, [start], source.received_at.date(), utc).stretches[0]
        timing.stretches = [Stretch(Period(since.period.start, None), since.starts_at_hour)]
        ahead = [each for each in ahead if each is not start]
    for each in ahead:
        if each.role is Role.REPAIR or _HOPED.search(source.around(each.span.start)):
            source.show(notes.REPAIR_IS_NO_END, each.span)
        if not (each.role is Role.REPAIR and subject is Subject.AID_CASUALTY):
            source.ask(notes.TIME_LEFT_OUT, each.span)
            return
