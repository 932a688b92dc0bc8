"""Mangles messages for SECONDS (180) and feeds them to all that reads a text. TRAFFIC is as for `reading`."""

import json
import os
import random
import time
import traceback
from collections.abc import Iterator

import msi
import msi.weather
from benchmarks.figures import Figure
from benchmarks.reading import HOSTILE, NOW, sample_messages
from msi.reports import read_report
from msi.shapes import bounding_box, to_geojson
from msi.writer.reports import sort_warning
from msi.writer.revising import for_copy

ODDITIES = (
    *HOSTILE,
    "0",
    "9" * 30,
    "00",
    "90-00N",
    "180-00W",
    "29 FEB",
    "9999",
    "ß",
    "İ",
    "٣",
    "²",
    "\r",
    "GALE WARNING",
)


def _mangled(chance: random.Random, text: str, other: str) -> str:
    for _ in range(chance.randint(1, 6)):
        start, place = chance.randrange(len(text) + 1), chance.randrange(len(other))
        insertion = chance.choice(
            ("", chance.choice(ODDITIES), str(chance.randrange(100)), other[place : place + 40])
        )
        text = text[:start] + insertion + text[start + chance.choice((0, 1, 2, 10)) :]
    return text


def _try(text: str, thoroughly: bool) -> None:
    for check in (msi.check, msi.weather.check):
        reading = check(text, issued_at=NOW, series="NAVAREA I")
        json.dumps([reading.as_json(), *map(to_geojson, reading.geometries)], allow_nan=False)
        bounding_box(reading.geometries)
        assert all(0 <= each.span.start <= each.span.end <= len(text) for each in reading.findings)
    if thoroughly:
        read_report(text, series="NAVAREA I", received_at=NOW)
        sort_warning(text, now=NOW, series="NAVAREA I")
        for_copy(text, issued_at=NOW)


def measure() -> Iterator[Figure]:
    texts, chance = [message[0] for message in sample_messages()], random.Random(os.environ.get("SEED", "1"))
    deadline, tried, failures = time.monotonic() + float(os.environ.get("SECONDS", "180")), 0, set()
    while time.monotonic() < deadline:
        text, tried = _mangled(chance, chance.choice(texts), chance.choice(texts)), tried + 1
        try:
            _try(text, thoroughly=tried % 10 == 0)
        except Exception as failure:
            if (place := str(traceback.extract_tb(failure.__traceback__)[-1])) not in failures:
                failures.add(place)
                print(repr(text), traceback.format_exc(-3), sep="\n")
    yield Figure("fuzzing: places that fail", len(failures), "", at_most=0, detail=f"{tried:,} texts")
