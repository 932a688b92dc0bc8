"""What a person decides about a report, other than to draft a message from it."""

from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from inbox.history import open_report, record
from inbox.models import Outcome, Report, Step
from inbox.receiving import require_inbox
from inbox.repeats import earlier_copy
from msi.kinds import Kind
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, WrongStageError
from navwarnings.models import Message, MessageQuerySet, Role, Series
from navwarnings.texts import MAX_REASON_LENGTH, clean_text


def close_without_warning(report: Report, actor: Actor, reason: str) -> Report:
    return _close(report, actor, Outcome.NO_WARNING, Step.NO_WARNING, reason)


def close_as_forwarded(report: Report, actor: Actor, recipient: str) -> Report:
    """Record that another office has it. This sends nothing."""
    return _close(report, actor, Outcome.FORWARDED, Step.FORWARDED, recipient)


def close_as_covered(report: Report, actor: Actor, message: Message) -> Report:
    """For a repeat, or a report whose message was written without the inbox."""
    with open_report(report, actor, Role.COORDINATOR) as report:
        require_untouched(report)
        if not may_cover(report).filter(pk=message.pk).exists():
            raise InvalidInputError(_("%s cannot cover this report.") % message, field="message")
        report.outcome, report.closed_at = Outcome.of(message), timezone.now()
        report.save(update_fields=["outcome", "closed_at"])
        report.messages.add(message)
        record(report, Step.COVERED, actor, message=message)
    return report


def may_cover(report: Report) -> MessageQuerySet:
    """The warnings in force, and the cancellations of the day before its receipt and since."""
    messages = report.series.messages
    recent = messages.filter(kind=Kind.CANCELLATION, issued_at__gte=report.received_at - timedelta(days=1))
    return messages.in_force().filter(kind=Kind.WARNING) | recent


def _close(report: Report, actor: Actor, outcome: Outcome, step: Step, reason: str) -> Report:
    reason = clean_text(reason, field="reason", max_length=MAX_REASON_LENGTH)
    with open_report(report, actor, Role.COORDINATOR) as report:
        require_untouched(report)
        report.outcome, report.reason, report.closed_at = outcome, reason, timezone.now()
        report.save(update_fields=["outcome", "reason", "closed_at"])
        record(report, step, actor, reason)
    return report


def reopen(report: Report, actor: Actor) -> Report:
    """After a wrong decision, or for a second warning. What was issued from it stays in force."""
    with open_report(report, actor, Role.DRAFTER) as report:
        if not report.is_waiting:
            report.outcome, report.reason, report.closed_at = Outcome.WAITING, "", None
            report.save(update_fields=["outcome", "reason", "closed_at"])
            record(report, Step.REOPENED, actor)
    return report


def move(report: Report, actor: Actor, series: Series) -> Report:
    """It keeps its time of receipt."""
    with open_report(report, actor, Role.COORDINATOR) as report:
        require_inbox(series, actor)
        require_untouched(report)
        if series == report.series:
            raise InvalidInputError(_("It is already in %s.") % series, field="series")
        record(report, Step.MOVED, actor, f"{report.series} → {series}")
        report.series = series
        report.repeat_of = earlier_copy(report) if report.is_read else None
        report.save(update_fields=["series", "repeat_of"])
    return report


def require_untouched(report: Report) -> None:
    """Refuse if a colleague was quicker. Call it with the report locked."""
    if not report.is_waiting:
        raise WrongStageError(_("This report has been dealt with: %s.") % report.get_outcome_display())
    if draft := report.draft:
        raise WrongStageError(
            _("%s has already made a draft from this report. Issue or discard that draft first.")
            % draft.edited_by
        )
