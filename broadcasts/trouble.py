"""Something that is wrong at a transmitter, with what to do about it."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from navwarnings.models import Message

MOST_NAMED = 3


class Item(NamedTuple):
    name: str
    # None for an operator's notice.
    message: Message | None


class Trouble(NamedTuple):
    code: str
    sentence: str
    remedy: str
    items: Sequence[Item] = ()

    @classmethod
    def about(
        cls, code: str, transmitter: object, sentence: str, remedy: str, items: Sequence[Item]
    ) -> "Trouble":
        """`sentence` has places for the transmitter and the messages."""
        named, more = ", ".join(item.name for item in items[:MOST_NAMED]), len(items) - MOST_NAMED
        if more > 0:
            named = _("%(named)s and %(more)d more") % {"named": named, "more": more}
        return cls(code, sentence % {"transmitter": transmitter, "messages": named}, remedy, items)
