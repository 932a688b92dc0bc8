from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from broadcasts.air.stock import coming_broadcasts
from broadcasts.air.transmitters import find_transmitter
from broadcasts.models import Broadcast
from msi.navtex import audio
from navwarnings.management.base import RegisterCommand


class Command(RegisterCommand):
    help = "Print a transmitter's next regular broadcast, byte for byte. Changes nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("station", metavar="NAME")
        parser.add_argument("--wav", type=Path, metavar="FILE", help="also write it as mode B audio")
        parser.add_argument("--tone", type=int, default=audio.DEFAULT_TONE, help="the centre, in hertz")

    def handle(self, *args: Any, **options: Any) -> None:
        transmitter = find_transmitter(options["station"])
        slot = coming_broadcasts(transmitter, timezone.now())[0]
        if path := options["wav"]:
            if not transmitter.has_audio:
                raise CommandError(f"{transmitter} does not send in mode B, so there is no audio to write.")
            try:
                path.write_bytes(audio.wav(slot.frames, options["tone"]))
            except ValueError as error:
                raise CommandError(str(error)) from error
            except OSError as error:
                raise CommandError(f"{path}: {error.strerror}.") from error
        self.stdout.write(slot.script, ending="")
        self.describe(slot)

    def describe(self, slot: Broadcast) -> None:
        length = [f"{slot.air_time.total_seconds():.2f} s"] if slot.air_time else []
        self.stderr.write(
            ", ".join([f"Broadcast of {slot.start:%d%H%M} UTC", *length, *slot.facts.values()]) + ".", str
        )
        reasons = {
            "put off to a later slot": slot.put_off,
            "too long for any slot": slot.too_long,
            "waiting for a free identity": slot.without_identity,
        }
        for reason, carriages in reasons.items():
            for carriage in carriages:
                self.stderr.write(f"{carriage} is {reason}.", self.style.WARNING)
