"""Findings about positions and shapes."""

from msi.catalogue.rules import advice, error, gettext_noop, question
from msi.findings import Doubt

_POSITION = "M 6, element 6"

POSITION_UNREADABLE = error(
    "position-malformed",
    _POSITION,
    gettext_noop("“%(words)s” cannot be read as a latitude and a longitude, each with its hemisphere."),
    Doubt.PLACE,
)
TOO_MANY_MINUTES = error(
    "position-malformed",
    _POSITION,
    gettext_noop("The position “%(words)s” has %(number)s minutes; there must be fewer than 60."),
    Doubt.PLACE,
)
TOO_MANY_SECONDS = error(
    "position-malformed",
    _POSITION,
    gettext_noop("The position “%(words)s” has %(number)s seconds; there must be fewer than 60."),
    Doubt.PLACE,
)
BEYOND_90_DEGREES = error(
    "position-malformed",
    _POSITION,
    gettext_noop("The position “%(words)s” has a latitude of more than 90 degrees."),
    Doubt.PLACE,
)
BEYOND_180_DEGREES = error(
    "position-malformed",
    _POSITION,
    gettext_noop("The position “%(words)s” has a longitude of more than 180 degrees."),
    Doubt.PLACE,
)
HALVES_DIFFER = error(
    "position-malformed",
    _POSITION,
    gettext_noop("The position “%(words)s” has more numbers in one half than in the other."),
    Doubt.PLACE,
)
DEGREES_AND_MINUTES = error(
    "position-malformed",
    _POSITION,
    gettext_noop("The position “%(words)s” has decimal degrees in one half and minutes in the other."),
    Doubt.PLACE,
)
SECONDS_OR_DECIMALS = error(
    "position-malformed",
    _POSITION,
    gettext_noop("The position “%(words)s” may end in seconds or in decimals of a minute."),
    Doubt.PLACE,
)
EAST_OR_WEST = error(
    "position-malformed",
    _POSITION,
    gettext_noop("In “%(words)s”, the letter O may mean east or west. Write E or W."),
    Doubt.PLACE,
)

DIGIT_MAY_BE_LOST = question(
    "position-format",
    _POSITION,
    gettext_noop(
        "“%(words)s” may have lost or gained a character. It is read as %(position)s. Write both halves "
        "in the same form, with leading zeros."
    ),
    Doubt.PLACE,
)
DEGREES_OR_MINUTES = question(
    "position-format",
    _POSITION,
    gettext_noop(
        "“%(words)s” may be in decimal degrees or in degrees and minutes. It is read as %(position)s. Write "
        "it in that form."
    ),
    Doubt.PLACE,
)
READ_AS_DEGREES = advice(
    "position-format",
    _POSITION,
    gettext_noop("“%(words)s” is read as decimal degrees. Write it in the form 32-18.65S 165-02.81E."),
)
READ_WITH_SECONDS = advice(
    "position-format",
    _POSITION,
    gettext_noop("“%(words)s” is read as having seconds. Write it in the form 32-18.65S 165-02.81E."),
)
TOO_MANY_DECIMALS = advice(
    "position-format", _POSITION, gettext_noop("“%(words)s” has more than two decimals of a minute.")
)
OTHER_NOTATION = advice(
    "position-format",
    _POSITION,
    gettext_noop("“%(words)s” is not written as the manual asks. Write it in the form 32-18.65S 165-02.81E."),
)
OTHER_DATUM = question(
    "position-datum",
    _POSITION,
    gettext_noop(
        "“%(words)s” is not WGS 84. The positions are plotted as if they were. Convert them to WGS 84."
    ),
    Doubt.PLACE,
)
NOT_IN_MILES = advice(
    "distance-not-miles", _POSITION, gettext_noop("“%(words)s” is not in nautical miles, as the manual asks.")
)

