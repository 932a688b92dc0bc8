from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from broadcasts.air.directing import NoticeKind, add_notice, end_notice, send_now, set_route
from broadcasts.air.prospects import current_route
from broadcasts.air.standby import put_back, take_out_of_service
from broadcasts.air.transmitters import save_transmitter
from msi.navtex.handling import Handling, Letter, Priority
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.issuing import issue
from navwarnings.models import Role
from tests.factories import OPERATOR, WRECK, issued, make_actor, make_series, make_user
from tests.stations import (
    PIRACY,
    alarms,
    box,
    fresh,
    headings,
    make_hf,
    make_schedule,
    make_station,
    next_script,
    run_jobs,
    send_next_slot,
)

NORTH, SOUTH = box(60, -2, 54, 5), box(52, -2, 48, 5)


@pytest.fixture
def north(coastal):
    return make_station(coastal, area=NORTH)


@pytest.fixture
def south(coastal):
    return make_station(coastal, name="South Point", b1="K", area=SOUTH)


def taken_by(spool, folder):
    files = sorted((spool / "navtex" / folder).glob("*.txt"))
    return [
        heading for path in files for heading in headings(path.read_bytes().decode()) if heading[0][1] != "Z"
    ]


def test_a_standby_sends_the_same_slots_under_the_same_identities(coastal, clock, spool, north, south):
    issued(coastal)
    take_out_of_service(north, OPERATOR, standby=south)
    issued(coastal, PIRACY)
    run_jobs()
    send_next_slot(north, clock)
    assert taken_by(spool, "south-point") == [("GD00", "WZ 2/26"), ("GD00", "WZ 2/26"), ("GA01", "WZ 1/26")]
    assert (taken_by(spool, "north-head"), alarms(coastal)) == ([], {})

    put_back(north, OPERATOR)
    send_next_slot(north, clock)
    assert taken_by(spool, "north-head") == [("GD00", "WZ 2/26"), ("GA01", "WZ 1/26")]


def test_what_waits_for_a_failed_station_moves_to_its_standby(coastal, spool, north, south):
    (spool / "navtex").mkdir(parents=True)
    (spool / "navtex" / "north-head").touch()
    issued(coastal, PIRACY)
    run_jobs()
    take_out_of_service(north, OPERATOR, standby=south)
    run_jobs()
    assert taken_by(spool, "south-point") == [("GD00", "WZ 1/26")]


def test_a_standby_of_another_kind_adds_the_messages_to_its_own_until_the_station_is_back(
    coastal, clock, north
):
    schedule = make_schedule(make_series())
    issued(coastal), issued(coastal, WRECK.replace("54-52", "51-10"))
    take_out_of_service(north, OPERATOR, standby=schedule)
    issued(coastal)
    run_jobs()
    assert [each.text.split("\r\n")[1] for each in schedule.transmissions.order_by("pk")] == [
        "WZ 1/26",
        "WZ 3/26",
    ]

    put_back(north, OPERATOR)
    assert "NO WARNINGS" in next_script(schedule)
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    assert "CANCEL WZ 1/26" in next_script(schedule)


def test_the_warning_that_it_is_off_air_is_drafted_and_later_cancelled(coastal, north, south):
    draft = take_out_of_service(north, OPERATOR, standby=south, warn_in=coastal)
    assert " ".join(draft.text.split()) == (
        "NAVTEX STATION NORTH HEAD (G) 518 KHZ OFF AIR. "
        "MESSAGES ARE SENT AT THE USUAL TIMES BY NAVTEX STATION SOUTH POINT (K) 518 KHZ."
    )
    warning = issue(draft, OPERATOR)
    assert (warning.subject, warning.handling) == ("radio-service", ("A", "routine"))
    issued(coastal, f"1. NAVTEX STATION NORTH HEAD STILL OFF AIR.\n2. CANCEL {warning}.")
    issue(put_back(north, OPERATOR), OPERATOR)
    assert not coastal.messages.in_force().exists()


