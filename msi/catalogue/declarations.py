"""Findings where the text differs from what its author declared, or from its national-language text."""

from msi.catalogue.rules import advice, error, gettext_noop, question
from msi.findings import Doubt

_POSITION = "M 6, element 6"
_CANCELLATION = "M 6, element 8"

PLACE_DIFFERS = error(
    "place-differs",
    _POSITION,
    gettext_noop("The place is declared as “%(declared)s”, but the text reads as “%(read)s”."),
    Doubt.PLACE,
)
PLACE_NOT_IN_TEXT = error(
    "place-differs",
    _POSITION,
    gettext_noop("The place is declared as “%(declared)s”, but no place can be read in the text."),
    Doubt.PLACE,
)
PLACE_NOT_DECLARED = error(
    "place-differs",
    _POSITION,
    gettext_noop("No place is declared, but the text reads as “%(read)s”."),
    Doubt.PLACE,
)
POINTS_OR_AREA = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop(
        "Is this an area? These %(number)d positions are declared as separate points, so a ship between "
        "them is not warned."
    ),
)
END_DIFFERS = error(
    "end-differs",
    _CANCELLATION,
    gettext_noop("The end is declared as %(declared)s, but the text cancels itself at %(read)s."),
    Doubt.END,
)
END_NOT_IN_TEXT = error(
    "end-differs",
    _CANCELLATION,
    gettext_noop("The end is declared as %(declared)s, but the text does not cancel itself."),
    Doubt.END,
)
END_NOT_DECLARED = error(
    "end-differs",
    _CANCELLATION,
    gettext_noop("No end is declared, but the text cancels itself at %(read)s."),
    Doubt.END,
)
TIMES_DIFFER = error(
    "times-differ",
    "M 6, element 7",
    gettext_noop("The times are declared as “%(declared)s”, but the text reads as “%(read)s”."),
    Doubt.END,
)
TIMES_NOT_IN_TEXT = error(
    "times-differ",
    "M 6, element 7",
    gettext_noop("The times are declared as “%(declared)s”, but they cannot be read in the text."),
    Doubt.END,
)
ENDS_BEFORE_EVENT = error(
    "ends-before-event",
    _CANCELLATION,
    gettext_noop(
        "The message would end at %(time)s, but the event lasts until %(end)s. Change the time at which "
        "it cancels itself."
    ),
)
CANCELS_DIFFER = error(
    "cancels-differ",
    _CANCELLATION,
    gettext_noop("It is declared to cancel %(declared)s, but the text cancels %(read)s."),
    Doubt.CANCELS,
)
CANCELS_NOT_IN_TEXT = error(
    "cancels-differ",
    _CANCELLATION,
    gettext_noop("It is declared to cancel %(declared)s, but the text cancels nothing."),
    Doubt.CANCELS,
)
CANCELS_NOT_DECLARED = error(
    "cancels-differ",
    _CANCELLATION,
    gettext_noop("It is declared to cancel nothing, but the text cancels %(read)s."),
    Doubt.CANCELS,
)
NOT_A_WARNING = error(
    "kind-differs",
    _CANCELLATION,
    gettext_noop(
        "It is declared as a warning that stays in force, but the text reads as a cancellation that ends "
        "at once. Take out AND THIS MSG, and say what the hazard is."
    ),
    Doubt.END,
)
NOT_A_CANCELLATION = error(
    "kind-differs",
    _CANCELLATION,
    gettext_noop(
        "It is declared as a cancellation that ends at once, but the text reads as a warning that stays "
        "in force."
    ),
    Doubt.END,
)
IS_A_BULLETIN = error(
    "kind-differs",
    "M 7, in-force bulletin",
    gettext_noop("It is declared as a warning or a cancellation, but the text reads as a bulletin."),
    Doubt.END,
)
NOT_A_BULLETIN = error(
    "kind-differs",
    "M 7, in-force bulletin",
    gettext_noop(
        "It is declared as a bulletin, a forecast or an ice report, but the text does not read as that."
    ),
    Doubt.END,
)

MORE_URGENT = question(
    "more-urgent",
    "N 11.1",
    gettext_noop(
        "The words suggest letter %(letter)s and priority %(priority)s, but it would go out as "
        "%(declared_letter)s, %(declared_priority)s. Check the subject and the priority."
    ),
)
CAN_BE_SWITCHED_OFF = question(
    "handling-unusual",
    "N 10.2.1.1",
    gettext_noop("Ships can switch off letter %(letter)s. A warning should have letter %(usual)s."),
)
SOUNDS_ALARM = advice(
    "handling-unusual",
    "N 10.2.3",
    gettext_noop(
        "Letter D sounds an alarm on every ship. It is for a distress relay, piracy, a tsunami or another "
        "natural phenomenon."
    ),
)
NOT_VITAL = advice(
    "handling-unusual",
    "N 11.1.4",
    gettext_noop(
        "VITAL interrupts other broadcasts. It is for a distress relay, piracy, a tsunami or another "
        "natural phenomenon."
    ),
)

NATIONAL_POSITION = error(
    "national-text-differs",
    "M 5.2",
    gettext_noop("The national-language text has the position “%(words)s”, and the English does not."),
)
NATIONAL_POSITION_UNREADABLE = error(
    "national-text-differs",
    "M 5.2",
    gettext_noop("In the national-language text, “%(words)s” cannot be read as a position."),
)
NATIONAL_CANCELLATION = error(
    "national-text-differs",
    "M 5.2",
    gettext_noop("The national-language text cancels “%(words)s”, and the English does not."),
)
NATIONAL_END = error(
    "national-text-differs",
    "M 5.2",
    gettext_noop(
        "The national-language text ends the message with “%(words)s”, and the English does not end it then."
    ),
)
NATIONAL_MAY_CANCEL = question(
    "national-text-differs",
    "M 5.2",
    gettext_noop(
        "In the national-language text, “%(words)s” may cancel something, and the English cancels nothing."
    ),
)
NATIONAL_TIME = question(
    "national-text-differs",
    "M 5.2",
    gettext_noop("The national-language text has the time “%(words)s”, and the English does not."),
)
NATIONAL_NUMBER = question(
    "national-text-differs",
    "M 5.2",
    gettext_noop("The national-language text has “%(words)s”, and the English does not have that number."),
)
NATIONAL_UNIT = question(
    "national-text-differs",
    "M 5.2",
    gettext_noop("The national-language text has “%(words)s”, and the English has another unit there."),
)
NATIONAL_SHAPE = question(
    "national-text-differs",
    "M 5.2",
    gettext_noop("The national-language text has the positions in another order than the English."),
)
NATIONAL_LACKS = question(
    "national-text-differs",
    "M 5.2",
    gettext_noop("The English has “%(words)s”, and the national-language text does not."),
)
NATIONAL_LACKS_NUMBER = advice(
    "national-text-differs",
    "M 5.2",
    gettext_noop("The English has “%(words)s”, and the national-language text does not have that number."),
)
