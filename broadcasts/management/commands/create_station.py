from argparse import ArgumentParser
from typing import Any

from broadcasts.air.transmitters import save_transmitter
from broadcasts.models import Frequency, Station
from msi.navtex.timetable import STATION_LETTERS
from navwarnings.actors import Actor
from navwarnings.management.base import RegisterCommand
from navwarnings.series import find_series


class Command(RegisterCommand):
    help = "Create a NAVTEX station. Its transmissions go to a spool folder until the desk says otherwise."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument(
            "--b1", required=True, type=str.upper, choices=STATION_LETTERS, metavar="LETTER", help="A to X"
        )
        parser.add_argument(
            "--series", required=True, action="append", metavar="NAME", help="once for each that it carries"
        )
        parser.add_argument("--frequency", choices=Frequency.values, default="518", help="in kHz")
        parser.add_argument("--language", help="of a national frequency")

    def handle(self, *args: Any, **options: Any) -> None:
        station = Station(name=options["name"], b1=options["b1"], frequency=options["frequency"])
        station.language = options["language"] or ("English" if station.is_international else "National")
        save_transmitter(station, [find_series(name) for name in options["series"]], Actor.for_command())
        self.stdout.write(station.name)
