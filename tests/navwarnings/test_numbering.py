import os
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
from django.db import connection

from navwarnings import logbook
from navwarnings.errors import BlockedError, InvalidInputError
from navwarnings.models import Message
from navwarnings.series import change_series
from tests.factories import OPERATOR, WRECK, issued, make_series

pytestmark = pytest.mark.django_db


def test_each_series_counts_for_itself(clock, series):
    coastal = make_series("WZ", kind="coastal")
    names = [str(issued(one)) for one in (series, coastal, series)]
    assert names == ["NAVAREA I 1/26", "WZ 1/26", "NAVAREA I 2/26"]


@pytest.mark.parametrize(
    ("style", "line"),
    [
        ({}, "PORT OF EXAMPLE 7/26"),
        ({"number_width": 4}, "PORT OF EXAMPLE 0007/26"),
        ({"number_width": 3, "year_style": "/YYYY"}, "PORT OF EXAMPLE 007/2026"),
        ({"year_style": "OF YYYY"}, "PORT OF EXAMPLE 7 OF 2026"),
    ],
)
def test_a_series_writes_and_cancels_in_its_own_number_format(clock, style, line):
    series = make_series("Port of Example", kind="local", next_number=7, **style)
    warning = issued(series)
    assert warning.text == f"{line}\n{WRECK}"
    assert warning.body == WRECK
    issued(series, f"CANCEL {line} AND THIS MSG.")
    assert not Message.objects.in_force().exists()


def test_a_refused_issue_uses_no_number(clock, series):
    with pytest.raises(BlockedError):
        issued(series, "CANCEL NAVAREA I 9/26 AND THIS MSG.")
    assert issued(series).number == 1


def test_a_failure_after_the_number_is_taken_gives_it_back(series, monkeypatch):
    def fail(events):
        raise RuntimeError("disk on fire")

    with monkeypatch.context() as patch:
        patch.setattr(logbook, "_listeners", [fail])
        with pytest.raises(RuntimeError):
            issued(series)
    assert not Message.objects.exists()
    assert issued(series).number == 1


@pytest.fixture(params=["Pacific/Kiritimati", "America/Adak"])
def _server_in_another_zone(request, settings):
    settings.TIME_ZONE = request.param
    assert os.environ["TZ"] == request.param
    assert time.timezone != 0


@pytest.mark.usefixtures("_server_in_another_zone")
def test_the_year_turns_at_midnight_utc(clock, series):
    # A timestamp, since a datetime would move the process to its zone.
    clock.move_to(datetime(2026, 12, 31, 23, 59, 59, tzinfo=UTC).timestamp())
    old = [str(issued(series)), str(issued(series))]
    clock.shift(1)
    assert [*old, str(issued(series))] == ["NAVAREA I 1/26", "NAVAREA I 2/26", "NAVAREA I 1/27"]


def test_a_starting_number_holds_for_its_year_only(clock):
    series = make_series(next_number=214)
    assert issued(series).number == 214
    clock.shift(timedelta(days=365))
    assert issued(series).number == 1


def test_the_next_number_cannot_change_once_the_series_has_issued(clock, series):
    change_series(series, OPERATOR, next_number=50)
    assert issued(series).number == 50
    with pytest.raises(InvalidInputError, match="cannot change"):
        change_series(series, OPERATOR, next_number=60)


def test_a_clock_set_back_a_little_keeps_times_in_the_order_of_numbers(clock, series):
    clock.move_to(datetime(2027, 1, 1, 0, 5, tzinfo=UTC))
    first = issued(series)
    clock.shift(timedelta(hours=-1))
    second = issued(series)
    assert (str(second), second.issued_at) == ("NAVAREA I 2/27", first.issued_at)
    assert Message.objects.in_force().count() == 2


def test_a_clock_that_ran_years_ahead_repeats_no_number(clock, series):
    issued(series)
    clock.shift(timedelta(days=800))
    issued(series)
    clock.shift(timedelta(days=-800))
    assert str(issued(series)) == "NAVAREA I 2/26"


@pytest.mark.django_db(transaction=True)
def test_sixteen_clients_at_once_leave_no_gap_and_no_repeat(series):
    start = Barrier(16)

    def client(_):
        start.wait()
        try:
            with pytest.raises(BlockedError):
                issued(series, "CANCEL NAVAREA I 999/20 AND THIS MSG.")
            return [issued(series).number for _ in range(4)]
        finally:
            connection.close()

    with ThreadPoolExecutor(16) as pool:
        numbers = [number for batch in pool.map(client, range(16)) for number in batch]

    assert sorted(numbers) == list(range(1, 65))
    times = list(Message.objects.order_by("number").values_list("issued_at", flat=True))
    assert times == sorted(times)
