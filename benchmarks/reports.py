"""Reading a source report of 100 kB: long ones of the usual kinds, and hostile ones."""

import statistics
import time
from collections.abc import Iterator

from benchmarks.figures import Figure
from benchmarks.reading import HOSTILE, NOW
from msi.reports import read_report

SIZE = 100_000
MAIL = """From: Master <master@example.org>
Sent: 10 March 2026 05:12
Subject: RE: containers lost

Good day,

Today at 0340 UTC we lost 6 containers overboard in 48 12.5N 007 45.2W. Last seen afloat, drifting NE.
My present position is 48 31.0N 006 58.0W, ETA 12/03 0800 LT.

Best regards,
Capt. A. N. Other, Tel +55 5555 5555

-----Original Message-----
"""
USUAL = {
    "a long thread": MAIL,
    "a firing table": "Gunnery\t12 MAR 26\t0800\t1600 UTC\t57 40.0N 008 30.0W\tradius 5 km\n",
    "a survey's corners": "Seismic survey, UTM zone 31N, ED50: 418500E 6003250N\n",
    "prose": "The contractor shall keep the light in good order, and report any change to the authority. ",
}
REPORT_WORDS = (
    *("light unlit ", "tug ALPHA towing ", "wreck ", "buoy adrift, ", "From: a\nTo: b\n", "> ", "a@", "+1 "),
    *("5 Jan ", "0900 to ", "Monday ", "12/03 ", "5 km ", "Lat ", "Capt. A. ", "Alpha Bay ", "cancel 12/26 "),
    *("firing 12 Mar to 12 Dec 0800-0900, 1000-1100 UTC daily. ", "light unlit 54 10N 002 20E. "),
)


def _seconds_for(piece: str) -> float:
    text = piece * (SIZE // len(piece.encode()))
    seconds = []
    for _ in range(3):
        started = time.perf_counter()
        read_report(text, series="NAVAREA I", received_at=NOW)
        seconds.append(time.perf_counter() - started)
    return statistics.median(seconds)


def measure() -> Iterator[Figure]:
    for name, pieces in (
        ("usual", USUAL),
        ("hostile", {repr(each): each for each in HOSTILE + REPORT_WORDS}),
    ):
        seconds = {label: _seconds_for(piece) for label, piece in pieces.items()}
        slowest = max(seconds, key=seconds.__getitem__)
        yield Figure(f"a report of 100 kB, slowest {name}", seconds[slowest], "s", at_most=1, detail=slowest)
