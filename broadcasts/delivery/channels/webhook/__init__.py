"""JSON, signed as Standard Webhooks specifies."""

import base64
import json
import secrets

from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from standardwebhooks import Webhook

from broadcasts.delivery import outbound
from broadcasts.delivery.channels.http import HttpHandler
from broadcasts.delivery.owners import Owner
from broadcasts.models import Delivery, Destination
from msi.style import iso_time


class WebhookHandler(HttpHandler):
    name = "webhook"
    label = _("Webhook")
    address_help = _("The https URL that takes the signed JSON.")
    next_step = _("Saved. Now give the receiver the signing secret below.")
    template_name = "delivery/channels/webhook/fields.html"
    can_call_people = True

    def prepare(self, before: Destination | None, owner: Owner) -> None:
        if before and before.channel == self.name:
            self.destination.secret = before.secret
        else:
            self.destination.secret = "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()

    def send(self, delivery: Delivery) -> None:
        destination, now = delivery.destination, timezone.now()
        payload = json.dumps(
            {
                "type": delivery.topic,
                "timestamp": iso_time(delivery.created_at),
                "data": {"text": delivery.text, **delivery.facts},
            }
        )
        headers = {
            "Content-Type": "application/json",
            "webhook-id": str(delivery.key),
            "webhook-timestamp": str(int(now.timestamp())),
            "webhook-signature": Webhook(destination.secret).sign(str(delivery.key), now, payload),
        }
        outbound.request(
            "POST",
            destination.address,
            headers=headers,
            body=payload.encode(),
            allow_private=destination.allow_private,
        ).require_success()


HANDLER = WebhookHandler
