"""Invented source reports, and their way into the inbox."""

from email.message import EmailMessage

from inbox.drafting import draft_from
from inbox.models import Via
from inbox.receiving import receive
from navwarnings.issuing import issue
from tests.factories import OPERATOR, WRECK, make_series

WRECK_REPORT = (
    "Good morning,\n\n"
    "The fishing vessel EXAMPLE sank this morning in position 54-52.30N 002-21.40E. "
    "The wreck is a danger to navigation.\n\n"
    "Regards,\nThe master\nTel +44 20 7946 0000"
)


def mail(body=WRECK_REPORT, *, subject="Wreck", attachments=(), **headers):
    message = EmailMessage()
    message["From"], message["Subject"] = "Master <master@example.org>", subject
    for name, value in headers.items():
        message[name.replace("_", "-")] = value
    message.set_content(body)
    for name, content in attachments:
        message.add_attachment(content, "application", "octet-stream", filename=name)
    return bytes(message)


def received(series, source=WRECK_REPORT, **options):
    usual = {"via": Via.PASTE} if isinstance(source, str) else {"via": Via.MAIL, "name": "mail.eml"}
    return receive(series, source, OPERATOR, **usual | options)


def fill_inbox():
    """A report with an attachment and a warning, and its repeat."""
    series, source = make_series(), mail(attachments=[("scan.bin", bytes(range(256)))])
    issue(draft_from(received(series, source), WRECK, OPERATOR), OPERATOR)
    received(series, source)
