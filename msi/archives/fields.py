"""Make an entry of the named fields of a row, a JSON object or an XML element."""

import re
import unicodedata
from collections.abc import Iterator, Mapping

from msi.archives.dates import YEARS, Clock
from msi.archives.entries import BadRow, Entry, Item, Role, RowError
from msi.archives.headers import means_ended
from msi.reader.heading import series_name
from msi.reader.numbers import full_year

HIGHEST_NUMBER = 999_999

_NUMBER = re.compile(r"(?:NO\.? ?|NR\.? ?|#)?(\d{1,3}(?:[ ,]\d{3})|\d{1,9})(?:[.,]0+)?", re.I)
_NUMBER_AND_YEAR = re.compile(r"(?<![\d/.-])(\d{1,6}) ?(?:/|-| OF ) ?(\d{4}|\d\d)(?![\d/-])", re.I)
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")

Fields = Mapping[Role, object]


def entry_from(place: str, fields: Fields, clock: Clock) -> Iterator[Item]:
    """The entry, or the bad row, after any remarks on its times."""
    item: Item
    try:
        number, year = number_and_year(fields.get(Role.NUMBER))
        series = plain(fields.get(Role.SERIES))
        item = Entry(
            place,
            _text(fields.get(Role.TEXT)),
            issued_at=clock.read(filled(fields.get(Role.ISSUED_AT)), filled(fields.get(Role.TIME))),
            series=series_name(series) if series else None,
            number=number,
            year=year or _year(fields.get(Role.YEAR)),
            cancelled_at=clock.read_end(filled(fields.get(Role.CANCELLED_AT))),
            marked_ended=Role.STATUS in fields and means_ended(fields[Role.STATUS]),
        )
    except RowError as error:
        item = BadRow(place, str(error))
    yield from clock.remarks(place)
    yield item


def plain(value: object) -> str:
    """A short value with none of the odd spaces and invisible marks that pasting brings."""
    text = "" if value is None else str(value)
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFKC", text)
        text = "".join(c for c in text if c.isspace() or not unicodedata.category(c).startswith("C"))
    return " ".join(text.split())


def number_and_year(value: object) -> tuple[int | None, int | None]:
    """Read `36`, `36/26` or `Warning no. 36/2026`."""
    text = plain(filled(value)).removeprefix("'")
    if not text:
        return None, None
    if bare := _NUMBER.fullmatch(text):
        number, year = int(re.sub(r"\D", "", bare[1])), None
    elif both := _NUMBER_AND_YEAR.search(text):
        number, year = int(both[1]), _year(both[2])
    else:
        raise RowError(f"“{text:.60}” is not a message's number")
    if not 1 <= number <= HIGHEST_NUMBER:
        raise RowError(f"the number {number} is not between 1 and {HIGHEST_NUMBER:,}")
    return number, year


def _year(value: object) -> int | None:
    text = plain(filled(value)).removeprefix("'")
    if not text:
        return None
    figures = _NUMBER.fullmatch(text)
    if figures is None or (year := full_year(int(re.sub(r"\D", "", figures[1])))) not in YEARS:
        raise RowError(f"“{text:.60}” is not a year")
    return year


def filled(value: object) -> object:
    """None for what people and programs put in a cell that has no value."""
    if not isinstance(value, str):
        return value
    text = plain(value)
    return None if text.upper() in {"", "-", "–", "—", "N/A", "NA", "#N/A", "NULL", "NONE"} else text


def _text(value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise RowError("it has no text")
    if _UNSTORABLE.search(value):
        raise RowError("its text holds binary data")
    return re.sub(r"\r+\n|\r", "\n", value).strip()
