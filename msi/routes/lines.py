"""The waypoints on a line that has no columns to go by."""

import re
from typing import NamedTuple

from msi.geometry import Position
from msi.patterns import WORD, pattern
from msi.reader.found import FoundPosition
from msi.reader.normalise import blank
from msi.reader.positions import find_positions
from msi.routes import refusals
from msi.routes.cells import SEPARATORS, cells_of
from msi.routes.coordinates import position_of, read_coordinate
from msi.routes.folding import fold
from msi.routes.refusals import RouteError
from msi.routes.vocabulary import AXES, GRID_AXES, HEMISPHERE_WORDS, HEMISPHERES, Axis, hemisphere_of

_DATE_OR_TIME = pattern(
    r"""\b (?<!\d[-.:]) (?:
        \d{4}[-/]\d\d[-/]\d\d (?:T[\d:.+]+Z?)? | \d\d?[-./]\d\d?[-./](?:19|20)\d\d
        | (?:[01]?\d|2[0-4]) : \d\d (?::\d\d)?+ | (?<=[A-Z][ ]) 20\d\d | WGS[- ]?84
    ) \b (?! \.\d | [ ]?[NSEW]\b )""",
    example="2026-03-10",
)
_DIGITS = pattern(r"\d+", example="54")
_EXPONENT = pattern(r"(?<=\d) E[-+]?\d{1,3} \b (?![-.°])", example="5.09E+01")
_NUMBER = r"(?<![\w.+-]) [-+]? (?: \d++ (?:\.\d++)? | \.\d++ ) (?:E[-+]?\d++)? (?![\w-]|\.\d)"
_BARE_NUMBER = pattern(_NUMBER, example="-5.75")
_DECIMAL_COMMA = pattern(r"(?<![\d,.]) (\d++),(\d++) (?! \. | ,[-+]?\d )", example="50,9")
_BETWEEN = pattern(r"""°? [ ,;|/"]+""", example=", ")
_LABELLED = pattern(rf"""\b ([A-Z]++) \.? ["\ :=]{{1,4}} ({_NUMBER})""", example="LON=-5.75")
_LOOSE_SIGN = pattern(r"(?: ^ | [,;|:=] ) [ ]? - [ ] \Z | \? [ ]? \Z", example="- ")
_LON_FIRST_FORMAT = pattern(r"[\[{] [ ]? \Z | (?:POINT|LINESTRING) [ ]? \(", example="POINT(")
_LETTER = pattern(
    r"""[\d°'"] [ ,;|]{0,3} [NSEW] \b | \b [NSEW] [ ]? \d | \d [ ]? (?:NORTH|SOUTH|NORD|SUD|NORTE|SUR) \b
    | ° [ ]? \d""",
    example="54-52.3N",
)
_NATIONAL_LETTER = pattern(
    r"""( [\d'"°] [ ]? [NS] [ ,;|/-]{1,5} \d [-\d°'".,\ ]{0,18} ) ([OLV]) \b""", example="50-54N 005-45O"
)
_SIGNED = pattern(r"(?: ^ | [ ,;|/(:=] | \b[EW] ) [-+] \d", example=" -5")
_HALF = pattern(
    r"""\d [-.,°] [ ]? \d+ ['"]? [ ]? [NSEW] \b | \b [NSEW] [ ]? \d+ [-.,°] [ ]? \d | ° [ ]? \d+ [.,']
    | \d [NS] \W{1,3} \d+ [EW] \b | \b \d{1,3} °? [EW] \b""",
    example="49-30N",
)
_TWO_DECIMALS = pattern(r"\d [.,] \d+ °? [ ,;|/\"]+ [-+]? \d+ [.,] \d", example="50.9, -5.75")
_UNSIGNED = pattern(r"\d+ (?:[.,]\d+)?", example="54.0")


