import logging
import socket
import threading
import time
from base64 import b64encode
from contextlib import suppress
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.utils import timezone

from inbox.mailbox import connecting
from inbox.mailbox.collecting import collect, collect_mail
from inbox.mailbox.setting_up import save_mailbox
from inbox.models import Credentials, Login, Mailbox, Report
from navwarnings.watch import current_alarms
from tests.contacts import make_contact
from tests.dovecot import CLIENT_ID, CLIENT_SECRET, PASSWORD, Dovecot
from tests.factories import OPERATOR, make_series
from tests.mailboxes import make_mail, make_mailbox
from tests.processes import free_port
from tests.receivers import HangingServer
from tests.services import running


def alarms(series):
    return [alarm.text for alarm in current_alarms([series]) if alarm.code == "mailbox-not-collected"]


def with_oauth(series, account, login, **changes):
    tokens = account.server.tokens
    client = {"token_url": tokens.url, "client_id": CLIENT_ID, "client_secret": CLIENT_SECRET}
    settings = {**account.settings, **client, "refresh_token": tokens.refresh_token, **changes}
    return make_mailbox(series, login=login, scope="mail", **settings)


def test_starttls(series, account):
    account.deliver(make_mail())
    settings = {**account.settings, "port": account.server.starttls_port}
    collect(make_mailbox(series, security="starttls", **settings).pk)
    assert Report.objects.count() == 1


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"ca_certificates": ""}, "certificate is expired, untrusted or for another name"),
        ({"host": "localhost"}, "certificate is expired, untrusted or for another name"),
        ({"allow_private": False}, "on a private network"),
        ({"password": "wrong"}, "refused the user name or password"),
        ({"folder": "Réports"}, "The folder “Réports” does not exist"),
    ],
    ids=["untrusted", "other name", "private", "password", "folder"],
)
def test_a_mailbox_that_cannot_be_read_is_an_alarm_until_it_is_mended(series, account, change, words):
    account.deliver(make_mail())
    mailbox = make_mailbox(series, **{**account.settings, **change})
    collect(mailbox.pk)
    [alarm] = alarms(series)
    assert words in alarm
    assert (Report.objects.count(), alarms(make_series("WZ"))) == (0, [])
    for name, value in {**account.settings, "folder": "INBOX"}.items():
        setattr(mailbox, name, value)
    collect(save_mailbox(mailbox, {"password": PASSWORD}, OPERATOR).pk)
    assert (Report.objects.count(), alarms(series)) == (1, [])


def test_mail_that_waits_on_a_killed_server_comes_once_it_is_back(series, dovecot):
    with running(lambda folder: Dovecot(folder, dovecot.tokens)) as server:
        account = server.new_account()
        mailbox = make_mailbox(series, **account.settings)
        account.deliver(make_mail("Before"))
        collect(mailbox.pk)
        account.deliver(make_mail("Waiting"))
        server.kill()
        collect(mailbox.pk)
        assert (Report.objects.count(), len(alarms(series))) == (1, 1)
        server.start()
        collect(mailbox.pk)
    assert sorted(Report.objects.values_list("title", flat=True)) == ["Before", "Waiting"]
    assert alarms(series) == []


@pytest.mark.django_db(transaction=True)
def test_the_alarm_calls_a_person(clock, series, mail_server):
    make_contact("duty@example.org", series)
    make_mailbox(series, port=free_port(), allow_private=True)
    for _ in range(4):
        call_command("run_due")
        clock.shift(15)
    [call] = mail_server.mails
    assert "mailbox reports@example.org. The server refused the connection." in " ".join(
        call.get_body().get_content().split()
    )


def test_a_server_that_is_down_or_silent(series, monkeypatch):
    monkeypatch.setattr(connecting, "TIME_LIMIT_SECONDS", 0.2)
    with HangingServer() as silent:
        for name, port in {"down": free_port(), "silent": silent.port}.items():
            collect(make_mailbox(series, address=f"{name}@example.org", port=port, allow_private=True).pk)
    down, silent = alarms(series)
    assert ("refused the connection" in down, "did not answer in time" in silent) == (True, True)


