"""A station's B2B3B4, given out against what the database says is taken."""

from collections.abc import Sequence
from datetime import datetime

from django.db.models import Q

from broadcasts.models import Carriage, Station
from broadcasts.models.carriages import identity_of
from msi.navtex.handling import Letter
from msi.navtex.identities import HIGHEST_NUMBER, NEVER, QUARANTINE, Identities

SKIPPED = 33


def give_identities(station: Station, carriages: Sequence[Carriage], now: datetime) -> None:
    """Sets each missing `code`, and the station's `last_numbers`. Saves neither."""
    if not (waiting := [carriage for carriage in carriages if not carriage.code]):
        return
    taken = station.carriages.filter(Q(closed_at=None) | Q(identity_free_at__gt=now)).exclude(code="")
    # Some of these may have been given a code that is not saved yet.
    codes = {*taken.values_list("code", flat=True), *(each.code for each in carriages if each.code)}
    identities = Identities(dict.fromkeys(map(identity_of, codes), NEVER), station.last_numbers)
    for carriage in waiting:
        if identity := identities.allocate(carriage.handling, now):
            carriage.code = identity.at("")
    station.last_numbers = identities.last_numbers


def identity_free_at(carriage: Carriage, now: datetime) -> datetime:
    """Of one that is leaving the air. It may have been sent at once, at any moment up to now."""
    return max(now, carriage.last_sent_at) + QUARANTINE if carriage.last_sent_at else now


def skip_identities() -> None:
    """After a restore: the site that failed may have given out the next ones, and receivers remember them."""
    for station in Station.objects.all():
        last = {letter.value: station.last_numbers.get(letter, 0) for letter in Letter}
        station.last_numbers = {
            letter: (number + SKIPPED - 1) % HIGHEST_NUMBER + 1 for letter, number in last.items()
        }
        station.save(update_fields=["last_numbers"])
