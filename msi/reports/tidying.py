"""Bring forms, telexes and pasted tables into the usual punctuation. The text keeps its length."""

import re

from msi.patterns import pattern

_LEADER = pattern(r"(?<=\w) [ ]? (?: \.{4,} | (?:\.[ ]){4,} | _{4,} ) :?", example="NAME ......")
_UNTICKED = pattern(r"\[[ _]?\] [ ]? [A-Z] (?: [A-Z/-] | [ ](?![ \[]) ){0,40}", example="[ ] DREDGING")
_TELEX_STOP = pattern(r"[ ] STOP (?=\s|$)", example="IN 5612N 00448E STOP")
# A table that was saved with commas or semicolons: a heading with no figures, and rows like it.
_SEPARATED = pattern(
    r"""(?m) ^ [A-Z_ ]{1,30}+ (?P<mark>[,;]) [A-Z][^,;\n]{0,40}+ (?: (?P=mark) [A-Z][^,;\n]{0,40}+ ){1,30}+
    (?: \n [^,;\n]{0,60}+ (?P=mark) (?![ ]) [^\n]{1,400}+ )++""",
    example="DATE,START,END\n5 JAN,0800,1600",
)
# In a formatted naval signal, strokes part the fields, and a time may have a check digit.
_SIGNAL_PERIOD = pattern(
    r"/ (\d{6}[A-Z]) (\d?) ([A-Z]{3}\d{2,4}) / (\d{6}[A-Z]) (\d?) ([A-Z]{3}\d{2,4})",
    example="/180900ZJAN27/181700ZJAN27",
)
_O_CLOCK = pattern(r"\b KL \.? (?=[ ]?\d)", example="KL. 08.30")
_TILDE = pattern(r"(?<=\d[ ]) ~ (?=[ ]\d) | (?<=\d) ~ (?=\d)", example="10:00 ~ 17:00")
_UNDERSCORE = pattern(r"(?<=[A-Z]) _ (?=[A-Z])", example="START_UTC")
_DECIMAL_LABEL = pattern(
    r"(?<=LAT|LON|ONG|UDE) [ ] (?: DECIMAL | DD | DEG ) (?=[ ]*[:=])", example="LAT DECIMAL:"
)
_KILOMETRE_POINT = pattern(r"\b KP [ ]? \d{1,3} (?:\.\d{1,3})? (?=[ ]+\d{1,2}[^\d])", example="KP17 25.28 N")


def tidied(text: str, plain: str) -> str:
    """`plain` is `text` in capitals."""
    plain = _LEADER.sub(lambda match: ":".ljust(len(match[0])), plain)
    plain = _UNTICKED.sub(_blank, plain)
    plain = _KILOMETRE_POINT.sub(lambda match: "KP".ljust(len(match[0])), plain)
    plain = _SEPARATED.sub(lambda match: match[0].replace(match["mark"], "|"), plain)
    plain = _DECIMAL_LABEL.sub(_blank, _UNDERSCORE.sub(" ", plain))
    plain = _O_CLOCK.sub(_blank, _SIGNAL_PERIOD.sub(_as_a_range, plain))
    plain = _TILDE.sub("-", plain)
    if text.count(" STOP") > 1:
        plain = _TELEX_STOP.sub(".    ", plain)
    return plain


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _as_a_range(match: re.Match[str]) -> str:
    start, check, month, end, last_check, last_month = match.groups()
    return f" {start}{' ' * len(check)}{month}-{end}{' ' * len(last_check)}{last_month}"
