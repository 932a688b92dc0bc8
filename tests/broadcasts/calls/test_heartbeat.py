from datetime import timedelta
from unittest import mock

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.models import F

from broadcasts.calls.heartbeat import send_heartbeat
from navwarnings.models import JobRun


@pytest.fixture
def switch(db, clock, settings, receiver):
    """Every job has run, and only then is the address set."""
    call_command("run_due")
    settings.HEARTBEAT_URL = f"{receiver.url}/s3cret"
    return receiver


def test_it_pings_only_while_every_job_runs(switch):
    send_heartbeat()
    JobRun.objects.filter(name="broadcasts.send_deliveries").update(
        finished_at=F("finished_at") - timedelta(minutes=4)
    )
    send_heartbeat()
    assert [request.path for request in switch.requests] == ["/in/s3cret"]


def test_it_is_silent_without_the_database(switch):
    with connection.execute_wrapper(mock.Mock(side_effect=OperationalError)), pytest.raises(OperationalError):
        send_heartbeat()
    assert switch.requests == []


def test_a_switch_that_fails_is_logged_without_its_address(switch, caplog):
    switch.status = 500
    send_heartbeat()
    assert "HTTP 500" in caplog.text
    assert "s3cret" not in caplog.text
