"""VITAL goes first. `benchmarks/vital.py` measures how soon."""

import threading

import pytest

from broadcasts.delivery import attempts, sending
from broadcasts.delivery.fast_lane import UrgentSender, VitalHandOver
from broadcasts.delivery.sending import Dispatch, send_deliveries
from broadcasts.models import Delivery
from tests.factories import issued
from tests.processes import wait_until
from tests.stations import PIRACY, headings, make_station
from tests.subscribers import subscribe

pytestmark = pytest.mark.usefixtures("clock")

REPLACEMENT = f"1. {PIRACY.replace('54-52', '55-52')}\n2. CANCEL NAVAREA I 1/26."


def heard(receiver):
    return [
        (payload["type"].removeprefix("message."), payload["data"]["number"]) for payload in receiver.payloads
    ]


def finish(dispatch):
    while dispatch.under_way:
        dispatch.record_finished(wait_seconds=1)


def test_it_passes_a_backlog_which_keeps_its_order(series, receiver):
    subscribe(series, receiver.url)
    issued(series), issued(series), issued(series, PIRACY), issued(series)
    send_deliveries()
    assert [number for _, number in heard(receiver)] == [3, 1, 2, 4]


@pytest.mark.parametrize("older", ["DANGEROUS WRECK REPORTED IN 54-52.30N 002-21.40E.", PIRACY])
def test_it_passes_a_delivery_that_backs_off(series, receiver, older):
    subscribe(series, receiver.url)
    issued(series, older)
    receiver.status = 503
    send_deliveries()
    receiver.status = 204
    issued(series, PIRACY)
    send_deliveries()
    assert heard(receiver) == [("issued", 1), ("issued", 2)]
    assert Delivery.objects.pending().get().message.number == 1


def test_it_passes_an_attempt_that_hangs_and_needs_no_free_thread(series, receiver, monkeypatch):
    monkeypatch.setattr(sending, "MAX_AT_ONCE", 1)
    released = threading.Event()

    def respond(handler):
        if len(receiver.requests) == 1:
            released.wait()
        handler.answer(204)

    receiver.respond = respond
    subscribe(series, receiver.url)
    issued(series)
    dispatch = Dispatch()
    dispatch.start_next_in_line()
    wait_until(lambda: receiver.requests, "the first attempt")
    issued(series, PIRACY)
    dispatch.start_urgent()
    [first_to_end] = wait_until(lambda: dispatch.record_finished(wait_seconds=1), "the urgent attempt")
    released.set()
    finish(dispatch)
    assert first_to_end.delivery.message.number == 2
    assert not Delivery.objects.pending().exists()


def test_one_that_fails_does_not_stop_the_line_before_it(series, receiver):
    receiver.respond = lambda handler: handler.answer(
        503 if b"PIRATES" in receiver.requests[-1].body else 204
    )
    subscribe(series, receiver.url)
    issued(series), issued(series, PIRACY)
    send_deliveries()
    assert Delivery.objects.pending().get().urgent


@pytest.mark.parametrize("replaced", ["DANGEROUS WRECK REPORTED IN 54-52.30N 002-21.40E.", PIRACY])
def test_a_warning_that_its_replacement_has_passed_is_followed_by_its_end(series, receiver, replaced):
    subscribe(series, receiver.url)
    issued(series, replaced), issued(series, REPLACEMENT)
    send_deliveries()
    assert heard(receiver) == [("issued", 2), ("issued", 1), ("cancelled", 1)]


def test_even_an_urgent_end_waits_for_its_warning(series, receiver):
    subscribe(series, receiver.url)
    issued(series), issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    Delivery.objects.update(urgent=True)
    receiver.status = 503
    send_deliveries()
    assert heard(receiver) == [("issued", 1)]


def test_only_one_of_two_workers_claims_it_or_renews_its_lease(series, receiver, clock):
    subscribe(series, receiver.url)
    issued(series, PIRACY)
    first, second = Delivery.objects.get(), Delivery.objects.get()
    assert (attempts.claim_all([first]), attempts.claim_all([second])) == ([first], [])
    clock.shift(10)
    attempts.renew_all([first])
    clock.shift(10)
    attempts.renew_all([second])
    send_deliveries()
    assert heard(receiver) == []
    clock.shift(6)
    send_deliveries()
    assert heard(receiver) == [("issued", 1)]


def test_the_fast_lane_takes_a_vital_warning_to_the_spool_and_leaves_the_rest(coastal, spool):
    make_station(coastal)
    subscribe(coastal, "neighbour")
    hand_over, send = VitalHandOver(), UrgentSender()
    issued(coastal), issued(coastal, PIRACY)
    for _ in range(2):
        hand_over(), send()
        finish(send.dispatch)
    [script], [notice] = (list((spool / folder).rglob("*.txt")) for folder in ("navtex", "neighbour"))
    assert headings(script.read_bytes().decode()) == [("GD00", "WZ 2/26")]
    assert notice.read_text().startswith("WZ 2/26")
