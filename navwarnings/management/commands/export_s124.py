from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from msi.s124 import Dataset, producer_code
from msi.subjects import Subject
from navwarnings.datasets import UNASSIGNED_PRODUCER, NotExpressibleError, dataset_of, require_own
from navwarnings.management.base import RegisterCommand
from navwarnings.series import find_series


def producer(value: str) -> str:
    try:
        return producer_code(value)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from error


class Command(RegisterCommand):
    help = "Write each issued message of a series as an S-124 dataset, and print the files' names."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="DIR", help="made if it is missing")
        parser.add_argument("--series", required=True, metavar="NAME")
        parser.add_argument(
            "--producer", type=producer, metavar="CODE", help="four characters; by default the series' own"
        )
        parser.add_argument("--in-force", action="store_true", help="only the messages in force now")

    def handle(self, *args: Any, **options: Any) -> None:
        series, folder = find_series(options["series"]), options["folder"]
        require_own(series)
        code = options["producer"] or series.producer_code
        if not code:
            self._note(f"{series} has no producer code, so {UNASSIGNED_PRODUCER} stands in.")
        messages = series.messages.in_force() if options["in_force"] else series.messages.issued()
        if forecasts := messages.filter(subject=Subject.FORECAST).count():
            self._note(f"Forecasts left out, because S-124 has no type for them: {forecasts}.")
        written = refused = 0
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for message in messages.exclude(subject=Subject.FORECAST).order_by("year", "number"):
                try:
                    self.stdout.write(str(_save(dataset_of(message, code), folder)))
                    written += 1
                except NotExpressibleError as error:
                    self.stderr.write(str(error))
                    refused += 1
        except FileExistsError as error:
            raise CommandError(f"{folder} is a file, not a folder.") from error
        except OSError as error:
            raise CommandError(f"{error.filename or folder}: {error.strerror}.") from error
        if refused:
            raise CommandError(f"Datasets written: {written}. Messages that could not be: {refused}.")
        self._note(f"Datasets written: {written}.")

    def _note(self, sentence: str) -> None:
        self.stderr.write(sentence, style_func=str)


def _save(dataset: Dataset, folder: Path) -> Path:
    """Whole or not at all, for whatever watches the folder."""
    partial = folder / f".{dataset.file_name}.part"
    partial.write_bytes(dataset.content)
    return partial.replace(folder / dataset.file_name)
