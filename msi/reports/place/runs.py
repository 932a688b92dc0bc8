"""Group positions into lists, and tell from the words before each list whose position it is."""

from dataclasses import dataclass
from enum import Enum, auto

from msi.findings import Span
from msi.geometry import Position
from msi.patterns import Phrases, pattern, words_in
from msi.reports.place.points import Point
from msi.reports.source import Cue, Source


class Role(Enum):
    UNSAID = auto()
    HAZARD = auto()
    REPORTER = auto()
    # Something else that the report mentions, such as a guard ship or a port.
    ASIDE = auto()
    OLD = auto()
    CHARTED = auto()
    # Where something is now. That may be the hazard or the reporter.
    NOW = auto()
    # The last of several sightings.
    LATEST = auto()
    CORRECTED = auto()


# A sentence with one of these is about the reporter's own ship.
VOYAGE = Phrases(
    """COURSE, COG, SOG, ETA, PROCEEDING, BOUND FOR, CONTINUING, RESUMED, EN ROUTE, ON PASSAGE, NEXT PORT,
    WE ARE, FAISONS ROUTE, RUMBO, DESTINO, SPD, HDG, SA ROUTE, FAIT ROUTE, SU VIAJE, NAVEGANDO HACIA,
    HEADING FOR"""
)
_POSITION = r"(?: POSITION | POSN? | PSN | LOCATION | POSICION | SITUACION | COORDINATES )"
_CUES: dict[Role, Cue] = {
    Role.REPORTER: pattern(
        rf"""\b (?: (?: MY | OUR | OWN | MA | NOTRE | MI | NUESTRA
            | (?:OWN|REPORTING)[ ](?:SHIP|VESSEL|VSL)(?:'?S)?
                | (?:SHIP|VESSEL|VSL|OBSERVER|REPORTER|AIRCRAFT)'?S | OWNSHIP ) [ ]
            (?: (?:PRESENT|CURRENT|NOON|OWN|GPS|SHIP'?S?|LATEST|\d{{4}}|UTC|¤+) [ ] ){{0,3}} {_POSITION}
        | NOON[ ]{_POSITION} | (?:AT[ ](?:THE[ ])?)?TIME[ ]OF[ ](?:WRITING|SENDING|THIS|REPORT) | HOVE[ ]TO
        | (?:CALLED|RADIOED|REPORTED|OBSERVED|SEEN)[^.]{{0,40}}[ ]FROM(?=[ ]*$) | OWN[ ](?:SHIP|VESSEL)
        | (?:VSL|VESSEL|SHIP)[ ](?:IS[ ])?NOW (?=(?:[ ](?:IN|AT))?[ :]*$)
        | WE[ ]ARE[ ]NOW (?=[ ]*$) | WE[ ]OURSELVES | (?: TO | AT | FROM | ON ) [ ] (?: OUR
        | MY ) [ ] [A-Z ]{3, 24}? [ ] (?: AT | IN )
        | WE'?RE[ ](?:NOW[ ])?(?:HAULING|FISHING|STEAMING|WORKING|LYING) | ON[ ]EST
        | NOTRE[ ](?:NAVIRE|BATEAU)
        | (?: WE | I ) [ ] (?: (?:HAVE|HAD|THEN|SINCE|NOW) [ ] )* (?: RETURNED | RESUMED | CONTINUED
        | ANCHORED )
        | (?: WE[ ]ARE | WE'RE | I[ ]AM | I'M | WE[ ]WERE | I[ ]WAS | NOUS[ ]SOMMES | JE[ ]SUIS | ESTAMOS
            | ESTOY
            | NOS[ ]ENCONTRAMOS )
            (?: [ ](?:NOW|CURRENTLY|PRESENTLY|THEN|SAFELY|ACTUELLEMENT|MAINTENANT|AHORA|BACK) )?
            (?: [ ][A-Z]+ ){{0,4}} [ ] (?: AT | IN | EN | A | PAR ) (?:[ ]{_POSITION})? (?=[ (:]*$)
        | {_POSITION} [ ] (?: OF[ ](?:THE[ ])?(?:OWN|REPORTING|OBSERVER) | PROPIA | DU[ ]NAVIRE
            | DEL[ ]BUQUE ) )""",
        example="MY PRESENT POSITION",
    ),
    Role.ASIDE: Phrases(
        """AT ANCHOR, ANCHORED, ALONGSIDE, BERTHED, STANDING BY, STANDS BY, GUARD VESSEL, GUARD SHIP,
        GUARD BOAT, LAUNCH SITE, LAUNCH PAD, LAUNCH POINT, LAUNCH COMPLEX, PAD, BASE PORT, SHORE STATION,
        SHORE BASE, SHELTERING, MARKED BY, MARKED WITH, FOR REFERENCE, REFERENCE POINT, PICKED UP, RESCUED,
        LANDED, ORDERED TO, MOBILISE(S), MOBILISING, WILL WAIT, WAITING, CONTROL TOWER, NEAREST, AU MOUILLAGE,
        FONDEADO, PAS DE TIR, BALISEE PAR, SAIL FROM, SAILS FROM, BASE STATION, STAND OFF, STANDOFF,
        HOLDING POSITION, LIFERAFT WAS, SURVIVORS, DEPOT, SHELTER, FOR INFORMATION, FOR YOUR INFORMATION,
        NOTHING FOUND, NOTHING SEEN, PILOT STATION, PILOT BOARDING, OUR OFFICE, FIRING POINT, RENDEZVOUS,
        VEDETTE, PATRULLERA, MOBILISATION, LOADING, RECOVERED, TAKEN TO, TOWED TO, RECOGIDO(S), RESCATADO(S),
        RECUEILLI(S), SECOURU(S), RECUPERE(S), STANDBY VESSEL, ON STANDBY, SAFE ANCHORAGE, WAS SENT FROM,
        JETTY AT, LOADS, BOARDED AN, NOTHING AT, ON THE BEACH, WASHED ASHORE, HIGH AND DRY, RECEPTION,
        HOSPITAL, HELIPORT, FIND US, HER MOORING, RETURNED TO, OFFICE HAS, MAIN GATE, BACK IN PORT, HER BERTH,
        OUR STATION, RECORDED IT, OUR NEAREST, PUT HER ASHORE, MOVED ON TO, REFUGE, SINCE SHIFTED,
        WE HAVE SHIFTED, TAKEN OFF"""
    ),
    Role.OLD: pattern(
        r"""\b (?: PREVIOUS(?:LY)? | FORMER(?:LY)?
            | OLD(?=[ ]?(?:POS|LOC|SITE|AREA|ONE|WELL|STATION|[:(])|[ ]*$)
            | ORIGINAL(?:LY)? | EARLIER | INITIAL(?:LY)?
            | (?:WAS|BEEN)[ ](?:STACKED|LAID[ ]UP) | HAD[ ]BEEN[ ](?:AT|IN|ON) | DISTRESS[ ]POSITION
            | BACKGROUND | THAT[ ]WAS[ ](?:IN|AT) | TRAWLED[ ]UP | LIFTED(?:[ ][^ ]+){1,7}?[ ]FROM | DEPARTED
            | VACATED
            | CAME[ ]FROM | (?:I|WE|WHICH)[ ]GAVE | GIVEN[ ]AS | PUTS | LES[ ]DI
            | LAST[ ]AIS
        | (?:PLANNED|INTENDED|PROPOSED)[ ](?:POSITION|LOCATION|SITE)
        | BROKE[ ](?:ADRIFT|LOOSE|FREE|AWAY|OUT)[ ](?:FROM|OF)
        | (?:HAS|HAVE|HAD|RIG|SHE|IT)[ ](?:NOW[ ])?LEFT | INSTEAD[ ]OF | RATHER[ ]THAN | WRONG(?:LY)?
        | INCORRECT(?:LY)?
        | DISREGARD | IGNORE | DELETE | I[ ](?:WROTE|SENT|TYPED|SAID) | WE[ ]SENT
        | FIRST[ ](?:SEEN|SIGHTED|REPORTED|GIVEN)
        | (?:MOVED|RELOCATED|SHIFTED|REPOSITIONED|MOVE|DEPLACEE?|TRASLADAD[AO]|DRIFTED) (?:[ ][^ ]+){0,6}?
        [ ](?:FROM|DE|DESDE)(?=[^A-Z]*(?:[A-Z]+[^A-Z]+){0,3}$)
        | (?: NOT | NON | PAS | Y[ ]NO ) (?=(?:[ ](?:IN|AT|EN))?[ (]*$) | ANCIEN(?:NE)? | PRECEDENTE?
        | ANTERIOR | ANTIGUA | AU[ ]LIEU[ ]DE
        | EN[ ](?:LUGAR|VEZ)[ ]DE | ERRONE[AE]? | DONDE[ ]DICE | LAST[ ]LOCATION ) \b""",
        example="HER PREVIOUS LOCATION",
    ),
    Role.CHARTED: Phrases(
        """CHARTED, ASSIGNED, ADVERTISED, NOMINAL, LISTED, PUBLISHED, ON THE CHART, SHOULD BE IN,
        SHOULD BE AT, ITS STATION, NORMALLY, THEORIQUE, POSITION CARTE, CARTOGRAPHIEE, ASSIGNEE, NOMINALE,
        TEORICA, ASIGNADA, EN CARTA, CARTOGRAFIADA, BELONGS, SUR LA CARTE, EN LA CARTA, CHART POSITION,
        PROPER POSITION, USUAL POSITION, HOME POSITION, CHART HAS IT, CHART SHOWS IT, CHART GIVES,
        PROPER PLACE, OUR LIST, LIST OF LIGHTS, LIST POSITION, PER CHART"""
    ),
    Role.NOW: Phrases(
        """PRESENT, CURRENT, CURRENTLY, PRESENTLY, NOW, ACTUAL, ACTUALLY, ACTUELLE, ACTUELLEMENT, AHORA,
        ACTUALMENTE"""
    ),
    Role.LATEST: Phrases(
        """LATEST, LAST SEEN, LAST KNOWN, LAST REPORTED, LAST POSITION, LAST FIX, LAST SIGHTED, LAST OBSERVED,
        LAST TRANSMITTED, MOST RECENT, DERNIERE, ULTIMA, RELOCALISE(E), RELOCALIZADO, RELOCALIZADA, RESIGHTED,
        RE SIGHTED, SEEN AGAIN, SIGHTED AGAIN, NEW FIX, TRACKER ON IT, ITS TRACKER, THE TRACKER, PER TRACKER,
        LAST GAVE"""
    ),
    Role.CORRECTED: Phrases(
        """NEW POSITION, NEW LOCATION, NEW AREA, NEW SITE, CORRECT, CORRECTED, CORRECTION, SHOULD READ,
        TO READ, RIGHT POSITION, RIGHT ONE, REVISED, AMENDED, MAKE THAT, NOUVELLE POSITION, NUEVA POSICION,
        NUEVA SITUACION, CORRECTA, CORRECTE, LIRE, DEBE DECIR, ON LOCATION, FINAL POSITION, FINAL LOCATION,
        AS LAID, AS INSTALLED, AS BUILT, IN FACT, REALLY, TRUE POSITION, EN REALITE, EN REALIDAD,
        POSITION EXACTE, BONNE POSITION, NEW STATION, NEW PERMANENT STATION"""
    ),
    Role.HAZARD: Phrases(
        """AT THE TIME, AT THAT TIME, AT TIME OF, OF LOSS, OF THE LOSS, OF INCIDENT, OF THE INCIDENT,
        OF ATTACK, OF THE ATTACK, IT WAS, IT IS, ITS POSITION, OF SIGHTING, OF OBJECT, OF THE OBJECT, SIGHTED,
        SEEN, OBSERVED, SPOTTED, FOUND, LIES, LYING, SANK, LOST, EPICENTRE, EPICENTER, APERCU(E), OBSERVE(E),
        AVISTADO, COULE, POSITION OF AID, POSITION OF THE AID, POSITION OF HAZARD, POSITION OF THE HAZARD,
        POSITION OF DANGER, LOCATED, LOCALISE(E), LOCALIZADO, LOCALIZADA, AVISTAMOS, AVISTADA"""
    ),
}
# These cues name a time or a finding, and do not overrule one that stands just before them.
_WEAK = (Role.UNSAID, Role.NOW, Role.LATEST, Role.HAZARD)
_WRONG_AFTER = pattern(
    r"""(?: [^,;§]{0,40}? | ,[ ](?:BUT|WHICH|MAIS|PERO)[A-Z ]{0,8} ) \b (?: WAS | IS | ETAIT | EST | ERA
        | ES ) [ ]
    (?: WRONG | INCORRECT | A[ ]TYPO | AN[ ]ERROR | A[ ]MISTAKE | ERRONE | FAUSSE )
    | [ ]AS[ ]THE[ ](?:PLANNED|INTENDED) | [ ),]+ (?: HAS[ ]BEEN | IS | WAS ) [ ] (?: VACATED | CLEAR )""",
    example=" WAS WRONG",
)
_LEFT_CLEAR = Phrases("NOW CLEAR, NOW VACANT, NOW VACATED")
_NAMED_AFTER = pattern(r"[ ]* \( (?P<words>[^()§]{3,40}) \)", example=" (CHARTED)")
_NEW_SHAPE = Phrases(
    "AREA(S), ZONE(S), ZONA(S), BOX, SECTOR, SECTEUR, POLYGON, STAGE, ROUTE, SECTION, SEGMENT, FAIRING, BLOCK"
)
_LIST_WORDS = frozenset(
    words_in(
        """AND TO THEN THENCE VIA THROUGH BACK BY WAY ET PUIS HASTA POINT POSITION POSN POS PSN LAT LONG
        LATITUDE LONGITUDE WP WPT PUNTO VERTICE CORNER NE NW SE SW NORTH SOUTH EAST WEST IN AT THE OF
        START END KP UTC EN LA LE"""
    )
)
_FIRST_LABEL = pattern(
    r"(?: \n | : ) [ (]* (?:[A-Z]+[ ]?)? (?: (?<!\d)1 | \bA ) [ .):-]+ \Z", example="\n1. "
)
_SENTENCE_END = pattern(r"(?: [A-Z]{3} | ¤ ) [.!?] \s | § [.!?] \s+ [A-Z]{2}", example="UNLIT. ")