OUTLIER = question(
    "position-outlier",
    _POSITION,
    gettext_noop("“%(words)s” lies %(miles)s miles from the other positions. Check its degrees."),
    Doubt.PLACE,
)
OUTLIER_EAST_WEST = question(
    "position-outlier",
    _POSITION,
    gettext_noop(
        "“%(words)s” lies %(miles)s miles from the other positions. Check whether E and W are mixed up."
    ),
    Doubt.PLACE,
)
OUTLIER_NORTH_SOUTH = question(
    "position-outlier",
    _POSITION,
    gettext_noop(
        "“%(words)s” lies %(miles)s miles from the other positions. Check whether N and S are mixed up."
    ),
    Doubt.PLACE,
)
ON_LAND = advice(
    "position-on-land", _POSITION, gettext_noop("“%(words)s” lies inland. Check its degrees and hemispheres.")
)

AREA_TOO_FEW = error(
    "area-too-few-positions",
    _POSITION,
    gettext_noop("An area needs three different positions or more; this one has %(number)d."),
    Doubt.PLACE,
)
AREA_CROSSES = error(
    "area-self-crossing",
    _POSITION,
    gettext_noop("The area's boundary crosses itself. Check each corner, and list them in order around it."),
    Doubt.PLACE,
)
AREA_ANTICLOCKWISE = advice(
    "area-order",
    _POSITION,
    gettext_noop("The corners run anticlockwise. List them clockwise, from the north-west corner."),
)
AREA_FIRST_CORNER = advice(
    "area-order",
    _POSITION,
    gettext_noop("The area does not start at its north-west corner. List the corners clockwise from there."),
)
RING = advice("ring-as-circle", _POSITION, gettext_noop("This ring is plotted with its inside, as a circle."))

LINE_TOO_FEW = question(
    "geometry-unclear", _POSITION, gettext_noop("A line needs two different positions or more."), Doubt.PLACE
)
TAKEN_AS_AREA = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop(
        "These positions are taken as an area. Write IN AREA BOUND BY before them, or IN POSITIONS if "
        "they are separate points."
    ),
    Doubt.PLACE,
)
TAKEN_AS_LINE = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop(
        "These positions are taken as a line. Write ALONG A LINE JOINING before them, or IN AREA BOUND BY if "
        "they are corners."
    ),
    Doubt.PLACE,
)
TAKEN_AS_POINTS = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop(
        "Is this an area? These %(number)d positions are plotted as separate points, so the water between "
        "them is not marked."
    ),
    Doubt.PLACE,
)
LIST_BROKEN = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop(
        "It is not clear whether “%(words)s” continues the list of positions before it. Put a comma "
        "between corners, and a letter before each new shape."
    ),
    Doubt.PLACE,
)
MEASURED_FROM = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop(
        "The plot shows this position, not the place that is measured from it. Give the position of that "
        "place."
    ),
    Doubt.PLACE,
)
DISTANCE_UNCLEAR = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop("The distance “%(words)s” is not clear, so it is not plotted. Give it in MILES or METRES."),
    Doubt.PLACE,
)
COAST_AS_SIDE = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop("One side of this area follows the coast. The plot shows a straight line there."),
    Doubt.PLACE,
)
ARC_AS_SIDE = question(
    "geometry-unclear",
    _POSITION,
    gettext_noop("One side of this area is an arc. The plot shows a straight line there."),
    Doubt.PLACE,
)

NUMBERS_LEFT = question(
    "place-unread",
    _POSITION,
    gettext_noop(
        "“%(words)s” may be part of a position or a limit, but it is not understood and not plotted."
    ),
    Doubt.PLACE,
)
SHAPE_WORDS_LEFT = question(
    "place-unread",
    _POSITION,
    gettext_noop("“%(words)s” may describe a shape or a distance, but it is not understood and not plotted."),
    Doubt.PLACE,
)
SHAPE_WORD_MISTYPED = question(
    "place-unread",
    _POSITION,
    gettext_noop("“%(words)s” may be a slip for %(word)s. It is not understood, so the plot may be wrong."),
    Doubt.PLACE,
)
