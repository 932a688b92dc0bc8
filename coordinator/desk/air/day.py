"""A transmitter's coming 24 hours, measured out for drawing."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from broadcasts.air.reading_aloud import Script, script_to_read
from broadcasts.air.stock import take_stock
from broadcasts.models import Broadcast, Carriage, Transmitter
from msi.navtex.airtime import EMISSION_OVERHEAD, air_time


class Block(NamedTuple):
    """A message's stretch of a slot, in seconds, spelt for SVG whatever the locale."""

    carriage: Carriage
    start: str
    length: str


class Bar(NamedTuple):
    broadcast: Broadcast
    blocks: list[Block]

    @property
    def seconds(self) -> int:
        return round(self.broadcast.air_time.total_seconds()) if self.broadcast.air_time else 0


@dataclass
class Day:
    carrier: Transmitter
    now: datetime

    @cached_property
    def on_hand(self) -> list[Carriage]:
        return take_stock(self.carrier, self.now).on_hand

    @cached_property
    def broadcasts(self) -> list[Broadcast]:
        return self.carrier.coming(self.on_hand, self.now) if self.carrier.sender else []

    @cached_property
    def bars(self) -> list[Bar]:
        return [Bar(broadcast, _blocks(broadcast)) for broadcast in self.broadcasts]

    @cached_property
    def to_read(self) -> Script | None:
        return script_to_read(self.carrier, self.on_hand, self.now)

    @cached_property
    def stands_in_for(self) -> list[Transmitter]:
        return list(self.carrier.stands_in_for.filter(in_service=False)) if self.carrier.in_service else []


def _blocks(broadcast: Broadcast) -> list[Block]:
    blocks, clock = [], EMISSION_OVERHEAD.total_seconds()
    for carriage in broadcast.sent:
        seconds = air_time(carriage.text).total_seconds()
        blocks.append(Block(carriage, f"{clock:.1f}", f"{seconds:.1f}"))
        clock += seconds
    return blocks
