"""Findings about what a message cancels, and when it ends."""

from msi.catalogue.rules import advice, error, gettext_noop, question
from msi.findings import Doubt

_CANCELLATION = "M 6, element 8"

NOTHING_NAMED = error(
    "cancel-unreadable",
    _CANCELLATION,
    gettext_noop(
        "“%(words)s” does not say what is cancelled. Write CANCEL, the series and NUMBER/YEAR, or CANCEL "
        "THIS MSG and a time in UTC."
    ),
    Doubt.CANCELS,
)
NUMBER_UNREADABLE = error(
    "cancel-unreadable",
    _CANCELLATION,
    gettext_noop(
        "“%(words)s” has a number that cannot be read, so it ends nothing. Write each as NUMBER/YEAR."
    ),
    Doubt.CANCELS,
)
WORDS_UNREADABLE = error(
    "cancel-unreadable",
    _CANCELLATION,
    gettext_noop(
        "The last words of “%(words)s” are not understood, so it ends nothing. End the cancellation with "
        "a full stop."
    ),
    Doubt.CANCELS,
)
TOO_MANY = error(
    "cancel-unreadable",
    _CANCELLATION,
    gettext_noop("This names more than %(number)d messages to cancel, so it ends none of them."),
    Doubt.CANCELS,
)
TIME_UNREADABLE = error(
    "cancel-unreadable",
    _CANCELLATION,
    gettext_noop("“%(words)s” does not give one certain date and time, such as 231642 UTC JUN 2026."),
    Doubt.END,
)
TIME_FORGOTTEN = error(
    "cancel-unreadable",
    _CANCELLATION,
    gettext_noop("“%(words)s” gives no time. Say when the warning is to be cancelled."),
    Doubt.END,
)
CONDITIONAL = error(
    "cancel-conditional",
    "M 4.1.5",
    gettext_noop("“%(words)s” has a condition, so it ends nothing. Send the cancellation when it applies."),
    Doubt.CANCELS,
)
NEGATED = error(
    "cancel-conditional",
    "M 4.1.5",
    gettext_noop(
        "“%(words)s” both cancels and keeps in force, so it ends nothing. Write CANCEL only for what is "
        "to end now."
    ),
    Doubt.CANCELS,
)
PARTIAL = error(
    "cancel-conditional",
    "M 4.1.5",
    gettext_noop(
        "“%(words)s” cancels only part of a message, so it ends nothing. Replace the whole message."
    ),
    Doubt.CANCELS,
)
IN_THE_PAST = error(
    "cancel-in-past",
    _CANCELLATION,
    gettext_noop("The message cancels itself at %(time)s, before it is issued at %(issued)s."),
    Doubt.END,
)
ENDS_AT_ONCE = error(
    "ends-at-once",
    _CANCELLATION,
    gettext_noop("This ends the message as it is issued, so the warning above it would never be in force."),
    Doubt.END,
)

