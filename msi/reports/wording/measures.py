"""Figures that several subjects share: berths, depths, lengths, counts and the characters of lights."""

import re
from itertools import islice

from msi.patterns import Phrases, just_before, pattern
from msi.reader.numbers import NUMBER_WORD, quantity
from msi.reports import notes
from msi.reports.distances import ANY_DISTANCE, Distance
from msi.reports.place.offsets import compass_letters
from msi.reports.proposal import Field
from msi.reports.references import is_as_warned
from msi.reports.source import Source
from msi.reports.wording.facts import Facts, spaced

_BERTH = Phrases(
    """BERTH, CLEARANCE, CPA, KEEP CLEAR, STAY CLEAR, KEEP A DISTANCE, KEEP AT LEAST, KEEP WELL,
    SAFE DISTANCE, PASSING DISTANCE, MINIMUM DISTANCE, CLEAR OF, KEEP AWAY, NOT TO APPROACH, STAY AWAY,
    RESGUARDO, LARGE TOUR, S'ECARTER, DISTANCE DE SECURITE, DISTANCIA DE SEGURIDAD, CLEAR, STAY, KEEP"""
)
_WIDE_BERTH = Phrases("BERTH, KEEP CLEAR, STAY CLEAR, WELL CLEAR, KEEP AWAY, RESGUARDO, LARGE TOUR")
_SAFETY_ZONE = Phrases(
    "SAFETY ZONE, EXCLUSION ZONE, ZONE DE SECURITE, ZONE D'EXCLUSION, ZONA DE SEGURIDAD, ZONA DE EXCLUSION"
)
_LEAST_DEPTH = Phrases(
    """LEAST DEPTH, MINIMUM DEPTH, MIN DEPTH, SHOALEST, SHALLOWEST, LEAST SOUNDING, CLEARANCE, DEPTH OVER,
    OVER THE WRECK, OVER IT, OVER HER, OVER THE TOP, OF WATER OVER, BELOW THE SURFACE, BELOW SURFACE,
    BELOW CHART DATUM, COVERED BY, BRASSIAGE, PROFONDEUR MINIMALE, SONDA MINIMA, PROFUNDIDAD MINIMA"""
)
_DEPTH = Phrases(
    "DEPTH(S), SOUNDING(S), SOUNDED, SOUNDER, OF WATER, ONLY, PROFONDEUR, SONDE, FOND, SONDA, PROFUNDIDAD"
)
_DRIES = Phrases("DRIES, DRYING")
_ANOTHER_FIGURE = pattern(r"\d (?: , | [ ](?:AND|OR|TO|FATHOMS?) ) [ ] \Z", example="7.4 AND ")
_UNREDUCED = Phrases(
    "HIGH WATER, NOT APPLIED, UNCORRECTED, NOT CORRECTED, NOT REDUCED, UNDER THE KEEL, UNDER KEEL"
)
_ANOTHER_MEASURE = pattern(
    r"""\b (?: CHART(?:ED|S)? (?![ ]DATUM) | SURROUNDING | GENERAL | DRAU?[GF]H?T | DRAW(?:S|ING)? | LOA
        | LENGTH | KEEL | CARTE | CARTA | INSTEAD[ ]OF | TIDE | REDUCED[ ]BY ) \b [^\d,.;]{0,25} \Z""",
    example="THE CHART SHOWS ",
)
_NOT_A_DEPTH = pattern(
    r"""[ ] (?: LESS | SHALLOWER | LONG | WIDE | HIGH | ACROSS | CHARTED | UNDER[ ](?:THE[ ])?KEEL
        | IN[ ]LENGTH | RADIUS | ABOVE
        | NORTH | SOUTH | EAST | WEST )""",
    example=" LONG",
)
_LIGHT = pattern(
    r"""(?<![A-Z/.]) (?P<rhythm> (?: L\.?FL | FL | OC | ISO | V?Q | MO | GP[ ]?(?:FL|OC) )
        (?![A-Z]{2}|[A-FH-QS-VXZ]) \.? [ ]? (?: \( [ ]? [\dA-Z+]{1,4} [ ]? \) )? (?: [ ]?\+[ ]?L\.?FL )? )
    [ .]{0,2} (?P<colour> [WRGY]{1,3} (?![A-Z]) | WHITE | RED | GREEN | YELLOW )? [ .]{0,2}
    (?: \( (?P<group>\d) \) [ .]{0,2} )?
    (?: (?:EVERY[ ])? (?P<period> \d\d? (?:[.,]\d)? ) [ ]? (?: S | SECS? | SECONDS ) \b )?""",
    example="FL(3) W 20S",
)
_LIGHT_IN_WORDS = pattern(
    rf"""\b (?P<count> \d | A | UN | {NUMBER_WORD} | DEUX | TROIS | QUATRE | DOS | TRES | CUATRO ) [ ]
    (?: (?P<colour>[A-Z]+) [ ] FLASH(?:ES)? | FLASH(?:ES)?
        | (?:ECLATS?|DESTELLOS?) [ ] (?P<after>[A-Z]+) ) [ ,]+
    (?: EVERY | TOUTES[ ]LES | CADA ) [ ] (?P<period>\d\d?) [ ]? S""",
    example="THREE WHITE FLASHES EVERY 20 SECONDS",
)
_COLOURS = {
    "W": ("WHI", "BLANC"),
    "R": ("RED", "ROUGE", "ROJ"),
    "G": ("GREEN", "VER"),
    "Y": ("YEL", "JAUNE", "AMAR"),
}
_FOREIGN_NUMBERS = {
    name: value
    for value, names in enumerate(
        (
            "DEUX DOS",
            "TROIS TRES",
            "QUATRE CUATRO",
            "CINQ CINCO",
            "SEIS",
            "SEPT SIETE",
            "HUIT OCHO",
            "NEUF NUEVE",
            "DIX DIEZ",
        ),
        2,
    )
    for name in names.split()
}
_COUNT = pattern(
    rf"""(?<![\w.,/-]) (?P<count> \d{{1,3}} | {NUMBER_WORD} | {"|".join(_FOREIGN_NUMBERS)} ) (?: [ ]?\(\d+\)
        )?
    (?! [ -]? (?: M | KM | FT | FOOT | FEET | METRE?S? | METERS? | NM | MILES? | T | TONNE?S? ) \b | ' )
    (?: [ ]?X[ ]? | [ ] ) (?: \d\d [ -]? (?:FT|FOOT|FEET|') [ ] )?
    (?: (?!OF|THE|AND|IN|AT|WITH|ON|TO)[A-Z-]+[ ] ){{0,2}} \Z""",
    example="6 X 40FT ",
)
_SIDES = {"N": "NORTH", "S": "SOUTH", "E": "EAST", "W": "WEST"}
_REACH = 45


