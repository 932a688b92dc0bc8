"""Read and check each row of a file, for which nothing is fatal: a fault is a finding."""

from dataclasses import replace
from datetime import UTC, datetime

import msi
import msi.weather
from msi.archives.entries import BadRow, Entry
from msi.archives.spellings import Spellings
from msi.catalogue.words import ROW_UNREADABLE
from msi.reader.heading import split_heading
from msi.reading import MAX_MESSAGE_BYTES, MessageTooLongError, Reading


def check_row(
    row: Entry | BadRow,
    *,
    now: datetime,
    series: str | None = None,
    weather: bool = False,
    spellings: Spellings | None = None,
) -> Reading:
    """`series` is for a row that names none. `spellings` keeps the names that a file's rows have used."""
    if isinstance(row, BadRow):
        return Reading(findings=(ROW_UNREADABLE.at("", place=row.place, reason=row.reason),))
    series = row.series or series
    heading = split_heading(row.text[:MAX_MESSAGE_BYTES], series=series)
    weather = weather or msi.weather.names_weather_series(heading.series or series or "")
    check = msi.weather.check if weather else msi.check
    issued_at = row.issued_at or heading.origin or _undated(heading.year or row.year, now)
    try:
        reading = check(row.text, issued_at=issued_at, series=series, number=row.number, year=row.year)
    except MessageTooLongError as error:
        return Reading(series, row.number, row.year, findings=(error.finding,))
    if spellings and reading.series and not row.series:
        spellings.add(spellings.usual(reading.series))
        reading = spellings.applied_to(reading)
    return replace(reading, findings=(row.doubt.finding, *reading.findings)) if row.doubt else reading


def _undated(year: int | None, now: datetime) -> datetime:
    """Now; or for an earlier year's message that year's start, so that no time in it is past."""
    return datetime(year, 1, 1, tzinfo=UTC) if year and year < now.year else now
