"""What a forecast cannot hold while part I says that there is no warning (M 9.3.1, 9.3.8)."""

from collections.abc import Iterator

from msi.catalogue import weather as say
from msi.findings import Finding
from msi.weather.patterns import caseless
from msi.weather.scales import GALE_FORCE
from msi.weather.subjects import find_cyclone, is_denied
from msi.weather.winds import find_winds

_SEVERE = r"(?: (?:VERY\s+)? (?: SEVERE | SEV | HEAVY | HVY | EXTREME | RAPID ) )"
_ICING = r"(?: ICE\s+ACCRETION | ICING | FREEZING\s+SPRAY )"
_SEVERE_ICING = caseless(
    rf"""\b (?: {_SEVERE} \s+ (?: (?:SUPERSTRUCTURE|VESSEL|SHIP|SPRAY) \s+ )? {_ICING}
        | {_ICING} :? \s+
            (?: (?: LIGHT | MODERATE | MOD | TO | OR | BECOMING | BECMG | LOCALLY | LOC
                | OCCASIONALLY | OCNL ) ,? \s+ ){{0,4}}
            {_SEVERE} (?! \s+ (?:GALE|SNOW|RAIN|SWELL|SHOWERS|SHWRS) ) ) \b""",
    example="ICING MODERATE TO SEVERE",
)
_GALE_IN_WORDS = caseless(
    r"\b (?<!NEAR\s) (?<!BELOW\s) (?: GALES | (?:GALE|STORM|HURRICANE) [ -] FORCE \s+ WINDS? ) \b",
    example="STORM FORCE WINDS",
)


def check_needs_no_warning(text: str, forecasts: str) -> Iterator[Finding]:
    """`forecasts` is the text with all but part III blanked out."""
    gales = [wind for wind in find_winds(forecasts) if wind.force >= GALE_FORCE]
    if gales:
        yield say.GALE_WITHOUT_WARNING.at(text, gales[0].span, force=gales[0].force)
    for expression in [_SEVERE_ICING] if gales else [_SEVERE_ICING, _GALE_IN_WORDS]:
        if match := next((each for each in expression.finditer(forecasts) if not is_denied(each)), None):
            yield say.FORECAST_WITHOUT_WARNING.at(text, match.span())
    if cyclone := find_cyclone(forecasts):
        yield say.FORECAST_WITHOUT_WARNING.at(text, cyclone)
