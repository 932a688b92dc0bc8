import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from msi.decoding import decode
from msi.reading import MAX_MESSAGE_BYTES
from navwarnings.actors import Actor
from navwarnings.checking import check_text
from navwarnings.issuing import issue_text
from navwarnings.management.base import RegisterCommand
from navwarnings.series import find_series
from navwarnings.texts import clean_text

# UTF-32 takes four bytes for a character that the register keeps in one.
MAX_FILE_BYTES = 4 * MAX_MESSAGE_BYTES


class Command(RegisterCommand):
    help = "Issue the text in a file, and print the message as it goes on air."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="the text, without a series line; - for standard input")
        parser.add_argument("--series", required=True, metavar="NAME")
        parser.add_argument("--source", default="", help="who reported it")
        parser.add_argument(
            "--overrule", default="", metavar="REASON", help="issue despite errors or without approval"
        )
        parser.add_argument("--encoding", help="the file's encoding, where it cannot be told")

    def handle(self, *args: Any, **options: Any) -> None:
        series = find_series(options["series"])
        text = clean_text(read_text(options["file"], options["encoding"]))
        findings = check_text(series, text).reading.findings
        message = issue_text(
            series, text, Actor.for_command(), source=options["source"], overrule=options["overrule"]
        )
        for finding in findings:
            self.stderr.write(f"{finding.severity}: {finding}", self.style.WARNING)
        self.stdout.write(message.text)


def read_text(name: str, encoding: str | None) -> str:
    try:
        with sys.stdin.buffer if name == "-" else Path(name).open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
        if len(content) > MAX_FILE_BYTES:
            raise CommandError(f"{name}: the text is longer than the limit of 100 kB.")
        return decode(content, encoding)
    except OSError as error:
        raise CommandError(f"{name}: {error.strerror}.") from error
    except ValueError as error:
        raise CommandError(f"{name}: {error}") from error
