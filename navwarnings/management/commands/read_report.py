import json
import sys
from argparse import ArgumentParser, ArgumentTypeError
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from msi.documents import MAX_FILE_BYTES, Document, open_document
from msi.reader.heading import series_name
from msi.reports import Action, Proposal, read_report
from msi.reports.proposal import Field, Note
from navwarnings.management.base import RegisterCommand

YEARS = range(1980, 2200)


class Command(RegisterCommand):
    help = "Print the draft that is proposed for a source report, as JSON. Needs no database."
    requires_register = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="text, a mail or a document; - for standard input")
        parser.add_argument("--series", type=_series, required=True, metavar="NAME")
        parser.add_argument(
            "--at",
            type=_time,
            metavar="TIME",
            help="when the report was received, such as 2026-03-10T12:00Z; now by default",
        )

    def handle(self, *args: Any, **flags: Any) -> None:
        document = _open(flags["file"])
        proposal = Proposal(Action.NONE)
        if document.text:
            received_at = flags["at"] or timezone.now()
            proposal = read_report(document.text, series=flags["series"], received_at=received_at)
        unread = [Note(Field.ACTION, each.sentence, each.parameters) for each in document.problems]
        proposal = replace(proposal, questions=(*unread, *proposal.questions))
        self.stdout.write(json.dumps(proposal.as_json()))


def _open(path: Path) -> Document:
    # One byte past the limit is enough to tell that a file is too large.
    if str(path) == "-":
        return open_document(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
    try:
        with path.open("rb") as file:
            return open_document(file.read(MAX_FILE_BYTES + 1), path.name)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.") from error


def _series(written: str) -> str:
    if not (name := series_name(written)):
        raise ArgumentTypeError('name a series, such as "NAVAREA I"')
    return name


def _time(written: str) -> datetime:
    try:
        time = datetime.fromisoformat(written)
    except ValueError:
        time = None
    if time is None or time.year not in YEARS:
        raise ArgumentTypeError(f"“{written}” is not a time of receipt. Write it like 2026-03-10T12:00Z")
    return time if time.tzinfo else time.replace(tzinfo=UTC)
