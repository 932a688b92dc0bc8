"""An e-mail with the text as its body, and attached byte for byte."""

import smtplib
from email.utils import format_datetime

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils.translation import gettext as _

from broadcasts.delivery.errors import DeliveryError
from broadcasts.models import Delivery


def send(delivery: Delivery) -> None:
    if not settings.EMAIL_CONFIGURED:
        raise DeliveryError(_("No mail server is set up. Set EMAIL_URL and start the installation again."))
    mail = EmailMessage(
        subject=" ".join(delivery.title.split()),
        body=delivery.text,
        to=[delivery.destination.address],
        headers={
            "Message-ID": f"<{delivery.key}@navwarn.invalid>",
            "Date": format_datetime(delivery.created_at),
            "Auto-Submitted": "auto-generated",
        },
    )
    # A text type would have its line ends changed on the way.
    mail.attach(delivery.name, bytes(delivery.body), "application/octet-stream")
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
