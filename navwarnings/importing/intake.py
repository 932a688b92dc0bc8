"""Read the files to the end before any series is locked. The records wait on disk, not in memory."""

import pickle
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import IO, NamedTuple

from django.utils import timezone

from msi.archives.entries import ArchiveError, BadRow, Entry, NoMessage, Options, Remark, RowError
from msi.archives.files import read_archive
from msi.decoding import from_shell
from msi.style import iso_time
from navwarnings.importing.records import Record, Recorder, describe_clash, is_same_text
from navwarnings.importing.report import Report

Progress = Callable[[str], None]

ROWS_BETWEEN_REPORTS = 2000


class _Held(NamedTuple):
    issued_at: datetime
    year: int
    number: int
    offset: int


class Intake:
    """One record for each number: the first whole copy."""

    def __init__(
        self, scratch: IO[bytes], report: Report, progress: Progress, *, accept_splits: bool
    ) -> None:
        self._accept_splits = accept_splits
        self._scratch, self._report, self._progress = scratch, report, progress
        self._held: dict[str, dict[tuple[int, int], _Held]] = defaultdict(dict)
        self._disputed: list[tuple[Record, Record]] = []
        self._rows = 0

    def read(self, paths: Sequence[Path], options: Options) -> None:
        recorder = Recorder(options)
        for path in paths:
            rows_before = self._rows
            self._read_file(path, options, recorder)
            if self._rows == rows_before:
                raise ArchiveError(f"{path}: it holds no messages.")
        for spelling, (name, place) in recorder.respelt.items():
            self._report.remarks.append(f"{place}: “{spelling}”, here and below, is taken as {name}")
        # Ships saw the series line, so it wins, unless that number is plainly another message's.
        for filed, as_written in self._disputed:
            written = as_written.reference
            record = filed if (written.year, written.number) in self._held[written.series] else as_written
            self._report.remarks.append(
                f"{record.place}: it is filed as {filed.reference} but its text says {written}; "
                f"it is taken as {record.reference}"
            )
            self._keep(record)

    def _read_file(self, path: Path, options: Options, recorder: Recorder) -> None:
        for item in read_archive(path, options):
            place = f"{from_shell(path.name)}, {item.place}"
            match item:
                case Remark():
                    self._report.remarks.append(f"{place}: {item.reason}")
                    continue
                case BadRow():
                    self._report.bad_rows.append(f"{place}: {item.reason}.")
                case NoMessage():
                    self._report.without_message.append(f"{place}: {item.reason}.")
                case Entry(unnumbered=True):
                    self._report.without_message.append(f"{place}: it went out under no series' number.")
                case Entry():
                    self._take(recorder, item, place)
            self._rows += 1
            if self._rows % ROWS_BETWEEN_REPORTS == 0:
                self._progress(f"Read {self._rows:,} rows")

    @property
    def series_names(self) -> list[str]:
        return sorted(self._held)

    def records(self, series: str) -> Iterator[Record]:
        """Oldest first."""
        return (self._load(held) for held in sorted(self._held[series].values()))

    def _take(self, recorder: Recorder, entry: Entry, place: str) -> None:
        try:
            record = recorder.record(entry, place)
        except RowError as error:
            if entry.garbled:
                self._report.without_message.append(f"{place}: it was received garbled, and {error}.")
            else:
                doubt = f" {entry.doubt.finding.message}" if entry.doubt else ""
                self._report.bad_rows.append(f"{place}: {error}.{doubt}")
            return
        if entry.doubt and not entry.garbled:
            doubt = f"{place}: the split is in doubt. {entry.doubt.finding.message}"
            if not self._accept_splits:
                self._report.bad_rows.append(f"{doubt} If the split is right, give --accept-splits.")
                return
            self._report.remarks.append(doubt)
        if record.written_as in (None, record.reference):
            self._keep(record)
        elif written := record.written_as:
            as_written = recorder.record(replace(entry, number=written.number, year=written.year), place)
            self._disputed.append((record, as_written))

    def _keep(self, record: Record) -> None:
        series = record.reference.series
        held = self._held[series].get((record.reference.year, record.reference.number))
        if held is None:
            self._hold(record)
            return
        earlier = self._load(held)
        if earlier.garbled or record.garbled or is_same_text(record, earlier.text):
            self._report.repeats += 1
            if (record.garbled, record.issued_at) < (earlier.garbled, earlier.issued_at):
                self._hold(record)
        else:
            self._report.bad_rows.append(describe_clash(record, earlier.text, earlier.place))

    def _hold(self, record: Record) -> None:
        reference = record.reference
        if record.issued_at > timezone.now() + timedelta(minutes=1):
            self._report.remarks.append(
                f"{record.place}: {reference} is dated in the future, {iso_time(record.issued_at)}"
            )
        held = _Held(record.issued_at, reference.year, reference.number, self._scratch.seek(0, 2))
        self._held[reference.series][reference.year, reference.number] = held
        pickle.dump(record, self._scratch)

    def _load(self, held: _Held) -> Record:
        self._scratch.seek(held.offset)
        record: Record = pickle.load(self._scratch)
        return record
