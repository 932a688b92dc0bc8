import shutil
from datetime import UTC, datetime

import pytest
import time_machine
from django.test import TransactionTestCase
from hypothesis import HealthCheck, settings

from navwarnings.permanence import remove_guards
from tests.factories import make_series
from tests.requirements import require
from tests.services import PostgreSQL, Redis, postgresql_programs, running

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _flushable_register():
    """Django empties the tables after a transactional test, which the guards exist to refuse.

    Emptying ends with the post_migrate signal, and that puts them back.
    """
    flush = TransactionTestCase._fixture_teardown

    def unguarded_flush(test_case):
        remove_guards()
        flush(test_case)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(TransactionTestCase, "_fixture_teardown", unguarded_flush)
        yield


@pytest.fixture
def clock():
    """Stands still at noon on Tuesday 10 March 2026, until `move_to` or `shift`."""
    with time_machine.travel(datetime(2026, 3, 10, 12, tzinfo=UTC), tick=False) as traveller:
        yield traveller


@pytest.fixture
def series(request, db):
    if "clock" in request.fixturenames:
        request.getfixturevalue("clock")
    return make_series()


@pytest.fixture(scope="session")
def postgresql():
    """A server of the tests' own. `new_database()` gives the URL of an empty database."""
    require(postgresql_programs(), "PostgreSQL's server programs")
    with running(PostgreSQL) as server:
        yield server


@pytest.fixture
def redis_server():
    require(shutil.which("redis-server"), "redis-server")
    with running(Redis) as server:
        yield server
