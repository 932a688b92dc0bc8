"""Reading and checking on one core, beside release 1.0. TRAFFIC may name a file of real messages."""

import os
import pickle
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack
from datetime import UTC, datetime
from pathlib import Path

import msi
from benchmarks import traffic
from benchmarks.figures import Figure
from msi.archives.entries import Entry, Options
from msi.archives.files import read_archive

ROOT = Path(__file__).parent.parent
RELEASE_1_0 = "a77e876"
# Short turns let both releases meet the same swings in a machine's speed.
TURN = 100
ROUNDS = 3
NOW = datetime(2026, 3, 10, tzinfo=UTC)
# Each is repeated until it fills a message.
HOSTILE = (
    *("1", "1 ", "1-", "1.", "1,", " ", "\n", "(", "A", "A. ", "1. ", "°", "N", "NNNN ", "ZCZC", "é", "/"),
    *("54-52.3N ", "54-52.3N 002-21.4E, ", "54 52 N ", "54.1234, ", "X-X", "54-52N 002-21E) TO A ("),
    *("CANCEL ", "CANCEL 1/26, ", "CANCEL THIS MSG ", "1/26 ", "NAVAREA I ", "IN FORCE 2026 SERIES: 1, "),
    *("101200Z ", "101200Z TO ", "1 MAR ", "0100Z TO 0200Z DAILY 1 THRU 2 MAR ", "AND ", "UTC ", "WWW."),
    *("IN AREA BOUND BY ", "WITHIN 5 MILES OF 54-52N 002-21E ", "LIGHT OUT ", "REFERS "),
    *(
        "CANVEL ",
        "WITHIN ",
        "THIS MSG ",
        "12/26 IS CANCELLED. ",
        "CANCEL 1/26 TO 50/26, ",
        "5 MILES ",
        "COAST ",
    ),
    *("54-52N 002-21E THEN ALONG THE COAST TO ", "PIRATES ", "UNTIL 1 ", "54 52 002 21 ", "AREA ", "IF "),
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


def _start(stack: ExitStack, source: Path, messages: Path) -> "subprocess.Popen[str]":
    command = [sys.executable, str(ROOT / "benchmarks/reading_turns.py"), str(source), str(messages)]
    return stack.enter_context(
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    )


def _turn(worker: "subprocess.Popen[str]", start: int, end: int) -> float:
    assert worker.stdin
    assert worker.stdout
    print(start, end, file=worker.stdin, flush=True)
    return float(worker.stdout.readline())


def _beside_release_1_0() -> Iterator[Figure]:
    messages = sample_messages()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        source = subprocess.check_output(["git", "archive", RELEASE_1_0, "msi"], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=source, cwd=folder, check=True)
        (folder / "messages").write_bytes(pickle.dumps(messages))
        rounds = []
        for _ in range(ROUNDS):
            # New processes, so that no round gains from what an earlier one has cached.
            workers = [_start(stack, each, folder / "messages") for each in (folder, ROOT)]
            turns = [[_turn(each, at, at + TURN) for each in workers] for at in range(0, len(messages), TURN)]
            rounds.append([sum(each) for each in zip(*turns, strict=True)])
    then, now = (len(messages) / statistics.median(each) for each in zip(*rounds, strict=True))
    kind = "real" if "TRAFFIC" in os.environ else "invented"
    detail = f"{now:,.0f} against {then:,.0f} a second; {len(messages):,} {kind} messages"
    ratio = statistics.median(old / new for old, new in rounds)
    yield Figure("read and check: speed against release 1.0", ratio, "×", at_least=1, detail=detail)


def measure() -> Iterator[Figure]:
    yield from _beside_release_1_0()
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
