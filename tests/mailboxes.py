"""Mails, mailboxes, and the fixtures that their tests share."""

from email.message import EmailMessage
from email.utils import make_msgid

import pytest

from inbox.mailbox.setting_up import save_mailbox
from inbox.mailbox.validation import SECRETS_OF
from inbox.models import Mailbox
from tests.dovecot import Dovecot, TokenServer, dovecot_program
from tests.factories import OPERATOR
from tests.receivers import MailServer
from tests.requirements import require
from tests.services import running

REPORT = "Good day,\n\nWe sighted a derelict yacht adrift in 54-52.3N 002-21.4E at 1130 UTC today.\n"


def make_mail(subject="Derelict", text=REPORT, files=(), **headers):
    mail = EmailMessage()
    usual = {"From": "Master <master@example.org>", "Message_ID": make_msgid(domain="example.org")}
    for name, value in {**usual, "Subject": subject, **headers}.items():
        if value is not None:
            mail[name.replace("_", "-")] = value
    mail.set_content(text)
    for name, content in files:
        mail.add_attachment(content, "application", "octet-stream", filename=name)
    return mail.as_bytes().replace(b"\n", b"\r\n")


def make_mailbox(series, actor=OPERATOR, **settings):
    settings = {"address": "reports@example.org", "host": "127.0.0.1", "password": "secret", **settings}
    secrets = {
        name: settings.pop(name) for names in SECRETS_OF.values() for name in names if name in settings
    }
    return save_mailbox(Mailbox(series=series, **settings), secrets, actor)


@pytest.fixture(scope="module")
def dovecot():
    require(dovecot_program(), "Dovecot 2.3")
    with TokenServer() as tokens, running(lambda folder: Dovecot(folder, tokens)) as server:
        yield server


@pytest.fixture
def account(dovecot):
    return dovecot.new_account()


@pytest.fixture
def mail_server(settings):
    with MailServer() as server:
        settings.EMAIL_CONFIGURED = True
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
        yield server