MAY_STILL_WARN = question(
    "ends-at-once",
    _CANCELLATION,
    gettext_noop(
        "This message ends as it is issued, but it also says “%(words)s”. If ships still need that, take "
        "out AND THIS MSG."
    ),
    Doubt.END,
)
REASON_WARNS = question(
    "ends-at-once",
    _CANCELLATION,
    gettext_noop(
        "“%(words)s” tells of a danger that goes on, but this message ends as it is issued. To keep ships "
        "warned, replace the warning instead."
    ),
    Doubt.END,
)
WARNING_OR_CANCELLATION = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop(
        "“%(words)s” may be a place or a warning, so this message stays in force. If it only cancels, "
        "write AND THIS MSG."
    ),
    Doubt.END,
)
CANCEL_MISTYPED = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop("“%(words)s” may mean CANCEL, but it is not understood, and ends nothing."),
    Doubt.CANCELS,
)
THIS_MESSAGE_LEFT = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop(
        "“%(words)s” is not understood, and ends nothing. To end the message, write CANCEL THIS MSG and a "
        "time in UTC."
    ),
    Doubt.END,
)
NUMBER_LEFT = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop(
        "“%(words)s” looks like a message's number, but it is not cancelled. Write CANCEL before it, or "
        "REFERS after it."
    ),
    Doubt.CANCELS,
)
LIST_LEFT = question(
    "cancel-unread",
    "M 7, in-force bulletin",
    gettext_noop("“%(words)s” looks like part of a bulletin. If it is, write WARNINGS IN FORCE before it."),
    Doubt.END,
)
YEAR_GUESSED = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop("“%(words)s” has no year, and is read as %(message)s. Write it as NUMBER/YEAR."),
    Doubt.CANCELS,
)
NUMBER_MAY_BE_CUT = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop("“%(words)s” may have a slip in its first digit. Put a space before the number."),
    Doubt.CANCELS,
)
OTHER_SERIES = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop("“%(words)s” is read as the name of another series, not %(series)s."),
    Doubt.CANCELS,
)
MONTH_GUESSED = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop("“%(words)s” has no month, and is read as %(time)s."),
    Doubt.END,
)
TWO_TIMES = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop(
        "“%(words)s” is read as ending the other message now, and this one at the time given. Write a "
        "paragraph for each."
    ),
    Doubt.CANCELS,
)
RUNS_ON = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop("“%(words)s” may depend on the words before it. Begin a new sentence with CANCEL."),
    Doubt.CANCELS,
)
MAY_QUALIFY = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop(
        "“%(words)s” may limit the cancellation before it, but that is read as whole, and applies at once."
    ),
    Doubt.CANCELS,
)
DAY_MAY_BE_CUT = question(
    "cancel-before-event-ends",
    _CANCELLATION,
    gettext_noop("The day in “%(words)s” may have lost a digit: the event lasts until %(end)s."),
    Doubt.END,
)
BEFORE_EVENT_ENDS = question(
    "cancel-before-event-ends",
    _CANCELLATION,
    gettext_noop("The message is cancelled at %(time)s, but the event lasts until %(end)s."),
)
FAR_AHEAD = question(
    "cancel-unread",
    _CANCELLATION,
    gettext_noop("The message cancels itself only at %(time)s. Check the year."),
    Doubt.END,
)
IMPLIED = question(
    "cancel-implied",
    _CANCELLATION,
    gettext_noop("“%(words)s” ends nothing. Write CANCEL with the number, or CANCEL THIS MSG."),
    Doubt.CANCELS,
)
LIST_UNREADABLE = advice(
    "list-unreadable", "M 7, in-force bulletin", gettext_noop("“%(words)s” is not a message's number.")
)

STAYS_IN_FORCE = advice(
    "stays-in-force",
    _CANCELLATION,
    gettext_noop(
        "This message says more than what it cancels, so it stays in force. If it only cancels, write AND "
        "THIS MSG."
    ),
)
NO_END = advice(
    "cancel-missing",
    _CANCELLATION,
    gettext_noop("The event ends at %(time)s, but the message does not cancel itself."),
)
DRIFT_HAS_NO_END = advice(
    "cancel-missing",
    "M 7.5",
    gettext_noop("A warning of a drifting hazard should cancel itself within 72 hours."),
)
PIRACY_HAS_NO_END = advice(
    "cancel-missing", "M 7.15", gettext_noop("A warning of piracy should say when it cancels itself.")
)
SOON_AFTER_EVENT = advice(
    "cancel-soon-after-event",
    _CANCELLATION,
    gettext_noop("The event ends at %(end)s. Cancel the message one hour after that."),
)
LONG_AFTER_EVENT = advice(
    "cancel-long-after-event",
    _CANCELLATION,
    gettext_noop(
        "The message stays in force for %(hours)d hours after the event ends at %(end)s. Cancel it one "
        "hour after, or one day after if the time is not certain."
    ),
)
LONG_DRIFT = advice(
    "drift-over-72-hours",
    "M 7.5",
    gettext_noop(
        "The hazard drifts, but this position stays on air until it is %(hours)d hours old. Cancel within "
        "72 hours."
    ),
)
