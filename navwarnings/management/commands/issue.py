import sys
import unicodedata
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from msi.archives.doubts import doubt_of_one
from msi.declaration import Declaration
from msi.decoding import decode
from msi.documents import signatures
from msi.documents.signatures import Format
from msi.formats import format_of
from msi.navtex.handling import Priority
from msi.reading import MAX_MESSAGE_BYTES
from msi.subjects import Subject
from navwarnings.actors import Actor
from navwarnings.checking import check_text
from navwarnings.errors import UnconfirmedError
from navwarnings.issuing import issue_text
from navwarnings.management.base import RegisterCommand
from navwarnings.series import find_series
from navwarnings.texts import clean_text

# UTF-32 takes four bytes for a character that the register keeps in one.
MAX_FILE_BYTES = 4 * MAX_MESSAGE_BYTES
# Those that `format_of` tells apart by name, once they are decoded.
_TEXT_FORMATS = (Format.PLAIN, Format.CSV, Format.EML, Format.HTML, Format.RTF)


class Command(RegisterCommand):
    help = "Issue the text in a file, and print the message as it goes on air."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", help="the text, with its series line only if it is relayed; - for standard input"
        )
        parser.add_argument("--series", required=True, metavar="NAME")
        parser.add_argument("--source", default="", help="who reported it")
        subjects = [each.value for each in Subject]
        parser.add_argument(
            "--subject", choices=subjects, metavar="CODE", help=f"one of: {', '.join(subjects)}"
        )
        parser.add_argument("--priority", choices=[each.value for each in Priority], type=str.lower)
        parser.add_argument(
            "--confirm", action="store_true", help="issue although the checks have questions about the text"
        )
        parser.add_argument(
            "--overrule", default="", metavar="REASON", help="issue despite errors or without approval"
        )
        parser.add_argument("--encoding", help="the file's encoding, where it cannot be told")

    def handle(self, *args: Any, **options: Any) -> None:
        series = find_series(options["series"])
        text = clean_text(read_text(options["file"], options["encoding"]))
        if not options["confirm"] and (doubt := doubt_of_one(text, series.name)):
            raise CommandError(
                f"{options['file']}: {doubt.finding.message}\n"
                "Issue each from a file of its own, or give --confirm to issue it as it is."
            )
        declared = Declaration(
            subject=options["subject"] and Subject(options["subject"]),
            priority=options["priority"] and Priority(options["priority"]),
        )
        findings = check_text(series, text, declared).reading.findings
        try:
            message = issue_text(
                series,
                text,
                Actor.for_command(),
                declared=declared,
                **{name: options[name] for name in ("source", "confirm", "overrule")},
            )
        except UnconfirmedError as error:
            raise CommandError(
                f"{error}\nCorrect the text, or give --confirm to issue it as it is."
            ) from error
        for finding in findings:
            self.stderr.write(f"{finding.severity}: {finding}", self.style.WARNING)
        self.stdout.write(message.text)


def read_text(name: str, encoding: str | None) -> str:
    try:
        with sys.stdin.buffer if name == "-" else Path(name).open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
        if signatures.format_of(content, name) not in _TEXT_FORMATS:
            raise _not_plain_text(name, "a document or a picture")
        if len(content) > MAX_FILE_BYTES:
            raise CommandError(f"{name}: the text is longer than the limit of 100 kB.")
        text = unicodedata.normalize("NFC", decode(content, encoding))
    except OSError as error:
        raise CommandError(f"{name}: {error.strerror}.") from error
    except ValueError as error:
        raise CommandError(f"{name}: {error}") from error
    if other := format_of(text):
        raise _not_plain_text(name, other)
    return text


def _not_plain_text(name: str, what: str) -> CommandError:
    return CommandError(f"{name}: this is {what}, not plain text. Save only the warning's words, as text.")
