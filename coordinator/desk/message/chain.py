"""The messages that led to this one, and those that followed it."""

from dataclasses import dataclass

from msi.references import Reference, ReferenceJson
from navwarnings.models import Message

# Each weekly bulletin cancels the last, so a chain can run back for decades.
STEPS_EACH_WAY = 5


@dataclass(frozen=True)
class Chain:
    """Newest first. Every message of a step was cancelled by one in the step before it."""

    steps: list[list[Message]]
    goes_on_later: bool
    goes_on_earlier: bool


def chain_of(message: Message) -> Chain:
    messages = message.series.messages.for_display().newest_first()
    later, earlier = [message], [[message]]
    while len(later) <= STEPS_EACH_WAY and (successor := later[-1].cancelled_by_id):
        later.append(messages.get(pk=successor))
    while len(earlier) <= STEPS_EACH_WAY + 1 and (
        step := list(messages.filter(cancelled_by__in=earlier[-1]))
    ):
        earlier.append(step)
    return Chain(
        steps=[[one] for one in reversed(later)] + earlier[1 : STEPS_EACH_WAY + 1],
        goes_on_later=later[-1].cancelled_by_id is not None,
        goes_on_earlier=len(earlier) > STEPS_EACH_WAY + 1,
    )


def named_by(message: Message, named: list[ReferenceJson]) -> list[tuple[str, int | None]]:
    """Each reference as written, with the id of its message where the series has one."""
    series = message.series
    references = [Reference.from_json(reference) for reference in named]
    ids = {
        each.reference: each.pk
        for each in series.messages.numbered(references).only("series", "number", "year")
    }
    return [
        (series.style.reference(reference).removeprefix(f"{series.name} "), ids.get(reference))
        for reference in references
    ]
