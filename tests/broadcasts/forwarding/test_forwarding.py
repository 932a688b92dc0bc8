import json
from datetime import timedelta

import pytest
from django.utils import timezone

from broadcasts.delivery.sending import send_deliveries
from broadcasts.forwarding.relaying import relayed_body
from broadcasts.models import Delivery
from bulletins.issuing import issue_bulletin
from navwarnings.cancelling import record_self_cancellations
from navwarnings.drafting import draft
from navwarnings.errors import BlockedError
from navwarnings.models import Role
from tests.factories import OPERATOR, WRECK, issued, make_partner, make_series, make_user
from tests.stations import PIRACY, box
from tests.subscribers import subscribe, subscribe_installation

pytestmark = pytest.mark.usefixtures("clock")


def heard(receiver):
    send_deliveries()
    return [(payload["type"], payload["data"]["number"]) for payload in receiver.payloads]


def test_issues_cancellations_and_bulletins_arrive_in_order(series, receiver, clock):
    subscribe(series, receiver.url)
    issued(series, source="Captain of the Example")
    issued(series, f"1. {WRECK}\n2. CANCEL THIS MSG 101300 UTC MAR 2026.")
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    clock.shift(timedelta(hours=1))
    record_self_cancellations()
    issue_bulletin(series, OPERATOR)
    assert heard(receiver) == [
        ("message.issued", 1),
        ("message.issued", 2),
        ("message.cancelled", 1),
        ("message.cancelled", 2),
        ("bulletin.issued", 4),
    ]
    assert receiver.payloads[2]["data"]["cancelled_by"]["number"] == 3
    assert not any(b"Captain" in request.body for request in receiver.requests)


def test_a_subscriber_is_chosen_by_series_subject_and_area(series, receiver):
    subscribe(
        series, receiver.url, subjects=["wreck", "radio-service"], area=box(56, 0, 54, 4), bulletins=False
    )
    issued(make_series("NAVAREA II"))
    issued(series)
    issued(series, WRECK.replace("54-52", "58-52"))
    issued(series, PIRACY)
    issued(series, "NAVTEX STATION NORTH HEAD OFF AIR.")
    issued(series, "CANCEL NAVAREA I 1/26, 2/26 AND THIS MSG.")
    issue_bulletin(series, OPERATOR)
    assert heard(receiver) == [("message.issued", 1), ("message.issued", 4), ("message.cancelled", 1)]


def test_a_failed_issue_sends_nothing(series, receiver):
    subscribe(series, receiver.url)
    with pytest.raises(BlockedError):
        issued(series, "CANCEL NAVAREA I 9/26 AND THIS MSG.")
    assert not Delivery.objects.exists()


def test_an_e_mail_reaches_a_real_server(series, mail_server):
    subscribe(series, "neighbour@example.org")
    message = issued(series)
    send_deliveries()
    [mail] = mail_server.mails
    assert (mail.recipients, mail["Subject"]) == (["neighbour@example.org"], "NAVAREA I 1/26")
    assert mail.get_body().get_content().splitlines() == message.text.splitlines()


def test_a_partners_piracy_report_alerts_the_coordinators_once(series, mail_server):
    make_user("ann", Role.COORDINATOR, series, email="ann@example.org")
    make_user("bob", Role.DRAFTER, series, email="bob@example.org")
    navy = make_partner("Navy", series)
    draft(series, WRECK, navy), draft(series, PIRACY, navy)
    send_deliveries()
    [mail] = mail_server.mails
    assert mail.recipients == ["ann@example.org"]
    assert mail["Subject"] == "VITAL: a report from Navy waits in NAVAREA I"


@pytest.mark.parametrize(
    ("tail", "relayed"),
    [
        (
            "2. CANCEL NAVAREA I 1/26.\n3. CANCEL THIS MSG 201200 UTC MAR 2026.",
            "2. CANCEL THIS MSG 201200 UTC MAR 2026.",
        ),
        ("2. CANCEL 1/26.", ""),
    ],
)
def test_our_numbers_are_not_cancelled_in_another_coordinators_series(series, tail, relayed):
    issued(series)
    assert relayed_body(issued(series, f"1. {WRECK}\n{tail}")) == f"1. {WRECK}\n{relayed}".strip()


@pytest.mark.parametrize(
    ("status", "known"),
    [
        (404, {"code": "not-found"}),
        (200, {"id": 20, "status": "in_force", "series": "WZ", "number": 3, "year": 2026}),
    ],
)
def test_an_end_that_they_cannot_match_is_an_alarm_and_holds_nothing_back(series, receiver, status, known):
    def respond(handler):
        code, content = (
            (status, known) if handler.command == "GET" else (201, {"id": 20, "status": "submitted"})
        )
        handler.answer(code, json.dumps(content).encode())

    receiver.respond = respond
    subscribe_installation(series, receiver.url, "token", "WZ")
    later = WRECK.replace("54-52", "55-52")
    for text in (WRECK, "CANCEL NAVAREA I 1/26 AND THIS MSG.", later):
        issued(series, text)
    send_deliveries()

    assert [request.json["text"].strip() for request in receiver.requests if request.body] == [WRECK, later]
    assert "Tell them yourself" in Delivery.objects.stuck(timezone.now()).get().error
