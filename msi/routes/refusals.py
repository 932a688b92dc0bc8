"""Why a route is refused, in whole sentences that can be translated."""

from collections.abc import Callable
from typing import Self

from msi.catalogue.rules import gettext_noop

QUOTE_LENGTH = 60


class RouteError(ValueError):
    """A route that cannot be read, in words for the mariner."""

    def __init__(self, sentence: str = "", /, **parameters: object) -> None:
        super().__init__(sentence)
        self.sentence, self.parameters = sentence, parameters
        self.line: tuple[int, str] | None = None

    def at(self, number: int, text: str) -> Self:
        """Name the line of the list that is refused."""
        words = " ".join(text.split())
        self.line = number, f"{words[:QUOTE_LENGTH]}..." if len(words) > QUOTE_LENGTH else words
        return self

    def worded(self, translate: Callable[[str], str]) -> str:
        cause = translate(self.sentence)
        if self.parameters:
            cause %= self.parameters
        if self.line is None:
            return cause
        return translate(AT_LINE) % {"line": self.line[0], "words": self.line[1], "cause": cause}

    def __str__(self) -> str:
        return self.worded(str)


# `cause` is one of the whole sentences below.
AT_LINE = gettext_noop("Line %(line)d, “%(words)s”: %(cause)s")

NO_WAYPOINT = gettext_noop("No waypoint was found.")
TOO_LARGE = gettext_noop("The route is larger than the limit of %(megabytes)d MB.")
TOO_MANY_LINES = gettext_noop("A list may have %(lines)s lines and %(kilobytes)d kB. Check it in parts.")
TOO_LONG = gettext_noop("The route is longer than the limit of %(miles)s miles. Check it in parts.")
TOO_MANY_WAYPOINTS = gettext_noop(
    "The route has more than the limit of %(waypoints)s waypoints. Check it in parts."
)
ZIPPED = gettext_noop("This is a zipped file, as RTZP, KMZ and XLSX are. Give the GPX, RTZ or CSV itself.")

OTHER_MARKUP = gettext_noop("This is neither GPX nor RTZ: it opens with <%(name)s>.")
DOCTYPE = gettext_noop("The file has a DOCTYPE, which GPX and RTZ do not use. Remove it.")
BROKEN_XML = gettext_noop("The XML is broken at line %(line)d: %(fault)s.")
WAYPOINT_UNREADABLE = gettext_noop("Waypoint %(number)d needs a latitude and a longitude in decimal degrees.")
WAYPOINT_OUT_OF_RANGE = gettext_noop(
    "Waypoint %(number)d lies beyond 90 degrees of latitude or 180 of longitude."
)

NOT_A_WAYPOINT = gettext_noop("This is not a waypoint. Write it like 54-52.3N 002-21.4E or 54.872, 2.357.")
NO_POSITION = gettext_noop("This line lacks a latitude or a longitude. Complete it, or remove the line.")
MAY_BE_TOTAL = gettext_noop("This line may be a total, not a waypoint. Remove it, or give it another name.")
COMMENTED_OUT = gettext_noop("This comment may hold a waypoint. Remove the mark before it, or the line.")
MORE_NUMBERS = gettext_noop(
    "It is not clear which numbers are the latitude and the longitude. Put a heading above the columns, "
    "such as WP, Lat, Lon, Course."
)
ORDER_UNKNOWN = gettext_noop(
    "The longitude may come first here. Put a heading above the numbers, such as Lon, Lat, with no brackets."
)
AMBIGUOUS_COMMAS = gettext_noop(
    "A comma here may separate two columns or be a decimal comma. Use decimal points, or put semicolons "
    "between the columns."
)
OPEN_QUOTE = gettext_noop("A quotation mark opens here and is not closed. Close it, or remove it.")

HEADING_UNKNOWN = gettext_noop(
    "This heading does not show which columns hold the latitude and the longitude. Name them Lat and Lon."
)
COLUMN_UNKNOWN = gettext_noop(
    "The column heading “%(heading)s” is not understood. Give degrees on WGS 84, under Lat and Lon."
)
HEMISPHERE_IN_NOTE = gettext_noop(
    "This note may give a hemisphere. Write the hemisphere in each position or in the column's heading, and "
    "remove the note."
)
COLUMN_COUNT = gettext_noop("This line has %(found)d columns, but the heading has %(expected)d.")
UNLIKE_HEADING = gettext_noop("This line does not fit the columns of the heading above it.")
COLUMNS_DISAGREE = gettext_noop(
    "Several columns give a latitude or a longitude, and they differ. Keep one column for each."
)
MAY_BE_MINUTES = gettext_noop(
    "The numbers after the degrees may be minutes. Name their columns Lat min and Lon min."
)
MAY_BE_HEMISPHERE = gettext_noop(
    "“%(value)s” may be a hemisphere. Name its column N/S or E/W, or remove the column."
)

NOT_AN_ANGLE = gettext_noop("“%(value)s” is not a latitude or a longitude. Write it like 54-52.3N or 54.872.")
OUT_OF_RANGE = gettext_noop(
    "“%(value)s” lies beyond 90 degrees of latitude or 180 of longitude. Check the order of the columns, and "
    "that they hold degrees."
)
SIXTY_OR_MORE = gettext_noop("“%(value)s” has 60 or more minutes or seconds.")
NO_MINUTES = gettext_noop("The heading says that “%(value)s” has minutes, but it reads as degrees only.")
FORMS_DIFFER = gettext_noop("The latitude and the longitude are in different forms. Write both the same way.")
NO_HEMISPHERE = gettext_noop("“%(value)s” has no hemisphere. Add N, S, E or W.")
WRONG_AXIS = gettext_noop(
    "“%(value)s” does not suit its column: a latitude takes N or S, and a longitude takes E or W."
)
EAST_OR_WEST = gettext_noop("“%(value)s” means east in some languages and west in others. Write E or W.")
SIGN_AND_HEMISPHERE = gettext_noop(
    "“%(value)s” has a sign that may contradict its hemisphere. Give the sign or the hemisphere, not both."
)
HEMISPHERES_DIFFER = gettext_noop("“%(value)s” contradicts the hemisphere in the heading of its column.")
