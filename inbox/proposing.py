"""The draft that is proposed for a report, with what the office knows at this moment."""

import logging
from dataclasses import replace
from datetime import datetime

from django.utils.translation import gettext, gettext_noop

from inbox.models import Report
from inbox.office import office_of
from msi.reports import read_report
from msi.reports.proposal import Action, Field, Note, Proposal
from navwarnings.models import Series

logger = logging.getLogger(__name__)

FAILED = Note(Field.ACTION, gettext_noop("The program failed while it read this report. Read it yourself."))
PART_UNREAD = Note(
    Field.ACTION, gettext_noop("Part of the report could not be read. Does the original say anything more?")
)


def propose(series: Series, text: str, received_at: datetime) -> Proposal:
    """A failure must not keep the report from the officer, so it becomes a question."""
    try:
        return read_report(
            text, series=series.name, received_at=received_at, style=series.style, office=office_of(series)
        )
    except Exception:
        logger.exception("No draft could be proposed for a report in %s", series)
        return Proposal(Action.NONE, questions=(FAILED,), may_be_urgent=True)


def propose_for(report: Report) -> Proposal:
    proposal = (
        propose(report.series, report.text, report.received_at) if report.text else Proposal(Action.NONE)
    )
    if report.problems and report.text:
        return replace(proposal, questions=(PART_UNREAD, *proposal.questions))
    return proposal


def in_words(note: Note) -> str:
    """On one line, in the user's language."""
    return " ".join((gettext(note.sentence) % note.parameters).split())
