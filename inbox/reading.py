"""Reading a stored report: its text, its attachments, and what lists and alarms need to know of it."""

import logging
from dataclasses import asdict

from django.db import transaction
from django.utils.translation import gettext_noop

from inbox import repeats
from inbox.models import Report
from inbox.proposing import propose
from inbox.texts import file_name, one_line, storable
from msi.documents import Document, Mail, Problem, open_document
from msi.navtex.handling import Priority
from msi.reports.proposal import Action, Proposal
from navwarnings.checking import read_in

logger = logging.getLogger(__name__)

FAILED = Problem(gettext_noop("The program failed while it read this report. Read the original yourself."))
MOST_REFERENCES = 50


def read(report: Report) -> Report:
    """Read it unless that has been done. No fault in the source makes this raise."""
    if report.is_read:
        return report
    # Opening a file may take a minute, so no lock is held meanwhile.
    document = _opened(report)
    proposal = propose(report.series, storable(document.text), report.received_at)
    with transaction.atomic():
        report = Report.objects.select_for_update(no_key=True).get(pk=report.pk)
        if not report.is_read:
            _summarise(report, proposal)
            _keep(report, document)
    return report


def _opened(report: Report) -> Document:
    if report.text:  # It came as text, not as a file.
        return Document(report.text)
    original = report.original
    try:
        return open_document(bytes(original.content), original.name)
    except Exception:
        logger.exception("Report %d could not be opened", report.pk)
        return Document(problems=(FAILED,))


def _summarise(report: Report, proposal: Proposal) -> None:
    report.subject = proposal.subject.value if proposal.subject else ""
    report.facts_fingerprint = repeats.facts_fingerprint(proposal)
    report.may_be_urgent = proposal.may_be_urgent
    if proposal.text and proposal.action is Action.WARN:
        reading = read_in(report.series, proposal.text, report.received_at, declared=proposal.declaration)
        report.may_be_urgent |= reading.handling.priority is not Priority.ROUTINE


def _keep(report: Report, document: Document) -> None:
    report.text = storable(document.text)
    # It may have come with a problem, such as a mail that was cut off.
    report.problems += [_as_json(each) for each in document.problems]
    if document.mail:
        _keep_headers(report, document.mail)
    for each in document.attachments:
        report.add_file(
            file_name(each.name) or "attachment", each.data, media_type=one_line(each.media_type, 200)
        )
    words = repeats.own_words(report.text, is_mail=document.mail is not None)
    report.excerpt = one_line(words, 200)
    report.fingerprint = repeats.fingerprint(report, words)
    report.repeat_of = repeats.earlier_copy(report)
    report.is_read = True
    report.save()


def _as_json(problem: Problem) -> dict[str, object]:
    parameters = {
        name: storable(each) if isinstance(each, str) else each for name, each in problem.parameters.items()
    }
    return asdict(Problem(problem.sentence, parameters))


def _keep_headers(report: Report, mail: Mail) -> None:
    report.title = one_line(mail.subject)
    report.sender = one_line(mail.sender) or report.sender
    report.reply_to = one_line(mail.reply_to or mail.sender)
    report.mail_id = one_line(mail.message_id, 1000)
    report.mail_references = [one_line(each, 1000) for each in mail.references[-MOST_REFERENCES:]]
    report.sent_at, report.is_automatic = mail.date, mail.is_automatic