def distance_near(
    facts: Facts, cue: Phrases, *, shortest: float = 0, longest: float = 1e6
) -> Distance | None:
    """The distance that stands nearest to these words, in their statement."""
    source = facts.source
    for match in islice(facts.all(cue), 20):
        start, end = source.statement_at(match.start()).span
        found = [
            Distance.of(each)
            for each in ANY_DISTANCE.finditer(
                source.plain, max(start, match.start() - _REACH), min(end, match.end() + _REACH + 15)
            )
        ]
        found = [
            each
            for each in found
            if shortest <= each.metres <= longest and each.span.start < match.end() + _REACH
        ]
        if found:
            return min(found, key=lambda each: _gap(source.plain, each, match))
    return None


def _gap(plain: str, distance: Distance, cue: re.Match[str]) -> int:
    between = plain[min(distance.span.end, cue.end()) : max(distance.span.start, cue.start())]
    return len(between) + 20 * (distance.span.end <= cue.start() and ("," in between or " AND " in between))


def berth(facts: Facts, *, always: bool = False) -> str:
    if distance := distance_near(facts, _BERTH, shortest=90):
        return f"{distance.as_adjective(facts.source)} BERTH REQUESTED"
    return "WIDE BERTH REQUESTED" if always or facts.find(_WIDE_BERTH) else ""


