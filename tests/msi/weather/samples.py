"""Invented traffic in the forms that weather services use."""

from datetime import UTC, datetime

from msi import weather
from msi.references import Reference

SERIES = "METAREA XIV"
NOW = datetime(2026, 6, 14, 7, 0, tzinfo=UTC)

BELT = """GALE WARNING 88
This affects ocean areas: CHATHAM and BOUNTY
AT 140600UTC
In a belt 180 nautical miles wide centred on a line 45S 176E 45S
179W 45S 174W: Westerly 40kt, dying away overnight.
Gale area moving northeast 55kt.
This warning cancels and replaces warning 85."""

QUADRANTS = """STORM WARNING 89
This affects ocean area: CAMPBELL
AT 140600UTC
Low 962hPa near 54S 171E moving southeast 25kt.
1. Within 200 nautical miles of low in western semicircle: Clockwise 55kt.
2. Within 120 nautical miles of low in northeast quadrant: Clockwise 45kt."""

ICING = """ICE ACCRETION WARNING 90
This affects ocean area: ROSS
AT 140000UTC
In an area bounded by 64S 170W 60S 165W 61S 150W 65S 152W 64S 170W:
Moderate ice accretion, spreading north."""

IN_PARTS = """MARINE WEATHER BULLETIN FOR CHATHAM
Area from 35S to 50S and 175E to 160W
ISSUED AT 140650UTC VALID UNTIL 151200UTC
Part 1 - WARNINGS
WARNINGS IN FORCE: 088
Part 2 - Situation analysis at 140600UTC:
Cold front F1 40S 178E 46S 177W, moving east 25 knots.
Part 3 - Forecast:
Behind F1: Southwesterly 30 knots, heavy swell, poor visibility in showers."""

HIGH_SEAS = """FZXX01 XXXX 140624
HIGH SEAS FORECAST FOR THE WESTERN APPROACHES
0630 UTC SUN JUN 14 2026
SYNOPSIS VALID 0000 UTC JUN 14.
24 HOUR FORECAST VALID 0000 UTC JUN 15.
48 HOUR FORECAST VALID 0000 UTC TUE JUN 16.
.WARNINGS.
...GALE WARNING...
.LOW 51N22W 990 MB MOVING NE 20 KT. WITHIN 300 NM S SEMICIRCLE WINDS 30 TO 40 KT.
.SYNOPSIS AND FORECAST.
.HIGH 38N30W 1027 MB STATIONARY. N OF 45N WINDS TO 25 KT. SEAS TO 9 FT."""

ICE_REPORT = """ICE REPORT FOR THE ROSS SEA.
VALID UNTIL 161200 UTC JUN 2026.
ICE EDGE ALONG 65S 170E 64S 179E 65S 172W. CLOSE PACK ICE SOUTH OF IT."""


def check(text, issued_at=NOW):
    return weather.check(text, issued_at=issued_at, series=SERIES)


def codes(text, issued_at=NOW):
    return [finding.code for finding in check(text, issued_at).findings]


def reference(number):
    return Reference(SERIES, number, 2026)
