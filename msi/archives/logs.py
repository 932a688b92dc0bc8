"""A coordinator's log: one message a row, in columns of the office's own choosing."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from rapidfuzz import fuzz

from msi.archives.columns import Layout, find_layout
from msi.archives.dates import Clock, is_date
from msi.archives.doubts import doubt_of_one
from msi.archives.entries import ArchiveError, BadRow, Entry, Item, NoMessage, Options, Remark, Role, RowError
from msi.archives.fields import entry_from, number_and_year, plain
from msi.archives.headers import means_never_issued
from msi.archives.pasted import clean
from msi.archives.sheets import Row, Sheet, is_empty
from msi.reader.heading import split_heading

_SAMPLE_ROWS = 200
_USUAL_SHARE = 0.8
_MISSPELLING_LIKENESS = 80


def read_logs(sheets: Sequence[Sheet], options: Options) -> Iterator[Item]:
    """Every sheet that is a log. One that is not is passed over with a remark, unless none is."""
    logs, refusals = [], {}
    for sheet in sheets:
        if sample := list(islice(sheet.rows(), _SAMPLE_ROWS)):
            prefix = f"sheet “{sheet.name}”, " if len(sheets) > 1 else ""
            try:
                logs.append(_Log(sheet, sample, prefix, options))
            except ArchiveError as error:
                refusals[prefix] = error
    # A cover sheet or a page of notes has neither numbers nor times.
    real = [log for log in logs if log.holds_messages] or logs
    if refusals and not real:
        raise next(iter(refusals.values()))
    for prefix, refusal in refusals.items():
        yield Remark(f"{prefix}every row", f"passed over. {refusal}")
    for log in logs:
        if log in real:
            yield from log.items()
        else:
            yield Remark(f"{log.prefix}every row", "passed over: it has neither numbers nor times")


class _Log:
    def __init__(self, sheet: Sheet, sample: list[Row], prefix: str, options: Options) -> None:
        self.prefix = prefix
        self._sheet = sheet
        self._layout: Layout = find_layout(sample, options.columns)
        self._clock = Clock(options, self._dates)
        self._usual_series = _usual([split_heading(self._text(row)).series for row in sample])
        self.holds_messages = bool(
            self._usual_series or {Role.ISSUED_AT, Role.NUMBER} & set(self._layout.columns)
        )

    def items(self) -> Iterator[Item]:
        header = self._layout.header
        yield Remark(f"{self.prefix}row {header.number or 1}", f"columns read as {self._layout}")
        for row in self._sheet.rows():
            if row.number > header.number:
                yield from self._items_of(row, f"{self.prefix}row {row.number}")

    def _cell(self, row: Row, role: Role) -> object:
        return row.cell(self._layout.columns[role]) if role in self._layout.columns else None

    def _text(self, row: Row) -> str:
        return clean(str(self._cell(row, Role.TEXT) or ""))

    def _dates(self) -> Iterator[object]:
        return (
            self._cell(row, role)
            for row in self._sheet.rows()
            for role in (Role.ISSUED_AT, Role.CANCELLED_AT)
        )

    def _items_of(self, row: Row, place: str) -> Iterator[Item]:
        text, width = self._text(row), len(self._layout.header.cells)
        if reason := self._why_no_message(row, text):
            yield NoMessage(place, reason)
        elif self._sheet.delimited and width and self._has_slipped(row.cells[width:]):
            yield BadRow(place, f"it has more cells than the header's {width}: is a quotation mark missing?")
        else:
            fields = {role: row.cell(column) for role, column in self._layout.columns.items()}
            fields[Role.TEXT] = text
            if not _is_number(fields.get(Role.NUMBER)) and split_heading(text).number:
                yield Remark(
                    place, f"“{plain(fields.pop(Role.NUMBER)):.60}” is no number; the text's is taken"
                )
            for item in entry_from(place, fields, self._clock):
                if isinstance(item, Entry):
                    yield from self._completed(item, row)
                else:
                    yield item

    def _completed(self, entry: Entry, row: Row) -> Iterator[Item]:
        entry = replace(entry, doubt=doubt_of_one(entry.text, entry.series or self._usual_series))
        for item in self._in_series(entry):
            yield from self._layout.positions.add_to(item, row) if isinstance(item, Entry) else [item]

    def _has_slipped(self, beyond_header: tuple[object, ...]) -> bool:
        unnamed = max(self._layout.places) + 1 - len(self._layout.header.cells)
        return not all(map(is_empty, beyond_header[max(unnamed, 0) :]))

    def _why_no_message(self, row: Row, text: str) -> str | None:
        if row.cells == self._layout.header.cells:
            return "it repeats the header"
        if means_never_issued(status := self._cell(row, Role.STATUS)):
            return f"it was never issued (“{plain(status)}”)"
        if not text and not is_empty(self._cell(row, Role.TEXT)):
            return "the log has lost its text, and holds only markup"
        filled = [cell for cell in row.cells if not is_empty(cell)]
        # A note, a total or a row of units has no number and no date either.
        number = filled[0] if len(filled) == 1 else self._cell(row, Role.NUMBER)
        if not (text or any(map(is_date, filled)) or (not is_empty(number) and _is_number(number))):
            return f"it is a note (“{plain(filled[0]):.60}”)"
        return None

    def _in_series(self, entry: Entry) -> Iterator[Item]:
        """A log of one series seldom has a column for it, and a hand-typed series line has slips."""
        usual = self._usual_series
        if usual and not entry.series:
            written = split_heading(entry.text, series=usual).series
            if written and _misspells(written, usual):
                yield Remark(entry.place, f"“{written}” is taken as {usual}")
                written = usual
            entry = replace(entry, series=written or usual)
        yield entry


def _is_number(cell: object) -> bool:
    try:
        number_and_year(cell)
    except RowError:
        return False
    return True


def _usual(names: list[str | None]) -> str | None:
    counts = Counter(name for name in names if name)
    return next((name for name, count in counts.items() if count >= _USUAL_SHARE * counts.total()), None)


def _misspells(written: str, usual: str) -> bool:
    """NAVARE XIX and a bare NAVAREA misspell NAVAREA XIX; NAVAREA XX does not."""
    if written == usual:
        return False
    same_ending = written.split()[-1] == usual.split()[-1]
    return usual.startswith(f"{written} ") or (
        same_ending and fuzz.ratio(written, usual) >= _MISSPELLING_LIKENESS
    )
