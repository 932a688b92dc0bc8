"""A transmitter's coming 24 hours, measured out for drawing."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from broadcasts.air import satellite
from broadcasts.air.routing import Carrier
from broadcasts.air.slots import Slot, coming_slots, leaves_air_at
from broadcasts.air.stock import take_stock
from broadcasts.models import Carriage, SatelliteSchedule, Station
from msi.navtex.airtime import EMISSION_OVERHEAD, air_time


class Block(NamedTuple):
    """A message's stretch of a slot, in seconds, spelt for SVG whatever the locale."""

    carriage: Carriage
    start: str
    length: str


class Bar(NamedTuple):
    slot: Slot
    blocks: list[Block]

    @property
    def seconds(self) -> int:
        return round(self.slot.air_time.total_seconds())


@dataclass
class Day:
    carrier: Carrier
    now: datetime

    @property
    def is_navtex(self) -> bool:
        return isinstance(self.carrier, Station)

    @cached_property
    def on_hand(self) -> list[Carriage]:
        return take_stock(self.carrier, self.now).on_hand

    @cached_property
    def bars(self) -> list[Bar]:
        if not (isinstance(self.carrier, Station) and self.carrier.in_service):
            return []
        return [Bar(slot, _blocks(slot)) for slot in coming_slots(self.carrier, self.now, self.on_hand)]

    @cached_property
    def broadcast_times(self) -> list[datetime]:
        if not (isinstance(self.carrier, SatelliteSchedule) and self.carrier.in_service):
            return []
        times = satellite.broadcast_times(self.carrier, self.now)
        return list(takewhile(lambda moment: moment <= self.now + timedelta(days=1), times))

    def next_script(self) -> str:
        if isinstance(self.carrier, SatelliteSchedule) and self.broadcast_times:
            lasting = [each for each in self.on_hand if leaves_air_at(each) > self.broadcast_times[0]]
            return satellite.regular_broadcast(self.carrier, satellite.regular_traffic(lasting))
        return self.bars[0].slot.script if self.bars else ""


def _blocks(slot: Slot) -> list[Block]:
    blocks, clock = [], EMISSION_OVERHEAD.total_seconds()
    for carriage in slot.sent:
        seconds = air_time(carriage.text).total_seconds()
        blocks.append(Block(carriage, f"{clock:.1f}", f"{seconds:.1f}"))
        clock += seconds
    return blocks
