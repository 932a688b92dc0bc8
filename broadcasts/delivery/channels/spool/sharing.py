"""A transmitter sends whatever lands in its folder, so no other series may write there."""

from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from broadcasts.delivery.owners import Owner, owner_of
from broadcasts.models import Destination
from navwarnings.errors import InvalidInputError


def refuse_shared_folder(destination: Destination, before: Destination | None, owner: Owner) -> None:
    """Only a new clash is refused. Release 1.0 allowed them, and those rows can still be saved."""
    clashes = _clashes(destination, owner)
    if before and before.has_receiver_of(destination):
        clashes -= _clashes(before, owner_of(before))
    if clashes:
        raise InvalidInputError(
            _("The spool folder %s is, holds or lies in one that another series uses. Choose another.")
            % destination.address,
            field="address",
        )


def _clashes(destination: Destination, owner: Owner) -> set[int]:
    folder = _folder(destination)
    others = Destination.objects.filter(channel=destination.channel).exclude(pk=destination.pk)
    # Equipment may read a folder together with the folders in it.
    near = [
        other
        for other in others.exclude(transmitter=None)
        if folder.is_relative_to(_folder(other)) or _folder(other).is_relative_to(folder)
    ]
    if owner.is_transmitter:
        near += [other for other in others.exclude(subscriber=None) if _folder(other).is_relative_to(folder)]
    return {other.pk for other in near if owner_of(other).series_ids != owner.series_ids}


def _folder(destination: Destination) -> PurePosixPath:
    """Windows and macOS do not tell the cases apart."""
    return PurePosixPath(destination.address.lower())
