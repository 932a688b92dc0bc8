"""A VITAL coastal warning is passed to the NAVAREA coordinator (N 11.1.1)."""

from collections.abc import Iterator

from broadcasts.models import Subscriber
from msi.catalogue import register as say
from msi.findings import Finding
from msi.kinds import Kind
from msi.navtex.handling import Priority
from navwarnings.checking import Check
from navwarnings.models import Series, SeriesKind


def navarea_coordinators(series: Series) -> list[str]:
    """The names of the subscribers that get every VITAL warning of the series."""
    marked = Subscriber.objects.filter(series=series, is_navarea_coordinator=True)
    return sorted(marked.values_list("destination__name", flat=True))


def advise_of_navarea_coordinator(series: Series, check: Check) -> Iterator[Finding]:
    """The office that issued a relayed warning has passed it on itself."""
    is_vital = (
        check.reading.handling.priority is Priority.VITAL and check.reading.kind is not Kind.CANCELLATION
    )
    if (
        is_vital
        and series.kind == SeriesKind.COASTAL
        and not (series.relayed or navarea_coordinators(series))
    ):
        yield say.NO_NAVAREA_COORDINATOR.at("", series=series.name)
