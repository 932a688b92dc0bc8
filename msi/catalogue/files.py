"""Findings about how a file was cut into messages."""

from msi.catalogue.rules import gettext_noop, question
from msi.findings import Doubt

MAY_BEGIN = question(
    "split-doubtful",
    "M 5.5",
    gettext_noop("Another message may begin at line %(at)s, “%(words)s”, which is read as part of this one."),
    Doubt.PLACE,
)
MAY_GO_ON = question(
    "split-doubtful",
    "M 5.5",
    gettext_noop("A new message is read from line %(at)s, “%(words)s”, which may be part of the one above."),
    Doubt.PLACE,
)
ENDS_TWICE = question(
    "split-doubtful",
    "M 5.5",
    gettext_noop(
        "This may be two messages, since it cancels itself a second time at line %(at)s, “%(words)s”."
    ),
    Doubt.END,
)
