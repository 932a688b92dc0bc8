"""Find the positions in a text, and whatever is plainly meant as one but cannot be read."""

from collections.abc import Iterator

from msi.catalogue import places
from msi.findings import Fault, Span
from msi.geometry import Position, write_position
from msi.patterns import pattern
from msi.reader.angles import Angle
from msi.reader.found import POSITION_MARK, FoundPosition
from msi.reader.halves import from_halves, hemisphere_first, paired
from msi.reader.hemispheres import from_national_letters
from msi.reader.normalise import blank, normalise
from msi.reader.source import Source

_MANUAL_FORM = pattern(
    r"""(?a) (\d (?<![^\s(,:]\d) (?<!\d[,:]\d) \d) - ([0-5]\d (?:\.\d{1,2}+)?+) ([NS]) [ ]
    (\d{3}) - ([0-5]\d (?:\.\d{1,2}+)?+) ([EW]) (?!\w)""",
    example="32-18.65S 165-02.81E",
)
_ANY_OTHER_FORM = pattern(
    r"""(?a) \d (?:
        \W{0,3} (?: [NSEW](?![A-Z]) | NOR | SOUTH | SU[DR]\b | DEG )  # before a hemisphere
        | -\d\d | ° | [.,]\d\d | [.,]\d\W                          # among minutes or decimals
        | [ ]\d\d[ ,]+\d{3}[ ]\d
    )""",
    example="54 52.3 N",
)
_SIGNED_MINUTES = pattern(
    r"""(?<![\w.+-]) (?=[^\s]{3,15}[\s,;/]{1,9}[-+]\d | [-+])                  # at least one has a sign
    (?P<lat_sign>[-+]?) (?P<lat>\d\d?°[ ]?\d\d?(?:[.,]\d{1,6})?(?:'(?:[ ]?\d\d?(?:[.,]\d{1,4})?")?)?)
    [\s,;/]{1,9}
    (?P<lon_sign>[-+]?) (?P<lon>\d{1,3}°[ ]?\d\d?(?:[.,]\d{1,6})?(?:'(?:[ ]?\d\d?(?:[.,]\d{1,4})?")?)?)
    (?!\w|[.,]\d)""",
    example="-33°58.0' 151°42.0'",
)
_DECIMAL_DEGREES = r"[-+]?\d{1,3} (?:\.\d{1,15}+|,\d{3,15}+)"
_DECIMAL_PAIR = pattern(
    rf"""(?P<cue> \b(?:IN|AT|POSITION|POSN?|PSN|VICINITY|OF|LAT(?:ITUDE)?) [\s:=.(]{{1,9}} )?
    (?<![\w.+-]) (?P<lat>{_DECIMAL_DEGREES}) °? [\s,;/]{{1,9}}
    (?P<label> LONG?(?:ITUDE)? [\s:=.]{{1,3}} )? (?P<lon>{_DECIMAL_DEGREES}) °? (?![\w-]|\.\d)
    # A list of frequencies or depths ends with its unit.
    (?! (?: [\s,]{{1,9}} (?:AND\s)? \d++\.\d++ ){{0,9}} \s{{0,9}}
        (?:[KMG]HZ|METRE|METER|MILE|NM|KNOT|M\b|UTC|LT\b) )""",
    example="IN -33.9100, 151.3700",
)
_LOOKS_LIKE_ONE = pattern(
    r"""(?<![\w.-]) (?:
        # Degrees and minutes, twice, with no hemispheres or wrong ones.
        \d\d?[-°][ ]?\d\d (?:[.,]\d{1,4}|-\d\d)? '?[A-Z]? [ ,]{1,3}
            (?: [01]\d\d[-°][ ]?\d\d (?:[.,]\d{1,4}|-\d\d)? | \d\d?[-°]\d\d[.,]\d{1,4} ) '?[A-Z]?
        | \d\d?[ ]\d\d[.,]\d{1,4} [ ,]{1,3} \d{1,3}[ ]\d\d[.,]\d{1,4}
        # The hemispheres are there, but the numbers are garbled.
        | (?=[^\s]{0,3}\d) \w{1,3}[-°][^\s§]{2,12}[NS] \s{1,9} \w{1,4}[-°][^\s§]{2,12}[EW]
    ) (?![\w-])""",
    example="54-52.5 002-21.7",
)
# Quick tests, which spare the two searches above.
_TWO_DECIMALS = pattern(r"[.,] \d++ \D{1,25}+ \d++ [.,] \d", example="33.91, 151.37")
_MINUTES = pattern(r"[-°.,] (?: [ ]?\d | (?<=[-°]) \S{2,12} [NS] \s )", example="54-52")
_MAY_BE_MINUTES = pattern(r"\d\d? \.[0-5]\d [NS]? [ ,]++ \d{1,3} \.[0-5]\d [EW]?", example="35.13N 035.56E")
_BLANK = pattern(
    r"""\b (?:DD|XX)[- ](?:MM|XX) [.MX]{0,3} (?:N/S|[NS])?
    (?: [ ](?:DDD|XXX)[- ][.MX]{2,5} (?:[EW]/[EW]|[EW])? )? (?![\w-])""",
    example="DD-MM.MMN DDD-MM.MME",
)


