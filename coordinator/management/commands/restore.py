from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError

from broadcasts.models import Transmitter
from coordinator.environment import make_data_dir
from coordinator.recovery.restore import restore
from navwarnings.management.base import RegisterCommand


class Command(RegisterCommand):
    help = "Load a backup into an empty database, SQLite or PostgreSQL."
    requires_register = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--after-failure",
            action="store_true",
            help="skip the NAVTEX identities that may have been used since",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        make_data_dir(settings.DATA_DIR)
        try:
            made_at = restore(options["file"])
        except OSError as error:
            raise CommandError(f"{options['file']}: {error.strerror}.") from error
        if options["after_failure"]:
            for transmitter in Transmitter.objects.all():
                transmitter.specific.after_failure()
        self.stdout.write(f"Restored the register as it was at {made_at}.")
        self.stderr.write(
            "Before you serve it, import whatever was issued after that, or its numbers will be used again.",
            self.style.WARNING,
        )
