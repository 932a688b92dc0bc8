"""Light characteristics and buoys, in the terms of the manual's glossary (M 7)."""

import re

from msi.patterns import Phrases, just_before, pattern
from msi.voice.script import Script
from msi.voice.spelling import any_of, counted, spelt, table

_CLASSES = table(
    """F FIXED, OC OCCULTING, OCC OCCULTING, ISO ISOPHASE, FL FLASHING, LFL LONG FLASHING, Q QUICK,
    IQ INTERRUPTED QUICK, VQ VERY QUICK, IVQ INTERRUPTED VERY QUICK, UQ ULTRA QUICK,
    IUQ INTERRUPTED ULTRA QUICK, FFL FIXED AND FLASHING"""
)
_COLOURS = table("W WHITE, R RED, G GREEN, Y YELLOW, BU BLUE, VI VIOLET")
_BUOY_COLOURS = table("B BLACK, W WHITE, R RED, G GREEN, Y YELLOW")
_TERMS = table("OBSCD OBSCURED, OCCAS OCCASIONAL, VERT VERTICAL, LDG LEADING, DIR DIRECTIONAL, VIS VISIBLE")

_SPEAKS_OF_LIGHTS = Phrases(
    """LIGHT(S), LIGHTED, LIGHTHOUSE, LIGHTBUOY(S), BUOY(S), BEACON(S), RACON, LANBY, LT(S), CHARACTER,
    CHARACTERISTIC(S)"""
)
_COLOUR = any_of(_COLOURS)
_RHYTHM = rf"""(?: (?: V\.Q | L\.FL | {any_of(_CLASSES)} ) (?: \.? [ ]? \( [ ]? \d\d? (?:\+\d\d?)* [ ]? \) )?
    | MO \.? [ ]? [('] [A-Z]{{1,2}} [)'] )"""
_LIGHT = pattern(
    rf"""(?<![\w/'-]) (?=[ADFILMOQUV]) (?P<directional> DIR [. ]? )?
    (?: (?P<alternating> AL [. ]? )? (?P<rhythm> {_RHYTHM} (?: [ ]? \+ [ ]? {_RHYTHM} )? )
        | AL (?=\.?{_COLOUR}{{2}}) )
    (?: [. ]? (?P<colours> {_COLOUR}{{1,4}} ) (?![A-Z]) )?
    (?: \.? \s{{0,9}} (?P<period> \d\d? (?:[.,]\d\d?)? ) \s? (?: S(?![ ]OF\b) | SECS? | SECONDS? ) \b )?
    (?: (?<=\)) | (?![\w/]) )""",
    example="Q(6)+LFL 15S",
)
_PIECE = pattern(r"MO\W+ (?P<morse>[A-Z]+) | (?P<group>\d[\d+]*) | (?P<kind>[A-Z][A-Z.]*) | \+", example="FL")
_ONE_COLOUR = pattern(_COLOUR, example="BU")
_ANNOUNCED = pattern(
    r"\b (?: LIGHT | CHARACTER(?:ISTICS?)? | CHANGED\s+TO | SHOWS | SHOWING | EXHIBITS | NOW ) [\s:,(]+ \Z",
    example="CHANGED TO ",
)
_ENDS_THERE = pattern(
    r"[ ]* (?: [,;)\n§] | \.(?!\w) | \Z | \d\d?[ ]?(?:M|NM|MILES|METRES)\b )", example=" 5M"
)

