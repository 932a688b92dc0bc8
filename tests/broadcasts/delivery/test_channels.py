import json
import sys

import pytest
from django.core.management import call_command

from broadcasts.delivery import channels
from broadcasts.delivery.queueing import queue
from broadcasts.delivery.sending import send_deliveries
from broadcasts.models import Delivery, DeliveryState, Destination
from navwarnings.errors import InvalidInputError
from navwarnings.models import Role
from tests.desk_client import client_of
from tests.factories import WRECK, issued
from tests.processes import ROOT
from tests.subscribers import make_destination, subscribe_installation

pytestmark = pytest.mark.usefixtures("clock", "series")

ADD = "/desk/forwarding/series/navarea-i/add/"
FACTS = {"source": "Forwarded from WZ 1/26", "subject": "wreck", "priority": "routine"}


@pytest.fixture
def administrator(series):
    return client_of("ann", Role.ADMINISTRATOR, series)


@pytest.fixture
def channel_of_the_docs(tmp_path, monkeypatch):
    recipe = (ROOT / "docs/delivery.md").read_text().partition("```python\n")[2].partition("```")[0]
    (tmp_path / "channels/pager").mkdir(parents=True)
    (tmp_path / "channels/pager/__init__.py").write_text(recipe)
    monkeypatch.setattr(channels, "__path__", [*channels.__path__, str(tmp_path / "channels")])
    channels.all_channels.cache_clear()
    yield
    channels.all_channels.cache_clear()
    sys.modules.pop(f"{channels.__name__}.pager", None)


@pytest.mark.usefixtures("channel_of_the_docs")
def test_a_new_channel_is_one_folder_and_needs_no_migration(series, receiver):
    call_command("makemigrations", "broadcasts", "--check", "--dry-run")
    chief = client_of("chief", is_superuser=True)
    entries = {"name": "Pilots", "channel": "pager", "address": receiver.url, "allow_private": "on"}
    assert "This field is required" in chief.post(ADD, entries).text
    assert "Pager" in chief.post(ADD, entries | {"pager-group": "pilots"}, follow=True).text
    assert 'value="pilots"' in chief.get(f"/desk/forwarding/subscribers/{series.subscribers.get().pk}/").text
    issued(series)
    send_deliveries()
    assert receiver.payloads == [{"group": "pilots", "text": "NAVAREA I 1/26"}]


def test_an_unknown_channel_is_refused():
    with pytest.raises(InvalidInputError, match="no channel “telex”"):
        make_destination("out", channel="telex")


@pytest.mark.parametrize(
    ("channel", "address", "advice"),
    [
        ("email", "out", "valid email address"),
        ("spool", "../out", "Name a folder"),
        ("webhook", "http://example.org/in", "Use https"),
        ("webhook", "a@example.org", "whole URL"),
    ],
)
def test_each_channel_checks_its_address(administrator, channel, address, advice):
    assert advice in administrator.post(ADD, {"name": "N", "channel": channel, "address": address}).text
    assert not Destination.objects.exists()


def test_a_partners_token_is_kept_for_its_address_and_never_shown(administrator, series):
    entries = {"name": "N", "channel": "partner", "address": "https://a.example.org"}
    entries["partner-remote_series"] = "navarea ii"
    assert "Paste the partner token" in administrator.post(ADD, entries).text
    administrator.post(ADD, entries | {"partner-secret": "nwc_s3cret"})
    page = f"/desk/forwarding/subscribers/{series.subscribers.get().pk}/"
    assert "s3cret" not in administrator.get(page).text
    assert administrator.post(page, entries).status_code == 302
    moved = administrator.post(page, entries | {"address": "https://b.example.org"})
    assert "Paste the partner token" in moved.text
    assert Destination.objects.values_list("secret", "remote_series").get() == ("nwc_s3cret", "NAVAREA II")


def test_a_webhook_keeps_its_secret_and_shows_it(administrator):
    entries = {"name": "N", "channel": "webhook", "address": "https://example.org/in"}
    page = administrator.post(ADD, entries).url
    secret = Destination.objects.get().secret
    administrator.post(page, entries | {"address": "https://example.org/other"})
    assert secret in administrator.get(page).text


class Peer:
    """As an installation does, it looks at the Idempotency-Key first, and a refusal leaves the key free."""

    def __init__(self, receiver, members):
        self.receiver, self.members, self.taken, self.loses_answers = receiver, members, {}, False
        receiver.respond = self.respond

    def respond(self, handler):
        body, key = self.receiver.payloads[-1], handler.headers["Idempotency-Key"]
        if key not in self.taken and set(body) - self.members:
            handler.answer(400)
        elif self.taken.setdefault(key, body) != body:
            handler.answer(422)
        else:
            handler.answer(502 if self.loses_answers else 201, json.dumps({"id": 7, "status": "x"}).encode())


@pytest.fixture
def submission(series, receiver):
    destination = subscribe_installation(series, receiver.url, "token", "WZ").destination
    return queue(destination, "a.txt", WRECK.encode(), topic="message.issued", facts=FACTS)


@pytest.mark.usefixtures("submission")
def test_an_installation_is_sent_every_fact(receiver):
    Peer(receiver, {"series", "text", *FACTS})
    send_deliveries()
    assert receiver.payloads == [{"series": "WZ", "text": WRECK, **FACTS}]


@pytest.mark.usefixtures("submission")
@pytest.mark.parametrize("upgraded_meanwhile", [False, True])
def test_a_peer_of_release_1_0_takes_it_once_although_an_answer_is_lost(receiver, clock, upgraded_meanwhile):
    peer = Peer(receiver, {"series", "text", "source"})
    peer.loses_answers = True
    send_deliveries()
    peer.loses_answers = False
    peer.members |= set(FACTS) if upgraded_meanwhile else set()
    clock.shift(2)
    send_deliveries()
    assert list(peer.taken.values()) == [{"series": "WZ", "text": WRECK, "source": FACTS["source"]}]
    assert Delivery.objects.values_list("state", "receipt").get() == (DeliveryState.DELIVERED, "7")
