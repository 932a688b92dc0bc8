"""Turn a day and a clock into UTC, showing the conversion and asking what is not certain."""

from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, tzinfo

from msi.geometry import Position
from msi.reports import notes
from msi.reports.source import Source
from msi.reports.time.tokens import Clock
from msi.style import HouseStyle


@dataclass
class Converter:
    source: Source
    style: HouseStyle
    place: Position | None
    _zones: dict[int, tzinfo] = field(default_factory=dict)

    def quietly(self, day: date, clock: Clock) -> datetime:
        zone = self._zones.get(id(clock)) or (clock.zone and clock.zone.at(self.place)) or UTC
        return (datetime.combine(day, time(), zone) + clock.time).astimezone(UTC)

    def __call__(self, day: date, clock: Clock) -> datetime:
        moment = self.quietly(day, clock)
        if id(clock) not in self._zones:
            self._zones[id(clock)] = self._explained(clock, moment)
        return moment

    def _explained(self, clock: Clock, moment: datetime) -> tzinfo:
        zone = clock.zone and clock.zone.at(self.place)
        if not (clock.zone and zone):
            self.source.ask(notes.UNKNOWN_ZONE if clock.zone else notes.NO_ZONE, clock.span)
            return UTC
        name = getattr(zone, "key", None) or str(zone)
        if not clock.zone.is_certain_at(self.place):
            self.source.ask(notes.ZONE_FROM_PLACE, clock.span, zone=name)
        if zone is not UTC:
            self.source.show(notes.TIME_CONVERTED, clock.span, zone=name, time=self.style.time(moment))
        return zone