class Style(NamedTuple):
    """What the list as a whole shows about the way in which it writes numbers."""

    has_points: bool
    has_signs: bool
    # Some line is a waypoint's number and two decimals.
    is_numbered: bool


def might_be_waypoint(line: str) -> bool:
    """A title may have one number, such as that of the voyage."""
    plain = _DATE_OR_TIME.sub("", fold(line))
    return len(_DIGITS.findall(plain)) > (1 if WORD.search(plain) else 0)


def looks_like_waypoint(line: str) -> bool:
    """Stricter than `might_be_waypoint`: a title with a voyage number and a draught does not."""
    plain = _DATE_OR_TIME.sub("", _folded(line))
    return bool(_HALF.search(plain) or _TWO_DECIMALS.search(plain) or not WORD.search(plain))


def read_lettered(line: str) -> list[Position]:
    """The positions that name their hemispheres. None does on a line of bare numbers."""
    if position := _with_letters_in_cells(line):
        return [position]
    plain = _NATIONAL_LETTER.sub(lambda match: match[1] + hemisphere_of(match[2]), _folded(line))
    if not _LETTER.search(_EXPONENT.sub("", plain)):
        return []
    found = find_positions(plain)
    # The reader also takes bare decimals. Those are for `read_bare`, which looks at the words beside them.
    if not any(each.fault or each.angles or each.in_manual_form for each in found):
        return []
    positions = [_checked(each, plain) for each in found]
    if _HALF.search(blank(plain, [each.span for each in found], "§")):
        raise RouteError(refusals.NOT_A_WAYPOINT)
    return positions


def read_bare(line: str, style: Style, *, lon_first: bool = False) -> Position:
    """Two numbers in signed degrees, with or without a name or a waypoint's number."""
    plain = _DATE_OR_TIME.sub("", _folded(line))
    if len(_DECIMAL_COMMA.findall(plain)) == 2 and not _has_point(plain):
        plain = _DECIMAL_COMMA.sub(r"\1.\2", plain)
    lat, lon = _labelled(plain) or _pair(plain, style)[:: -1 if lon_first else 1]
    return position_of(read_coordinate(lat, Axis.LAT), read_coordinate(lon, Axis.LON), signed=True)


def _folded(line: str) -> str:
    return fold(line.strip().replace("\t", " ; "))


def _has_point(text: str) -> bool:
    return any("." in number for number in _BARE_NUMBER.findall(text))


def _with_letters_in_cells(line: str) -> Position | None:
    """`1,50,54.0,N,5,45.0,W`: the latitude takes as many cells as the longitude."""
    for separator in filter(line.__contains__, SEPARATORS):
        cells = [fold(cell) for cell in cells_of(line, separator)]
        letters = [
            at
            for at in range(1, len(cells))
            if cells[at] in HEMISPHERE_WORDS and cells[at - 1][-1:].isdigit()
        ]
        if len(letters) != 2 or (start := 2 * letters[0] - letters[1] + 1) < 0:
            continue
        lat, lon = cells[start : letters[0] + 1], cells[letters[0] + 1 : letters[1] + 1]
        if separator == "," and len(lat) > 2 and not _has_point(" ".join(lat + lon)):
            raise RouteError(refusals.AMBIGUOUS_COMMAS)
        # Only a waypoint's number may stand before it. Any other may be a part of the latitude.
        if start > 1 and all(_UNSIGNED.fullmatch(cell) for cell in cells[start - 2 : start]):
            raise RouteError(refusals.MORE_NUMBERS)
        return position_of(
            read_coordinate(" ".join(lat), Axis.LAT), read_coordinate(" ".join(lon), Axis.LON), signed=False
        )
    return None


