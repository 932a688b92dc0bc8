"""The messages in force, as mariners are shown them. Navigation and weather each have their own list."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Self

from django.shortcuts import get_object_or_404
from django.utils import timezone

from msi.kinds import Kind
from msi.style import HouseStyle
from navwarnings.models import Message, Series, Service


def nothing_in_force(series: Series) -> str:
    """Only its own office knows that a relayed series has nothing in force."""
    return f"NO {series} WARNINGS RELAYED HERE." if series.relayed else f"NO {series} WARNINGS IN FORCE."


@dataclass
class Listing:
    """Of the `chosen` series, or of all that give the service."""

    service: Service
    chosen: Series | None = None
    now: datetime = field(default_factory=lambda: timezone.now())

    @classmethod
    def of(cls, slug: str | None, service: Service = Service.NAVIGATION) -> Self:
        chosen = get_object_or_404(Series, slug=slug) if slug else None
        return cls(Service(chosen.service) if chosen else service, chosen)

    @property
    def is_weather(self) -> bool:
        return self.service == Service.WEATHER

    @cached_property
    def all_series(self) -> list[Series]:
        return list(Series.objects.filter(service=self.service))

    @property
    def series(self) -> list[Series]:
        return [self.chosen] if self.chosen else self.all_series

    @cached_property
    def messages(self) -> list[Message]:
        in_force = Message.objects.in_force(self.now).filter(series__in=self.series)
        return list(in_force.for_display().newest_first())

    @property
    def warnings(self) -> list[Message]:
        return [message for message in self.messages if message.kind != Kind.BULLETIN]

    @property
    def bulletins(self) -> list[Message]:
        return [message for message in self.messages if message.kind == Kind.BULLETIN]

    @property
    def by_series(self) -> list[tuple[Series, list[Message]]]:
        return [(one, [each for each in self.messages if each.series_id == one.pk]) for one in self.series]

    def as_text(self) -> str:
        """It ends with a count, by which a mariner can tell that the link did not cut it short."""
        parts = [f"IN FORCE AT {HouseStyle().time(self.now)}"]
        for series, messages in self.by_series:
            if series.relayed:
                parts.append(f"{series} IS ISSUED BY ANOTHER OFFICE. ONLY MESSAGES RECEIVED HERE ARE SHOWN.")
            parts += [message.text for message in messages] or [nothing_in_force(series)]
        return "\n\n".join([*parts, f"END. MESSAGES LISTED: {len(self.messages)}."]) + "\n"
