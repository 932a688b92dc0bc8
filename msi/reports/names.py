"""The names that mariners need: of aids, stations, rigs and working vessels."""

import re
from collections.abc import Iterator
from itertools import islice

from msi.findings import Span
from msi.patterns import Phrases, end_of, pattern, words_in
from msi.reader.normalise import normalise
from msi.reports.proposal import Field
from msi.reports.source import Source

# No name starts with one of these, or runs over one.
_NEVER_IN_A_NAME = """A AN THE THIS THAT THESE OUR MY YOUR HER HIS ITS THEIR WE I IT SHE THEY YOU AND OR BUT
    OF IN ON AT TO FROM BY FOR WITH WITHIN OFF NEAR AS IF NOT NO IS ARE WAS WERE BE BEEN HAS HAVE HAD WILL
    SHALL MAY CAN WHICH WHO NOW STILL ALSO BOTH ALL ANY EACH ONE TWO THREE SOME PLEASE PLS KINDLY NOTE DEAR HI
    HELLO GOOD SIR SIRS RE FW FWD SUBJECT SUBJ REF URGENT REQUEST REQUESTED REQUESTS REPORT REPORTS REPORTED
    NOTICE NOTIFICATION WARNING NAVWARN NAVAREA UPDATE CORRECTION ADVISE ADVISES INFO STATUS NAME TYPE DETAILS
    POSITION POSN PSN POS LAT LONG CHARTED NEW OLD TEMPORARY PERMANENT PLANNED SCHEDULED OUTAGE FAILURE FAULT
    DEFECT CASUALTY CHANGE MAINTENANCE UNLIT MISSING DAMAGED DESTROYED EXTINGUISHED ADRIFT DRIFTING UNRELIABLE
    INOPERATIVE OUT DOWN LOST SANK SUNK AGROUND ABANDONED CAPSIZED CALL CALLSIGN SIGN IMO MMSI FLAG LOA UNDER
    UNDERWAY TOW TOWS TOWING TOWED MOVE MOVED CONDUCTING CONDUCT CARRYING OPERATING OPERATIONS WORKING LAYING
    RESTRICTED DEPARTS DEPARTING ETA ETD UTC LT DUE AFTER DURING BETWEEN UNTIL SINCE ABOUT ALONG TODAY
    YESTERDAY TOMORROW TONIGHT MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY MASTER CAPTAIN OWNER
    OWNERS CREW OWN TRAFFIC VESSEL VESSELS SHIP SHIPS LIGHT LIGHTS LIGHTHOUSE BUOY BUOYS LIGHTBUOY BEACON
    RACON AIS VHF MF HF DSC NAVTEX DGPS GPS KHZ MHZ STATION TRANSMITTER SERVICE SERVICES RIG BARGE TUG
    CARDINAL LATERAL LIGHTED VIRTUAL SECTOR LEADING ESTABLISHED LAID FOUND SEEN OBSERVED PASSED PASSING
    BOARDED ATTACKED APPROACHED HIJACKED FIRED MARINERS CAUTION ATON AID AIDS TSS SCHEME LANE WGS ABT APPROX
    MOVEMENT ADVICE ARRIVAL DEPARTURE DEPLOYMENT SIGHTING REAR FRONT SS AHT UNIT SHALL HEREBY FAILED OFF-AIR
    ABOVE BELOW NM KM MV MT FV RV CS CLV DSV SY SV M/V M/T F/V R/V C/S S/Y S/V M/Y FPSO MODU AHTS LL LLNR ALL
    FL OC ISO LFL VQ LE LA LES UN UNE DU DES DE EL LOS LAS UNA DEL EN ET Y AU SE EST ESTA HA QUE POR PAR OBJET
    ASUNTO AVIS AVISO BOUEE BOYA PHARE FARO FEU ACROSS VIA THROUGH INTO OVER TOWARDS COMPLETE COMPLETED WHERE
    WHEN WHAT THERE HERE IMPACT CONSTAT ELLE IL NOUS ROB POB LUMINEUSE LUMINOSA THEN TOTAL LENGTH SPEED COPIED
    THANKS LOADED PERMIT TOWAGE Q WI COORDINATES PLACE LAST AREA LATITUDE LONGITUDE"""
