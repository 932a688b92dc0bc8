"""Find the positions in a text, and whatever looks like one but cannot be read."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from msi.findings import Span
from msi.geometry import Position
from msi.reader.angles import ANGLE, Angle, Notation
from msi.reader.months import MONTH
from msi.reader.normalise import blank, normalise

# Stands in for a position once it is read, so that no later stage takes its digits for something else.
POSITION_MARK = "§"

_START = r"(?<!\d)(?<!\d[-.:°'])(?<!\d,)"
_MANUAL_FORM = re.compile(
    r"(\d(?<![^\s(,]\d)(?<!\d,\d)[0-9])-([0-5]\d(?:\.\d{1,4}+)?)([NS]) (\d{3})-([0-5]\d"
    r"(?:\.\d{1,4}+)?)([EW])(?!\w)"
)
_MAY_HOLD_MORE = re.compile(r"\d(?:\W{0,3}(?:[NSEW](?![A-Z])|NOR|SOUTH|SU[DR]\b|DEG)|-\d\d|°|\.\d\d|,\d{4})")
_TEMPLATE = ("-MM", "-XX", " MM", " XX", "X-X")
_HEMISPHERE = "NORTH|SOUTH|EAST|WEST|NORD|SUD|EST|OUEST|NORTE|SUR|ESTE|OESTE|[NSEW]"
_ANGLE = re.compile(rf"(?=\d){_START}({ANGLE})(?: {{1,2}}|-)?({_HEMISPHERE})(?![A-Z])")
_HEMISPHERE_FIRST = re.compile(
    rf"(?<![\w'/])(?<![\d'\"°] )([NS]) ?({ANGLE})[\s,/;-]{{0,9}}([EW]) ?({ANGLE})(?![\d°]|[-.]\d|[NSEW]\b)"
)
_BETWEEN_HALVES = re.compile(r"[\s,;/.-]{0,40}(?:(?:AND\s+)?(?:LONGITUDE?|LONG?|G)[\s.:=-]{0,9})?")
_BETWEEN_LIMITS = re.compile(
    r"(?:[\s,;/.:-]|AND|TO|BETWEEN|FROM|ET|Y|THE|(?:LAT|LONG)(?:ITUDES?)?|PARALLELS?|MERIDIANS?){0,40}"
)
_LABEL = re.compile(r"\b(?:L-|LAT(?:ITUDE?)?[ .:=]{0,3})$")
_LIMIT_WORD = re.compile(
    r"\b(?:(?:NORTH|SOUTH|EAST|WEST|[NSEW])(?:WARDS?)?\s+(?:OF|DE|DU)|ALONG|PARALLELS?|MERIDIANS?|LATITUDES?|LONGITUDES?"
    r"|BETWEEN|[NSEW]\s+(?:AND|TO)|(?:NORTH|SOUTH|EAST|WEST)(?:WARDS?)?\s+TO|BY|FROM)(?:\s+OF)?\s+$"
)
_NUMBER_AFTER = re.compile(r"[\s,/-]{1,20}\d{2,5}+(?:[-.° ]+\d[\w.,'-]{0,12}(?<![.,])|(?<=\d{5}))")
_NUMBER_BEFORE = re.compile(r"(?:\d{1,3}[-.°][\w.,'-]{1,14}|\b\d\d \d\d[\d.,]{0,5}|\b\d{4}\.\d+)\s{1,9}$")
_CUT_SHORT = re.compile(r"(?:\d\W{1,3}|\d[A-Z]\W?|\d\W[A-Z]\W?)$")
_AFTER_MONTH = re.compile(rf"\b{MONTH}\s+$")
_DECIMAL_PAIR = re.compile(
    r"(?P<cue>\b(?:IN|AT|POSITION|POSN?|PSN|VICINITY|OF|LAT(?:ITUDE)?)[\s:=.(]{1,9})?(?<![\w.+-])"
    r"(?P<lat>[-+]?\d{1,3}(?:\.\d{1,15}+|,\d{3,15}+))°?(?:[\s,;/]{1,9})(?P<label>LONG?(?:ITUDE)?[\s:=.]{1,3})?"
    r"(?P<lon>[-+]?\d{1,3}(?:\.\d{1,15}+|,\d{3,15}+))°?(?![\w-]|\.\d)"
    r"(?!(?:[\s,]{1,9}(?:AND\s)?[\d.]{1,9}+){0,9}\s{0,9}(?:[KMG]HZ|METRE|METER|MILE|NM|KNOT|M\b|UTC|LT\b))"
)
_LOOKS_LIKE_ONE = re.compile(
    r"(?<![\w.-])(?:"
    r"\d\d?[-°] ?\d\d(?:[.,]\d{1,4})?'?[A-Z]?[ ,]{1,3}(?:[01]\d\d[-°] ?\d\d"
    r"(?:[.,]\d{1,4})?|\d\d?[-°]\d\d[.,]\d{1,4})'?[A-Z]?"
    r"|(?=[^\s]{0,3}\d)\w{1,3}[-°][\w.,'-]{2,12}[NS]\s{1,9}\w{1,4}[-°][\w.,'-]{2,12}[EW]"
    r"|(?:DD|XX)[- ](?:MM|XX)[.MX]{0,3}(?:N/S|[NS])?(?: (?:DDD|XXX)[- ][.MX]{2,5}(?:[EW]/[EW]|[EW])?)?"
    r")(?![\w-])"
)
_UNREADABLE = "cannot be read as a latitude and a longitude, each with its hemisphere"


class FoundPosition(NamedTuple):
    """`position` is None where `fault` says what is wrong, and for a box, which has `corners`."""

    span: Span
    position: Position | None
    fault: str | None = None
    angles: tuple[Angle, Angle] | None = None
    corners: tuple[Position, ...] = ()
    in_manual_form: bool = False


def find_positions(text: str) -> list[FoundPosition]:
    """Every position in the text, in order. A box between parallels and meridians gives its corners."""
    return [
        each
        for found in scan_positions(normalise(text))
        for each in [FoundPosition(found.span, corner) for corner in found.corners] or [found]
    ]


def scan_positions(plain: str) -> list[FoundPosition]:
    """Each notation in turn reads what the ones before it have left."""
    found = list(_in_manual_form(plain))
    rest = mark_positions(plain, found)
    if not (_MAY_HOLD_MORE.search(rest) or any(each in rest for each in _TEMPLATE)):
        return found
    for notation in (_hemisphere_first, _from_angles, _signed_decimals, _lookalikes):
        if more := list(notation(rest)):
            rest = mark_positions(rest, more)
            found += more
    return sorted(found, key=lambda each: each.span)


def mark_positions(plain: str, found: list[FoundPosition]) -> str:
    return blank(plain, [each.span for each in found], POSITION_MARK)


def _in_manual_form(plain: str) -> Iterator[FoundPosition]:
    """Nearly all traffic is written so, and is worth a short cut."""
    for match in _MANUAL_FORM.finditer(plain):
        lat_degrees, lat_minutes, north_south, lon_degrees, lon_minutes, east_west = match.groups()
        lat, lon = int(lat_degrees) + float(lat_minutes) / 60, int(lon_degrees) + float(lon_minutes) / 60
        if lat <= 90 and lon <= 180 and len(lat_minutes) == len(lon_minutes) <= len("00.00"):
            position = Position(0 - lat if north_south == "S" else lat, 0 - lon if east_west == "W" else lon)
            yield FoundPosition(Span(*match.span()), position, in_manual_form=True)


def _hemisphere_first(plain: str) -> Iterator[FoundPosition]:
    for match in _HEMISPHERE_FIRST.finditer(plain):
        # `N1 E2` are names of buoys.
        if len(match[2]) > 2:
            span = Span(*match.span())
            yield _position(span, Angle(span, match[2], match[1]), Angle(span, match[4], match[3]))


def _from_angles(plain: str) -> Iterator[FoundPosition]:
    angles = [
        Angle(Span(*match.span()), match[1], match[2][0].replace("O", "W"))
        for match in _ANGLE.finditer(plain)
    ]
    at = done = 0
    while at < len(angles):
        found: FoundPosition | None
        if _is_box(plain, angles[at : at + 4]):
            found, used = _box(angles[at : at + 4]), 4
        elif _is_pair(plain, angles[at : at + 2]):
            found, used = _pair(plain, angles[at], angles[at + 1]), 2
        else:
            found, used = _stray(plain, angles[at]), 1
        at += used
        if found and found.span.end > done:
            yield found._replace(span=Span(max(found.span.start, done), found.span.end))
            done = found.span.end


def _before(pattern: re.Pattern[str], plain: str, at: int) -> re.Match[str] | None:
    return pattern.search(plain, max(0, at - 30), at)


def _joined(pattern: re.Pattern[str], plain: str, first: Angle, second: Angle) -> bool:
    return bool(pattern.fullmatch(plain, first.span.end, second.span.start))


def _is_pair(plain: str, angles: list[Angle]) -> bool:
    return [angle.is_latitude for angle in angles] == [True, False] and _joined(
        _BETWEEN_HALVES, plain, *angles
    )


def _is_box(plain: str, angles: list[Angle]) -> bool:
    """Two latitudes and two longitudes, with a word among them to show that they are limits."""
    axes = [angle.is_latitude for angle in angles]
    if axes not in ([True, True, False, False], [False, False, True, True]):
        return False
    if not all(_joined(_BETWEEN_LIMITS, plain, *angles[at : at + 2]) for at in range(3)):
        return False
    words = plain[max(0, angles[0].span.start - 30) : angles[3].span.end]
    return bool(re.search(r"\b(?:BETWEEN|AND|TO|ENTRE|PARALLELS)\b", words))


def _box(angles: list[Angle]) -> FoundPosition:
    span = Span(angles[0].span.start, angles[3].span.end)
    if fault := next((angle.fault for angle in angles if angle.fault), None):
        return FoundPosition(span, None, fault)
    south, north = sorted(angle.degrees for angle in angles if angle.is_latitude)
    west, east = sorted(angle.degrees for angle in angles if not angle.is_latitude)
    if east - west > 180:
        west, east = east, west
    corners = (Position(north, west), Position(north, east), Position(south, east), Position(south, west))
    return FoundPosition(span, None, corners=corners)


def _pair(plain: str, lat: Angle, lon: Angle) -> FoundPosition:
    if lat.is_spaced and len(lat.parts) > len(lon.parts) and lon.notation is not Notation.DEGREES:
        # In `MAR 26 55 40N 002 56E` the first number belongs to what came before.
        if not ("." in lat.parts[-1] and "." in lon.parts[-1]) and not _before(
            _AFTER_MONTH, plain, lat.span.start
        ):
            return FoundPosition(Span(lat.span.start, lon.span.end), None, "has more numbers in one half")
        lat = lat.without_first_number()
    label = _before(_LABEL, plain, lat.span.start)
    span = Span(label.start() if label else lat.span.start, lon.span.end)
    if lat.notation is Notation.DEGREES and lon.notation is not Notation.DEGREES:
        if _before(_CUT_SHORT, plain, span.start):
            return FoundPosition(_whole_words(plain, span), None, _UNREADABLE)
    elif len(lat.parts[0]) == 1 and plain[span.start - 1 : span.start].isalpha():
        return FoundPosition(_whole_words(plain, span), None, _UNREADABLE)
    return _position(span, lat, lon)


def _position(span: Span, lat: Angle, lon: Angle) -> FoundPosition:
    if fault := lat.fault or lon.fault or _doubt(lat, lon):
        return FoundPosition(span, None, fault)
    return FoundPosition(span, Position(lat.degrees, lon.degrees), angles=(lat, lon))


def _doubt(lat: Angle, lon: Angle) -> str | None:
    for one, other in ((lat, lon), (lon, lat)):
        if len(one.parts) == 1 and "." in one.parts[0] and len(other.parts) > 1:
            return "has decimal degrees in one half and minutes in the other"
    if lat.is_dotted and lon.is_dotted:
        endings = [angle.parts[1][3:] for angle in (lat, lon)]
        if all(len(ending) == 2 and ending < "60" for ending in endings) and endings != ["00", "00"]:
            return "may end in seconds or in decimals of a minute"
    return None


def _stray(plain: str, angle: Angle) -> FoundPosition | None:
    """Half a position is a fault, unless it is a limit (`NORTH OF 65-30N`) or no angle at all (`FL 10S`)."""
    start, end = angle.span
    parts = angle.parts
    if len(parts) == 1 or (len(parts[0]) == 1 and angle.is_spaced):
        return None
    after = _NUMBER_AFTER.match(plain, end) if angle.is_latitude or len(parts[0]) < 3 else None
    before = None if angle.is_latitude else _before(_NUMBER_BEFORE, plain, start)
    if _before(_LIMIT_WORD, plain, start) and not after:
        return FoundPosition(angle.span, None, angle.fault) if angle.fault and "-" in angle.written else None
    is_plain_number = angle.is_spaced or angle.written.isdigit()
    if plain[end - 2 : end].isalpha() and not after:
        return None
    if is_plain_number and not (after or before or "." in parts[-1] or angle.written.startswith("0")):
        return None
    span = Span(before.start() if before else start, after.end() if after else end)
    return FoundPosition(_whole_words(plain, span), None, _UNREADABLE)


def _whole_words(plain: str, span: Span) -> Span:
    head = _before(re.compile(r"\d[\w.'°-]*$"), plain, span.start)
    return Span(head.start() if head else span.start, span.end)


def _signed_decimals(plain: str) -> Iterator[FoundPosition]:
    for match in _DECIMAL_PAIR.finditer(plain):
        lat, lon = (match[half].replace(",", ".") for half in ("lat", "lon"))
        decimals = min(len(half.partition(".")[2]) for half in (lat, lon))
        marked = match["label"] or "°" in match[0] or lat[0] in "+-" or lon[0] in "+-"
        if not (
            decimals >= 4 or marked or (decimals >= 2 and match["cue"]) or (decimals == 3 and "." in match[0])
        ):
            continue
        span = Span(match.start("lat"), match.end())
        if abs(float(lat)) <= 90 and abs(float(lon)) <= 180:
            yield FoundPosition(span, Position(float(lat), float(lon)))
        elif marked or decimals >= 4:
            yield FoundPosition(span, None, "lies beyond 90 degrees of latitude or 180 of longitude")


def _lookalikes(plain: str) -> Iterator[FoundPosition]:
    for match in _LOOKS_LIKE_ONE.finditer(plain):
        yield FoundPosition(Span(*match.span()), None, _UNREADABLE)