@pytest.mark.parametrize(
    ("capability", "words"), [(b"", "does not offer STARTTLS"), (b" STARTTLS", "did not answer in time")]
)
def test_a_server_without_tls_or_with_an_endless_answer_gets_no_password(
    series, monkeypatch, capability, words
):
    heard = []

    def serve(listener):
        with suppress(OSError), listener.accept()[0] as line:
            line.sendall(b"* OK ready\r\n")
            for request in line.makefile("rb"):
                heard.append(request.split()[1])
                while b"STARTTLS" in request:
                    line.sendall(b"*")
                    time.sleep(0.05)
                line.sendall(b"* CAPABILITY IMAP4rev1%s\r\n%s OK done\r\n" % (capability, request.split()[0]))

    monkeypatch.setattr(connecting, "TIME_LIMIT_SECONDS", 1)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=serve, args=[listener], daemon=True).start()
        port = listener.getsockname()[1]
        collect(make_mailbox(series, port=port, security="starttls", allow_private=True).pk)
    assert words in alarms(series)[0]
    assert set(heard) <= {b"CAPABILITY", b"STARTTLS"}


def test_a_mailbox_that_nobody_collects_is_an_alarm_unless_it_is_paused(clock, series, monkeypatch):
    mailbox = make_mailbox(series)
    assert alarms(series) == []
    clock.shift(timedelta(minutes=6))
    assert "more than five minutes" in alarms(series)[0]
    mailbox.paused = True
    mailbox, tried = save_mailbox(mailbox, {}, OPERATOR), []
    monkeypatch.setattr("inbox.mailbox.collecting.collect", tried.append)
    collect_mail()
    assert (alarms(series), tried) == ([], [])
    mailbox.paused = False
    save_mailbox(mailbox, {}, OPERATOR)
    collect_mail()
    assert (alarms(series), tried) == ([], [mailbox.pk])


def test_a_refused_login_is_tried_ever_less_often(series, account, monkeypatch):
    mailbox = make_mailbox(series, **{**account.settings, "password": "wrong"})
    Mailbox.objects.update(failing_since=timezone.now() - timedelta(hours=1))
    collect(mailbox.pk)
    assert Mailbox.objects.get().retry_at <= timezone.now() + timedelta(minutes=5)
    tried = []
    monkeypatch.setattr("inbox.mailbox.collecting.collect", tried.append)
    collect_mail()
    assert tried == []
    save_mailbox(mailbox, {"password": PASSWORD}, OPERATOR)
    collect_mail()
    assert tried == [mailbox.pk]


@pytest.mark.parametrize("login", [Login.CLIENT_CREDENTIALS, Login.REFRESH_TOKEN], ids=str)
def test_a_token_is_used_until_it_nearly_expires_and_then_renewed(series, account, login, caplog):
    caplog.set_level(logging.DEBUG)
    mailbox, tokens = with_oauth(series, account, login), account.server.tokens
    for expired in (False, False, True, True):
        if expired:
            Credentials.objects.update(access_token_expires_at=timezone.now() + timedelta(minutes=2))
        account.deliver(make_mail())
        collect(mailbox.pk)
    assert Report.objects.count() == 4
    assert [(each["grant_type"], each["scope"]) for each in tokens.grants] == [(login, "mail")] * 3
    assert not any(
        each in caplog.text for each in [CLIENT_SECRET, tokens.refresh_token, *tokens.access_tokens]
    )


@pytest.mark.parametrize("password", [PASSWORD, "mistyped"], ids=["right", "wrong"])
def test_a_password_is_not_logged_at_any_level(series, account, password, caplog):
    caplog.set_level(logging.DEBUG)
    collect(make_mailbox(series, **{**account.settings, "password": password}).pk)
    as_sent = b64encode(f"\0{account.name}\0{password}".encode()).decode()
    assert (password in caplog.text, as_sent in caplog.text) == (False, False)
    assert bool(alarms(series)) == (password != PASSWORD)


def test_a_token_that_the_server_refuses_is_replaced(series, account):
    mailbox = with_oauth(series, account, Login.REFRESH_TOKEN)
    collect(mailbox.pk)
    account.server.tokens.access_tokens.clear()
    collect(mailbox.pk)
    assert "refused the OAuth token" in alarms(series)[0]
    collect(mailbox.pk)
    assert alarms(series) == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"client_secret": "expired-secret"}, "refused the client ID or secret"),
        ({"refresh_token": "revoked-token"}, "expired or was revoked"),
        ({"ca_certificates": ""}, "token server could not be reached"),
    ],
    ids=["secret", "refresh token", "untrusted"],
)
def test_the_token_servers_refusal_is_explained_without_its_words(series, account, change, words, caplog):
    collect(with_oauth(series, account, Login.REFRESH_TOKEN, **change).pk)
    [alarm] = alarms(series)
    assert words in alarm
    secrets = Credentials.objects.values_list("client_secret", "refresh_token").get()
    assert not any(secret in alarm + caplog.text for secret in secrets)
