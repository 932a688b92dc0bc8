"""The editor's request after a keystroke, with 500 warnings in force and a station to cost the text for."""

import random
import statistics
from collections.abc import Iterator
from datetime import UTC, datetime
from urllib.parse import urlencode
from uuid import uuid4

from benchmarks import traffic
from benchmarks.figures import Figure
from benchmarks.offices import Caller, empty_offices, put_in_force

FORM = "application/x-www-form-urlencoded"


def measure() -> Iterator[Figure]:
    chance = random.Random(3)
    with empty_offices(1) as [office]:
        put_in_force(office)
        office.run("create_station", "North Head", "--b1", "G", "--series", traffic.SERIES)
        caller = Caller(office)
        for way, field in (("text", "text"), ("fields", "key_subject"), ("report", "report")):
            seconds = []
            for _ in range(300):
                text = traffic.warning(chance, datetime.now(UTC))
                typed = text[: chance.randint(len(text) // 2, len(text) + 50)]
                form = {"series": 1, "key": uuid4(), "action": "check", "way": way, field: typed}
                seconds.append(caller.seconds_for("/desk/compose/", urlencode(form), FORM))
            median, slow = 1000 * statistics.median(seconds), 1000 * statistics.quantiles(seconds, n=20)[-1]
            yield Figure(
                f"live check of {way}, 95th percentile",
                slow,
                "ms",
                at_most=50,
                detail=f"median {median:.0f} ms",
            )
