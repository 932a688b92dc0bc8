from datetime import UTC, datetime, timedelta

import psycopg

from tests.deployment import compose
from tests.factories import WRECK
from tests.processes import Installation, answers, wait_until

# Runs in the installation, seven weeks ago. Nothing has run since.
BEFORE_THE_OUTAGE = f"""
import datetime, time_machine
from tests.factories import issued, make_series
then = datetime.datetime.now(datetime.UTC) - datetime.timedelta(weeks=7)
with time_machine.travel(then):
    series = make_series(bulletin_weekday=(then.weekday() - 1) % 7, bulletin_time=then.time())
    issued(series, {WRECK!r})
    end = series.style.time(then + datetime.timedelta(days=2))
    issued(series, {WRECK!r} + "\\n2. CANCEL THIS MSG " + end + ".")
"""


def test_two_workers_and_two_beats_do_each_due_thing_once_after_weeks_of_downtime(
    tmp_path, postgresql, redis_server
):
    database = postgresql.new_database()
    with (
        Installation(tmp_path, DATABASE_URL=database, REDIS_URL=redis_server.url) as office,
        psycopg.connect(database, autocommit=True) as register,
    ):
        web = compose.start(office, "web")
        office.python(BEFORE_THE_OUTAGE)
        assert not answers(f"{web.url}/readyz")

        # Holding the series' lock makes the workers meet at it, each believing the bulletin due.
        with psycopg.connect(database) as holder:
            holder.execute("SELECT 1 FROM warnings_series FOR UPDATE")
            for service in ("worker", "worker", "beat", "beat"):
                compose.start(office, service)
            waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
            wait_until(
                lambda: register.execute(waiting).fetchone()[0] >= 4, "the workers to meet at the lock"
            )
        wait_until(lambda: answers(f"{web.url}/readyz"), "every job to have run")

        # A second series comes due by the clock, while all of them run.
        soon = datetime.now(UTC) + timedelta(seconds=2)
        office.run("create_series", "WZ")
        register.execute(
            "UPDATE warnings_series SET bulletin_weekday = %s, bulletin_time = %s, bulletin_settled_at = %s"
            " WHERE name = 'WZ'",
            [soon.weekday(), soon.time(), soon - timedelta(days=1)],
        )
        runs = "SELECT finished_at FROM warnings_jobrun WHERE name = 'bulletins.issue_due_bulletins'"
        later = soon + timedelta(seconds=12)
        wait_until(lambda: register.execute(runs).fetchone()[0] > later, "further runs of the bulletin job")

        bulletins = [message for message in office.messages() if message["kind"] == "bulletin"]
        actions = register.execute("SELECT action FROM warnings_event WHERE channel = 'schedule'").fetchall()

    assert sorted(bulletin["series"] for bulletin in bulletins) == ["NAVAREA I", "WZ"]
    assert sorted(len(bulletin["lists"]) for bulletin in bulletins) == [1, 2]
    assert sorted(action for (action,) in actions) == ["issued", "issued", "off_air", "self_cancelled"]