def test_a_draft_that_was_never_issued_is_discarded_when_it_is_back(coastal, north):
    draft = take_out_of_service(north, OPERATOR, standby=None, warn_in=coastal)
    assert put_back(north, OPERATOR) is None
    draft.refresh_from_db()
    assert draft.status == "withdrawn"


def test_traffic_that_nobody_sends_is_an_alarm_unless_the_station_is_closed(coastal, north, south):
    issued(coastal)
    take_out_of_service(north, OPERATOR, standby=south)
    take_out_of_service(south, OPERATOR, standby=None)
    assert "North Head is out of service, and no standby sends WZ 1/26" in alarms(coastal)["off-air"]
    take_out_of_service(north, OPERATOR, standby=None, retire=True)
    assert alarms(coastal) == {}


def test_a_standby_must_be_in_service_and_the_coordinators_own(coastal, north, south):
    with pytest.raises(NotAllowedError):
        take_out_of_service(
            north, make_actor("ann", Role.COORDINATOR, coastal), standby=make_schedule(make_series())
        )
    take_out_of_service(south, OPERATOR, standby=None)
    with pytest.raises(InvalidInputError, match="in service"):
        take_out_of_service(north, OPERATOR, standby=south)
    assert fresh(north).in_service


@pytest.mark.parametrize("area", [[], NORTH, SOUTH])
def test_two_stations_with_one_letter_are_refused_where_ships_would_hear_both(coastal, north, area):
    with pytest.raises(InvalidInputError, match="North Head has the letter G on 518 kHz"):
        make_station(coastal, name="Twin", area=area)


def test_one_letter_may_serve_far_apart_or_on_another_frequency(coastal, north):
    make_station(coastal, name="Nord", frequency="490", language="Norwegian")
    far = make_station(coastal, name="Far", area=box(30, -20, 25, -10))
    far.area = SOUTH
    with pytest.raises(InvalidInputError, match="same slots"):
        save_transmitter(far, [coastal], OPERATOR)


def test_a_closed_station_cannot_come_back_into_another_s_slots(coastal, north):
    take_out_of_service(north, OPERATOR, standby=None, retire=True)
    make_station(coastal, name="New Head", area=NORTH)
    with pytest.raises(InvalidInputError, match="New Head has the letter G"):
        put_back(north, OPERATOR)


@pytest.fixture(params=["490 kHz", "HF"])
def other_kind(request, coastal):
    if request.param == "HF":
        return make_hf(coastal, area=SOUTH)
    return make_station(coastal, name="Sud", b1="K", frequency="490", language="French", area=SOUTH)


@pytest.fixture
def desk(client, db):
    client.force_login(make_user("root", is_superuser=True))
    return client


@pytest.fixture
def relay(north):
    until = timezone.now() + timedelta(days=1)
    return add_notice(north, OPERATOR, NoticeKind.DISTRESS_RELAY, "MAYDAY RELAY", until)


def test_a_notice_that_nobody_sends_is_an_alarm(coastal, north, south, other_kind, relay):
    for standby, is_alarm in [(other_kind, True), (south, False), (None, True)]:
        take_out_of_service(north, OPERATOR, standby=standby)
        assert ("MAYDAY RELAY" in alarms(coastal).get("notice-not-sent", "")) is is_alarm
    end_notice(north, OPERATOR, relay)
    assert alarms(coastal) == {}


def test_the_page_says_that_notices_do_not_move(desk, north, other_kind, relay):
    page = desk.get(reverse("desk:take-out", args=[north.pk])).text
    assert "move only to a station on the same frequency" in page
    assert "MAYDAY RELAY" in page
    take_out_of_service(north, OPERATOR, standby=other_kind)
    assert "End the notice" in desk.get(reverse("desk:transmitter", args=[north.pk])).text