@dataclass(slots=True)
class Run:
    points: list[Point]
    # The words that introduce it.
    lead: str
    role: Role
    age: int
    # Where the run before it ends.
    since: int

    @property
    def span(self) -> Span:
        return Span(self.points[0].span.start, self.points[-1].span.end)

    @property
    def positions(self) -> list[Position]:
        return [each.position for each in self.points if each.position]


def group_runs(source: Source, points: list[Point]) -> list[Run]:
    runs: list[Run] = []
    for point in points:
        if runs and _continues(source, runs[-1], point):
            runs[-1].points.append(point)
            continue
        since = runs[-1].span.end if runs else 0
        lead = source.before(point.span.start, since)
        if _LIST_WORDS.issuperset(word for word in words_in(lead) if len(word) > 1):
            above = source.above(point.span.start, since)
            lead = lead if above.rstrip().endswith(".") else above + lead
        runs.append(Run([point], lead, _role(source, lead, point), source.age_at(point.span.start), since))
    return runs


def nearby(source: Source, run: Run, statements: int) -> Span:
    """The statements of the run, and so many on either side."""
    first = source.statements[max(0, source.index_at(run.span.start) - statements)]
    last = source.statements[min(len(source.statements) - 1, source.index_at(run.span.end - 1) + statements)]
    return Span(
        max(first.span.start, run.since, run.span.start - 600), min(last.span.end, run.span.end + 600)
    )


