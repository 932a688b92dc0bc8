"""Setting a destination up. The caller has checked that the actor may manage what it belongs to."""

import base64
import secrets

from django.db import transaction
from django.utils.translation import gettext as _

from broadcasts.models import Channel, Destination
from broadcasts.models.destinations import VISIBLE_ASCII
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, NotAllowedError, validating


@transaction.atomic
def save_destination(destination: Destination, actor: Actor) -> Destination:
    """Whatever waits for it is tried again at once, since the change may be the cure."""
    before = Destination.objects.filter(pk=destination.pk).first()
    if not destination.uses_http:
        destination.allow_private = False
    _guard_private_network(destination, before, actor)
    _settle_secret(destination, before)
    with validating():
        destination.full_clean()
    destination.save()
    destination.deliveries.pending().update(retry_at=None)
    return destination


def _guard_private_network(destination: Destination, before: Destination | None, actor: Actor) -> None:
    allowed = before is not None and before.allow_private and _same_receiver(destination, before)
    if destination.allow_private and not (allowed or actor.administers_installation):
        raise NotAllowedError(
            _("Only an administrator of the whole installation may set an address on a private network."),
            field="address",
        )


def _same_receiver(destination: Destination, before: Destination) -> bool:
    return (destination.channel, destination.address) == (before.channel, before.address)


def _settle_secret(destination: Destination, before: Destination | None) -> None:
    if destination.channel == Channel.PARTNER:
        # A stored token goes only to the address that it was given for.
        if not destination.secret and before and _same_receiver(destination, before):
            destination.secret = before.secret
        if not VISIBLE_ASCII.fullmatch(destination.secret):
            raise InvalidInputError(_("Paste the partner token that they made for you."), field="secret")
        if not destination.remote_series:
            raise InvalidInputError(_("Name their series, such as NAVAREA I."), field="remote_series")
    elif destination.channel != Channel.WEBHOOK:
        destination.secret = ""
    elif before and before.channel == Channel.WEBHOOK:
        destination.secret = before.secret
    else:
        destination.secret = new_signing_secret()


def new_signing_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
