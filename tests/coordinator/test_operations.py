from datetime import time, timedelta
from unittest import mock

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from prometheus_client.parser import text_string_to_metric_families

from navwarnings.models import Weekday
from tests.factories import issued, make_series


@pytest.fixture
def series(db, clock):
    return make_series(bulletin_weekday=Weekday.TUE, bulletin_time=time(13))


def samples(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {
        (sample.name, *sample.labels.values()): sample.value for one in families for sample in one.samples
    }


def test_health_follows_the_database(client, db):
    assert client.get("/healthz").status_code == 200
    with connection.execute_wrapper(mock.Mock(side_effect=OperationalError)):
        answers = [client.get(route) for route in ("/healthz", "/readyz")]
    assert [(answer.status_code, answer.json()["problems"]) for answer in answers] == [
        (503, ["database"])
    ] * 2


def test_readiness_names_what_has_stopped(client, series, clock):
    assert client.get("/readyz").json()["problems"] == ["schedule-stopped"]
    call_command("run_due")
    assert client.get("/readyz").status_code == 200
    clock.shift(timedelta(hours=2))
    answer = client.get("/readyz")
    assert (answer.status_code, answer.json()["problems"]) == (503, ["bulletin-overdue", "schedule-stopped"])


def test_metrics_give_ages_in_seconds(client, series, clock):
    issued(series)
    call_command("run_due")
    clock.shift(timedelta(minutes=90))
    found = samples(client)
    assert found["navwarn_scheduled_run_age_seconds", "bulletins.issue_due_bulletins"] == 90 * 60
    assert found["navwarn_bulletin_overdue_seconds", "NAVAREA I"] == 30 * 60
    assert found["navwarn_messages_in_force", "NAVAREA I"] == 1
    assert found["navwarn_alarms", "bulletin-overdue"] == 1


def test_metrics_can_need_a_token(client, db, settings):
    settings.METRICS_TOKEN = "sesame"
    assert client.get("/metrics").status_code == 401
    assert client.get("/metrics", headers={"Authorization": "Bearer sesame"}).status_code == 200
