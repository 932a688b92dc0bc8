import re
from argparse import ArgumentParser, ArgumentTypeError
from datetime import time
from typing import Any

from msi.style import YearStyle
from navwarnings.actors import Actor
from navwarnings.management.base import RegisterCommand
from navwarnings.models import SeriesKind, Service, Weekday
from navwarnings.series import create_series


def weekly_time(value: str) -> dict[str, object]:
    found = re.fullmatch(
        rf"({'|'.join(Weekday.names)})[A-Z]* +([01]\d|2[0-3]):?([0-5]\d)", value.strip().upper()
    )
    if not found:
        raise ArgumentTypeError(f'“{value}” is not a day and a UTC time, such as "FRI 1830"')
    return {"bulletin_weekday": Weekday[found[1]], "bulletin_time": time(int(found[2]), int(found[3]))}


class Command(RegisterCommand):
    help = "Create a series."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help='such as "NAVAREA XIX"')
        parser.add_argument("--kind", choices=SeriesKind.values, default=SeriesKind.NAVAREA.value)
        parser.add_argument(
            "--service", choices=Service.values, help="by default weather, where the name speaks of weather"
        )
        parser.add_argument(
            "--bulletin",
            type=weekly_time,
            default={},
            metavar='"FRI 1830"',
            help="the weekly bulletin's time, UTC",
        )
        parser.add_argument("--bulletin-wording", metavar="TEXT", help="paragraph 2 of the bulletin")
        parser.add_argument(
            "--next-number", type=int, metavar="N", help="for an office that joins in mid-year"
        )
        parser.add_argument(
            "--relayed",
            action="store_true",
            help="another office's series, whose messages keep their numbers",
        )
        parser.add_argument("--number-width", type=int, metavar="DIGITS", help="3 writes number 7 as 007")
        parser.add_argument("--year-style", choices=[style.value for style in YearStyle])
        parser.add_argument("--producer-code", type=str.upper, metavar="CODE", help="for S-124 datasets")

    def handle(self, *args: Any, **options: Any) -> None:
        names = (
            *("kind", "service", "relayed", "bulletin_wording", "next_number"),
            *("number_width", "year_style", "producer_code"),
        )
        settings = {name: options[name] for name in names if options[name] is not None}
        series = create_series(options["name"], Actor.for_command(), **settings, **options["bulletin"])
        self.stdout.write(series.name)
