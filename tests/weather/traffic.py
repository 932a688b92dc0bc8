"""Invented weather, for the clock of the `clock` fixture: noon on 10 March 2026."""

from tests.factories import issued, make_series

GALE = """GALE WARNING: FORCE 8.
AT 101200 UTC MAR 2026.
LOW 978 HPA NEAR ROCKALL.
AREA AFFECTED: MALIN.
IN AREA BOUND BY
57-00N 010-00W, 57-00N 006-00W,
55-00N 006-00W, 55-00N 010-00W.
SOUTHWESTERLY GALE 8 EXPECTED SOON."""

ICE_REPORT = """ICE REPORT FOR THE DENMARK STRAIT.
VALID FOR 48 HOURS.
ICE EDGE ALONG 66N 030W 67N 025W 68N 022W. CLOSE PACK ICE NORTH OF IT."""


def forecast(valid="FOR 24 HOURS"):
    return f"""WEATHER BULLETIN FOR THE WESTERN APPROACHES.
PART I: WARNINGS IN FORCE.
NONE.
PART II: SYNOPSIS AT 100600 UTC MAR 2026.
LOW 990 HPA WEST OF BAILEY, MOVING SLOWLY NORTHEAST.
PART III: FORECAST.
VALID {valid}.
MALIN:
WIND SOUTHWESTERLY 5, OCCASIONALLY 6. SEA MODERATE. VISIBILITY GOOD."""


def make_weather_series(name="METAREA I", **settings):
    return make_series(name, service="weather", **settings)


def issue_forecast(series, valid="FOR 24 HOURS"):
    return issued(series, forecast(valid))
