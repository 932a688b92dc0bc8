"""JSON, signed as Standard Webhooks specifies."""

import json

from django.utils import timezone
from standardwebhooks import Webhook

from broadcasts.delivery import outbound
from broadcasts.models import Delivery
from msi.style import iso_time


def send(delivery: Delivery) -> None:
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
