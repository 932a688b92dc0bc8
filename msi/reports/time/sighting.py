"""When a hazard was seen, or an attack took place."""

from datetime import date, datetime, timedelta

from msi.findings import Span
from msi.patterns import Phrases
from msi.reports import notes
from msi.reports.proposal import Field
from msi.reports.source import Source
from msi.reports.time.mentions import Mention, Role
from msi.reports.time.utc import Converter

_ORIGIN = Phrases("ORIGIN TIME, OCCURRED")
# A clock that runs a little ahead does not make a sighting yesterday's.
_LEEWAY = timedelta(minutes=30)


def read_sighting(
    source: Source, mentions: list[Mention], today: date, place: Span | None, utc: Converter
) -> datetime | None:
    """The past time that stands nearest to the hazard's position."""
    at = place.start if place else 0
    # Beside the position, "fixed" and "close" tell of no repair and no end.
    mentions = [
        each
        for each in mentions
        if each.role not in (Role.VOID, Role.REPAIR, Role.END)
        or (each.role is not Role.VOID and place and source.in_one_statement(each.span.start, at))
    ]

    def distance(each: Mention) -> tuple[bool, int, bool, int, int]:
        start = each.span.start
        return (
            not _ORIGIN.search(source.before(start)),
            abs(source.age_at(start) - source.age_at(at)),
            source.is_title(start),
            abs(source.index_at(start) - source.index_at(at)),
            at - each.span.end if start < at else 2 * (start - (place.end if place else 0)),
        )

    past = [each for each in mentions if all(day.date <= today + timedelta(1) for day in each.days)]
    timed = sorted((each for each in past if each.clocks and each.role is not Role.ASIDE), key=distance)
    if not timed:
        return None
    mention, clock = timed[0], timed[0].clocks[0]
    dated = [
        each
        for each in past
        if each.days and source.age_at(each.span.start) == source.age_at(clock.span.start)
    ]
    nearest = min(
        dated,
        key=lambda each: (
            each.role is Role.ASIDE,
            each.span > mention.span
            and source.index_at(each.span.start) > source.index_at(mention.span.start) + 1,
            abs(each.span.start - mention.span.start),
        ),
        default=None,
    )
    day = nearest.days[0] if nearest else None
    when = day.date if day else today + timedelta(1)
    is_assumed = not nearest or nearest.role is Role.ASIDE
    for _ in range(2):
        if (is_assumed or (day and day.is_relative)) and utc.quietly(
            when, clock
        ) > source.received_at + _LEEWAY:
            when -= timedelta(1)
    moment = utc(when, clock)
    source.mark(clock.span, Field.PERIODS)
    if day and not is_assumed:
        source.mark(day.span, Field.PERIODS)
        source.questions += filter(None, [day.question])
    else:
        source.ask(notes.NO_DATE, clock.span, time=utc.style.time(moment))
    if moment > source.received_at + _LEEWAY:
        source.ask(notes.UNREADABLE_TIME, mention.span)
        return None
    # A time that stands with another position is the time of that one.
    rivals = [each for each in timed if distance(each)[:3] == distance(mention)[:3]]
    rivals = [
        each
        for each in rivals
        if not (distance(each)[3] > distance(mention)[3] == 0 and "§" in source.around(each.span.start))
    ]
    if other := next((each for each in rivals if any(one.time != clock.time for one in each.clocks)), None):
        source.ask(notes.TIME_LEFT_OUT, other.span)
    return moment
