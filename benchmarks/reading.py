"""Reading and checking on one core. TRAFFIC may name a file of real messages."""

import os
import statistics
import time
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

import msi
from benchmarks import traffic
from benchmarks.figures import Figure
from msi.archives.entries import Entry, Options
from msi.archives.files import read_archive

NOW = datetime(2026, 3, 10, tzinfo=UTC)
# Each is repeated until it fills a message.
HOSTILE = (
    *("1", "1 ", "1-", "1.", "1,", " ", "\n", "(", "A", "A. ", "1. ", "°", "N", "NNNN ", "ZCZC", "é", "/"),
    *("54-52.3N ", "54-52.3N 002-21.4E, ", "54 52 N ", "54.1234, ", "X-X", "54-52N 002-21E) TO A ("),
    *("CANCEL ", "CANCEL 1/26, ", "CANCEL THIS MSG ", "1/26 ", "NAVAREA I ", "IN FORCE 2026 SERIES: 1, "),
    *("101200Z ", "101200Z TO ", "1 MAR ", "0100Z TO 0200Z DAILY 1 THRU 2 MAR ", "AND ", "UTC ", "WWW."),
    *("IN AREA BOUND BY ", "WITHIN 5 MILES OF 54-52N 002-21E ", "LIGHT OUT ", "REFERS "),
    "IN AREA BOUND BY 54-52N 002-21E, 55-52N 003-21E, 54-52N 003-21E, 55-52N 002-21E. ",
)


def sample_messages() -> list[tuple[str, datetime, str | None, int | None, int | None]]:
    if path := os.environ.get("TRAFFIC"):
        entries = [each for each in read_archive(Path(path), Options()) if isinstance(each, Entry)]
        return [(each.text, each.issued_at or NOW, each.series, each.number, each.year) for each in entries]
    return [
        (
            each["text"],
            datetime.fromisoformat(each["issued_at"]),
            each["series"],
            each["number"],
            each["year"],
        )
        for each in traffic.history(10_000)
    ]


def _seconds_for(text: str) -> float:
    started = time.process_time()
    msi.check(text, issued_at=NOW, series=traffic.SERIES)
    return time.process_time() - started


def measure() -> Iterator[Figure]:
    messages, rounds = sample_messages(), []
    for _ in range(3):
        started = time.process_time()
        for text, issued_at, series, number, year in messages:
            msi.check(text, issued_at=issued_at, series=series, number=number, year=year)
        rounds.append(time.process_time() - started)
    kind = "real" if "TRAFFIC" in os.environ else "invented"
    rate = len(messages) / statistics.median(rounds)
    yield Figure(
        "read and check, one core", rate, "/s", at_least=2500, detail=f"{len(messages):,} {kind} messages"
    )

    growth, longest = {}, {}
    for piece in HOSTILE:
        tenth = piece * (9_900 // len(piece.encode()))
        # In turn and for about as long, so that both meet the same swings in a machine's speed.
        pairs = [(sum(map(_seconds_for, [tenth] * 10)) / 10, _seconds_for(tenth * 10)) for _ in range(3)]
        growth[piece] = statistics.median(large / max(small, 0.001) for small, large in pairs)
        longest[piece] = statistics.median(large for _, large in pairs)
    steepest, slowest = max(growth, key=growth.__getitem__), max(longest, key=longest.__getitem__)
    yield Figure(
        "hostile text: 99 kB against 9.9 kB, worst", growth[steepest], "×", at_most=15, detail=repr(steepest)
    )
    yield Figure("hostile text: 99 kB, slowest", longest[slowest], "s", at_most=2, detail=repr(slowest))
