"""The calls to the API that another installation offers its partners."""

import json
from typing import Any

from django.utils.translation import gettext as _

from broadcasts.delivery import outbound
from broadcasts.delivery.errors import DeliveryError, HopelessDeliveryError
from broadcasts.models import Delivery
from msi.references import Reference
from msi.style import HouseStyle
from msi.writer import write_cancellation
from navwarnings.models import Status

API_ROOT = "/api/v1"
KNOWN_TO_EVERY_RELEASE = ("series", "text", "source")


def send(delivery: Delivery) -> str | None:
    if delivery.follows is None:
        return _submit(delivery, delivery.destination.remote_series, delivery.text)
    # Without a receipt the warning was abandoned, and there is nothing to end.
    return _end(delivery, delivery.follows) if delivery.follows.receipt else None


def _submit(delivery: Delivery, series: str, text: str) -> str:
    full = {**delivery.facts, "series": series, "text": text}
    plain = {name: value for name, value in full.items() if name in KNOWN_TO_EVERY_RELEASE}
    answer = _request(delivery, "POST", "messages/", full)
    # An older release answers 400 to a member that it does not know. Both forms have the same
    # Idempotency-Key, so only one can ever be taken: a refusal leaves the key free, and 422 may
    # mean that an earlier attempt used it for the plain form, whose answer they then repeat.
    if answer.status in (400, 422) and plain != full:
        answer = _request(delivery, "POST", "messages/", plain)
    return str(_message_in(answer)["id"])


def _end(delivery: Delivery, warning: Delivery) -> str | None:
    """Take the submission back if it still waits; ask for it to be cancelled if they have issued it."""
    route = f"messages/{warning.receipt}/"
    answer = _request(delivery, "GET", route)
    theirs = {} if _is_unknown(answer) else _message_in(answer)
    # After they have restored a backup, the id may be that of some other warning.
    if str(theirs.get("original_text", "")).split() != warning.text.split():
        raise HopelessDeliveryError(
            _("They no longer know this warning as ours. Tell them yourself that it has ended.")
        )
    if theirs["status"] == Status.SUBMITTED:
        _message_in(_request(delivery, "POST", f"{route}withdraw/", {}))
    elif theirs["status"] == Status.IN_FORCE:
        reference = Reference(theirs["series"], theirs["number"], theirs["year"])
        return _submit(delivery, reference.series, write_cancellation([reference], HouseStyle()))
    return None


def _request(delivery: Delivery, method: str, route: str, content: object = None) -> outbound.Answer:
    destination = delivery.destination
    site = destination.address.partition(API_ROOT)[0].rstrip("/")
    headers = {"Authorization": f"Bearer {destination.secret}", "Accept": "application/json"}
    if content is not None:
        headers["Content-Type"] = "application/json"
    if route == "messages/":
        headers["Idempotency-Key"] = str(delivery.key)
    return outbound.request(
        method,
        f"{site}{API_ROOT}/{route}",
        headers=headers,
        body=None if content is None else json.dumps(content).encode(),
        allow_private=destination.allow_private,
    )


def _is_unknown(answer: outbound.Answer) -> bool:
    """By the installation's own word: a proxy may answer 404 while it is down."""
    return answer.status == 404 and b'"not-found"' in answer.body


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