_SECTOR = pattern(
    r"\b (?P<it>[WRGY]) (?= [ (]{0,2} \d{3} (?:\.\d)? °? [ ]? (?:-|TO) [ ]? \d{3} | (?<!W) [ ] SECTORS? \b )",
    example="R 090°-180°",
)
_TERM = pattern(
    rf"\b {any_of(_TERMS)} \b (?= \) | \.? [ ] (?: \d{{3}} | LTS? \b | LIGHT ) )", example="VIS 090"
)
_BANDS = pattern(
    r"""\b (?: BYB | YBY | BRB | RGR | GRG | RW | YB )
    (?= [ ] (?:BUOY|PILLAR|SPAR|CAN|CONICAL|BEACON|LIGHTBUOY) \b )""",
    example="BYB PILLAR",
)
_MORSE = pattern(r"\b RACON [ ]? \( (?P<it>[A-Z]) \)", example="RACON (T)")
# Beside a height in metres, or after RANGE, an M can only be miles.
_MILES = r"(?P<it> (?P<ranges> \d\d? (?:[./-]\d\d?)? ) [ ]? M ) \b"
_HEIGHT = r"\d+ \s? MET(?:RE|ER)S? \b"
_RANGES = [
    pattern(rf"\b RANGE \s+ (?: (?:REDUCED\s+|INCREASED\s+)? (?:TO|OF) \s+ )? {_MILES}", example="RANGE 15M"),
    pattern(rf"§ [\s,]+ {_HEIGHT} [\s,]+ {_MILES}", example="§ 14 METRES 22-18M"),
    pattern(rf"§ [\s,]+ {_MILES} [\s,]+ {_HEIGHT}", example="§ 7M 9 METERS"),
]
_BETWEEN_RANGES = {"/": "AND", "-": "TO"}


def say_lights(script: Script) -> None:
    has_lights = bool(_SPEAKS_OF_LIGHTS.search(script.plain))
    script.replace(_LIGHT, lambda match: _light(match) if _is_light(match, has_lights) else None)
    if has_lights:
        script.replace(_SECTOR, lambda match: _COLOURS[match["it"]])
        script.replace(_TERM, lambda match: _TERMS[match[0]])
        script.replace(_BANDS, lambda match: " ".join(_BUOY_COLOURS[band] for band in match[0]))
        script.replace(_MORSE, lambda match: spelt(match["it"]))
        for expression in _RANGES:
            script.replace(expression, _ranges)


def _is_light(match: re.Match[str], has_lights: bool) -> bool:
    """FL is also Florida, FLY a word and F.G. two initials, so the letters alone are not enough."""
    rhythm = match["rhythm"] or ""
    if rhythm[:2] not in ("F", "F(", "F ", "F.") and (match["period"] or rhythm.endswith((")", "'"))):
        return True
    if not has_lights or not _ENDS_THERE.match(match.string, match.end()):
        return False
    if match[0] in ("FLY", "FRY", "ALGY"):
        return False
    is_announced = bool(just_before(_ANNOUNCED, match.string, match.start()))
    if len(match[0]) == 1 or not match["colours"]:
        # LIGHT F may be its name, and KEY WEST LIGHT, FL its state.
        return is_announced and len(match[0]) > 1 and (match[0] != "FL" or _follows_a_verb(match))
    return is_announced or (rhythm != "F" and "." in match[0])


def _follows_a_verb(match: re.Match[str]) -> bool:
    return not match.string[: match.start()].rstrip(" \n,(").endswith("LIGHT")


def _light(match: re.Match[str]) -> str:
    words = ["DIRECTIONAL"] if match["directional"] else []
    if match["alternating"] or not match["rhythm"]:
        words.append("ALTERNATING")
    words += map(_piece, _PIECE.finditer(match["rhythm"] or ""))
    words += (_COLOURS[colour] for colour in _ONE_COLOUR.findall(match["colours"] or ""))
    if match["period"]:
        words += "EVERY", counted(match["period"].replace(",", "."), "SECONDS")
    return " ".join(words)


def _piece(piece: re.Match[str]) -> str:
    if piece["morse"]:
        return f"MORSE CODE {spelt(piece['morse'])}"
    if piece["group"]:
        return f"GROUP {spelt(piece['group'])}"
    return _CLASSES[piece["kind"].replace(".", "")] if piece["kind"] else "PLUS"


def _ranges(match: re.Match[str]) -> str:
    *others, last = re.split("([/-])", match["ranges"])
    return " ".join([*(_BETWEEN_RANGES.get(each) or spelt(each) for each in others), counted(last, "MILES")])
