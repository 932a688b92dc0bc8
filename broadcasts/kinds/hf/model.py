from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, time

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from broadcasts.kinds.timetables import require_two_a_day
from broadcasts.models.carriages import Carriage
from broadcasts.models.transmitters import Broadcast, Transmitter
from msi.geometry import Geometry
from msi.navtex.airtime import emission_time, frame_time
from msi.navtex.alphabet import transliterate
from msi.navtex.frames import NO_MESSAGES, frame
from navwarnings.models import Series


class HfSchedule(Transmitter):
    # The frequencies in kHz for each time in UTC, as {"01:40": ["6314", "8416.5"]}.
    frequencies = models.JSONField(_("times and frequencies"), default=dict)
    area = models.JSONField(_("service area"), default=list, blank=True)

    kind = "hf"
    add_label = _("Add an HF NBDP schedule")
    has_audio = True

    @property
    def name_in_review(self) -> str:
        return gettext("%s (HF)") % self.name

    @property
    def all_frequencies(self) -> list[str]:
        return sorted({each for listed in self.frequencies.values() for each in listed}, key=float)

    def off_air_words(self) -> str:
        return f"HF NBDP BROADCASTS FROM {self.name} ON {', '.join(self.all_frequencies)} KHZ"

    def validate(self, before: Transmitter | None, series: Sequence[Series]) -> None:
        require_two_a_day(self, before, "frequencies")

    @property
    def times_of_day(self) -> list[time]:
        return sorted(map(time.fromisoformat, self.frequencies))

    @property
    def waters(self) -> list[Geometry]:
        return [Geometry.from_json(geometry) for geometry in self.area]

    def frames(self, carriages: Sequence[Carriage], *, at_once: bool) -> list[str]:
        """As on NAVTEX, but with no B1B2B3B4: an HF receiver prints everything."""
        return [frame("", text) for text in [each.text for each in carriages] or [NO_MESSAGES]]

    def broadcast_of(self, carriages: Sequence[Carriage], start: datetime, *, at_once: bool) -> Broadcast:
        """What cannot wait goes on all of the frequencies."""
        plain = super().broadcast_of(carriages, start, at_once=at_once)
        listed = self.all_frequencies if at_once else self.frequencies[f"{start:%H:%M}"]
        length = emission_time(map(frame_time, plain.frames))
        return replace(plain, air_time=length, facts={"frequencies": f"{' '.join(listed)} kHz"})

    def as_printed(self, carriage: Carriage) -> str:
        return transliterate(carriage.text).text