def _continues(source: Source, run: Run, point: Point) -> bool:
    last = run.points[-1]
    if last.span == point.span:
        return True
    gap = source.plain[last.span.end : point.span.start]
    is_closed = len(run.points) > 3 and run.points[0].position == last.position
    if len(gap) > 200 or is_closed or last.is_corner or source.age_at(point.span.start) != run.age:
        return False
    if len(run.points) > 1 and _FIRST_LABEL.search(gap):
        return False
    words = [word for word in words_in(gap) if len(word) > 1 and word not in _LIST_WORDS]
    if not words:
        # `FROM § TO §` is a move if the first is an old position.
        is_move = run.role in (Role.OLD, Role.CHARTED) and len(run.points) == 1 and words_in(gap)
        return not is_move and (len(run.points) < 3 or "\n\n" not in gap or "\n\n" in _gap(source, run))
    if _SENTENCE_END.search(f"§{gap}") and ("\n" not in gap or (gap.startswith(".") and "\n\n" in gap)):
        return False
    if len(run.points) == 1 and _are_led_differently(source, run, point):
        return False
    return _is_next_row(source, run, point, words)


def _is_next_row(source: Source, run: Run, point: Point, words: list[str]) -> bool:
    """`words` stand between the run and the point. A few are a row's label; a cue or a heading starts
    anew."""
    last = run.points[-1]
    gap = source.plain[last.span.end : point.span.start]
    role = _named_role(gap)
    if role not in (Role.UNSAID, Role.HAZARD) or (
        role is Role.HAZARD and run.role in (Role.CHARTED, Role.OLD)
    ):
        return False
    if _is_next_row_of_form(source, last, point):
        return True
    if (heading := _NEW_SHAPE.search(gap)) and gap[heading.start() :].split()[:2] != _row_label(source, last):
        return False
    if run.role not in (Role.UNSAID, Role.HAZARD) and len(run.points) == 1 and "\n" not in gap:
        return False
    return len(words) <= 3 or (gap.count("\n") == 1 and len(words) <= 9 and run.role is Role.UNSAID)


