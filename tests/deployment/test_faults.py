"""Under a steady load, with things failing all around, nothing is lost, repeated or left undone.

FAULTS sets how many processes are killed; by default, each once.
"""

import os
import random
import resource
import signal
import sys
import time
from collections import Counter
from itertools import cycle, islice
from pathlib import Path

import pytest

from tests.deployment import compose
from tests.deployment.clients import Load, issue_over_http
from tests.processes import Installation, answers, wait_until
from tests.receivers import WebReceiver
from tests.requirements import require
from tests.services import PostgreSQL, postgresql_programs, running

KILLS = int(os.environ.get("FAULTS", 0))
SEED = 8

# Runs in the installation. Each further series has one bulletin fall due while the faults go on.
SET_UP = """
import datetime
from coordinator.api.models import TokenRole
from coordinator.api.tokens import create_token
from tests.factories import OPERATOR, make_series
from tests.subscribers import subscribe
for index in range({bulletins}):
    due = datetime.datetime.now(datetime.UTC) + datetime.timedelta(seconds=3 + 3 * index)
    name = f"WZ {{index}}" if index else "NAVAREA I"
    series = make_series(name, bulletin_weekday=due.weekday(), bulletin_time=due.time())
    subscribe(series, {url!r})
    if not index:
        print(create_token("load", TokenRole.COORDINATOR, [series], OPERATOR)[1])
"""


@pytest.fixture
def receiver():
    with WebReceiver() as server:
        yield server


def traffic_flows(load):
    count = len(load.acknowledged)
    wait_until(lambda: len(load.acknowledged) >= count + 3, "issuing to go on")


def kill_in_turn(processes, load, receiver, between=lambda: None):
    chance = random.Random(SEED)
    for turn, (name, process) in enumerate(islice(cycle(processes.items()), KILLS or max(len(processes), 3))):
        time.sleep(chance.random())
        if turn % 5 == 1:
            receiver.stop()
        assert process.popen.poll() is None, process.output
        process.kill()
        if name not in ("postgresql", "only"):
            traffic_flows(load)
        process.start()
        if name.startswith(("web", "only")):
            process.wait_until(lambda url=process.url: answers(f"{url}/healthz"), name)
        traffic_flows(load)
        if turn % 5 == 1:
            receiver.start()
        between()


def assert_nothing_lost(office, load, receiver, bulletins):
    def settled():
        pending = "from broadcasts.models import Delivery; print(Delivery.objects.pending().count())"
        issued = sum(message["kind"] == "bulletin" for message in office.messages())
        return issued >= bulletins and office.python(pending) == "0"

    wait_until(settled, "the bulletins and deliveries", seconds=200 + 2 * KILLS)
    stored = office.messages()
    texts = {message["id"]: message["text"] for message in stored}
    assert load.refused == []
    assert all(texts[message["id"]] == message["text"] for message in load.acknowledged)
    assert len(stored) == len(load.acknowledged) + bulletins
    assert (
        list(Counter(each["series"] for each in stored if each["kind"] == "bulletin").values())
        == [1] * bulletins
    )
    for run in {(message["series"], message["year"]) for message in stored}:
        numbers = [message["number"] for message in stored if (message["series"], message["year"]) == run]
        assert numbers == list(range(1, len(numbers) + 1))

    # A delivery may come twice, under the same id.
    arrived = {request.headers["webhook-id"]: request.json for request in receiver.requests}.values()
    news = [payload["data"]["id"] for payload in arrived if payload["type"].endswith(".issued")]
    ends = [payload["data"]["id"] for payload in arrived if payload["type"] == "message.cancelled"]
    assert sorted(news) == sorted(each["id"] for each in stored if each["kind"] != "cancellation")
    assert sorted(ends) == sorted(
        each["id"] for each in stored if each["kind"] == "warning" and each["cancelled_at"]
    )
    office.run("verify")
    print(
        f"\n{len(stored)} messages, {len(arrived)} deliveries, "
        f"{len(receiver.requests) - len(arrived)} sent twice"
    )


def test_with_postgresql_redis_and_celery(tmp_path, redis_server, receiver):
    require(postgresql_programs(), "PostgreSQL's server programs")
    bulletins = max(KILLS, 6)
    with (
        running(PostgreSQL) as postgresql,
        Installation(tmp_path, DATABASE_URL=postgresql.new_database(), REDIS_URL=redis_server.url) as office,
    ):
        services = ("web", "web", "worker", "worker", "beat")
        processes = {
            f"{service} {index}": compose.start(office, service) for index, service in enumerate(services)
        }
        token = office.python(SET_UP.format(bulletins=bulletins, url=receiver.url))
        with Load([processes["web 0"].url, processes["web 1"].url], token, pause=0.2) as load:
            processes |= {"redis": redis_server, "postgresql": postgresql}
            kill_in_turn(processes, load, receiver, between=redis_server.flush)
        assert_nothing_lost(office, load, receiver, bulletins)


def test_embedded(tmp_path, receiver):
    bulletins = max(KILLS // 2, 3)
    with Installation(tmp_path) as office:
        server = office.serve()
        token = office.python(SET_UP.format(bulletins=bulletins, url=receiver.url))
        with Load([server.url], token) as load:
            kill_in_turn({"only": server}, load, receiver)
        assert_nothing_lost(office, load, receiver, bulletins)


def test_a_full_disk(tmp_path, receiver):
    """No file of the server's may grow, which is what a full disk is to it."""
    require(hasattr(resource, "prlimit"), "Linux")
    with Installation(tmp_path) as office:
        server = office.serve()
        token = office.python(SET_UP.format(bulletins=2, url=receiver.url))
        with Load([server.url], token) as load:
            traffic_flows(load)
            _, unlimited = resource.prlimit(server.popen.pid, resource.RLIMIT_FSIZE)
            resource.prlimit(server.popen.pid, resource.RLIMIT_FSIZE, (1, unlimited))
            status, problem = issue_over_http(server.url, token)
            assert (status, problem["code"]) == (503, "unavailable")
            assert answers(f"{server.url}/api/v1/series/navarea-i/in-force/")
            time.sleep(3)
            resource.prlimit(server.popen.pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))
            traffic_flows(load)
        assert_nothing_lost(office, load, receiver, 2)


def test_a_clock_that_steps_back(tmp_path, receiver):
    with Installation(
        tmp_path, program=[sys.executable, Path(__file__).with_name("stepping_clock.py")]
    ) as office:
        server = office.serve()
        token = office.python(SET_UP.format(bulletins=1, url=receiver.url))
        with Load([server.url], token) as load:
            wait_until(
                lambda: any(each["type"] == "bulletin.issued" for each in receiver.payloads), "the bulletin"
            )
            for _ in range(2):
                receiver.stop()
                traffic_flows(load)
                server.popen.send_signal(signal.SIGUSR1)
                traffic_flows(load)
                receiver.start()
        assert_nothing_lost(office, load, receiver, 1)
