import io
from datetime import UTC, datetime, timedelta

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from inbox.mailbox.setting_up import save_mailbox
from inbox.models import Credentials, Mailbox
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.models import Role
from tests.desk_client import client_of
from tests.dovecot import CA_CERTIFICATE, CLIENT_ID, CLIENT_SECRET, PASSWORD
from tests.factories import OPERATOR, make_actor, make_series
from tests.mailboxes import make_mailbox

OAUTH = {
    "login": "client_credentials",
    "token_url": "https://127.0.0.1/t",
    "client_id": "a",
    "client_secret": "b",
}


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        ({"host": "imaps://127.0.0.1:993"}, "host"),
        ({"address": "reports"}, "address"),
        ({"port": 70000}, "port"),
        ({"folder": "INBOX\r\nA1 DELETE INBOX"}, "folder"),
        ({"password": "two\nlines"}, "password"),
        ({"password": ""}, "password"),
        ({"ca_certificates": "a certificate"}, "ca_certificates"),
        ({"since": datetime(2999, 1, 1, tzinfo=UTC)}, "since"),
        ({**OAUTH, "token_url": "http://127.0.0.1/t"}, "token_url"),
        ({**OAUTH, "client_id": ""}, "client_id"),
        ({**OAUTH, "login": "refresh_token"}, "refresh_token"),
    ],
)
def test_a_wrong_setting_is_named(series, settings, field):
    with pytest.raises(InvalidInputError) as refusal:
        make_mailbox(series, **settings)
    assert (refusal.value.field, Mailbox.objects.count()) == (field, 0)


def test_a_stored_password_is_kept_but_never_for_another_server(series):
    mailbox = make_mailbox(series)
    mailbox.folder = "Reports"
    save_mailbox(mailbox, {}, OPERATOR)
    assert Credentials.objects.get().password == "secret"
    mailbox.host = "localhost"
    with pytest.raises(InvalidInputError, match="never sent to another server"):
        save_mailbox(mailbox, {}, OPERATOR)


def test_who_may_set_one_up(series):
    with pytest.raises(NotAllowedError):
        make_mailbox(series, make_actor("ann", Role.COORDINATOR, series))
    administrator = make_actor("bob", Role.ADMINISTRATOR, series)
    with pytest.raises(NotAllowedError, match="private network"):
        make_mailbox(series, administrator, allow_private=True)
    mailbox = save_mailbox(make_mailbox(series, allow_private=True), {}, administrator)
    mailbox.port = 994
    with pytest.raises(NotAllowedError, match="private network"):
        save_mailbox(mailbox, {}, administrator)


def test_the_desk_shows_each_user_their_own_and_never_a_secret(series):
    page = reverse("desk:mailbox", args=[make_mailbox(series, password="hunter2").pk])
    drafter = client_of("dan", Role.DRAFTER, series)
    stranger = client_of("eve", Role.ADMINISTRATOR, make_series("WZ"))
    assert "reports@example.org" in drafter.get(reverse("desk:mailboxes")).text
    assert "reports@example.org" not in stranger.get(reverse("desk:mailboxes")).text
    assert [each.post(page + "remove/").status_code for each in (drafter, stranger)] == [403, 404]
    administrator = client_of("bob", Role.ADMINISTRATOR, series)
    for shown in (administrator.get(page), administrator.post(page, {"password": "hunter2"})):
        assert ("One is stored" in shown.text, "hunter2" in shown.text) == (True, False)
    administrator.post(page + "remove/")
    assert not Credentials.objects.exists()


@pytest.fixture
def create(series, account, tmp_path, monkeypatch):
    (tmp_path / "ca.pem").write_text(CA_CERTIFICATE, encoding="utf-8-sig")

    def run(typed, *flags):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        place = ["--host=127.0.0.1", f"--port={account.server.port}", "--allow-private"]
        trust, output = f"--ca-file={tmp_path / 'ca.pem'}", io.StringIO()
        call_command(
            "create_mailbox", account.name, "--series", series.name, *place, trust, *flags, stdout=output
        )
        return output.getvalue()

    return run


def test_the_command_adds_only_a_mailbox_that_works(create):
    with pytest.raises(CommandError, match=r"refused the user name or password\. The mailbox was not added"):
        create("wrong\n")
    with pytest.raises(CommandError, match="Password: This is required"):
        create("")
    assert create(f"{PASSWORD}\r\n", "--since=2020-01-01").startswith("Connected. Mails in the folder: 0.")
    assert Mailbox.objects.get().since == datetime(2020, 1, 1, tzinfo=UTC)
    with pytest.raises(CommandError, match="already collects"):
        create(PASSWORD)


def test_the_command_with_a_refresh_token(create, account):
    tokens = account.server.tokens
    flags = ["--login=refresh_token", f"--token-url={tokens.url}", f"--client-id={CLIENT_ID}"]
    assert create(f"{tokens.refresh_token}\n{CLIENT_SECRET}\n", *flags).startswith("Connected.")
    assert Credentials.objects.get().refresh_token == tokens.refresh_token != "first-refresh-token"


def test_the_command_without_a_test_and_with_its_defaults(clock, series, monkeypatch):
    def add(*flags):
        monkeypatch.setattr("sys.stdin", io.StringIO("secret\n"))
        place = ["--series", series.name, "--host=127.0.0.1", "--no-test"]
        call_command("create_mailbox", "reports@example.org", *place, *flags, stdout=io.StringIO())
        added = Mailbox.objects.latest("pk")
        return added.security, added.port, added.folder, added.account, added.tells_number

    assert add() == ("tls", 993, "INBOX", "reports@example.org", False)
    mailbox = Mailbox.objects.get()
    assert (mailbox.started_at - mailbox.since, mailbox.allow_private) == (timedelta(days=1), False)
    flags = ["--security=starttls", "--folder=Junk", "--username=watch", "--tell-number"]
    assert add(*flags) == ("starttls", 143, "Junk", "watch", True)


@pytest.mark.parametrize(
    ("flag", "words"),
    [
        ("--since=last week", "write it like 2026-03-10"),
        ("--ca-file=missing.pem", "missing.pem cannot be read"),
        ("--security=none", "invalid choice"),
        ("--port=0", "Port: "),
        ("--login=client_credentials", "needs a token URL"),
    ],
)
def test_the_command_explains_a_wrong_flag(create, flag, words):
    with pytest.raises(CommandError, match=words):
        create(PASSWORD, flag)
    assert not Mailbox.objects.exists()
