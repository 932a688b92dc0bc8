from datetime import UTC, datetime, time, timedelta

import pytest
from django.utils import timezone

from coordinator.desk.watch.outlook import Outlook
from navwarnings.annotating import keep_on_air
from navwarnings.drafting import draft
from navwarnings.models import Role, Weekday
from tests.desk_client import client_of, count_queries
from tests.factories import OPERATOR, WRECK, issued, make_partner, make_series

PIRACY = "GULF OF GUINEA.\nPIRATES BOARDED A TANKER IN 03-10.00N 006-20.00E."


@pytest.fixture
def desk(series):
    return client_of("night-watch", Role.COORDINATOR, series)


def until(series, moment):
    return issued(series, f"1. {WRECK}\n2. CANCEL THIS MSG {moment}.")


def outlook(*series):
    return Outlook(list(series), timezone.now())


def test_the_watch_lists_and_plots_what_is_in_force_in_the_users_series(desk, series):
    ended, standing = issued(series), issued(series)
    issued(series, f"CANCEL {ended} AND THIS MSG.")
    issued(make_series("NAVAREA II"))

    response = desk.get("/desk/")

    assert response.context["outlook"].in_force == [standing]
    assert [feature["id"] for feature in response.context["features"]()["features"]] == [standing.pk]
    assert "NAVAREA II" not in response.text


def test_piracy_waits_on_top_and_the_rest_in_order_of_arrival(clock, series):
    first = draft(series, WRECK, OPERATOR)
    clock.shift(60)
    second = draft(series, WRECK, make_partner("harbour", series))
    clock.shift(60)
    piracy = draft(series, PIRACY, make_partner("reporting centre", series))

    assert outlook(series).waiting == [piracy, first, second]


def test_self_cancellations_of_the_next_24_hours_come_soonest_first(clock, series):
    soon, at_the_limit = until(series, "101300 UTC MAR 2026"), until(series, "111200 UTC MAR 2026")
    until(series, "111201 UTC MAR 2026")

    assert outlook(series).ending == [soon, at_the_limit]


def test_leaving_the_air_omits_what_is_kept_ends_first_or_has_left(clock, series):
    leaving = issued(series)
    keep_on_air(issued(series), OPERATOR)
    until(series, "201200 UTC APR 2026")

    clock.shift(timedelta(days=35, seconds=-1))
    assert outlook(series).leaving_air == []
    clock.shift(1)
    assert outlook(series).leaving_air == [leaving]
    clock.shift(timedelta(days=7))
    assert outlook(series).leaving_air == []


def test_the_next_bulletin_comes_before_series_without_one(clock, series):
    weekly = make_series("NAVAREA II", bulletin_weekday=Weekday.FRI, bulletin_time=time(18, 30))

    assert outlook(series, weekly).bulletins == [
        (weekly, datetime(2026, 3, 13, 18, 30, tzinfo=UTC)),
        (series, None),
    ]


def test_the_watch_raises_the_alarm_when_scheduled_work_has_stopped(desk):
    assert "Scheduled work has stopped" in desk.get("/desk/").text


def test_a_refresh_sends_only_the_parts_that_changed(clock, desk, series):
    seen = desk.get("/desk/").context["fingerprints"]
    assert "hx-swap-oob" not in desk.get("/desk/changes/", seen).text

    issued(series)
    response = desk.get("/desk/changes/", seen)

    assert response.context["changed"] == {"in_force"}
    assert "NAVAREA I 1/26" in response.text


def test_a_refresh_notices_a_self_cancellation_that_no_worker_recorded(clock, desk, series):
    until(series, "101300 UTC MAR 2026")
    seen = desk.get("/desk/").context["fingerprints"]
    clock.shift(timedelta(hours=1))

    assert "No warnings are in force" in desk.get("/desk/changes/", seen).text


def test_the_watch_narrows_to_one_of_the_users_series(series):
    other, foreign = make_series("NAVAREA II"), make_series("NAVAREA III")
    desk = client_of("drafter", Role.DRAFTER, series, other)
    issued(series)
    wanted = issued(other)

    assert desk.get("/desk/", {"series": other.slug}).context["outlook"].in_force == [wanted]
    assert desk.get("/desk/", {"series": foreign.slug}).status_code == 404
    assert desk.get("/desk/", {"series": "\0"}).status_code == 404


def test_a_user_with_no_role_is_told_so(db):
    assert "no role in any series" in client_of("newcomer").get("/desk/").text


def test_the_number_of_queries_does_not_grow_with_the_lists(clock, desk, series):
    def add_traffic():
        keep_on_air(until(series, "101300 UTC MAR 2026"), OPERATOR)
        draft(series, WRECK, make_partner("harbour", series))

    add_traffic()
    few = count_queries(desk, "/desk/")
    for _ in range(5):
        add_traffic()

    assert count_queries(desk, "/desk/") == few


def test_a_replacement_drafted_in_release_1_0_waits_as_a_warning(series):
    draft(series, f"1. {WRECK}\n2. CANCEL {issued(series)}.", OPERATOR)
    series.messages.waiting().update(kind="cancellation", subject="", letter="")
    [waiting] = outlook(series).waiting
    assert (waiting.kind, waiting.subject) == ("warning", "wreck")