_STOPS = frozenset(_NEVER_IN_A_NAME.split())
# These may be part of a name that stands out in capitals.
_ALSO_IN_NAMES = frozenset(
    words_in("LONG NEW OLD GOOD ONE TWO THREE MAY LEADING CAPTAIN MASTER FRONT BEACON")
)
_LINKS = frozenset({"OF", "DE", "DU", "DES", "DEL", "LA", "LE", "LAS", "LOS", "THE", "DA", "DO", "VAN"})
_ARTICLES = frozenset({"LA", "LE", "LES", "EL", "LAS", "LOS"})
_WORD = pattern(
    r"NO\.?[ ]?\d+[A-Z]? | N°[ ]?\d+ | ST\. | [A-Z\d?] (?: [A-Z\d?'/-]* [A-Z\d?] )?", example="NO. 5"
)
_QUOTED = pattern(
    r"""["'] [ ]? (?P<name> [A-Z\d] [A-Z\d? .'-]{0,38}? ) [ ]? ["'] (?![A-Z])""", example='"BELLE"'
)
_INTRODUCTION = pattern(
    r"""(?: [ ]* \( [^()\n]{1,30} \) )? (?: [ ,]+ (?: NAMED | CALLED | NAME | DESIGNATED | NOMMEE? | DENOMMEE?
        | DENOMINAD[AO] | IS(?=[ ]THE) | THE ) \b ){0,2}
    (?: [ ]*[:=|] [ ]* | \s{1,2} | ,\s (?:THE[ ])? | [ ]\((?!CALL) ) (?: (?: [MFRCS]/?[VTSY] | CLV | DSV | RRS
        | AHTS | TUG ) [ ] )?""",
    example=", NAMED ",
)
_OF = pattern(r"[ ] (?: (?: DE | DU | DES | DEL | AT | ON | OF ) [ ] (?:THE[ ])? | D' )", example=" DE ")
_HEADLAND = pattern(
    r"(?: L[AE][ ] | L' )? (?P<kind> POINTE | CAP | ILE | CABO | PUNTA | ISLA ) [ ] (?:D[EU][ ])?",
    example="LA POINTE ",
)
_DESCRIPTION = Phrases(
    """NORTH CARDINAL, SOUTH CARDINAL, EAST CARDINAL, WEST CARDINAL, N CARDINAL, S CARDINAL, E CARDINAL,
    W CARDINAL, CARDINAL, CARDINALE, NORD, SUD, EST, OUEST, NORTE, SUR, ESTE, OESTE, PORT HAND,
    STARBOARD HAND, STARBOARD, LATERAL, LATERALE, SAFE WATER, ISOLATED DANGER, SPECIAL MARK, SPECIAL,
    LIGHTED, LIGHT, RED, GREEN, YELLOW, PILLAR, SPAR, CAN, CONICAL, MAIN, SECTOR, REAR, FRONT, FAIRWAY,
    RADIO, COAST, BABORD, TRIBORD, BABOR, ESTRIBOR, REFERENCE, VIRTUAL"""
)
_DESCRIBED_BEFORE = pattern(
    rf"""(?: [ ,]+ {_DESCRIPTION} (?<![A-Z]RADIO) )* (?:'S)? [ "']* \Z""", example=" N CARDINAL "
)
_DESCRIBED_AFTER = pattern(
    rf"""(?: [ ]+ (?: {_DESCRIPTION} | STATION | TRANSMITTER | AND[ ]RECEIVER | SERVICES? | DSC
        | \([^()]{{1,20}}\) ) )*""",
    example=" CARDINALE NORD",
)
_LETTERS = {"Æ": "AE", "Œ": "OE", "ß": "SS", "Þ": "TH", "Ð": "D", "Ł": "L", "ı": "I"}
_SPELT_OUT = str.maketrans(_LETTERS | {letter.lower(): spelt for letter, spelt in _LETTERS.items()})
_IN_CAPITALS = pattern(r"(?<![\w/-]) (?<![A-Z]{4}[ ]) [A-ZÀ-Þ]{2,} \b", example="the ALPHA")
_CALL_SIGN = pattern(r"(?=.*\d) [A-Z\d]{4,7} | [^AEIOU ]{4,5}", example="XXAB4")
_BEFORE_A_CALL_SIGN = pattern(r"(?<=\w\w) / [A-Z\d]{4,7} \Z", example="ALPHA/XXAB4")
_PROSE = pattern(r",?[ ] \(? [a-z]", example=" will")
_CODE = pattern(r"\d{3} | \d[-/] | [-/]\d", example="SS-55-07")
_SENDING_VESSEL = pattern(
    r"""(?m) (?: ^(?i:FROM|FM|DE) :? [ ] [^\n]{0,30}? | (?i:MASTER) ,? [ ] (?i:OF[ ])? ) \b
    (?: M/?V | AHTS? | (?i:TUG) | C/?S | CLV | DSV | R/?V | S/?V ) [ ] "?
    (?P<name> [A-Z][\w'-]+ (?: [ ][A-Z][\w'-]+ ){0,3} )""",
    example="FM: AHT ALPHA",
)
_ACRONYMS = frozenset(
    ["NAVTEX", "NAVAREA", "COLREGS", "IRIDIUM", "INMARSAT", "SAFETYNET", "SITREP", "URGENT"]
)
_MERELY_DESCRIBING = frozenset(
    words_in(
        """NORTH SOUTH EAST WEST N S E W RED GREEN YELLOW MAIN LARGE SMALL NAVIGATION FOG PORT WRECK
        MARKER SURFACE EMERGENCY"""
    )
)
_UNITS = ("M", "NM", "METRES", "X")
_MOST_WORDS = 5


