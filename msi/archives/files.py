"""Open a user's file, tell its format from its content, and read it."""

import gzip
import shutil
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from msi.archives.entries import ArchiveError, Item, Options
from msi.archives.headers import role_named
from msi.archives.jsonl import read_jsonl
from msi.archives.logs import read_logs
from msi.archives.nga import read_nga
from msi.archives.plain_text import read_plain_text
from msi.archives.sheets import csv_sheet, workbook_sheets
from msi.decoding import DecodingError, decode_lines

STANDARD_INPUT = Path("-")

_ZIP = b"PK\x03\x04"
_GZIP = b"\x1f\x8b"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_SAMPLE_ROWS = 10


def read_archive(path: Path, options: Options) -> Iterator[Item]:
    """Account for every row of the file, in order, without holding it in memory."""
    try:
        with ExitStack() as stack:
            suffix = Path(path.name.lower().removesuffix(".gz")).suffix
            yield from _read(_rereadable(path, stack), suffix, options)
    except (ArchiveError, DecodingError, EOFError, zlib.error) as error:
        hint = " The flag is --encoding." if "name its encoding" in str(error) else ""
        raise ArchiveError(f"{path}: {error}{hint}") from None
    except OSError as error:
        raise ArchiveError(f"{path}: {error.strerror or error}.") from None


def _rereadable(path: Path, stack: ExitStack) -> Path:
    """The file itself, or a plain copy of a pipe or of a gzip file."""
    piped = path == STANDARD_INPUT
    file = stack.enter_context(open(sys.stdin.fileno() if piped else path, "rb", closefd=not piped))  # noqa: SIM115
    packed = file.peek(len(_GZIP)).startswith(_GZIP)
    if file.seekable() and not (piped or packed):
        return path
    copy = Path(stack.enter_context(TemporaryDirectory())) / "copy"
    with copy.open("wb") as target:
        shutil.copyfileobj(gzip.GzipFile(fileobj=file) if packed else file, target)
    return copy


def _read(path: Path, suffix: str, options: Options) -> Iterator[Item]:
    with path.open("rb") as file:
        mark = file.read(len(_ZIP))
        if mark == _OLD_OFFICE:
            raise ArchiveError("This is an old or password-protected Office file. Save it as XLSX or CSV.")
        if mark == _ZIP:
            yield from read_logs(workbook_sheets(file), options)
        else:
            yield from _read_text(partial(_lines, path, options.encoding), suffix, options)


def _lines(path: Path, encoding: str | None) -> Iterator[str]:
    with path.open("rb") as file:
        yield from decode_lines(file, encoding)


def _read_text(lines: Callable[[], Iterator[str]], suffix: str, options: Options) -> Iterator[Item]:
    opening = next((line.strip() for line in lines() if line.strip()), "")
    if opening == "[" or opening.startswith("[{"):
        raise ArchiveError("This is a JSON array. Give one object a line, as `jq -c '.[]'` writes them.")
    if suffix in (".jsonl", ".ndjson", ".json") or opening.startswith("{"):
        return read_jsonl(lines, options)
    if suffix == ".xml" or opening.startswith(("<?xml", "<broadcast-warn")):
        return read_nga(lines(), options)
    if suffix in (".csv", ".tsv") or options.columns or _has_header(lines):
        return read_logs([csv_sheet(lines)], options)
    return read_plain_text(lines, options)


def _has_header(lines: Callable[[], Iterator[str]]) -> bool:
    """Spreadsheets save their “Unicode text” as .txt."""
    rows = islice(csv_sheet(lines).rows(), _SAMPLE_ROWS)
    try:
        return any(len({role_named(cell) for cell in row.cells} - {None}) > 1 for row in rows)
    except ArchiveError:
        return False
