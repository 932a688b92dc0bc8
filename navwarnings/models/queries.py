"""The register's questions. State follows from timestamps, so the answers need no worker."""

from collections.abc import Iterable
from datetime import datetime
from typing import TYPE_CHECKING, Self

from django.apps import apps
from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.utils import timezone

from msi.references import Reference
from navwarnings.models.stages import WAITING, Stage, Status
from navwarnings.word_search import has_words

if TYPE_CHECKING:
    from navwarnings.models.messages import Message  # noqa: F401


def _retained(*conditions: Q) -> Exists:
    retentions = apps.get_model("warnings", "Retention").objects
    return Exists(retentions.filter(*conditions, message=OuterRef("pk")))


def _standing(now: datetime) -> Q:
    ends_later = Q(ends_at__gt=F("issued_at")) & Q(ends_at__gt=now)
    return Q(ends_at=None) | Q(ends_later, cancelled_by=None, ended_by_hand=False)


def box_meets(south: float, west: float, north: float, east: float) -> Q:
    """For rows with these four columns. Across 180°, a box's west is greater than its east."""
    reaches_west, reaches_east = Q(west__lte=east), Q(east__gte=west)
    either, both = reaches_west | reaches_east, reaches_west & reaches_east
    wraps = Q(west__gt=F("east"))
    longitudes = wraps | either if west > east else (wraps & either) | both
    return Q(longitudes, south__lte=north, north__gte=south)


class MessageQuerySet(models.QuerySet["Message"]):
    def issued(self) -> Self:
        return self.filter(stage=Stage.ISSUED)

    def waiting(self) -> Self:
        return self.filter(stage__in=WAITING)

    def in_force_at(self, moment: datetime) -> Self:
        return self.filter(Q(ends_at=None) | Q(ends_at__gt=moment), issued_at__lte=moment)

    def in_force(self, now: datetime | None = None) -> Self:
        """`in_force_at` the present, except that a clock set back cannot undo an issue or a cancellation."""
        return self.issued().filter(_standing(now or timezone.now()))

    def on_broadcast_at(self, moment: datetime) -> Self:
        kept = _retained(Q(since__lte=moment), Q(until=None) | Q(until__gt=moment))
        return self.in_force_at(moment).filter(Q(off_air_at=None) | Q(off_air_at__gt=moment) | kept)

    def on_broadcast(self, now: datetime | None = None) -> Self:
        now = now or timezone.now()
        return self.in_force(now).filter(
            Q(off_air_at=None) | Q(off_air_at__gt=now) | _retained(Q(until=None))
        )

    def not_kept_on_air(self) -> Self:
        return self.filter(~_retained(Q(until=None)))

    def with_status(self, status: Status) -> Self:
        if status == Status.IN_FORCE:
            return self.in_force()
        if status == Status.CANCELLED:
            return self.issued().exclude(_standing(timezone.now()))
        return self.filter(stage=status)

    def numbered(self, references: Iterable[Reference]) -> Self:
        """Those with these numbers and years. The caller has chosen the series."""
        numbers_by_year: dict[int, list[int]] = {}
        for reference in references:
            numbers_by_year.setdefault(reference.year, []).append(reference.number)
        years = [Q(year=year, number__in=numbers) for year, numbers in numbers_by_year.items()]
        return self.filter(Q(*years, _connector=Q.OR)) if years else self.none()

    def with_words(self, words: str) -> Self:
        """Those whose text has every one of the words, whole, in any order and case."""
        return self.filter(has_words(words))

    def overlapping(self, south: float, west: float, north: float, east: float) -> Self:
        """Those whose bounding box meets this one, and those whose place is in doubt."""
        return self.filter(box_meets(south, west, north, east) | Q(place_in_doubt=True))

    def newest_first(self) -> Self:
        return self.order_by("-issued_at", "-year", "-number")

    def for_display(self) -> Self:
        """With all that `str`, `status` and `on_broadcast` need, in the same query."""
        return self.select_related("series").annotate(has_open_retention=_retained(Q(until=None)))

    def references(self) -> list[Reference]:
        """Of those that are issued, without loading them."""
        rows = self.values_list("series__name", "number", "year")
        return [Reference(name, number, year) for name, number, year in rows if number and year]
