"""Cancellation details (M 6, element 8)."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import groupby

from msi.reading import Period
from msi.references import Reference
from msi.style import HouseStyle
from msi.subjects import Subject
from msi.writer.layout import capitals, sentence, wrap

AFTER_THE_EVENT = timedelta(hours=1)
AFTER_AN_UNCERTAIN_END = timedelta(days=1)
# M 7 gives drifting hazards 72 hours. Its examples of piracy, which needs element 8 too, run for a week.
LIFETIMES = {Subject.DRIFTING_HAZARD: timedelta(hours=72), Subject.PIRACY: timedelta(days=7)}


def write_cancellation(references: Sequence[Reference], style: HouseStyle, reason: str = "") -> str:
    """A message that does nothing but cancel: `CANCEL NAVAREA IV 123/22, 124/22 AND THIS MSG.`"""
    if not references:
        raise ValueError("A cancellation needs at least one message to cancel.")
    lines = [f"{cancel_clause(references, style)} AND THIS MSG.", *map(sentence, capitals(reason))]
    return "\n".join(map(wrap, lines))


def cancel_clause(references: Sequence[Reference], style: HouseStyle) -> str:
    ordered = sorted(set(references), key=lambda each: (each.series, each.year, each.number))
    return "CANCEL " + " AND ".join(
        f"{series} " + ", ".join(style.number(each.number, each.year) for each in same_series)
        for series, same_series in groupby(ordered, key=lambda each: each.series)
    )


def propose_cancel_at(
    periods: Sequence[Period],
    *,
    issued_at: datetime,
    subject: Subject | None = None,
    end_is_certain: bool = True,
) -> datetime | None:
    """An hour after the event, a day after an uncertain end, 72 hours after a drifting hazard was seen.

    None where the warning should stand until it is cancelled, or where the rule's time has already gone by.
    """
    spans = [period for period in periods if not period.is_moment]
    ends = [period.end for period in spans if period.end]
    proposal = None
    if ends and len(ends) == len(spans):
        proposal = max(ends) + (AFTER_THE_EVENT if end_is_certain else AFTER_AN_UNCERTAIN_END)
    if subject in LIFETIMES and (proposal is None or subject is Subject.DRIFTING_HAZARD):
        seen = max((each.start for each in periods if each.start and each.is_moment), default=issued_at)
        lifetime = LIFETIMES[subject]
        latest = (seen if issued_at - lifetime < seen <= issued_at else issued_at) + lifetime
        proposal = min(proposal or latest, latest)
    return proposal.replace(second=0, microsecond=0) if proposal and proposal > issued_at else None
