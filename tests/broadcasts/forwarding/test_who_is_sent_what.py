"""Relaying installations, the NAVAREA coordinator, and ends that a wrong clock announced."""

from datetime import timedelta

import pytest

from broadcasts.air.directing import set_route
from broadcasts.air.routing import Route
from broadcasts.delivery.sending import send_deliveries
from broadcasts.forwarding.navarea import navarea_coordinators
from broadcasts.models import Subscriber
from broadcasts.rollover import record_rollovers
from bulletins.issuing import issue_bulletin
from msi.declaration import Declaration
from msi.navtex.handling import Handling, Letter, Priority
from navwarnings.cancelling import end_by_hand, record_self_cancellations
from navwarnings.checking import check_text
from navwarnings.models import Action
from navwarnings.verifying import faults
from tests.api_client import api_as
from tests.factories import OPERATOR, PARTLY_PLOTTED, WRECK, issued
from tests.relays import THEIRS, cancelling, make_relayed_series, numbered, relay
from tests.stations import PIRACY, box
from tests.subscribers import subscribe, subscribe_installation

pytestmark = pytest.mark.usefixtures("clock")

# Deliveries to it are only queued.
SITE = "https://navarea.example.org"
FAR_AWAY = box(10, 0, 8, 4)
TSUNAMI = "NORTH SEA.\nTSUNAMI WARNING. AN EARTHQUAKE HAS OCCURRED IN 54-52.30N 002-21.40E."
ENDING = f"1. {WRECK}\n2. CANCEL THIS MSG 101700 UTC MAR 2026."


def deliveries(subscriber):
    return list(subscriber.destination.deliveries.order_by("pk"))


def told(subscriber):
    return [(each.topic.partition(".")[2], each.message.number) for each in deliveries(subscriber)]


