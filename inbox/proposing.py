"""The draft that is proposed for a report, with what the office knows at this moment."""

import logging
from dataclasses import replace
from datetime import datetime

from django.utils.translation import gettext, gettext_noop

from inbox.models import Report
from inbox.office import office_of
from msi.reports import read_report
from msi.reports.office import Office
from msi.reports.proposal import Action, Field, Note, Proposal
from navwarnings.models import Series

logger = logging.getLogger(__name__)

FAILED = Note(Field.ACTION, gettext_noop("The program failed while it read this report. Read it yourself."))
PART_UNREAD = Note(
    Field.ACTION, gettext_noop("Part of the report could not be read. Does the original say anything more?")
)


def propose(
    series: Series, text: str, received_at: datetime, issued: int = 0, *, is_live: bool = False
) -> Proposal:
    return _read(series, text, received_at, issued, office_of(series, is_live=is_live))


def _read(series: Series, text: str, received_at: datetime, issued: int, office: Office | None) -> Proposal:
    """A failure must not keep the report from the officer, so it becomes a question."""
    try:
        return read_report(
            text,
            series=series.name,
            received_at=received_at,
            style=series.style,
            office=office,
            issued=issued,
        )
    except Exception:
        logger.exception("No draft could be proposed for a report in %s", series)
        return Proposal(Action.NONE, questions=(FAILED,), may_be_urgent=True)


def propose_for(report: Report) -> Proposal:
    """For the first of its hazards that has no message yet."""
    if not report.text:
        return Proposal(Action.NONE)
    proposal = propose(report.series, report.text, report.received_at, report.messages.issued().count())
    if report.problems:
        return replace(proposal, questions=(PART_UNREAD, *proposal.questions))
    return proposal


def has_more(report: Report) -> bool:
    """Whether the report has a further hazard, after the message that has just been issued from it."""
    earlier = report.messages.issued().count() - 1
    # The series is locked now, and what the office knows does not change the answer.
    return _read(report.series, report.text, report.received_at, earlier, office=None).has_more


def in_words(note: Note) -> str:
    """On one line, in the user's language."""
    return " ".join((gettext(note.sentence) % note.parameters).split())
