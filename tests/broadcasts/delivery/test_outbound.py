"""The guard against private addresses. Names go to a fake resolver, and connections only to loopback."""

import threading
from ipaddress import ip_address

import pytest

from broadcasts.delivery import outbound
from broadcasts.delivery.errors import DeliveryError


@pytest.fixture
def resolves_to(monkeypatch):
    def fake(*addresses):
        monkeypatch.setattr(outbound, "resolve", lambda host: list(map(ip_address, addresses)))

    return fake


def post(url, *, allow_private):
    return outbound.request("POST", url, headers={}, body=b"{}", allow_private=allow_private)


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "10.1.2.3", "192.168.0.9", "169.254.1.1", "100.64.0.1", "0.0.0.0", "224.0.0.1"),
        *("::1", "fe80::1", "fd00::1", "::ffff:10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::"),
    ],
)
def test_what_is_not_public(address):
    assert not outbound.is_public(ip_address(address))


def test_a_name_that_leads_to_a_private_address_is_refused_unless_that_is_allowed(receiver, resolves_to):
    resolves_to("127.0.0.1")
    url = f"http://hooks.example:{receiver.port}/in"
    with pytest.raises(DeliveryError, match="private network"):
        post(url, allow_private=False)
    assert receiver.requests == []
    assert post(url, allow_private=True).status == 204
    assert receiver.requests[0].headers["Host"] == f"hooks.example:{receiver.port}"


def test_one_private_address_among_public_ones_is_enough_to_refuse(monkeypatch, resolves_to):
    monkeypatch.setattr(outbound, "_connect", lambda *_: pytest.fail("it tried to connect"))
    monkeypatch.setattr(outbound, "is_public", lambda address: str(address) == "127.0.0.2")
    resolves_to("127.0.0.2", "127.0.0.1")
    with pytest.raises(DeliveryError, match="private network"):
        post("https://hooks.example/in", allow_private=False)


def test_a_redirect_is_not_followed(receiver):
    receiver.respond = lambda handler: handler.answer(307, Location=f"{receiver.url}/elsewhere")
    with pytest.raises(DeliveryError, match="Redirects are not followed"):
        post(receiver.url, allow_private=True).require_success()
    assert len(receiver.requests) == 1


def test_a_receiver_that_never_answers_is_given_up_on(receiver, monkeypatch):
    released = threading.Event()
    receiver.respond = lambda handler: released.wait(10)
    monkeypatch.setattr(outbound, "TIME_LIMIT_SECONDS", 0.2)
    with pytest.raises(DeliveryError, match="did not answer in time"):
        post(receiver.url, allow_private=True)
    released.set()
