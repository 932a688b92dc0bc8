"""Findings that need the register or its transmitters."""

from msi.catalogue.rules import advice, error, gettext_noop, question
from msi.findings import Doubt

_BULLETIN = "M 7, in-force bulletin"

OWN_SERIES_LINE = advice(
    "series-line", "M 5.4.4", gettext_noop("“%(words)s” will be replaced by the next number of the series.")
)
OTHER_SERIES_LINE = error(
    "series-line",
    "M 5.4.4",
    gettext_noop("The text opens with another series' number, “%(words)s”. Remove it."),
)
OF_OTHER_SERIES = error(
    "cancel-not-in-force",
    "M 4.1.5",
    gettext_noop("%(message)s is not of this series; %(series)s can cancel only its own messages."),
)
DOES_NOT_EXIST = error(
    "cancel-not-in-force", "M 4.1.5", gettext_noop("%(message)s does not exist, so it cannot be cancelled.")
)
HAS_ENDED = error(
    "cancel-not-in-force", "M 4.1.5", gettext_noop("%(message)s has already ended, at %(time)s.")
)
MORE_NOT_IN_FORCE = error(
    "cancel-not-in-force",
    "M 4.1.5",
    gettext_noop("Other messages named here that are not in force either: %(number)d."),
)

SOURCE_QUESTION = question("report-question", "M 4.1.2", gettext_noop("About the report: %(question)s"))

OUTSIDE_AREA = advice(
    "outside-area", "M 3.2.1", gettext_noop("“%(words)s” lies outside the area of this series.")
)
POSSIBLE_DUPLICATE = advice(
    "possible-duplicate",
    "M 4.1.3",
    gettext_noop("%(message)s is in force and is similar. If this replaces it, cancel it here."),
)
LISTS_NOT_IN_FORCE = advice(
    "bulletin-differs",
    _BULLETIN,
    gettext_noop("The bulletin lists messages that are not in force: %(messages)s."),
)
LEAVES_OUT = advice(
    "bulletin-differs",
    _BULLETIN,
    gettext_noop("The bulletin leaves out messages that are still in force: %(messages)s."),
)

NOT_CARRIED = advice(
    "not-carried", "M 3.2.1", gettext_noop("No station or satellite schedule would carry this.")
)
TOO_LONG_FOR_SLOT = advice(
    "too-long-for-slot",
    "N 5.2.5",
    gettext_noop(
        "This takes %(seconds)d seconds on NAVTEX, more than a ten-minute slot can hold. Shorten or "
        "divide it."
    ),
)
ENDS_BEFORE_SLOT = advice(
    "ends-before-slot",
    "N 11",
    gettext_noop("This ends before the next slot of %(stations)s. Give it the priority IMPORTANT."),
)

NO_NAVAREA_COORDINATOR = advice(
    "no-navarea-coordinator",
    "N 11.1.1",
    gettext_noop(
        "A VITAL warning must also be passed to the NAVAREA coordinator, and %(series)s has none as a "
        "subscriber. Tell them another way. An administrator can add them under Forwarding."
    ),
)

# For a relayed series.
_RELAY = "N 10.2.1.1"

NO_SERIES_LINE = error(
    "series-line",
    _RELAY,
    gettext_noop(
        "%(series)s is another office's series, so the text must begin with that office's number, such as "
        "%(example)s."
    ),
)
NOT_THE_RELAYED_SERIES = error(
    "series-line", _RELAY, gettext_noop("“%(words)s” is not a number of %(series)s. Choose its own series.")
)
YEAR_TO_COME = error(
    "series-line",
    _RELAY,
    gettext_noop("“%(words)s” has a year that has not begun. Check the text, and the server's clock."),
)
NUMBER_TAKEN = error(
    "number-taken",
    _RELAY,
    gettext_noop(
        "%(message)s is already here with another text. This one has “%(new)s”, and the one that is here "
        "has “%(old)s”. Ask that office which is right."
    ),
)
ALREADY_RELAYED = advice(
    "already-relayed", _RELAY, gettext_noop("%(message)s is already here with this text, so nothing changes.")
)
ALREADY_OVER = advice(
    "already-ended",
    "M 4.1.5",
    gettext_noop("This message cancelled itself at %(time)s. It is kept, but it is not broadcast."),
)
ENDED_BEFORE_ARRIVAL = advice(
    "already-ended",
    "M 4.1.5",
    gettext_noop(
        "%(message)s arrived first, and has ended this message. It is kept, but it is not broadcast."
    ),
)
END_IS_A_SLIP = question(
    "cancel-in-past",
    "M 4.1.5",
    gettext_noop(
        "The message cancels itself at %(time)s, before it was issued or before its event ends. That time "
        "is ignored, and the warning stays in force."
    ),
    Doubt.END,
)
NOT_OURS_TO_CORRECT = advice(
    "relayed-text",
    _RELAY,
    gettext_noop("This is another office's text. Relay it as it is, and tell that office of any fault."),
)
CANCELS_WHAT_WE_LACK = advice(
    "not-received",
    "M 4.1.5",
    gettext_noop("This cancels messages that have not been received: %(messages)s."),
)
CANNOT_CANCEL = advice(
    "cancel-ignored",
    "M 4.1.5",
    gettext_noop("These are not earlier messages of the same series, so they are not ended: %(messages)s."),
)
LISTS_WHAT_WE_LACK = advice(
    "not-received",
    _BULLETIN,
    gettext_noop("The bulletin lists messages that have not been received: %(messages)s."),
)
ENDS_WHAT_IT_LEAVES_OUT = advice(
    "bulletin-differs",
    _BULLETIN,
    gettext_noop("The bulletin does not list these messages, so it ends them: %(messages)s."),
)
LIST_MAY_BE_PARTIAL = advice(
    "bulletin-differs",
    _BULLETIN,
    gettext_noop(
        "The bulletin may list only part of what is in force, so these stay in force although it does not "
        "list them: %(messages)s."
    ),
)
NOT_IN_LATER_BULLETIN = advice(
    "bulletin-differs",
    _BULLETIN,
    gettext_noop(
        "The later bulletin %(message)s does not list this message. That is not proof that it has ended, so "
        "it stays in force."
    ),
)
