"""Bring forms, telexes and pasted tables into the usual punctuation. The text keeps its length."""

import re

from msi.patterns import pattern

_LEADER = pattern(r"(?<=\w) [ ]? (?: \.{4,} | (?:\.[ ]){4,} | _{4,} ) :?", example="NAME ......")
_UNTICKED = pattern(r"\[[ _]?\] [ ]? [A-Z] (?: [A-Z/-] | [ ](?![ \[]) ){0,40}", example="[ ] DREDGING")
_TELEX_STOP = pattern(r"[ ] STOP (?=\s|$)", example="IN 5612N 00448E STOP")
# A row of a table that was saved with commas or semicolons. Prose has a space after them.
_SEPARATED = pattern(
    r"""(?m) ^ [^,;\n]{0,40}+ (?P<mark>[,;]) (?: (?![ ]) [^,;\n]{0,40}+ (?P=mark) ){2,30}+ (?![ ])
        [^,;\n]{0,60}+ $""",
    example="DATE,START,END,AREA",
)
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
    plain = _TILDE.sub("-", plain)
    if text.count(" STOP") > 1:
        plain = _TELEX_STOP.sub(".    ", plain)
    return plain


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])