def _checked(found: FoundPosition, plain: str) -> Position:
    words = found.span.quoted_from(plain)
    if found.fault:
        raise RouteError(found.fault.rule.sentence, **{"words": words, **found.fault.parameters})
    if found.position is None or not (found.angles or found.in_manual_form):
        raise RouteError(refusals.NOT_A_WAYPOINT)
    # The reader takes a minus beside a hemisphere for a dash.
    if WORD.search(words) and _SIGNED.search(plain[max(0, found.span.start - 2) : found.span.end]):
        raise RouteError(refusals.SIGN_AND_HEMISPHERE, value=words)
    # In `1 50N 5W` the first number may be the waypoint's.
    if len({len(angle.parts) for angle in found.angles}) > 1 and any(each.is_spaced for each in found.angles):
        raise RouteError(refusals.FORMS_DIFFER)
    return found.position


def _labelled(plain: str) -> tuple[str, str] | None:
    names = AXES | GRID_AXES
    found = [match for match in _LABELLED.finditer(plain) if match[1] in names]
    numbers = {names[match[1]]: match[2] for match in found}
    if len(found) != 2 or len(numbers) != 2:
        return None
    rest = blank(plain, [match.span() for match in found])
    if HEMISPHERE_WORDS.intersection(WORD.findall(rest)) or _DIGITS.search(rest, found[0].start()):
        raise RouteError(refusals.NOT_A_WAYPOINT)
    return numbers[Axis.LAT], numbers[Axis.LON]


def _pair(plain: str, style: Style) -> tuple[str, str]:
    numbers = list(_BARE_NUMBER.finditer(plain))
    if len(numbers) == 3 and numbers[0][0].isdigit() and "." in numbers[1][0]:
        del numbers[0]
    elif len(numbers) > 2:
        has_commas = "," in plain and not _has_point(plain)
        raise RouteError(refusals.AMBIGUOUS_COMMAS if has_commas else refusals.MORE_NUMBERS)
    if len(numbers) != 2 or not _BETWEEN.fullmatch(plain, numbers[0].end(), numbers[1].start()):
        raise RouteError(refusals.NOT_A_WAYPOINT)
    first, second = numbers
    _check_words_beside(plain[: first.start()], plain[second.end() :])
    if not ("." in first[0] and "." in second[0]):
        _check_whole_degrees(plain, first, second, style)
    return first[0], second[0]


def _check_words_beside(before: str, after: str) -> None:
    """They may be a name, but must not bear on the position."""
    words_before, words_after = WORD.findall(before), WORD.findall(after)
    axes = [AXES[word] for word in words_before if word in AXES]
    if _LON_FIRST_FORMAT.search(before) or (Axis.LAT in axes and axes[0] is Axis.LON):
        raise RouteError(refusals.ORDER_UNKNOWN)
    # Waypoints may be lettered from A on, so N or E before the numbers is let pass: it changes nothing.
    is_south_or_west = len(words_before) == 1 and HEMISPHERES.get(words_before[0]) in ("S", "W")
    hemispheres_after = words_after and (
        HEMISPHERE_WORDS.issuperset(words_after)
        or (words_after[0] in HEMISPHERE_WORDS and len(words_after[0]) == 1)
    )
    if is_south_or_west or hemispheres_after or _LOOSE_SIGN.search(before) or after[:1] in ("'", "?"):
        raise RouteError(refusals.NOT_A_WAYPOINT)
    if _HALF.search(f"{before} § {after}"):
        raise RouteError(refusals.NOT_A_WAYPOINT)


def _check_whole_degrees(plain: str, first: re.Match[str], second: re.Match[str], style: Style) -> None:
    between = plain[first.end() : second.start()]
    is_whole = "." not in first[0]
    if is_whole and between == "," and second[0].isdigit() and not style.has_points:
        raise RouteError(refusals.AMBIGUOUS_COMMAS)
    # `50 54.0` may be a latitude alone, and `2, 49.5` a waypoint's number and its latitude.
    may_be_half = is_whole and (style.is_numbered or (between == " " and "." in second[0]))
    if may_be_half or WORD.search(_EXPONENT.sub("", plain)):
        raise RouteError(refusals.NOT_A_WAYPOINT)
