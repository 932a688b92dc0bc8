from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from coordinator.recovery.backup import back_up
from navwarnings.management.base import RegisterCommand


class Command(RegisterCommand):
    help = "Write the whole register to one file. The service can keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        try:
            back_up(path)
        except OSError as error:
            raise CommandError(f"No backup was made. {path}: {error.strerror}.") from error
        self.stdout.write(f"Backed up to {path} ({path.stat().st_size:,} bytes).")