def _are_led_differently(source: Source, run: Run, point: Point) -> bool:
    """Two positions are rows of one list only if their sentences or labels are of one kind."""
    if source.in_one_statement(run.span.start, point.span.start):
        return False
    lead = source.before(point.span.start)
    is_prose = len(words_in(lead)) > 2 and (
        source.after(run.span.end).rstrip().endswith(".") or "." in source.after(point.span.end)
    )
    return is_prose or (_named_role(lead) is not run.role and (run.role not in _WEAK or ":" in lead))


def _is_next_row_of_form(source: Source, last: Point, point: Point) -> bool:
    """As in `Route start:`, `Route bend:` and `Route end:`."""
    return all(source.before(each.span.start).lstrip().startswith("ROUTE ") for each in (last, point))


def _gap(source: Source, run: Run) -> str:
    return source.plain[run.points[0].span.end : run.points[1].span.start]


def _row_label(source: Source, point: Point) -> list[str]:
    """A table may name the area in each of its rows."""
    row = source.before(point.span.start).rpartition("\n")[2]
    heading = _NEW_SHAPE.search(row)
    return row[heading.start() :].split()[:2] if heading and "§" not in row and ":" not in row else []


def _role(source: Source, lead: str, point: Point) -> Role:
    after = source.after(point.span.end)
    if _WRONG_AFTER.match(after) or _LEFT_CLEAR.search(lead):
        return Role.OLD
    if (named := _NAMED_AFTER.match(after)) and (role := _named_role(named["words"])) is not Role.UNSAID:
        return Role.OLD if _LEFT_CLEAR.search(named["words"]) else role
    return _named_role(lead)


def _named_role(words: str) -> Role:
    """The last cue decides."""
    cues = sorted(
        ((match.start(), match.end(), role) for role, cue in _CUES.items() for match in cue.finditer(words)),
        key=lambda each: (each[0], -each[1]),
    )
    found, until = Role.UNSAID, -99
    for start, end, role in cues:
        is_close = found not in _WEAK and start - until < 12
        is_part = start < until or (is_close and (role is Role.NOW or words.startswith("AT T", start)))
        if not is_part or (role is Role.CORRECTED and start >= until):
            found, until = role, end
    # A cue that is far from the position speaks of something else.
    return (
        found
        if len(words_in(words[max(0, until) :])) <= (16 if found is Role.CORRECTED else 9)
        else Role.UNSAID
    )
