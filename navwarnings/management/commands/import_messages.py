import gc
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from msi.archives.entries import ArchiveError
from navwarnings.actors import Actor
from navwarnings.importing import Report, import_files
from navwarnings.management.archive_flags import add_archive_flags, archive_options
from navwarnings.management.base import RegisterCommand


class Command(RegisterCommand):
    help = "Load issued messages under their own numbers and times. All of them, or none; nothing is sent."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "files", nargs="+", type=Path, metavar="FILE", help="text, JSON Lines, XML, a log or a document"
        )
        parser.add_argument("--dry-run", action="store_true", help="report what would happen; store nothing")
        parser.add_argument(
            "--skip-bad-rows", action="store_true", help="go on without the rows that cannot be read"
        )
        parser.add_argument(
            "--accept-splits", action="store_true", help="import messages whose split from a text is in doubt"
        )
        add_archive_flags(parser)

    def handle(self, *args: Any, **flags: Any) -> None:
        # Spares the collector a walk through all of Django at every few hundred messages.
        gc.freeze()
        try:
            report = import_files(
                flags["files"],
                Actor.for_command(),
                archive_options(flags),
                dry_run=flags["dry_run"],
                skip_bad_rows=flags["skip_bad_rows"],
                accept_splits=flags["accept_splits"],
                progress=lambda line: self.stderr.write(line, str),
            )
        except ArchiveError as error:
            raise CommandError(f"Nothing was imported. {error}") from error
        for line in _lines(report, dry_run=flags["dry_run"]):
            self.stdout.write(line)
        if report.bad_rows and not flags["skip_bad_rows"]:
            raise CommandError("The import would stop at the bad rows. Mend them, or give --skip-bad-rows.")


def _lines(report: Report, *, dry_run: bool) -> Iterator[str]:
    """The totals come last, where they stay on the screen."""
    sections = {
        "How the files were understood": report.remarks,
        "Bulletins that disagree with the register": report.disagreements,
        "Gaps in the numbers": report.gaps,
        "Left in force: cancel these on the desk if they are over": report.left_in_force,
        "Rows with no issued message": report.without_message,
        "Bad rows, left out": report.bad_rows,
    }
    for title, lines in sections.items():
        if lines:
            yield from (f"{title}:", *(f"  {line}" for line in lines), "")
    imported = "to import" if dry_run else "imported"
    for name, count in report.imported.items():
        yield f"{name}{' (a new series)' * (name in report.new_series)}: {count:,} {imported}."
    yield (
        f"{report.rows:,} rows: {report.imported.total():,} {imported}, "
        f"{report.already_there:,} already in the register, {report.repeats:,} repeated, "
        f"{len(report.without_message):,} with no issued message, {len(report.bad_rows):,} bad."
    )
    if dry_run:
        yield "This was a dry run: nothing was stored."
