"""The records of a register's file: the features of GeoJSON, or the rows of CSV or of a workbook."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import islice

from django.utils.translation import gettext as _

from msi.archives.entries import ArchiveError
from msi.archives.fields import plain
from msi.archives.headers import squeezed
from msi.archives.sheets import Row, Sheet, csv_sheet, is_empty, workbook_sheets
from msi.decoding import DecodingError, decode
from navwarnings.errors import InvalidInputError

MAX_FILE_BYTES = 10_000_000
MOST_RECORDS = 50_000
HEADER_WITHIN_ROWS = 30

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_IN_BRACKETS = re.compile(r"\(.*\)|\[.*\]")

# For each field, the headers that mean it, the likeliest first: small letters and digits only.
Headers = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Record:
    """A row or a feature. `fields` has only those that are filled."""

    place: str
    fields: Mapping[str, object]
    # A feature's, as GeoJSON.
    geometry: object = None
    # Why its fields cannot be trusted.
    fault: str = ""
    # The first row under a header, which cannot continue the row before it.
    opens_table: bool = True

    def text(self, field: str) -> str:
        return plain(self.fields.get(field))


@dataclass(frozen=True)
class Contents:
    records: list[Record]
    # What was passed over.
    notes: list[str]


def read_records(data: bytes, headers: Headers, required: Sequence[set[str]]) -> Contents:
    """The format is told from the content. A table needs one field of each set in `required`."""
    if len(data) > MAX_FILE_BYTES:
        raise _refusal(_("The file is larger than %d MB.") % (MAX_FILE_BYTES // 1_000_000))
    if data.startswith(_OLD_OFFICE):
        raise _refusal(_("This is an old or password-protected Office file. Save it as XLSX or CSV."))
    try:
        if data.startswith(_ZIP):
            return _from_sheets(workbook_sheets(BytesIO(data)), headers, required)
        text = decode(data)
        if text.lstrip().startswith(("{", "[")):
            return Contents(_limited(_features(text, headers)), [])
        return _from_sheets([csv_sheet(lambda: text.splitlines(keepends=True))], headers, required)
    except (ArchiveError, DecodingError) as error:
        raise _refusal(str(error)) from None


def _refusal(sentence: str) -> InvalidInputError:
    return InvalidInputError(sentence, field="file")


def _limited(records: Iterable[Record]) -> list[Record]:
    taken = list(islice(records, MOST_RECORDS + 1))
    if len(taken) > MOST_RECORDS:
        raise _refusal(_("The file has more than %d rows or features.") % MOST_RECORDS)
    return taken


def _columns(labels: Iterable[object], headers: Headers) -> dict[str, int]:
    """A unit or a remark in brackets is no part of a header."""
    names = [squeezed(_IN_BRACKETS.sub("", plain(label)[:100])) for label in labels]
    found = {
        field: [names.index(each) for each in known if each in names] for field, known in headers.items()
    }
    return {field: columns[0] for field, columns in found.items() if columns}


def _fields(row: Row, columns: Mapping[str, int]) -> dict[str, object]:
    return {field: row.cell(at) for field, at in columns.items() if not is_empty(row.cell(at))}


def _features(text: str, headers: Headers) -> Iterator[Record]:
    for number, feature in enumerate(_feature_list(text), start=1):
        place = _("Feature %d") % number
        if not (isinstance(feature, dict) and feature.get("type") == "Feature"):
            yield Record(place, {}, fault=_("This is not a GeoJSON feature."))
            continue
        given = feature.get("properties")
        properties = given if isinstance(given, dict) else {}
        fields = _fields(Row(number, tuple(properties.values())), _columns(properties, headers))
        yield Record(place, fields, feature.get("geometry"))


def _feature_list(text: str) -> list[object]:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        facts = {"line": error.lineno, "column": error.colno, "fault": error.msg}
        raise _refusal(_("Line %(line)d, column %(column)d is not valid JSON: %(fault)s.") % facts) from None
    except (ValueError, RecursionError):
        raise _refusal(_("This JSON is nested too deeply, or has a number that is too long.")) from None
    match document:
        case {"type": "Feature"}:
            return [document]
        case {"features": list(features)} | list(features):
            return features
    raise _refusal(_("This JSON is neither a GeoJSON feature nor a collection of features."))


def _from_sheets(sheets: Sequence[Sheet], headers: Headers, required: Sequence[set[str]]) -> Contents:
    tables, notes = [], []
    for sheet in sheets:
        top = list(islice(sheet.rows(), HEADER_WITHIN_ROWS))
        candidates = ((row, _columns(row.cells, headers)) for row in top)
        found = next((each for each in candidates if all(some & set(each[1]) for some in required)), None)
        if found:
            tables.append(_rows(sheet, *found, is_named=len(sheets) > 1))
        elif top:
            notes.append(_("The sheet “%s” is passed over: it has no header that is known.") % sheet.name)
    if not tables:
        wanted = "; ".join(" / ".join(field for field in headers if field in some) for some in required)
        raise _refusal(_("No row is a header. It needs these columns: %s.") % wanted.replace("_", " "))
    return Contents(_limited(record for table in tables for record in table), notes)


def _rows(sheet: Sheet, header: Row, columns: Mapping[str, int], *, is_named: bool) -> Iterator[Record]:
    is_first = True
    for row in sheet.rows():
        if row.number <= header.number or row.cells == header.cells:
            continue
        facts = {"sheet": sheet.name, "row": row.number}
        place = (_("Sheet “%(sheet)s”, row %(row)d") if is_named else _("Row %(row)d")) % facts
        has_slipped = sheet.delimited and not all(map(is_empty, row.cells[len(header.cells) :]))
        fault = _("It has more cells than the header. Is a quotation mark missing?") if has_slipped else ""
        if (fields := _fields(row, columns)) or fault:
            yield Record(place, fields, fault=fault, opens_table=is_first)
            is_first = False
