"""The lock and the history that every change to a report shares."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inbox.models import Report, Step
from navwarnings.actors import Actor
from navwarnings.errors import NotAllowedError
from navwarnings.models import Message, Role


@contextmanager
def open_report(report: Report, actor: Actor, role: Role) -> Iterator[Report]:
    """Lock a report, and give it as it now stands. Take any lock on a series before this one."""
    with transaction.atomic():
        report = Report.objects.select_for_update(no_key=True).get(pk=report.pk)
        if actor.is_partner:
            raise NotAllowedError(_("A partner cannot work on the inbox."))
        actor.require(role, report.series)
        yield report


def record(
    report: Report, step: Step, actor: Actor | str, detail: str = "", message: Message | None = None
) -> None:
    report.events.create(step=step, at=timezone.now(), actor=str(actor), detail=detail, message=message)
