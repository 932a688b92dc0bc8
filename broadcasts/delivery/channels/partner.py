"""Another installation's inbox, through the API that it offers its partners."""

import json
from typing import Any

from django.utils.translation import gettext as _

from broadcasts.delivery import outbound
from broadcasts.delivery.errors import DeliveryError
from broadcasts.models import Delivery
from msi.references import Reference
from msi.style import HouseStyle
from msi.writer import write_cancellation
from navwarnings.models import Status

API_ROOT = "/api/v1"


def send(delivery: Delivery) -> str | None:
    if delivery.follows is None:
        return _submit(delivery, delivery.destination.remote_series, delivery.text)
    # Without a receipt the warning was abandoned, and there is nothing to end.
    return _end(delivery, delivery.follows.receipt) if delivery.follows.receipt else None


def _submit(delivery: Delivery, series: str, text: str) -> str:
    submission = {"series": series, "text": text, "source": delivery.facts["source"]}
    return str(_call(delivery, "POST", "messages/", submission)["id"])


def _end(delivery: Delivery, their_id: str) -> str | None:
    """Take the submission back if it still waits; ask for it to be cancelled if they have issued it."""
    theirs = _call(delivery, "GET", f"messages/{their_id}/")
    if theirs["status"] == Status.SUBMITTED:
        _call(delivery, "POST", f"messages/{their_id}/withdraw/", {})
    elif theirs["status"] == Status.IN_FORCE:
        reference = Reference(theirs["series"], theirs["number"], theirs["year"])
        return _submit(delivery, reference.series, write_cancellation([reference], HouseStyle()))
    return None


def _call(delivery: Delivery, method: str, route: str, content: object = None) -> dict[str, Any]:
    destination = delivery.destination
    site = destination.address.partition(API_ROOT)[0].rstrip("/")
    headers = {"Authorization": f"Bearer {destination.secret}", "Accept": "application/json"}
    if content is not None:
        headers["Content-Type"] = "application/json"
    if route == "messages/":
        headers["Idempotency-Key"] = str(delivery.key)
    answer = outbound.request(
        method,
        f"{site}{API_ROOT}/{route}",
        headers=headers,
        body=None if content is None else json.dumps(content).encode(),
        allow_private=destination.allow_private,
    )
    return _message_in(answer)


def _message_in(answer: outbound.Answer) -> dict[str, Any]:
    if answer.status == 401:
        raise DeliveryError(_("They do not accept the token (HTTP 401). Ask them for a new one."))
    if answer.status in (400, 403, 422):
        raise DeliveryError(
            _("They refused it (HTTP %d). Check their series' name, and that the token is for it.")
            % answer.status
        )
    answer.require_success()
    try:
        message = json.loads(answer.body)
    except ValueError:
        message = None
    # A log-in page or a catch-all site also answers 200.
    if not (isinstance(message, dict) and str(message.get("id")).isdecimal() and "status" in message):
        raise DeliveryError(_("The answer is not an installation's. Check the address."))
    return message
