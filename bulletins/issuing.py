"""Previewing and issuing in-force bulletins, by hand and by the clock."""

from dataclasses import dataclass

from django.utils import timezone
from django.utils.translation import gettext as _

from bulletins.composing import compose
from bulletins.timetable import overdue_by
from msi.references import Reference
from navwarnings.actors import SCHEDULE, Actor
from navwarnings.drafting import new_message
from navwarnings.errors import InvalidInputError, StaleVersionError
from navwarnings.issuing import enter
from navwarnings.jobs import for_each
from navwarnings.logbook import Logbook, open_logbook, register_time
from navwarnings.models import Message, Role, Series
from navwarnings.numbering import next_reference


@dataclass(frozen=True)
class Preview:
    reference: Reference
    text: str


def preview_bulletin(series: Series) -> Preview:
    _require_own_bulletin(series)
    now = register_time(series)
    reference = next_reference(series, now.year)
    return Preview(reference, f"{series.style.reference(reference)}\n{compose(series, reference, now)}")


def issue_bulletin(series: Series, actor: Actor, *, previewed_number: int | None = None) -> Message:
    """With `previewed_number`, refuses if anything was issued since the preview, a first click included."""
    _require_own_bulletin(series)
    with open_logbook(series, actor) as logbook:
        actor.require(Role.COORDINATOR, series)
        if previewed_number not in (None, next_reference(logbook.series, logbook.now.year).number):
            raise StaleVersionError(_("%s has issued a message since this preview was made.") % series)
        return enter_bulletin(logbook)


def issue_due_bulletins() -> None:
    """One bulletin for each series that is owed any, however many were missed."""
    now = timezone.now()
    for_each(
        [series for series in Series.objects.all() if overdue_by(series, now) is not None], _issue_if_due
    )


def _issue_if_due(series: Series) -> None:
    with open_logbook(series, SCHEDULE) as logbook:
        # Another worker may have issued it while this one waited for the lock.
        if overdue_by(logbook.series, logbook.now) is not None:
            enter_bulletin(logbook)


def enter_bulletin(logbook: Logbook) -> Message:
    series = logbook.series
    text = compose(series, next_reference(series, logbook.now.year), logbook.now)
    series.bulletin_settled_at = logbook.now
    message = new_message(logbook, text, source="The register")
    return enter(logbook, message, composed=True, overrule="A check never holds back the bulletin.")


def _require_own_bulletin(series: Series) -> None:
    if series.relayed:
        raise InvalidInputError(
            _("Only its own office issues the bulletin of a relayed series."), field="series"
        )
    if series.is_weather:
        raise InvalidInputError(_("A weather series has no in-force bulletin."), field="series")