def test_a_station_with_a_valid_notice_cannot_be_closed(north, relay):
    with pytest.raises(InvalidInputError, match="still has notices"):
        take_out_of_service(north, OPERATOR, standby=None, retire=True)
    end_notice(north, OPERATOR, relay)
    take_out_of_service(north, OPERATOR, standby=None, retire=True)


@pytest.fixture
def cancelled(coastal, clock, north):
    """North Head has sent it, and has not yet sent its cancellation."""
    warning = issued(coastal)
    send_next_slot(north, clock)
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    return warning


def test_a_standby_of_another_kind_sends_the_ends_that_are_owed(coastal, clock, north, other_kind, cancelled):
    take_out_of_service(north, OPERATOR, standby=other_kind)
    assert ["CANCEL WZ 1/26" in send_next_slot(other_kind, clock) for _ in range(3)] == [True, False, False]
    assert alarms(coastal) == {}
    put_back(north, OPERATOR)
    assert "CANCEL WZ 1/26" in send_next_slot(north, clock)


def test_an_end_that_the_standby_has_not_sent_is_an_alarm(coastal, clock, north, other_kind, cancelled, desk):
    take_out_of_service(north, OPERATOR, standby=other_kind)
    clock.shift(timedelta(hours=16))
    assert "North Head has not told ships that WZ 1/26" in alarms(coastal)["end-not-sent"]
    address = reverse("desk:send-now", args=[north.pk, cancelled.pk])
    desk.force_login(make_user("later", is_superuser=True))
    assert address in desk.get(reverse("desk:transmitter", args=[north.pk])).text
    assert desk.post(address).status_code == 302
    run_jobs()
    assert "end-not-sent" not in alarms(coastal)


def test_an_end_that_nobody_sends_stays_an_alarm(coastal, clock, north, cancelled):
    take_out_of_service(north, OPERATOR, standby=None)
    for _ in range(2):
        assert "no standby sends the cancellation of WZ 1/26" in alarms(coastal)["off-air"]
        clock.shift(timedelta(days=10))
    put_back(north, OPERATOR)
    send_next_slot(north, clock)
    take_out_of_service(north, OPERATOR, standby=None)
    assert alarms(coastal) == {}


def test_a_change_of_priority_leaves_no_transmitter_out(coastal, clock, north, other_kind):
    warning = issued(coastal)
    handling = Handling(Letter.NAVIGATION, Priority.IMPORTANT)
    set_route(warning, OPERATOR, current_route(warning)._replace(handling=handling))
    assert not warning.routing.declined.exists()
    take_out_of_service(north, OPERATOR, standby=other_kind)
    assert "WZ 1/26" in send_next_slot(other_kind, clock)


def test_a_standby_sends_what_it_was_left_out_of_while_the_other_sent_it(coastal, clock, north):
    standby = make_hf(coastal)
    for carriers in ([north], []):
        warning = issued(coastal)
        set_route(warning, OPERATOR, current_route(warning)._replace(carriers=frozenset(carriers)))
    for _ in range(3):
        send_next_slot(standby, clock)
    take_out_of_service(north, OPERATOR, standby=standby)
    assert "not-sent" not in alarms(coastal)
    script = send_next_slot(standby, clock)
    assert ("WZ 1/26" in script, "WZ 2/26" in script) == (True, False)


def test_send_it_now_goes_through_a_standby_of_another_kind(coastal, north, other_kind):
    warning = issued(coastal)
    take_out_of_service(north, OPERATOR, standby=other_kind)
    send_now(north, warning, OPERATOR)
    assert "WZ 1/26" in other_kind.transmissions.get().text


def test_an_end_that_is_late_stays_an_alarm_until_the_standby_has_sent_it(
    coastal, clock, north, other_kind, cancelled
):
    clock.shift(timedelta(hours=5))
    take_out_of_service(north, OPERATOR, standby=other_kind)
    assert "end-not-sent" in alarms(coastal)
    send_next_slot(other_kind, clock)
    assert "end-not-sent" not in alarms(coastal)
