"""The pages on which mailboxes are listed and set up."""

from datetime import timedelta

import pytest
from django.urls import reverse

from inbox.models import Credentials, Mailbox, PendingMail
from navwarnings.models import Event, Role
from tests.desk_client import client_of
from tests.dovecot import AUTHORITY
from tests.factories import make_series
from tests.mailboxes import make_mailbox
from tests.processes import free_port
from tests.weather.traffic import make_weather_series

LIST, ADD = reverse("desk:mailboxes"), reverse("desk:mailbox-add")
SECRETS = {"password": "typed-password", "client_secret": "typed-secret", "refresh_token": "typed-token"}
OAUTH = {"login": "refresh_token", "token_url": "https://127.0.0.1/token", "client_id": "navwarn"}


@pytest.fixture
def bob(series):
    return client_of("bob", Role.ADMINISTRATOR, series)


@pytest.fixture
def entries(series):
    return {
        "series": series.pk,
        "address": "reports@example.org",
        "host": "127.0.0.1",
        "port": 993,
        "security": "tls",
        "folder": "INBOX",
        "login": "password",
        "since": "2020-01-01T12:00",
        **SECRETS,
    }


def page_of(mailbox):
    return reverse("desk:mailbox", args=[mailbox.pk])


def stored_secrets():
    return Credentials.objects.values(*SECRETS).get()


def shows_a_secret(text):
    return any(secret in text for secret in SECRETS.values())


def test_a_mailbox_is_added_changed_and_removed(bob, entries):
    assert "No mailbox is set up" in bob.get(LIST).text
    assert "reports@example.org has been saved." in bob.post(ADD, entries, follow=True).text
    assert stored_secrets() == {"password": "typed-password", "client_secret": "", "refresh_token": ""}
    page = page_of(Mailbox.objects.get())
    bob.post(page, entries | {"folder": "Junk", "password": ""})
    assert (Mailbox.objects.get().folder, stored_secrets()["password"]) == ("Junk", "typed-password")
    assert "reports@example.org (Junk) has been removed." in bob.post(f"{page}remove/", follow=True).text
    assert not Mailbox.objects.exists()


@pytest.mark.parametrize("login", [{}, OAUTH], ids=["password", "OAuth"])
def test_no_page_and_no_history_shows_a_secret(bob, entries, login):
    saved = bob.post(ADD, entries | login, follow=True)
    Credentials.objects.update(access_token="granted-token")
    page = page_of(Mailbox.objects.get())
    refused = bob.post(page, entries | login | {"port": "0"})
    assert "Nothing was saved" in refused.text
    shown = "".join([saved.text, refused.text, bob.get(page).text, str(list(Event.objects.values()))])
    assert (shows_a_secret(shown), "granted-token" in shown) == (False, False)


@pytest.mark.parametrize(
    ("wrong", "field"),
    [
        ({"address": "reports@example.org\r\nBcc: other@example.org"}, "address"),
        ({"host": "imap.example.org:993"}, "host"),
        ({"host": "imap\0"}, "host"),
        ({"port": "9" * 30}, "port"),
        ({"security": "none"}, "security"),
        ({"folder": "INBOX\r\nA1 DELETE INBOX"}, "folder"),
        ({"username": "watch\r\nA1 LOGOUT"}, "username"),
        ({"password": "x" * 10_001}, "password"),
        ({"ca_certificates": "Zertifikat für uns"}, "ca_certificates"),
        ({"since": "yesterday"}, "since"),
        ({"since": "9999-12-31T23:59"}, "since"),
        ({**OAUTH, "token_url": "https://["}, "token_url"),
        ({**OAUTH, "refresh_token": ""}, "refresh_token"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_wrong_entry_is_marked_and_nothing_is_saved(bob, entries, wrong, field):
    assert list(bob.post(ADD, entries | wrong).context["form"].errors) == [field]
    assert not Mailbox.objects.exists()


def test_a_private_key_that_is_pasted_by_mistake_is_refused(bob, entries):
    pasted = {"ca_certificates": AUTHORITY.private_key_pem.bytes().decode()}
    assert "This holds a private key." in bob.post(ADD, entries | pasted).text
    assert not Mailbox.objects.exists()


def test_a_folder_is_not_added_twice(bob, entries):
    bob.post(ADD, entries)
    assert "already collects from that address and folder" in bob.post(ADD, entries).text
    assert Mailbox.objects.count() == 1


@pytest.mark.parametrize(
    "change",
    [{"host": "localhost"}, {"token_url": "https://localhost/token"}, {"login": "client_credentials"}],
    ids=lambda change: next(iter(change)),
)
def test_secrets_must_be_entered_again_for_another_receiver(bob, entries, change):
    bob.post(ADD, entries | OAUTH)
    before = Mailbox.objects.values().get()
    response = bob.post(page_of(Mailbox.objects.get()), entries | OAUTH | dict.fromkeys(SECRETS, "") | change)
    assert "A stored one is never sent to another server." in response.text
    assert Mailbox.objects.values().get() == before


def test_only_a_series_with_an_inbox_that_one_administers_can_be_chosen(series, entries):
    weather, theirs = make_weather_series(), make_series("WZ")
    bob = client_of("bob", Role.ADMINISTRATOR, series, weather)
    for other in (weather, theirs):
        assert list(bob.post(ADD, entries | {"series": other.pk}).context["form"].errors) == ["series"]
    bob.post(page_of(make_mailbox(series)), entries | {"series": theirs.pk})
    assert Mailbox.objects.get().series == series


def test_only_an_administrator_of_the_installation_can_test_a_private_address(bob, entries):
    entries |= {"allow_private": "on", "port": free_port(), "test": ""}
    assert "on a private network" in str(*bob.post(ADD, entries, follow=True).context["messages"])
    mailbox = Mailbox.objects.get()
    assert not mailbox.allow_private
    response = client_of("chief", is_superuser=True).post(page_of(mailbox), entries, follow=True)
    assert "Saved, but the connection failed. The server refused the connection." in response.text


def test_the_list_gives_each_state_and_offers_a_drafter_no_change(clock, series):
    dan, mailbox = client_of("dan", Role.DRAFTER, series), make_mailbox(series, folder="<b>Junk</b>")
    page = dan.get(LIST).text
    assert ("Starting" in page, "&lt;b&gt;Junk" in page) == (True, True)
    assert (ADD in page, page_of(mailbox) in page) == (False, False)
    mailbox.record(collected_at=mailbox.started_at)
    assert "Working" in dan.get(LIST).text
    PendingMail.objects.create(mailbox=mailbox, uid=1)
    clock.shift(timedelta(minutes=6))
    table = dan.get(LIST, headers={"HX-Request": "true"}).text
    assert ("Not collected" in table, "1 mail is still to be fetched." in table) == (True, True)
    assert "<html" not in table
    mailbox.record(paused=True)
    assert "Paused" in dan.get(LIST).text