def find_positions(text: str) -> list[FoundPosition]:
    """Every position in the text, in order. A box between parallels and meridians gives its corners."""
    return [
        each
        for found in scan_positions(normalise(text))[0]
        for each in [FoundPosition(found.span, corner) for corner in found.corners] or [found]
    ]


def read_positions(source: Source, plain: str) -> tuple[list[FoundPosition], str]:
    """As `scan_positions`, reporting each one that cannot be read, or cannot be trusted."""
    positions, rest = scan_positions(plain)
    if positions and positions[0].angles and _are_written_alike(positions):
        positions = [each._replace(is_habit=True) for each in positions]
    source.claim_positions(positions)
    for found in positions:
        if found.fault:
            source.report_fault(found.fault, found.span)
        elif found.position and not found.in_manual_form and _MAY_BE_MINUTES.fullmatch(plain, *found.span):
            source.report(places.DEGREES_OR_MINUTES, found.span, position=write_position(found.position))
        elif found.angles and found.is_irregular:
            corners = found.corners or filter(None, [found.position])
            read_as = ", ".join(write_position(each, found.decimals) for each in corners)
            # The correction is the reading that the finding shows, so to accept it is to confirm that.
            correction = read_as if found.position else None
            source.report(places.DIGIT_MAY_BE_LOST, found.span, correction, position=read_as)
    return positions, rest


def _are_written_alike(positions: list[FoundPosition]) -> bool:
    forms = [form for each in positions for form in each.forms or [""]]
    return len(forms) > 2 and len(set(forms)) == 2 and "" not in forms


def scan_positions(plain: str) -> tuple[list[FoundPosition], str]:
    """The positions, and the text with each of them marked. Each notation reads what the last has left."""
    found = list(_in_manual_form(plain))
    rest = _marked(plain, found) if found else plain
    notations = [_blanks] if "XX" in rest or "DD-" in rest or "DD " in rest else []
    if _ANY_OTHER_FORM.search(rest):
        rest = from_national_letters(rest)
        notations += [hemisphere_first, from_halves, _signed_minutes, _signed_decimals, _lookalikes]
    for notation in notations:
        if more := list(notation(rest)):
            rest = _marked(rest, more)
            found = sorted(found + more, key=lambda each: each.span)
            if not _ANY_OTHER_FORM.search(rest):
                break
    return found, rest


def _marked(plain: str, found: list[FoundPosition]) -> str:
    return blank(plain, [each.span for each in found], POSITION_MARK)


def _in_manual_form(plain: str) -> Iterator[FoundPosition]:
    """Nearly all traffic is written so, and is worth a short cut."""
    for match in _MANUAL_FORM.finditer(plain):
        lat_degrees, lat_minutes, north_south, lon_degrees, lon_minutes, east_west = match.groups()
        lat, lon = int(lat_degrees) + float(lat_minutes) / 60, int(lon_degrees) + float(lon_minutes) / 60
        if lat <= 90 and lon <= 180 and len(lat_minutes) == len(lon_minutes):
            position = Position(0 - lat if north_south == "S" else lat, 0 - lon if east_west == "W" else lon)
            yield FoundPosition(Span(*match.span()), position, in_manual_form=True)


def _signed_minutes(plain: str) -> Iterator[FoundPosition]:
    """The sign covers the minutes too, so that -0°30' lies south of the equator."""
    for match in _SIGNED_MINUTES.finditer(plain) if "°" in plain else ():
        span = Span(*match.span())
        lat = Angle(span, match["lat"], "S" if match["lat_sign"] == "-" else "N")
        yield paired(span, lat, Angle(span, match["lon"], "W" if match["lon_sign"] == "-" else "E"))


def _signed_decimals(plain: str) -> Iterator[FoundPosition]:
    for match in _DECIMAL_PAIR.finditer(plain) if _TWO_DECIMALS.search(plain) else ():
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
            rule = places.BEYOND_90_DEGREES if abs(float(lat)) > 90 else places.BEYOND_180_DEGREES
            yield FoundPosition(span, None, Fault(rule))


def _lookalikes(plain: str) -> Iterator[FoundPosition]:
    for match in _LOOKS_LIKE_ONE.finditer(plain) if _MINUTES.search(plain) else ():
        yield FoundPosition(Span(*match.span()), None, Fault(places.POSITION_UNREADABLE))


def _blanks(plain: str) -> Iterator[FoundPosition]:
    for match in _BLANK.finditer(plain):
        yield FoundPosition(Span(*match.span()), None, Fault(places.POSITION_UNREADABLE))