def safety_zone(facts: Facts) -> str:
    distance = distance_near(facts, _SAFETY_ZONE, shortest=50)
    return f"{distance.as_adjective(facts.source)} SAFETY ZONE ESTABLISHED" if distance else ""


def least_depth(facts: Facts, *, or_any: bool) -> str:
    """With `or_any`, the smallest depth that is not the chart's will do."""
    source = facts.source
    if drying := or_any and distance_near(facts, _DRIES, longest=15):
        return f"DRIES {drying.in_metres(source)}"
    depths = [
        Distance.of(each)
        for each in islice(ANY_DISTANCE.finditer(source.plain), 200)
        if not (
            just_before(_ANOTHER_MEASURE, source.plain, each.start(), 45)
            or _NOT_A_DEPTH.match(source.plain, each.end())
            or is_as_warned(source, each.start())
        )
    ]
    depths = [each for each in depths if each.unit < 2 and each.metres < 200]
    named = distance_near(facts, _LEAST_DEPTH, longest=200)
    others = [each for each in depths if or_any and _DEPTH.search(source.around(each.span.start))]
    if named in depths and named:
        # A table gives the charted depth beside the one that was found.
        others = [each for each in depths if source.in_one_statement(each.span.start, named.span.start)]
        others = others if "  " in source.around(named.span.start) and or_any else [named]
    depth = min(others, key=lambda each: each.metres, default=None)
    if depth and _is_doubtful(source, depth):
        source.ask(notes.DEPTH_IN_DOUBT, depth.span)
    return f"LEAST DEPTH {depth.in_metres(source)}" if depth else ""


def _is_doubtful(source: Source, depth: Distance) -> bool:
    """It is one of several soundings, part of a sum, or not reduced to chart datum."""
    is_listed = just_before(_ANOTHER_FIGURE, source.plain, depth.span.start)
    return bool(is_listed or _UNREDUCED.search(source.around(depth.span.start)))


def count_before(facts: Facts, at: int) -> int | None:
    match = just_before(_COUNT, facts.source.plain, at, 50)
    if not match:
        return None
    facts.source.mark(match.span("count"), Field.WORDS)
    return _count(match["count"])


def _count(words: str) -> int:
    return _FOREIGN_NUMBERS.get(words) or int(quantity(words))


def light_characters(facts: Facts) -> list[tuple[int, str]]:
    """Each with its place in the report, as the manual writes it: `FL(3) W 20 SECONDS`."""
    found = []
    for match in _LIGHT.finditer(facts.source.plain):
        if match["period"] or match["colour"] or "(" in match["rhythm"] or match["rhythm"].strip() == "VQ":
            rhythm = match["rhythm"].replace(" ", "").replace(".", "").removeprefix("GP")
            colour = match["colour"] or ""
            period = f"{match['period'].replace(',', '.')} SECONDS" if match["period"] else ""
            group = f"({match['group']})" if match["group"] else ""
            found.append(
                (
                    match.start(),
                    spaced(
                        rhythm + group, colour if len(colour) < 4 and colour != "RED" else colour[0], period
                    ),
                )
            )
    return found or list(map(_in_figures, _LIGHT_IN_WORDS.finditer(facts.source.plain)))


def _in_figures(match: re.Match[str]) -> tuple[int, str]:
    count = 1 if match["count"] in ("A", "UN") else _count(match["count"])
    word = match["colour"] or match["after"] or ""
    colour = next((letter for letter, names in _COLOURS.items() if word.startswith(names)), "")
    return match.start(), spaced("FL" + f"({count})" * (count > 1), colour, f"{match['period']} SECONDS")


def compass_point(words: str) -> str:
    """`NORTHEAST` for `NE` or `NORTH-EAST`. The points between those stay as letters."""
    letters = compass_letters(words)
    return "".join(_SIDES[each] for each in letters) if len(letters) < 3 else letters
