"""Findings about wording, elements and characters."""

from msi.catalogue.rules import advice, error, gettext_noop
from msi.findings import Doubt

TOO_LONG = error(
    "message-too-long",
    "N 5.2.5",
    gettext_noop("The message has %(size)s bytes; the limit is %(limit)s."),
    Doubt.PLACE,
)
ROW_UNREADABLE = error("row-unreadable", "M 5.5", gettext_noop("%(place)s: %(reason)s."), Doubt.PLACE)
END_GROUP = error(
    "reserved-group", "N 7", gettext_noop("A NAVTEX receiver takes NNNN for the end of the message.")
)
START_GROUP = error(
    "reserved-group", "N 7", gettext_noop("A NAVTEX receiver takes ZCZC for the start of another message.")
)
CHARACTER = advice("character", "N annex 2", gettext_noop("NAVTEX cannot send %(characters)s."))
NOT_ENGLISH = advice(
    "not-english",
    "M 5.2.1",
    gettext_noop(
        "The text does not seem to be in English, which 518 kHz and the satellite service need. Put "
        "another language in the national-language text."
    ),
)
PRIORITY_IN_TEXT = advice(
    "priority-in-text",
    "N 11.1.3",
    gettext_noop("The priority is not part of the text. Take “%(words)s” out, and choose the priority."),
)

SAY_INSTEAD = advice(
    "wording", "M 7", gettext_noop("“%(words)s” is not the manual's wording. Say %(standard)s.")
)
SERIES_MISTYPED = advice(
    "wording", "M 5.4.4", gettext_noop("“%(words)s” is taken to be this series, %(series)s.")
)
APPROXIMATE = advice(
    "wording",
    "M 7.2",
    gettext_noop("Leave out “%(words)s”. REPORTED already says that the position is not confirmed."),
)
FURTHER_NOTICE = advice(
    "wording",
    "M 7.12",
    gettext_noop("Leave out “%(words)s”. The cancellation will say when the service is back."),
)
REPORTED_OR_LOCATED = advice(
    "wording",
    "M 7.2, 7.7",
    gettext_noop("Say REPORTED if the danger has not been surveyed, and LOCATED if it has."),
)
LIGHT_UNITS = advice(
    "wording", "M 7.3", gettext_noop("In “%(words)s”, write SECONDS, METRES and MILES in full.")
)

NO_HAZARD = advice("element-missing", "M 5.5", gettext_noop("The warning does not say what the hazard is."))
NO_GENERAL_AREA = advice(
    "element-missing",
    "M 5.5",
    gettext_noop("The warning does not begin with its general area, such as NORTH SEA."),
)
NO_POSITION = advice("element-missing", "M 5.5", gettext_noop("The warning gives no position."))
NO_TIME_OF_POSITION = advice(
    "element-missing",
    "M 7.5",
    gettext_noop("The warning does not say when the drifting hazard was at this position."),
)
NO_TIME_OF_EVENT = advice(
    "element-missing", "M 5.5", gettext_noop("The warning does not say when the event takes place.")
)
NO_TIME_OF_ATTACK = advice(
    "element-missing",
    "M 7.15",
    gettext_noop("The warning does not say when the attack or the sighting took place."),
)
NO_CHARACTERISTIC = advice(
    "element-missing",
    "M 7.3",
    gettext_noop("Give the light's full characteristic, such as FL(3) 20 SECONDS 14 METRES 16 MILES."),
)
