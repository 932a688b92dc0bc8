"""Findings about times."""

from msi.catalogue.rules import advice, error, gettext_noop, question
from msi.findings import Doubt

_REMARKS = "M 6, element 7"

WRONG_LENGTH = error(
    "time-malformed",
    _REMARKS,
    gettext_noop("The time “%(words)s” has %(number)d digits, where a date-time group has six."),
    Doubt.END,
)
NO_SUCH_MONTH = error(
    "time-malformed",
    _REMARKS,
    gettext_noop("The time “%(words)s” has %(month)s where the month belongs."),
    Doubt.END,
)
NO_SUCH_HOUR = error(
    "time-malformed",
    _REMARKS,
    gettext_noop("The time “%(words)s” has %(clock)s as the time of day."),
    Doubt.END,
)
NO_SUCH_DAY = error(
    "time-malformed",
    _REMARKS,
    gettext_noop("The time “%(words)s” has %(day)02d as the day of the month."),
    Doubt.END,
)
MONTH_TOO_SHORT = error(
    "time-malformed",
    _REMARKS,
    gettext_noop("The time “%(words)s” does not exist: %(month)s has %(number)d days."),
    Doubt.END,
)
NO_SUCH_TIME = error(
    "time-malformed", _REMARKS, gettext_noop("There is no such time as “%(words)s”."), Doubt.END
)
BLANK = error("time-malformed", _REMARKS, gettext_noop("Replace “%(words)s” with a time."), Doubt.END)

DAY_OR_MONTH = question(
    "time-unclear",
    _REMARKS,
    gettext_noop("In “%(words)s” either number may be the month. Write the month's name."),
    Doubt.END,
)
BACKWARDS = question("time-unclear", _REMARKS, gettext_noop("“%(words)s” ends before it begins."), Doubt.END)
TIME_LEFT = question(
    "time-unread",
    _REMARKS,
    gettext_noop("“%(words)s” looks like a time, but it is not understood."),
    Doubt.END,
)
TIME_WITHOUT_MEANING = question(
    "time-unread",
    _REMARKS,
    gettext_noop(
        "It is not clear what happens at “%(words)s”. If the message ends then, write CANCEL THIS MSG "
        "before it."
    ),
    Doubt.END,
)

NOT_UTC = advice(
    "time-not-utc", _REMARKS, gettext_noop("“%(words)s” is not in UTC, as every time should be.")
)
NO_ZONE = advice(
    "time-not-utc",
    _REMARKS,
    gettext_noop("“%(words)s” names no time zone, and is read as UTC. Write UTC after it."),
)
SHORT_NOTICE = advice(
    "short-notice",
    "M 4.2.3",
    gettext_noop("The event begins %(hours)d h after issue. Give five days' notice where possible."),
)
EVENT_OVER = advice(
    "event-over",
    _REMARKS,
    gettext_noop("The event ended at %(time)s, before this message is issued. Check the date."),
)
LONG_TOW = advice(
    "tow-over-72-hours",
    "M 7.4",
    gettext_noop("A warning of a tow should cover the next 72 hours. This one covers %(hours)d."),
)
