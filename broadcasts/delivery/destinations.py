"""Setting a destination up. The caller has checked that the actor may manage what it belongs to."""

from django.db import transaction
from django.utils.translation import gettext as _

from broadcasts.delivery.channels import all_channels
from broadcasts.delivery.owners import Owner, owner_of
from broadcasts.models import Destination
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, NotAllowedError, validating


@transaction.atomic
def save_destination(destination: Destination, actor: Actor, owner: Owner | None = None) -> Destination:
    """Whatever waits for it is tried again at once, since the change may be the cure.

    Give `owner` if it is new, or if its series change.
    """
    if destination.channel not in all_channels():
        raise InvalidInputError(_("There is no channel “%s”.") % destination.channel, field="channel")
    before = Destination.objects.filter(pk=destination.pk).first()
    if not destination.handler.uses_network:
        destination.allow_private = False
    _guard_private_network(destination, before, actor)
    destination.handler.prepare(before, owner or owner_of(before))
    with validating():
        destination.full_clean()
    destination.save()
    destination.deliveries.pending().update(retry_at=None)
    return destination


def _guard_private_network(destination: Destination, before: Destination | None, actor: Actor) -> None:
    allowed = before is not None and before.allow_private and before.has_receiver_of(destination)
    if destination.allow_private and not (allowed or actor.administers_installation):
        raise NotAllowedError(
            _("Only an administrator of the whole installation may set an address on a private network."),
            field="address",
        )
