"""Findings about weather warnings, forecasts and ice reports."""

from msi.catalogue.rules import advice, error, gettext_noop, question
from msi.findings import Doubt

_ITEMS = "M 9.3.3"
_VALIDITY = "M 9.5.3"

NO_TYPE = advice("element-missing", _ITEMS, gettext_noop("Give the type of warning, such as GALE WARNING."))
NO_TIME = advice("element-missing", _ITEMS, gettext_noop("Give the date and time of reference, in UTC."))
NO_LOCATION = advice(
    "element-missing", _ITEMS, gettext_noop("Give the location, by position or by a well-known landmark.")
)
NO_EXTENT = advice("element-missing", _ITEMS, gettext_noop("Give the extent of the area affected."))
NO_FORCE = advice("element-missing", _ITEMS, gettext_noop("Give the force or speed of the wind."))
NO_SEVERITY = advice("element-missing", _ITEMS, gettext_noop("Give how severe the ice accretion is."))
NO_ICE_LIMIT = advice("element-missing", "M 9.5.5", gettext_noop("Give the limit of sea ice and icebergs."))
NO_ICE_STATE = advice(
    "element-missing",
    "M 9.5.5",
    gettext_noop("Give the concentration of the ice and its stage of development."),
)
NO_PART_ONE = advice(
    "element-missing",
    "M 9.2.1",
    gettext_noop("Give part I, the warnings, which says so when there are none."),
)
NO_PART_TWO = advice("element-missing", "M 9.2.1", gettext_noop("Give part II, the synopsis."))
NO_PART_THREE = advice("element-missing", "M 9.2.1", gettext_noop("Give part III, the forecasts."))
EMPTY_PART_ONE = advice(
    "element-missing", "M 9.3.8", gettext_noop("Give the warnings in force in part I, or say NONE.")
)
NO_SYNOPSIS_TIME = advice(
    "element-missing", "M 9.4.1", gettext_noop("Give the synopsis's time of reference, in UTC.")
)
NO_MOVEMENT = advice("element-missing", "M 9.4.1", gettext_noop("Give how the pressure systems are moving."))
NO_WIND = advice(
    "element-missing", "M 9.5.1", gettext_noop("Give the wind's direction and its speed or force.")
)
NO_SEA_STATE = advice("element-missing", "M 9.5.1", gettext_noop("Give the sea state."))
NO_DIRECTION = advice(
    "element-missing", "M 9.5.1", gettext_noop("Give the wind's direction, or say VARIABLE.")
)
NO_WIND_IN_AREA = advice(
    "element-missing",
    "M 9.5.1",
    gettext_noop("Give the wind's direction and its speed or force for %(words)s."),
)
NO_DIRECTION_IN_AREA = advice(
    "element-missing", "M 9.5.1", gettext_noop("Give the wind's direction for %(words)s, or say VARIABLE.")
)
NO_SEA_STATE_IN_AREA = advice("element-missing", "M 9.5.1", gettext_noop("Give the sea state for %(words)s."))
NO_VISIBILITY = advice(
    "element-missing", "M 9.5.1", gettext_noop("Give the visibility where it is moderate or worse.")
)
NO_VALID_PERIOD = advice(
    "element-missing",
    _VALIDITY,
    gettext_noop(
        "Give the valid period, as VALID UNTIL a time in UTC or as VALID FOR so many HOURS. It is sent "
        "until %(usual_end)s, or until the next."
    ),
)
ITEM_ORDER = advice(
    "item-order",
    _ITEMS,
    gettext_noop("The order is type and severity, time of reference, location, extent, description."),
)
PART_ORDER = advice(
    "item-order",
    "M 9.2.1",
    gettext_noop("The order is part I, the warnings; part II, the synopsis; part III, the forecasts."),
)
CODED_WORD = advice(
    "wording", "M 9.2.7", gettext_noop("A warning stays in plain language: %(words)s stands for %(meaning)s.")
)

STORM_CALLED_GALE = error(
    "force-threshold",
    "M 9.3.1",
    gettext_noop("The strongest wind here is force %(force)d, which calls for a storm warning."),
)
CALLS_FOR_STORM = advice(
    "force-threshold",
    "M 9.3.1",
    gettext_noop("The strongest wind here is force %(force)d, which calls for a storm warning."),
)
CALLS_FOR_GALE = advice(
    "force-threshold",
    "M 9.3.1",
    gettext_noop("The strongest wind here is force %(force)d, which calls for a gale warning."),
)
BELOW_GALE = advice(
    "force-threshold",
    "M 9.3.1",
    gettext_noop(
        "The strongest wind here is force %(force)d, which is below a gale. A gale begins at force 8."
    ),
)
WIND_MISNAMED = advice(
    "force-threshold", "M 9.3.1", gettext_noop("%(name)s is force %(least)d, not %(force)d.")
)
WIND_OUT_OF_RANGE = advice(
    "force-threshold", "M 9.3.1", gettext_noop("%(name)s is force %(least)d to %(greatest)d, not %(force)d.")
)
GALE_WITHOUT_WARNING = advice(
    "force-threshold",
    "M 9.3.1",
    gettext_noop("Force %(force)d is forecast, but part I has no warning. Issue one first."),
)
FORECAST_WITHOUT_WARNING = advice(
    "warning-missing",
    "M 9.3.8",
    gettext_noop("The forecast says %(words)s, but part I has no warning. Issue one first."),
)
UNKNOWN_VISIBILITY = advice(
    "visibility-term",
    "M 9.5.4",
    gettext_noop("Visibility is VERY POOR (under 0.5 miles), POOR (to 2), MODERATE (to 5) or GOOD."),
)
WRONG_VISIBILITY = advice(
    "visibility-term",
    "M 9.5.4",
    gettext_noop("A visibility of %(miles)s miles is %(right)s, not %(written)s."),
)

PERIOD_BACKWARDS = error(
    "valid-period", _VALIDITY, gettext_noop("The valid period ends before it begins."), Doubt.END
)
PERIOD_OVER = advice(
    "valid-period-over",
    _VALIDITY,
    gettext_noop("The valid period ended at %(end)s. This will be recorded but never sent."),
)
PERIOD_LONG = advice(
    "valid-period",
    _VALIDITY,
    gettext_noop("The valid period reads as running until %(end)s. Check the date."),
)
PERIOD_NOT_BELIEVED = question(
    "valid-period",
    _VALIDITY,
    gettext_noop(
        "The valid period reads as running until %(end)s. Check the date. It is sent until %(usual_end)s, "
        "or until the next."
    ),
    Doubt.END,
)
PERIOD_BEGINS_LATE = advice(
    "valid-period",
    _VALIDITY,
    gettext_noop(
        "The valid period begins only at %(start)s, yet this supersedes the last at once. Check the date."
    ),
)

CANCELS_NOTHING = error(
    "cancel-not-in-force",
    "M 9.3.10",
    gettext_noop("Warning %(number)d is not one warning in force here, so nothing is cancelled by this."),
)
REPLACES_NOTHING = advice(
    "replaced-not-in-force",
    "M 9.3.10",
    gettext_noop("Warning %(number)d is not one warning in force here, so nothing is cancelled by this."),
)
PART_ONE_LEAVES_OUT = advice(
    "part-one-differs", "M 9.2.1", gettext_noop("Part I does not name these warnings in force: %(messages)s.")
)
PART_ONE_NOT_ISSUED = advice(
    "part-one-differs",
    "M 9.3.7",
    gettext_noop("Part I gives warnings, but none is in force in this series. Issue each on its own too."),
)