def written(source: Source, name: Span | None) -> str:
    """In the letters that go on air. It is marked in the source."""
    if not name:
        return ""
    source.mark(name, Field.WORDS)
    words = normalise(source.text[slice(*name)].translate(_SPELT_OUT))
    return " ".join(
        words.replace("N°", "NO ").replace("NO.", "NO ").replace("ST.", "ST").replace("?", "").split()
    )


def vessel_name(source: Source, at: int) -> Span | None:
    """The name that follows a word such as TUG."""
    introduction = _INTRODUCTION.match(source.plain, at)
    name = name_from(source, introduction.end()) if introduction else None
    if not (name and introduction and source.in_one_statement(at - 1, name.start)):
        return None
    if _CALL_SIGN.fullmatch(source.plain, *name):
        return None
    is_loose = introduction[0].rstrip().endswith((",", "(")) and source.plain[name.start - 1] != '"'
    return name if not is_loose or _stands_out(source, name) else None


def is_heading(source: Source, at: int) -> bool:
    """A line in capitals at the head of a letter that is not. Its words are no names."""
    line = source.text[slice(*source.statement_at(at).span)]
    return (
        source.index_at(at) < 2
        and line.isupper()
        and ":" not in line
        and not source.text[:2000].isupper()
        and "§" not in source.around(at)
    )


def _stands_out(source: Source, name: Span) -> bool:
    """It is in capitals, among words that are not."""
    return (
        source.text[slice(*name)].isupper()
        and not source.text[slice(*source.statement_at(name.start).span)].isupper()
    )


def names_in_capitals(source: Source) -> Iterator[Span]:
    """Writers put the name of a vessel or a rig in capitals, often with no word to say what it is."""
    for match in islice(_IN_CAPITALS.finditer(source.text), 60):
        name = name_from(source, match.start())
        if not name or name.end - name.start <= 5 or source.is_title(name.start):
            continue
        opens_report = not source.index_at(name.start) and not _PROSE.match(source.text, name.end)
        is_label = source.plain.startswith(":", name.end) or opens_report
        is_code = source.at(name) in _ACRONYMS or _CODE.search(source.plain, *name)
        is_code = is_code or _CALL_SIGN.fullmatch(source.plain, *name)
        if _stands_out(source, name) and not (is_label or is_code):
            yield name


def sending_vessel(source: Source) -> Span | None:
    """A master who writes "we will tow" names the vessel only in the header or the signature."""
    match = _SENDING_VESSEL.search(source.text, 0, 20_000)
    return Span(*match.span("name")) if match else None


