"""Open a user's file, tell its format from its content, and read it."""

import gzip
import re
import sys
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from io import BufferedIOBase
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from msi.archives.documents import is_document, read_document
from msi.archives.entries import ArchiveError, Entry, Item, Options
from msi.archives.headers import role_named
from msi.archives.jsonl import read_jsonl
from msi.archives.limits import MAX_LINES, MAX_STRETCH, MAX_UNPACKED_BYTES
from msi.archives.logs import read_logs
from msi.archives.nga import read_nga
from msi.archives.plain_text import read_plain_text
from msi.archives.sheets import Sheet, csv_sheet, tabbed_sheet, workbook_sheets
from msi.decoding import DecodingError, decode_lines, from_shell
from msi.reader.heading import split_heading

Lines = Callable[[], Iterator[str]]

STANDARD_INPUT = Path("-")

_ZIP = b"PK\x03\x04"
_GZIP = b"\x1f\x8b"
_WORKBOOKS = (".xls", ".xlsx", ".ods", ".csv", ".tsv")
_CHUNK = 1 << 20
_SAMPLE_ROWS = 10


def read_archive(path: Path, options: Options) -> Iterator[Item]:
    """Account for every row of the file, in order, without holding it in memory."""
    try:
        with ExitStack() as stack:
            for item in _read(
                _rereadable(path, stack), re.sub(r"(?i)\.gz$", "", from_shell(path.name)), options
            ):
                yield _dated(item, options) if options.issued_at and isinstance(item, Entry) else item
    except (ArchiveError, DecodingError, EOFError, zlib.error) as error:
        hint = " The flag is --encoding." if "name its encoding" in str(error) else ""
        raise ArchiveError(f"{path}: {error}{hint}") from None
    except OSError as error:
        raise ArchiveError(f"{path}: {error.strerror or error}.") from None


def _dated(entry: Entry, options: Options) -> Entry:
    origin = split_heading(entry.text, series=entry.series or options.series).origin
    return replace(entry, issued_at=entry.issued_at or origin or options.issued_at)


def _rereadable(path: Path, stack: ExitStack) -> Path:
    """The file itself, or a plain copy of a pipe or of a gzip file."""
    piped = path == STANDARD_INPUT
    file = stack.enter_context(open(sys.stdin.fileno() if piped else path, "rb", closefd=not piped))  # noqa: SIM115
    packed = file.peek(len(_GZIP)).startswith(_GZIP)
    if file.seekable() and not (piped or packed):
        deque(_within_limits(file), maxlen=0)
        return path
    copy = Path(stack.enter_context(TemporaryDirectory())) / "copy"
    with copy.open("wb") as target:
        target.writelines(_within_limits(gzip.GzipFile(fileobj=file) if packed else file))
    return copy


def _within_limits(file: BufferedIOBase) -> Iterator[bytes]:
    size = line_feeds = returns = 0
    while chunk := file.read(_CHUNK):
        size += len(chunk)
        line_feeds += chunk.count(b"\n")
        returns += chunk.count(b"\r")
        if size > MAX_UNPACKED_BYTES:
            raise ArchiveError(f"It holds more than {MAX_UNPACKED_BYTES // 1_000_000} MB. Give it in parts.")
        if max(line_feeds, returns) > MAX_LINES:
            raise ArchiveError(f"It has more than {MAX_LINES:,} lines. Give it in parts.")
        yield chunk


def _read(path: Path, name: str, options: Options) -> Iterator[Item]:
    if is_document(path, name):
        yield from read_document(path, name, options, _read_document_text)
        return
    with path.open("rb") as file:
        if file.read(len(_ZIP)) == _ZIP:
            yield from read_logs(workbook_sheets(file), options)
        else:
            yield from _read_text(
                partial(_pieces, path, options.encoding), Path(name.lower()).suffix, options
            )


def _pieces(path: Path, encoding: str | None) -> Iterator[str]:
    with path.open("rb") as file:
        yield from decode_lines(file, encoding, MAX_STRETCH + 1)


def _whole_lines(pieces: Lines) -> Iterator[str]:
    for number, line in enumerate(pieces(), start=1):
        if len(line) > MAX_STRETCH:
            raise ArchiveError(
                f"Line {number} is longer than {MAX_STRETCH:,} characters. One message may have 100 kB."
            )
        yield line


def _read_text(pieces: Lines, suffix: str, options: Options) -> Iterator[Item]:
    opening = next((line.strip() for line in pieces() if line.strip()), "")
    lines = partial(_whole_lines, pieces)
    if opening == "[" or opening.startswith("[{"):
        raise ArchiveError("This is a JSON array. Give one object a line, as `jq -c '.[]'` writes them.")
    if suffix in (".jsonl", ".ndjson", ".json") or opening.startswith("{"):
        return read_jsonl(lines, options)
    # XML may have all its records in one line.
    if suffix == ".xml" or opening.startswith(("<?xml", "<broadcast-warn")):
        return read_nga(pieces(), options)
    sheet = csv_sheet(lines)
    if suffix in (".csv", ".tsv") or options.columns or _has_header(sheet):
        return read_logs([sheet], options)
    return read_plain_text(lines, options)


def _read_document_text(lines: Lines, suffix: str, options: Options) -> Iterator[Item]:
    """A table is a log if it has a header. Otherwise it only lays the text out."""
    sheet = tabbed_sheet(lines)
    is_table = any("\t" in line for line in lines())
    if is_table and (options.columns or suffix in _WORKBOOKS or _has_header(sheet)):
        return read_logs([sheet], options)
    return _read_text(lines, suffix, replace(options, columns={}))


def _has_header(sheet: Sheet) -> bool:
    """Spreadsheets save their “Unicode text” as .txt."""
    rows = islice(sheet.rows(), _SAMPLE_ROWS)
    try:
        return any(len({role_named(cell) for cell in row.cells} - {None}) > 1 for row in rows)
    except ArchiveError:
        return False
