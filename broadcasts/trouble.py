"""Something that is wrong at a transmitter, with what to do about it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from broadcasts.models import Carriage
from msi.navtex.handling import Priority
from navwarnings.models import Message

MOST_NAMED = 3


class Item(NamedTuple):
    name: str
    # None for an operator's notice.
    message: Message | None
    # Of a VITAL one: what tells it from every other. Two notices may have the same name.
    vital_key: str = ""

    @classmethod
    def of(cls, message: Message, *, vital: bool = False) -> "Item":
        return cls(str(message), message, f"message-{message.pk}" if vital else "")

    @classmethod
    def of_carriage(cls, carriage: Carriage) -> "Item":
        key = f"message-{carriage.message_id}" if carriage.message_id else f"notice-{carriage.pk}"
        vital = carriage.priority == Priority.VITAL
        return cls(str(carriage), carriage.message or carriage.end_of, key if vital else "")


class Trouble(NamedTuple):
    code: str
    sentence: str
    remedy: str
    items: Sequence[Item] = ()
    # The sentence before its places were filled.
    template: str = ""

    @classmethod
    def about(
        cls, code: str, transmitter: object, sentence: str, remedy: str, items: Sequence[Item]
    ) -> "Trouble":
        """`sentence` has places for the transmitter and the messages."""
        named, more = ", ".join(item.name for item in items[:MOST_NAMED]), len(items) - MOST_NAMED
        if more > 0:
            named = _("%(named)s and %(more)d more") % {"named": named, "more": more}
        return cls(code, sentence % {"transmitter": transmitter, "messages": named}, remedy, items, sentence)

    def as_alarms(self, transmitter: object) -> Iterator[tuple[str, str]]:
        """The key and text of each alarm. A VITAL message has its own, so that it always calls a person."""
        if not self.items:
            yield "", f"{self.sentence} {self.remedy}"
        groups: dict[str, list[Item]] = {}
        for item in sorted(self.items, key=lambda each: not each.vital_key):
            groups.setdefault(item.vital_key, []).append(item)
        for key, items in groups.items():
            part = self.about(self.code, transmitter, self.template, self.remedy, items)
            yield key, f"{part.sentence} {self.remedy}"
