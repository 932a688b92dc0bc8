"""Faults in another office's text. We cannot correct them, and its warning must still be heard."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from msi.catalogue import declarations, ends
from msi.catalogue import register as say
from msi.findings import Doubt, Finding, Rule, Severity
from msi.kinds import Kind
from msi.reading import Reading
from msi.style import HouseStyle
from navwarnings.relaying.arrivals import Arrival

# These are about what was declared here, which we can correct.
_OUR_RULES = [rule for rule in vars(declarations).values() if isinstance(rule, Rule)]
# ZCZC or NNNN would break the frame that our station sends. It usually means two messages in one text.
_BREAKS_THE_FRAME = "reserved-group"
# The rest of the advice is about the office's style.
_USEFUL_ADVICE = ("character", "list-unreadable", "position-on-land", "position-outlier")


def as_relayed(reading: Reading, text: str, arrival: Arrival, now: datetime) -> Reading:
    """A doubt about its end, or about what it cancels, needs a person. Other faults do not stop it."""
    reading = _with_end_judged(reading, text, arrival, now)
    return replace(reading, findings=tuple(_findings(reading, text)))


def _findings(reading: Reading, text: str) -> Iterator[Finding]:
    has_faults = False
    for finding in reading.findings:
        if finding.code in (_BREAKS_THE_FRAME, say.ALREADY_OVER.code) or any(
            rule.made(finding) for rule in _OUR_RULES
        ):
            yield finding
        elif finding.severity is Severity.ERROR or finding.needs_confirmation or finding.doubt:
            has_faults, needs_a_person = True, finding.doubt in (Doubt.END, Doubt.CANCELS)
            yield replace(
                finding, severity=Severity.ADVICE, needs_confirmation=needs_a_person, correction=None
            )
        elif finding.code in _USEFUL_ADVICE:
            yield replace(finding, correction=None)
    if has_faults:
        yield say.NOT_OURS_TO_CORRECT.at(text)


def _with_end_judged(reading: Reading, text: str, arrival: Arrival, now: datetime) -> Reading:
    """A time of self-cancellation that has passed is obeyed, unless it is plainly a slip."""
    cancel_at = reading.cancel_at
    if cancel_at is None or cancel_at > now or reading.kind is Kind.CANCELLATION:
        return reading
    findings = [each for each in reading.findings if not ends.IN_THE_PAST.made(each)]
    time = HouseStyle().time(cancel_at)
    is_before_issue = (
        cancel_at < arrival.written_at(now) if arrival.origin else cancel_at.year < arrival.reference.year
    )
    event_goes_on = any(period.end and period.end > now for period in reading.periods)
    if reading.kind is Kind.WARNING and (is_before_issue or event_goes_on):
        return replace(reading, cancel_at=None, findings=(*findings, say.END_IS_A_SLIP.at(text, time=time)))
    return replace(reading, findings=(*findings, say.ALREADY_OVER.at(text, time=time)))
