import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from msi.archives.entries import ArchiveError, BadRow, Entry
from msi.archives.files import read_archive
from msi.archives.readings import check_row
from msi.archives.spellings import Spellings
from navwarnings.management.archive_flags import add_archive_flags, archive_options
from navwarnings.management.base import RegisterCommand


class Command(RegisterCommand):
    help = "Read and check each message in a file, and print one JSON reading a line. Needs no database."
    requires_register = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", type=Path, help="text, JSON Lines, XML, a log or a document; - for standard input"
        )
        parser.add_argument("--weather", action="store_true", help="read every message as a weather message")
        add_archive_flags(parser)

    def handle(self, *args: Any, **flags: Any) -> None:
        now, options = timezone.now(), archive_options(flags)
        spellings = Spellings(filter(None, [options.series]), options.aliases)
        is_empty = True
        try:
            for item in read_archive(flags["file"], options):
                if isinstance(item, Entry | BadRow):
                    is_empty = False
                    reading = check_row(
                        item, now=now, series=options.series, weather=flags["weather"], spellings=spellings
                    )
                    self.stdout.write(json.dumps(reading.as_json()))
                else:
                    self.stderr.write(f"{flags['file']}, {item.place}: {item.reason}", self.style.WARNING)
        except ArchiveError as error:
            raise CommandError(str(error)) from error
        if is_empty:
            self.stderr.write(f"{flags['file']}: it holds no messages.", self.style.WARNING)
