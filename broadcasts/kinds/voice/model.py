from collections.abc import Sequence
from datetime import time, timedelta

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from broadcasts.kinds.timetables import require_two_a_day
from broadcasts.models.carriages import Carriage
from broadcasts.models.transmitters import Transmitter
from msi.geometry import Geometry
from msi.voice import announcement, spoken
from navwarnings.models import Series


class Band(models.TextChoices):
    VHF = "VHF"
    MF = "MF"


class VoiceStation(Transmitter):
    band = models.CharField(_("band"), max_length=3, choices=Band, default=Band.VHF)
    channel = models.CharField(
        _("channel or frequency"), max_length=40, help_text=_("Such as CHANNEL 62, or 1743 KHZ.")
    )
    area = models.JSONField(_("service area"), default=list, blank=True)
    # UTC, in order, as ["05:30", "17:30"].
    times = models.JSONField(_("broadcast times (UTC)"), default=list)

    kind = "voice"
    add_label = _("Add a voice station")
    is_international = False
    is_automatic = False
    # Only the alarm tells a person that there is something to read.
    patience = timedelta()
    latest_start = timedelta(minutes=45)

    @property
    def name_in_review(self) -> str:
        return gettext("%s (to be read aloud)") % self.name

    def off_air_words(self) -> str:
        return f"{self.band} RADIOTELEPHONE BROADCASTS FROM {self.name} ON {self.channel}"

    def validate(self, before: Transmitter | None, series: Sequence[Series]) -> None:
        require_two_a_day(self, before, "times")

    @property
    def times_of_day(self) -> list[time]:
        return [time.fromisoformat(each) for each in self.times]

    @property
    def waters(self) -> list[Geometry]:
        return [Geometry.from_json(geometry) for geometry in self.area]

    def frames(self, carriages: Sequence[Carriage], *, at_once: bool) -> list[str]:
        """Above each message stands its name in brackets, which is not read out."""
        texts = [f"[{each}]\n{spoken(each.text, issued_at=each.issued_at)}" for each in carriages]
        is_relay = any("MAYDAY" in each.text.upper() and each.priority == "vital" for each in carriages)
        return [announcement(self.name, texts, mayday_relay=at_once and is_relay)]
