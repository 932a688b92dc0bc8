"""A station's B2B3B4, given out against what the database says is taken."""

from collections.abc import Sequence
from datetime import datetime
from typing import TYPE_CHECKING

from django.db.models import Q

from broadcasts.models.carriages import Carriage
from msi.navtex.handling import Letter
from msi.navtex.identities import HIGHEST_NUMBER, NEVER, Identities, Identity

if TYPE_CHECKING:
    from broadcasts.kinds.navtex.model import Station

SKIPPED = 33


def give(station: "Station", carriages: Sequence[Carriage], now: datetime) -> None:
    """Sets each missing `code`, and the station's `last_numbers`. Saves neither."""
    if not (waiting := [carriage for carriage in carriages if not carriage.code]):
        return
    taken = station.carriages.filter(Q(closed_at=None) | Q(identity_free_at__gt=now)).exclude(code="")
    # Some of these may have been given a code that is not saved yet.
    codes = {*taken.values_list("code", flat=True), *(each.code for each in carriages if each.code)}
    held = [Identity(Letter(code[0]), int(code[1:])) for code in codes]
    identities = Identities(dict.fromkeys(held, NEVER), station.last_numbers)
    for carriage in waiting:
        if identity := identities.allocate(carriage.handling, now):
            carriage.code = identity.at("")
    station.last_numbers = identities.last_numbers


def skip(station: "Station") -> None:
    """The site that failed may have given out the next ones, and receivers remember them."""
    last = {letter.value: station.last_numbers.get(letter, 0) for letter in Letter}
    station.last_numbers = {
        letter: (number + SKIPPED - 1) % HIGHEST_NUMBER + 1 for letter, number in last.items()
    }
    station.save(update_fields=["last_numbers"])
