"""Taking a report in. Its bytes are stored before anything reads them."""

from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from inbox.history import record
from inbox.models import Report, Step, Via
from inbox.reading import read
from inbox.texts import file_name, one_line, storable
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.models import Role, Series, Service

PASTED_NAME = "report.txt"


def series_with_inbox(actor: Actor) -> QuerySet[Series]:
    """Those in which the office writes its own navigational warnings."""
    return actor.series().filter(service=Service.NAVIGATION, relayed=False)


def require_inbox(series: Series, actor: Actor) -> None:
    actor.require(Role.DRAFTER, series)
    if series.relayed or series.is_weather:
        raise InvalidInputError(
            _("%s has no inbox. Only a series of our own navigational warnings has one.") % series,
            field="series",
        )


def receive(
    series: Series,
    source: bytes | str,
    actor: Actor,
    *,
    via: Via,
    name: str = "",
    sender: str = "",
    received_at: datetime | None = None,
) -> Report:
    """Store a file or a pasted text, then read it. No fault in the source makes this raise.

    Inside a transaction, both steps commit together. A caller that holds locks, or that would try the same
    source again after a crash, should call `store` in its transaction and `inbox.reading.read` after it.
    """
    return read(store(series, source, actor, via=via, name=name, sender=sender, received_at=received_at))


@transaction.atomic
def store(
    series: Series,
    source: bytes | str,
    actor: Actor,
    *,
    via: Via,
    name: str = "",
    sender: str = "",
    received_at: datetime | None = None,
) -> Report:
    """Keep the source, unread. A report that stays unread raises an alarm.

    `received_at` is when it reached the office, if that was earlier than now.
    """
    require_inbox(series, actor)
    now = timezone.now()
    if isinstance(source, str):
        text = storable(source)
        if not text:
            raise InvalidInputError(_("The report is empty."), field="text")
        content, title, name = source.encode(errors="replace"), one_line(name), PASTED_NAME
    else:
        text, content, title = "", source, file_name(name)
    report = Report.objects.create(
        series=series,
        received_at=min(received_at or now, now),
        via=via,
        title=title,
        sender=one_line(sender),
        text=text,
    )
    report.add_file(file_name(name) or "report", content, is_original=True)
    record(report, Step.RECEIVED, actor)
    return report
