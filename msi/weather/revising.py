"""An earlier weather text as the start of a new one."""

from datetime import datetime

from msi.findings import Span
from msi.reader.message import read_message
from msi.reader.normalise import normalise
from msi.references import Reference
from msi.style import HouseStyle
from msi.weather.patterns import NUMBER_SIGN, caseless
from msi.weather.replacements import find_replacements, own_title, without_replacements
from msi.weather.times import find_times
from msi.writer.cancellation import cancel_clause
from msi.writer.revising import BLANK_TIME, edited, without_clauses

_OWN_NUMBER = caseless(rf"[ ]+ {NUMBER_SIGN} \d+ \Z", example="GALE WARNING NO. 88")
_DAY_AND_HOUR = caseless(r"\b \d\d/\d\d [ ]? (?:UTC|Z) \b", example="11/06 UTC")


def for_copy(body: str, *, issued_at: datetime) -> str:
    """With no number and no cancellations, and a blank wherever it had a time."""
    body = _unnumbered(body, issued_at)
    return edited(body, [(span, BLANK_TIME) for span in _times(body)])


def for_replacement(body: str, replaced: Reference, *, issued_at: datetime, style: HouseStyle) -> str:
    """With a blank for its time of reference, cancelling the warning that it replaces and no other."""
    body = _unnumbered(body, issued_at)
    body = edited(body, [(span, BLANK_TIME) for span in _times(body)[:1]])
    return f"{body}\n{cancel_clause([replaced], style)}."


def _unnumbered(body: str, issued_at: datetime) -> str:
    common = read_message(without_replacements(body), issued_at, None, None, None)
    clauses = [*common.cancellations.clauses, *(each.span for each in find_replacements(body))]
    body = without_clauses(body, clauses)
    if (title := own_title(body)) and (number := _OWN_NUMBER.search(body, *title.span)):
        return edited(body, [(Span(*number.span()), "")])
    return body


def _times(body: str) -> list[Span]:
    plain = normalise(body)
    brief = (Span(*match.span()) for match in _DAY_AND_HOUR.finditer(plain))
    return sorted([*(written.span for written in find_times(plain)), *brief])
