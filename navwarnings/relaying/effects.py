"""What relaying a text would do to the register, and what to tell the coordinator of that."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime

from msi.catalogue import register as say
from msi.findings import Finding
from msi.kinds import Kind
from msi.reading import Reading
from msi.references import Reference
from navwarnings.models import Message, Series
from navwarnings.relaying import endings
from navwarnings.relaying.arrivals import Arrival
from navwarnings.relaying.bulletins import lists_everything
from navwarnings.relaying.order import rank

MOST_NAMED = 20


@dataclass
class Effects:
    ends: list[Message] = field(default_factory=list)
    ended_by: Message | None = None
    findings: list[Finding] = field(default_factory=list)


def effects_of(series: Series, arrival: Arrival, reading: Reading, now: datetime) -> Effects:
    reference = arrival.reference
    if arrival.refusal:
        return Effects(findings=[arrival.refusal])
    if arrival.is_repeat:
        return Effects(findings=[say.ALREADY_RELAYED.at("", message=str(arrival.held))])

    effects = Effects(endings.cancelled_by(series, reference, reading, now))
    effects.findings += _about_cancels(series, reference, reading)
    if reading.kind is Kind.BULLETIN and not series.is_weather:
        _add_bulletin(effects, series, arrival, reading, now)
    if reading.kind is not Kind.CANCELLATION and not (reading.cancel_at and reading.cancel_at <= now):
        effects.ended_by = endings.ended_before_arrival(series, reference, reading)
        if effects.ended_by:
            effects.findings.append(say.ENDED_BEFORE_ARRIVAL.at("", message=str(effects.ended_by)))
        elif (later := endings.bulletins_of(series, after=reference)) and reference not in later[0].listed:
            effects.findings.append(say.NOT_IN_LATER_BULLETIN.at("", message=str(later[0].message)))
    return effects


def _about_cancels(series: Series, reference: Reference, reading: Reading) -> Iterator[Finding]:
    earlier = {
        each for each in reading.cancels if each.series == series.name and rank(each) < rank(reference)
    }
    if unknown := not_held(series, earlier):
        yield say.CANCELS_WHAT_WE_LACK.at("", messages=_named(unknown))
    if others := set(reading.cancels) - earlier - {reference}:
        yield say.CANNOT_CANCEL.at("", messages=_named(others))


def _add_bulletin(
    effects: Effects, series: Series, arrival: Arrival, reading: Reading, now: datetime
) -> None:
    reference = arrival.reference
    if missing := not_held(series, set(reading.lists) - {reference}):
        effects.findings.append(say.LISTS_WHAT_WE_LACK.at("", messages=_named(missing)))
    left_out = [
        each for each in endings.left_out_by(series, reference, reading, now) if each not in effects.ends
    ]
    if not left_out:
        return
    is_whole = lists_everything(arrival.text, series.name, arrival.written_at(now))
    rule = say.ENDS_WHAT_IT_LEAVES_OUT if is_whole else say.LIST_MAY_BE_PARTIAL
    effects.findings.append(rule.at("", messages=_named(each.reference for each in left_out)))
    if is_whole:
        effects.ends += left_out


def not_held(series: Series, references: set[Reference]) -> list[Reference]:
    return sorted(references - set(series.messages.numbered(references).references()), key=rank)


def _named(references: Iterable[Reference]) -> str:
    ordered = sorted(references, key=rank)
    more = f", ... (+{len(ordered) - MOST_NAMED})" if len(ordered) > MOST_NAMED else ""
    return ", ".join(map(str, ordered[:MOST_NAMED])) + more