def test_an_installation_that_relays_the_series_gets_each_text_as_it_is(series, clock):
    national = subscribe_installation(series, SITE, "token", series.name, bulletins=False)
    messages = [issued(series), issued(series, ENDING), issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")]
    clock.shift(timedelta(days=1))
    record_self_cancellations()
    messages.append(issue_bulletin(series, OPERATOR))
    assert [(each.text.strip(), each.follows, each.facts["relayed"]) for each in deliveries(national)] == [
        (each.text, None, True) for each in messages
    ]


def test_it_gets_whatever_ends_one_of_its_warnings_despite_its_area_and_a_pause(series):
    national = subscribe_installation(series, SITE, "token", series.name, area=box(56, 0, 54, 4))
    elsewhere = WRECK.replace("54-52", "58-52")
    for text in (WRECK, WRECK, elsewhere, f"1. {elsewhere}\n2. CANCEL NAVAREA I 1/26."):
        issued(series, text)
    Subscriber.objects.update(paused=True)
    for text in (WRECK, "CANCEL NAVAREA I 2/26 AND THIS MSG."):
        issued(series, text)
    assert [number for _, number in told(national)] == [1, 2, 4, 6]


def test_a_forwarded_warning_carries_its_subject_and_priority(series, coastal):
    navarea = subscribe_installation(coastal, SITE, "token", series.name)
    issued(coastal, declared=Declaration(priority=Priority.IMPORTANT))
    [delivery] = deliveries(navarea)
    assert delivery.facts == {"source": "Forwarded from WZ 1/26", "subject": "wreck", "priority": "important"}
    submission = api_as("WZ", "partner", series).push(delivery.text, **delivery.facts)
    assert (submission["subject"], submission["handling"]["priority"]) == ("wreck", "important")


def test_our_subscribers_hear_of_a_relayed_warning_only_while_it_is_in_force(db):
    theirs = make_relayed_series()
    port, onward = subscribe(theirs, "out"), subscribe_installation(theirs, SITE, "token", THEIRS)
    warning = relay(
        theirs, cancelling(6, 5), numbered(5), numbered(7), source="Forwarded from NAVAREA II 7/26"
    )
    end_by_hand(warning, OPERATOR, "A private reason")
    assert told(port) == [("issued", 6), ("issued", 7), ("cancelled", 7)]
    assert "by the office that relays it" in deliveries(port)[-1].text
    assert "private" not in deliveries(port)[-1].text
    assert told(onward) == [("issued", 6), ("issued", 5), ("issued", 7)]


@pytest.mark.parametrize("text", [TSUNAMI, PARTLY_PLOTTED])
def test_what_concerns_everyone_passes_every_filter(series, text):
    neighbour = subscribe(series, "out", subjects=["tow"], area=FAR_AWAY)
    issued(series)
    issued(series, text, confirm=True)
    assert told(neighbour) == [("issued", 2)]


def test_the_navarea_coordinator_gets_every_vital_warning_and_its_end(coastal):
    choices = {"subjects": ["tow"], "area": FAR_AWAY, "paused": True}
    navarea = subscribe(coastal, "navarea", "NAVAREA I", is_navarea_coordinator=True, **choices)
    other = subscribe(coastal, "other", **choices)
    for text in (WRECK, PIRACY, "CANCEL WZ 1/26, 2/26 AND THIS MSG."):
        issued(coastal, text)
    assert (told(navarea), told(other)) == ([("issued", 2), ("cancelled", 2)], [])
    assert navarea_coordinators(coastal) == ["NAVAREA I"]


def test_and_one_that_is_made_vital_after_its_issue(coastal):
    navarea = subscribe(coastal, "navarea", is_navarea_coordinator=True, area=FAR_AWAY)
    warning = issued(coastal)
    for _ in range(2):
        set_route(warning, OPERATOR, Route(frozenset(), Handling(Letter.ALARM, Priority.VITAL)))
    [delivery] = deliveries(navarea)
    assert (delivery.urgent, delivery.facts["handling"]["priority"]) == (True, "vital")


def test_a_coastal_series_with_no_navarea_coordinator_is_told_so(coastal, series):
    def is_advised(one, text):
        return "no-navarea-coordinator" in [each.code for each in check_text(one, text).reading.findings]

    assert is_advised(coastal, PIRACY)
    assert not is_advised(coastal, WRECK)
    assert not is_advised(series, PIRACY)
    subscribe(coastal, "navarea", is_navarea_coordinator=True)
    assert not is_advised(coastal, PIRACY)


def run_at(clock, time):
    clock.move_to(f"2026-{time}:00Z")
    record_self_cancellations()
    record_rollovers()


def test_an_end_that_a_fast_clock_announced_is_taken_back_and_comes_again(series, clock):
    neighbour, inbox = subscribe(series, "out"), subscribe_installation(series, SITE, "token", "WZ")
    warning = issued(series, ENDING)
    run_at(clock, "03-19T08:59")
    Subscriber.objects.update(paused=True)
    for time in ("03-10T12:30", "03-10T12:31", "03-10T17:00"):
        run_at(clock, time)
    assert told(neighbour) == told(inbox) == [("issued", 1), ("cancelled", 1)] * 2
    assert deliveries(inbox)[3].follows == deliveries(inbox)[2]
    assert [event.action for event in warning.events.all()][1:] == [
        Action.SELF_CANCELLED,
        Action.STILL_IN_FORCE,
        Action.SELF_CANCELLED,
    ]
    assert list(faults()) == []


def test_the_warning_arrives_again_after_the_mistaken_end(series, clock, receiver):
    subscribe(series, receiver.url)
    issued(series, f"1. {PIRACY}\n2. CANCEL THIS MSG 101700 UTC MAR 2026.")
    run_at(clock, "03-19T08:59")
    run_at(clock, "03-10T12:30")
    send_deliveries()
    assert [each["type"] for each in receiver.payloads][1:] == ["message.cancelled", "message.issued"]


def test_a_small_difference_between_clocks_takes_nothing_back(series, clock):
    warning = issued(series, ENDING)
    run_at(clock, "03-10T17:00")
    clock.shift(-20)
    record_self_cancellations()
    assert warning.events.last().action == Action.SELF_CANCELLED


def test_leaving_the_broadcast_is_taken_back_likewise(series, clock):
    warning = issued(series)
    for time in ("06-01T00:00", "03-10T12:30", "03-10T12:31", "04-21T12:00"):
        run_at(clock, time)
    assert [event.action for event in warning.events.all()][1:] == [
        Action.OFF_AIR,
        Action.STILL_ON_AIR,
        Action.OFF_AIR,
    ]
