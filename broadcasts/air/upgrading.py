"""Warnings that release 1.0 stored keep its reading. Today's reading may ask for more."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import lru_cache

from django.utils.translation import gettext as _

from broadcasts.air.routing import carriers_of, concerns
from broadcasts.models import Carriage
from msi.kinds import Kind
from msi.navtex.handling import Priority
from navwarnings.checking import read_in
from navwarnings.models import Message, Series
from navwarnings.texts import Facts, facts_in
from navwarnings.watch import Alarm

MOST_NAMED = 10


def outdated_broadcasts(series: Sequence[Series], now: datetime) -> Iterator[Alarm]:
    """The most urgent first. Only release 1.0 stored a message without a letter."""
    own = [each for each in series if not each.relayed]
    # A routing means that a coordinator has chosen its transmitters, letter and priority.
    old = Message.objects.filter(series__in=own, kind=Kind.WARNING, letter="", routing=None).on_broadcast(now)
    if not (messages := list(old.select_related("series").defer("original_text").order_by("pk"))):
        return
    # A transmitter goes on with the letter and the priority that it was given before the upgrade.
    on_hand: dict[int | None, list[Carriage]] = {}
    for carriage in Carriage.objects.open().filter(message__in=old, transmitter__retired=False).defer("text"):
        on_hand.setdefault(carriage.message_id, []).append(carriage)
    carriers = {one: carriers_of(one) for one in {message.series for message in messages}}

    found = []
    for message in messages:
        held = on_hand.get(message.pk, [])
        facts = _read(message.series.name, message.series.service, message.text, message.issued_at or now)
        today = Message(series=message.series, text=message.text, **facts)
        holders = {each.transmitter_id for each in held}
        left_out = [
            carrier
            for carrier, duties in carriers[message.series].items()
            if carrier.pk not in holders
            if concerns(today, duties) and not concerns(message, duties)
        ]
        needs = []
        if left_out:
            needs.append(_("It should also go out from %s.") % ", ".join(map(str, left_out)))
        if carriers[message.series]:
            needs += _other_handling(message, today, held)
        if needs:
            found.append((list(Priority).index(today.handling.priority), message, needs))
    for _rank, message, needs in sorted(found, key=lambda each: each[0])[:MOST_NAMED]:
        sentences = [
            _("%s was stored by release 1.0, and this release reads it differently.") % message,
            *needs,
            _("Replace it, or change its broadcast."),
        ]
        yield Alarm("broadcast-outdated", " ".join(sentences), "desk:message", (message.pk,))


def _other_handling(message: Message, today: Message, held: list[Carriage]) -> Iterator[str]:
    wanted, used = today.handling, {each.handling for each in held} or {message.handling}
    if any(each.letter is not wanted.letter for each in used):
        yield _("Its subject letter should be %s.") % wanted.letter.value
    if any(wanted.priority.outranks(each.priority) for each in used):
        yield _("Its priority should be %s.") % wanted.priority.value.upper()


# The desk asks every few seconds, and an issued text never changes.
@lru_cache(maxsize=8192)
def _read(name: str, service: str, text: str, issued_at: datetime) -> Facts:
    return facts_in(read_in(Series(name=name, service=service), text, issued_at))
