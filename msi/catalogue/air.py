"""Findings that need the transmitters."""

from msi.catalogue.rules import advice, gettext_noop

PARTLY_CARRIED = advice(
    "not-carried",
    "M 3.2.1",
    gettext_noop("No transmitter covers the part between %(north_west)s and %(south_east)s."),
)
POINT_NOT_CARRIED = advice("not-carried", "M 3.2.1", gettext_noop("No transmitter covers %(position)s."))
