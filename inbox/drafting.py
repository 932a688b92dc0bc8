"""Making a report's draft."""

from collections.abc import Sequence
from uuid import UUID

from django.db import transaction
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from inbox.deciding import require_untouched
from inbox.history import open_report, record
from inbox.models import Report, Step
from msi.declaration import NOTHING_DECLARED, Declaration
from navwarnings.actors import Actor
from navwarnings.drafting import MAX_SOURCE_LENGTH, draft
from navwarnings.errors import WrongStageError
from navwarnings.models import Message, Role
from navwarnings.texts import MAX_TEXT_BYTES

CUT = "\n[…]"


@transaction.atomic
def draft_from(
    report: Report,
    text: str,
    actor: Actor,
    *,
    declared: Declaration = NOTHING_DECLARED,
    source_questions: Sequence[str] = (),
    checked: Sequence[str] = (),
    source: str = "",
    national_text: str = "",
    key: UUID | None = None,
) -> Message:
    """A report has one waiting draft at most, so two officers cannot both issue it.

    `source_questions` must still be confirmed at the issue. `checked` are those that the actor has settled.
    """
    # This locks the series, which must come before the report.
    message = draft(
        report.series,
        text,
        actor,
        source=source or source_of(report),
        original_text=_within_limit(report.text),
        national_text=national_text,
        declared=declared,
        source_questions=source_questions,
        key=key,
    )
    with open_report(report, actor, Role.DRAFTER) as report:
        if report.messages.filter(pk=message.pk).exists():  # The same form was sent twice.
            return message
        require_untouched(report)
        if report.series_id != message.series_id:
            raise WrongStageError(_("This report has been moved to %s.") % report.series)
        report.messages.add(message)
        record(report, Step.DRAFTED, actor, "\n".join(checked), message)
    return message


def source_of(report: Report) -> str:
    return Truncator(": ".join(filter(None, [str(report), report.sender]))).chars(MAX_SOURCE_LENGTH)


def _within_limit(text: str) -> str:
    """The report itself keeps all of it."""
    encoded, room = text.encode(), MAX_TEXT_BYTES - len(CUT.encode())
    return text if len(encoded) <= MAX_TEXT_BYTES else encoded[:room].decode(errors="ignore") + CUT
