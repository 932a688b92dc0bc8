"""From the request for a VITAL warning to its file in the spool, while the mail server hangs.

Needs redis-server.
"""

import json
import random
import shutil
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import traffic
from benchmarks.figures import Figure
from benchmarks.offices import IN_FORCE, Caller, put_in_force
from tests.processes import Installation, wait_until
from tests.receivers import HangingServer
from tests.services import PostgreSQL, Redis, running

ROUNDS = 10
# More than a run of the sending job has threads for.
MAILBOXES = 70
BACKLOG = 20
FOLDERS = ("navtex/north", "neighbour")
PIRACY = "NORTH SEA.\nM/V EXAMPLE{} ATTACKED BY PIRATES IN 54-52.30N 002-21.40E."

# Runs in the installation. The first delivery to each folder has failed, and holds back the rest.
SET_UP = f"""
import datetime
from django.db import transaction
from django.utils import timezone
from broadcasts.delivery.queueing import queue
from broadcasts.models import Destination
from navwarnings.models import Series
from tests.stations import make_station
from tests.subscribers import subscribe
series = Series.objects.get()
with transaction.atomic():
    make_station(series, name="North")
    for index in range({MAILBOXES}):
        subscribe(series, f"watch{{index}}@example.org")
    subscribe(series, "neighbour")
    for destination in Destination.objects.all():
        first, *_ = [queue(destination, "old.txt", b"OLD", topic="test") for _ in range({BACKLOG})]
        if destination.channel == "spool":
            first.retry_at = timezone.now() + datetime.timedelta(hours=1)
            first.save()
"""
ATTEMPTED = "from broadcasts.models import Delivery; print(Delivery.objects.exclude(attempts=0).count())"
QUEUED_AT = """
from broadcasts.models import Delivery
print(Delivery.objects.filter(topic="message.issued").latest("pk").created_at.timestamp())
"""


def measure() -> Iterator[Figure]:
    if not shutil.which("redis-server"):
        raise SystemExit("This benchmark needs Redis: apt-get install redis-server")
    yield from _measure_form("embedded", 1, celery=False)
    yield from _measure_form("with Celery", 2, celery=True)


def _measure_form(form: str, target: float, *, celery: bool) -> Iterator[Figure]:
    with ExitStack() as stack:
        variables = {"EMAIL_URL": f"smtp://127.0.0.1:{stack.enter_context(HangingServer()).port}"}
        if celery:
            variables["DATABASE_URL"] = stack.enter_context(running(PostgreSQL)).new_database()
            variables["REDIS_URL"] = stack.enter_context(running(Redis)).url
        office = stack.enter_context(Installation(stack.enter_context(TemporaryDirectory()), **variables))
        office.run("migrate")
        put_in_force(office)
        office.python(SET_UP)
        caller = Caller(office)
        if celery:
            program = Path(sys.executable).with_name("celery"), "--app", "coordinator"
            # With one task process, the mail server keeps every one busy.
            office.start(*program, "worker", "--concurrency", "1")
            office.start(*program, "beat")
        wait_until(lambda: int(office.python(ATTEMPTED)), "the mail server to hang")

        def over_http(text: str) -> float:
            started = time.time()
            body = {"series": traffic.SERIES, "text": text, "issue": True}
            caller.seconds_for("/api/v1/messages/", json.dumps(body))
            return started

        def by_command(text: str) -> float:
            """Timed from inside its transaction, since starting Python is not part of the request."""
            file = office.folder / "warning.txt"
            file.write_text(text)
            office.run("issue", "--series", traffic.SERIES, file)
            return float(office.python(QUEUED_AT))

        for way, issue, rounds in (("API", over_http, ROUNDS), ("command", by_command, ROUNDS // 2)):
            times = [_seconds_to_spool(office, issue, f"{way.upper()}{turn}") for turn in range(rounds)]
            for receiver, seconds in zip(("station", "subscriber"), zip(*times, strict=True), strict=True):
                name = f"VITAL to a {receiver}'s spool, {form}, {way}"
                detail = f"slowest of {rounds}; median {statistics.median(seconds):.2f}; {IN_FORCE} in force"
                yield Figure(name, max(seconds), "s", at_most=target, detail=detail)


def _seconds_to_spool(office: Installation, issue: Callable[[str], float], ship: str) -> list[float]:
    # So that the requests do not keep step with any poll.
    time.sleep(1 + random.Random(ship).random())
    started = issue(PIRACY.format(ship))
    files = [wait_until(partial(_file_with, office, folder, ship), "the spool") for folder in FOLDERS]
    # A file's ctime is when it was renamed into place.
    return [file.stat().st_ctime - started for file in files]


def _file_with(office: Installation, folder: str, ship: str) -> Path | None:
    files = (office.folder / "data/spool" / folder).glob("*.txt")
    return next((file for file in files if f"EXAMPLE{ship}" in file.read_text()), None)
