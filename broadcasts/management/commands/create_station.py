from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError

from broadcasts.air.transmitters import save_transmitter
from broadcasts.models import Frequency, Station
from msi.decoding import decode
from msi.geometry import GeometryJson
from msi.navtex.timetable import STATION_LETTERS
from navwarnings.actors import Actor
from navwarnings.form_fields.areas import MAX_LENGTH, AreaField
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
        parser.add_argument("--area", type=Path, metavar="FILE", help="its service area, as GeoJSON polygons")

    def handle(self, *args: Any, **options: Any) -> None:
        station = Station(name=options["name"], b1=options["b1"], frequency=options["frequency"])
        station.language = options["language"] or ("English" if station.is_international else "National")
        station.area = _read_area(options["area"]) if options["area"] else []
        save_transmitter(station, [find_series(name) for name in options["series"]], Actor.for_command())
        self.stdout.write(station.name)


def _read_area(path: Path) -> list[GeometryJson]:
    try:
        with path.open("rb") as file:
            # UTF-32 takes four bytes for a character. The field refuses whatever is longer than its limit.
            content = file.read(4 * (MAX_LENGTH + 2))
        area: list[GeometryJson] = AreaField(required=True).clean(decode(content))
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.") from error
    except ValidationError as error:
        is_empty = getattr(error, "code", "") == "required"
        raise CommandError(
            f"{path}: {'it holds no area.' if is_empty else ' '.join(error.messages)}"
        ) from error
    except ValueError as error:
        raise CommandError(f"{path}: {error}") from error
    return area
