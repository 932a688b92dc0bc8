from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError

from broadcasts.air.transmitters import save_transmitter
from broadcasts.kinds.forms import BroadcastTimesField
from broadcasts.kinds.satellite.providers import Provider
from broadcasts.models import SatelliteSchedule
from msi.egc import AREA_NUMBERS
from navwarnings.actors import Actor
from navwarnings.management.base import RegisterCommand
from navwarnings.series import find_series


class Command(RegisterCommand):
    help = (
        "Create a satellite schedule. Its transmissions go to a spool folder until the desk says otherwise."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument(
            "--series", required=True, action="append", metavar="NAME", help="once for each that it carries"
        )
        parser.add_argument(
            "--area-number", required=True, type=int, choices=AREA_NUMBERS, metavar="N", help="1 to 21"
        )
        parser.add_argument("--times", required=True, metavar="0530,1730", help="two or more, in UTC")
        parser.add_argument(
            "--provider", type=str.lower, choices=Provider.values, default=Provider.SAFETYNET.value
        )
        parser.add_argument("--coastal-letter", type=str.upper, default="", metavar="LETTER")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            times = BroadcastTimesField().clean(options["times"])
        except ValidationError as error:
            raise CommandError(f"--times: {error.messages[0]}") from error
        given = {name: options[name] for name in ("name", "area_number", "provider", "coastal_letter")}
        schedule = SatelliteSchedule(times=times, **given)
        save_transmitter(schedule, [find_series(name) for name in options["series"]], Actor.for_command())
        for sentence in schedule.advice():
            self.stderr.write(sentence, self.style.WARNING)
        self.stdout.write(schedule.name)
