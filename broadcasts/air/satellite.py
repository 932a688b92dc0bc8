"""A satellite schedule's broadcasts: when they are due, and each message under its C codes."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import count

from broadcasts.models import Carriage, SatelliteSchedule
from msi import egc
from msi.navtex.handling import Letter, Priority
from msi.subjects import Subject


def broadcast_times(schedule: SatelliteSchedule, after: datetime) -> Iterator[datetime]:
    first_day = after.astimezone(UTC).date()
    for days in count():
        for time_of_day in schedule.times_of_day:
            if (moment := datetime.combine(first_day + timedelta(days), time_of_day, UTC)) > after:
                yield moment


def c_codes(schedule: SatelliteSchedule, carriage: Carriage, *, first: bool) -> str:
    """A first broadcast is echoed, for the ship whose terminal was busy sending."""
    message, vital = carriage.message, carriage.priority == Priority.VITAL
    by_shape = (vital or schedule.by_geometry) and not carriage.once
    shapes = message.shapes if message and by_shape and not message.concerns_everyone else []
    address = (egc.around(shapes, schedule.margin_nm) if shapes else None) or _whole(
        schedule, carriage.letter
    )
    cyclone = message is not None and message.subject == Subject.TROPICAL_CYCLONE
    return egc.c_codes(address, urgent=vital or cyclone, echo=first)


def _whole(schedule: SatelliteSchedule, letter: str) -> egc.Address:
    if schedule.coastal_letter:
        return egc.coastal_area(schedule.area_number, schedule.coastal_letter, letter)
    return egc.whole_area(schedule.area_number)


def first_broadcast(schedule: SatelliteSchedule, carriage: Carriage) -> str:
    return egc.frame(c_codes(schedule, carriage, first=True), carriage.text)


def regular_traffic(on_hand: Sequence[Carriage]) -> list[Carriage]:
    """Newest first (M 5.1.2). A cancellation goes out once."""
    due = [each for each in on_hand if not (each.once and each.last_sent_at)]
    return sorted(
        due, key=lambda each: ((each.message and each.message.issued_at) or each.since, each.message_id or 0)
    )[::-1]


def regular_broadcast(schedule: SatelliteSchedule, carriages: Sequence[Carriage]) -> str:
    frames = [egc.frame(c_codes(schedule, each, first=False), each.text) for each in carriages]
    if frames:
        return "".join(frames)
    # Not "none in force": warnings past their 42 days may be (M 5.3).
    names = " AND ".join(series.name for series in schedule.series.all())
    codes = egc.c_codes(_whole(schedule, Letter.NOTHING_ON_HAND))
    return egc.frame(codes, f"{names}\nNO WARNINGS TO BROADCAST.")