def name_after(source: Source, at: int) -> Span | None:
    """As in `buoy No. 5`, `phare de Cordouan` and `a buoy, named ALPHA`."""
    for start in (end_of(_DESCRIBED_AFTER, source.plain, at), at):
        if name := vessel_name(source, start):
            return name
        if not (of := _OF.match(source.plain, start)):
            continue
        if name := name_from(source, of.end()):
            return name
        headland = _HEADLAND.match(source.plain, of.end())
        if headland and (name := name_from(source, headland.end())):
            return Span(headland.start("kind"), name.end)
    return None


def name_from(source: Source, at: int) -> Span | None:
    plain = source.plain
    if quoted := _QUOTED.match(plain, at):
        return Span(*quoted.span("name"))
    words: list[re.Match[str]] = []
    end = at
    while len(words) < _MOST_WORDS + 2 and (word := _WORD.match(plain, end)):
        words.append(word)
        end = word.end() + 1
        if (
            plain[word.end() : end] not in " \n"
            or source.text[word.end() : end] == "\t"
            or source.index_at(end) != source.index_at(at)
        ):
            break
    if words and words[0][0] in _ARTICLES and len(words) > 1:
        rest = _taken(source, words[1:])
        return Span(at, rest[-1].end()) if rest else None
    taken = _taken(source, words)
    if not taken or taken[0][0][0].isdigit():
        return None
    # A call sign follows the name after a stroke.
    return Span(at, taken[-1].start() + len(_BEFORE_A_CALL_SIGN.sub("", taken[-1][0])))


def name_before(source: Source, at: int) -> Span | None:
    """As in `Example Rock light`."""
    start = max(source.statement_at(at).span.start, at - 80)
    described = _DESCRIBED_BEFORE.search(source.plain, start, at)
    end = described.start() if described else at
    words: list[re.Match[str]] = []
    for word in reversed(list(_WORD.finditer(source.plain, start, end))):
        if source.text[word.end() : end] not in ("", " ", "\n"):
            break
        words.append(word)
        end = word.start()
    taken = _taken(source, words)
    while taken and taken[-1][0].isdigit():
        taken.pop()
    # Any word has a capital at the start of a sentence.
    if not taken or all(each[0] in _MERELY_DESCRIBING for each in taken):
        return None
    return Span(taken[-1].start(), taken[0].end())


def _taken(source: Source, words: list[re.Match[str]]) -> list[re.Match[str]]:
    """As many of the words as are written like the first."""
    if not words:
        return []
    first = source.text[slice(*words[0].span())]
    is_shouted = first.isupper() and len(first) > 3 and first.isalpha()
    in_capitals = source.text[slice(*source.statement_at(words[0].start()).span)][:400].isupper()
    taken: list[re.Match[str]] = []
    for word, following in zip(words, [*words[1:], None], strict=True):
        own = source.text[slice(*word.span())]
        is_number = own.isdigit() and len(own) < 4 and not (following and following[0] in _UNITS)
        if is_shouted and not (own.isupper() or is_number):
            break
        if not (taken and _is_link(source, word, following)):
            is_verb = in_capitals and len(own) > 6 and own.endswith(("ING", "ED"))
            is_numbered = own.lower().startswith(("no", "n°", "nº")) and own[-1].isdigit()
            is_name = own[0].isupper() or is_number or is_numbered
            may_be_in_it = own == "May" or (is_shouted and not in_capitals and word[0] in _ALSO_IN_NAMES)
            is_stop = word[0] in _STOPS and not may_be_in_it
            if not is_name or is_verb or is_stop or len(taken) >= _MOST_WORDS:
                break
        taken.append(word)
    while taken and taken[-1][0] in _LINKS:
        taken.pop()
    return taken


def _is_link(source: Source, word: re.Match[str], following: re.Match[str] | None) -> bool:
    """As OF in `Mull of Kintyre`."""
    if word[0] not in _LINKS or word[0] == "THE" or not following:
        return False
    return following[0] not in _STOPS and source.text[following.start()].isupper()
