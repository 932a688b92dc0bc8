"""Findings that need the register or its transmitters."""

from msi.catalogue.rules import advice, error, gettext_noop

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
