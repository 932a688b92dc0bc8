"""The day's work with 500,000 messages archived, against the same with 50,000. Both have 500 in force."""

import json
import statistics
from collections.abc import Iterator

import psycopg

from benchmarks import traffic
from benchmarks.figures import Figure
from benchmarks.importing import run_import
from benchmarks.offices import Caller, empty_offices, put_in_force
from tests.processes import Installation

IMPORTED, ROUNDS = 5000, 25
ISSUE = json.dumps({"series": traffic.SERIES, "text": traffic.WRECK, "issue": True})
WORK = {
    "desk": ("/desk/", None),
    "word search, a common word": ("/desk/archive/?words=gunnery", None),
    "word search, two common words": ("/desk/archive/?words=cable+celtic", None),
    "word search, a rare word": ("/desk/archive/?words=example{rare}", None),
    "word search, no match": ("/desk/archive/?words=kraken", None),
    "issue": ("/api/v1/messages/", ISSUE),
    "bulletin": ("/api/v1/series/navarea-i/bulletin/", "{}"),
}
EARLIER = "- copy * interval '365 days'"
# Each copy lies a year earlier, with ids and ships' names of its own.
MESSAGES = {
    "id": "id + copy * {imported}",
    "cancelled_by_id": "cancelled_by_id + copy * {imported}",
    "year": "year - copy",
    "text": "replace(text, 'F/V EXAMPLE', 'F/V COPY' || copy || 'EXAMPLE')",
    **{name: f"{name} {EARLIER}" for name in ("issued_at", "cancel_at", "ends_at", "off_air_at")},
}
EVENTS = {
    "id": "id + copy * 2 * {imported}",
    "sequence": "sequence + copy * 2 * {imported}",
    "message_id": "message_id + copy * {imported}",
}


def _archive(office: Installation, size: int) -> None:
    """Importing them all would take ten minutes, so one imported year is copied in SQL."""
    run_import(office, IMPORTED)
    with psycopg.connect(office.environment["DATABASE_URL"], autocommit=True) as database:
        for table, changed in (("warnings_message", MESSAGES), ("warnings_event", EVENTS)):
            columns = [
                column.name for column in database.execute(f"SELECT * FROM {table} LIMIT 0").description or ()
            ]
            values = ", ".join(changed.get(name, name) for name in columns).format(imported=IMPORTED)
            copies = f"generate_series(1, {size // IMPORTED - 1}) AS copy"
            database.execute(
                f"INSERT INTO {table} SELECT {values} FROM {copies}, {table} ORDER BY copy DESC, id"
            )
            database.execute(f"SELECT setval(pg_get_serial_sequence('{table}', 'id'), max(id)) FROM {table}")
        database.execute(
            "UPDATE warnings_series SET history_length = (SELECT max(sequence) FROM warnings_event)"
        )
        put_in_force(office)
        database.execute("VACUUM ANALYZE")


def measure() -> Iterator[Figure]:
    wrecks = (each["text"] for each in traffic.history(IMPORTED) if "F/V EXAMPLE" in each["text"])
    rare = next(wrecks).partition("F/V EXAMPLE")[2].split()[0]
    with empty_offices(2) as offices:
        for office, size in zip(offices, (50_000, 500_000), strict=True):
            _archive(office, size)
        callers = [Caller(office) for office in offices]
        for name, (path, body) in WORK.items():
            rounds = [
                [each.seconds_for(path.format(rare=rare), body) for each in callers] for _ in range(ROUNDS)
            ]
            small, large = (1000 * statistics.median(seconds) for seconds in zip(*rounds, strict=True))
            detail = f"{large:.0f} ms against {small:.0f} ms"
            yield Figure(f"{name}, ten times the archive", large / small, "×", at_most=1.3, detail=detail)
        yield Figure("web process, with 500,000 archived", callers[1].peak_megabytes(), "MB", at_most=300)
