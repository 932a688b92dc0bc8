"""From the database to the script of the next slot, for a station with 100 messages on hand."""

from collections.abc import Iterator

from benchmarks import traffic
from benchmarks.figures import Figure
from benchmarks.offices import empty_offices, put_in_force

# The air times are forgotten before each round, as in a process that has just started.
PLAN = """
import statistics, time
from django.utils import timezone
from broadcasts.air.stock import coming_broadcasts
from broadcasts.models import Station
from msi.navtex.airtime import air_time
rounds = []
for _ in range(21):
    air_time.cache_clear()
    started = time.perf_counter()
    slot = coming_broadcasts(Station.objects.get(), timezone.now())[0]
    assert slot.script and len(slot.sent) + len(slot.put_off) == 100
    rounds.append(time.perf_counter() - started)
print(statistics.median(rounds))
"""


def measure() -> Iterator[Figure]:
    with empty_offices(1) as [office]:
        put_in_force(office, 100)
        office.run("create_station", "North Head", "--b1", "G", "--series", traffic.SERIES)
        yield Figure("a slot of 100 messages, planned", 1000 * float(office.python(PLAN)), "ms", at_most=100)
