from datetime import timedelta

import pytest
from standardwebhooks import Webhook

from broadcasts.delivery import attempts
from broadcasts.delivery.destinations import save_destination
from broadcasts.delivery.failures import abandon
from broadcasts.delivery.queueing import queue
from broadcasts.delivery.sending import send_deliveries
from broadcasts.models import Delivery
from navwarnings.errors import NotAllowedError
from navwarnings.models import Role
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, make_actor
from tests.subscribers import make_destination, unsaved_destination

pytestmark = pytest.mark.usefixtures("clock", "series")


def queue_texts(destination, *texts):
    return [queue(destination, "a.txt", text.encode(), topic="test") for text in texts]


def texts(receiver):
    return [payload["data"]["text"] for payload in receiver.payloads]


def test_a_webhook_is_signed_as_standard_webhooks_specifies(receiver):
    destination = make_destination(receiver.url)
    queue_texts(destination, "Ærø")
    send_deliveries()
    [request] = receiver.requests
    assert Webhook(destination.secret).verify(request.body, dict(request.headers))["data"]["text"] == "Ærø"


def test_a_failure_is_retried_with_back_off_and_holds_back_only_its_own_queue(receiver, clock, spool):
    queue_texts(make_destination(receiver.url), "first", "second")
    queue_texts(make_destination("out"), "other")
    receiver.status = 503
    for seconds in (0, 1, 1, 4):
        clock.shift(seconds)
        send_deliveries()
    assert texts(receiver) == ["first", "first"]
    assert len(list(spool.rglob("*.txt"))) == 1
    receiver.status = 200
    clock.shift(1)
    send_deliveries()
    assert texts(receiver) == ["first", "first", "first", "second"]
    assert len({request.headers["webhook-id"] for request in receiver.requests}) == 2


def test_a_stuck_delivery_is_an_alarm_and_abandoning_it_lets_the_rest_go(receiver, clock, series):
    first, _ = queue_texts(make_destination(receiver.url), "first", "second")
    receiver.status = 400
    send_deliveries()
    clock.shift(timedelta(minutes=3))
    assert "2 deliveries have not got through." in [alarm.text for alarm in current_alarms([series])]
    receiver.status = 200
    abandon(first, OPERATOR)
    send_deliveries()
    assert texts(receiver) == ["first", "second"]


def test_the_delivery_of_a_killed_worker_is_taken_over_when_its_lease_ends(receiver, clock):
    [delivery] = queue_texts(make_destination(receiver.url), "first")
    assert attempts.claim(delivery)
    assert not attempts.claim(Delivery.objects.get())
    send_deliveries()
    assert texts(receiver) == []
    clock.shift(16)
    send_deliveries()
    assert texts(receiver) == ["first"]


def test_no_secret_reaches_the_log_or_the_desk(receiver, caplog):
    destination = make_destination(f"{receiver.url}/s3cret-path")
    receiver.respond = lambda handler: handler.answer(500, b"s3cret-path")
    queue_texts(destination, "first")
    send_deliveries()
    assert "HTTP 500" in caplog.text
    for secret in ("s3cret-path", destination.secret):
        assert secret not in caplog.text + Delivery.objects.get().error


def test_only_the_installations_administrator_allows_a_private_address(receiver, series):
    with pytest.raises(NotAllowedError):
        save_destination(unsaved_destination(receiver.url), make_actor("ann", Role.ADMINISTRATOR, series))
