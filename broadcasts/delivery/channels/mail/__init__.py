"""An e-mail with the text as its body, and attached byte for byte; or a letter that a person wrote."""

import smtplib
from email.utils import format_datetime

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.validators import validate_email
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from broadcasts.delivery.channels.base import ChannelHandler
from broadcasts.delivery.channels.mail.letters import LETTER, Letter
from broadcasts.delivery.errors import DeliveryError
from broadcasts.models import Delivery

MESSAGE_ID_DOMAIN = "navwarn.invalid"


class MailHandler(ChannelHandler):
    name = "email"
    label = gettext_lazy("E-mail")
    address_help = gettext_lazy("One e-mail address.")
    can_call_people = True

    def validate_address(self) -> None:
        validate_email(self.destination.address)

    def send(self, delivery: Delivery) -> None:
        letter = Letter.unpack(bytes(delivery.body)) if delivery.topic == LETTER else _letter_for(delivery)
        mail = EmailMessage(
            subject=" ".join(letter.subject.split()),
            body=letter.text,
            to=[delivery.destination.address],
            headers={
                "Message-ID": f"<{delivery.key}@{MESSAGE_ID_DOMAIN}>",
                "Date": format_datetime(delivery.created_at),
                **letter.headers,
            },
        )
        for name, content in letter.files:
            # A text type would have its line ends changed on the way.
            mail.attach(name, content, "application/octet-stream")
        _submit(mail)


def _letter_for(delivery: Delivery) -> Letter:
    files = [(delivery.name, bytes(delivery.body))]
    return Letter(delivery.title, delivery.text, {"Auto-Submitted": "auto-generated"}, files)


def _submit(mail: EmailMessage) -> None:
    if not settings.EMAIL_CONFIGURED:
        raise DeliveryError(_("No mail server is set up. Set EMAIL_URL and start the installation again."))
    try:
        mail.send()
    except smtplib.SMTPRecipientsRefused:
        raise DeliveryError(_("The mail server refused the address.")) from None
    except smtplib.SMTPAuthenticationError:
        raise DeliveryError(_("The mail server refused the user name or password in EMAIL_URL.")) from None
    except smtplib.SMTPResponseException as error:
        raise DeliveryError(_("The mail server answered %d.") % error.smtp_code) from None
    except OSError as error:
        raise DeliveryError(_("The mail server could not be reached (%s).") % type(error).__name__) from None


HANDLER = MailHandler
