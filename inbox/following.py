"""Following a report's draft to its end."""

from collections.abc import Sequence

from inbox.history import record
from inbox.models import Outcome, Report, Step
from inbox.proposing import has_more
from navwarnings.actors import Actor
from navwarnings.models import Action, Channel, Event, Message

STEPS = {
    Action.ISSUED: Step.ISSUED,
    Action.WITHDRAWN: Step.DRAFT_DISCARDED,
    Action.REJECTED: Step.DRAFT_REJECTED,
}


def follow_drafts(events: Sequence[Event]) -> None:
    """Runs inside the register's transaction, so a report ends with the issue, whichever way that is made."""
    for event in events:
        message = event.message
        if message and event.action in STEPS:
            for report in message.reports.select_for_update(no_key=True, of=["self"]):
                _follow(report, event, message)


def _follow(report: Report, event: Event, message: Message) -> None:
    if message.is_issued and not has_more(report):
        report.outcome = Outcome.of(message)
        report.closed_at = event.at
        report.save(update_fields=["outcome", "closed_at"])
    actor = Actor(event.actor, Channel(event.channel))
    record(report, STEPS[Action(event.action)], actor, event.detail.get("reason", ""), message)
