"""Whose position it is, from the words before it and just after it."""

from enum import Enum, auto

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


OF_SOMETHING_ELSE = (Role.REPORTER, Role.ASIDE, Role.OLD)
# A sentence with one of these is about the reporter's own ship.
VOYAGE = Phrases(
    """COURSE, COG, SOG, ETA, PROCEEDING, BOUND FOR, CONTINUING, RESUMED, EN ROUTE, ON PASSAGE, NEXT PORT,
    WE ARE, FAISONS ROUTE, RUMBO, DESTINO, SPD, HDG, SA ROUTE, FAIT ROUTE, SU VIAJE, NAVEGANDO HACIA,
    HEADING FOR"""
)
_POSITION = r"(?: POSITION | POSN? | PSN | LOCATION | POSICION | SITUACION | COORDINATES )"
_OWNER = Phrases(
    """MY, OUR, OWN, MA, NOTRE, MI, NUESTRA, OWNSHIP, OWN SHIP, OWN SHIP'S, OWN VESSEL, REPORTING SHIP,
    REPORTING SHIP'S, REPORTING VESSEL, REPORTING VESSEL'S, REPORTING VSL, OWN VSL, SHIPS, SHIP'S, VESSELS,
    VESSEL'S, VSLS, VSL'S, OBSERVER'S, REPORTER'S, AIRCRAFT'S"""
)
_WE_ARE = Phrases(
    "WE ARE, WE'RE, I AM, I'M, WE WERE, I WAS, NOUS SOMMES, JE SUIS, ESTAMOS, ESTOY, NOS ENCONTRAMOS"
)
_OF_THE_REPORTER = Phrases("OWN SHIP, OWN VESSEL, WE OURSELVES, HOVE TO, ON EST, NOTRE NAVIRE, NOTRE BATEAU")
_OF_THE_PAST = Phrases(
    """PREVIOUS(LY), FORMER(LY), ORIGINAL(LY), EARLIER, INITIAL(LY), BACKGROUND, DEPARTED, VACATED, CAME FROM,
    WAS STACKED, BEEN STACKED, WAS LAID UP, BEEN LAID UP, HAD BEEN AT, HAD BEEN IN, HAD BEEN ON, THAT WAS IN,
    THAT WAS AT, TRAWLED UP, DISTRESS POSITION, LAST AIS, LAST LOCATION, FIRST SEEN, FIRST SIGHTED,
    FIRST REPORTED, FIRST GIVEN, INSTEAD OF, RATHER THAN, WRONG(LY), INCORRECT(LY), DISREGARD, IGNORE, DELETE,
    I GAVE, WE GAVE, WHICH GAVE, GIVEN AS, PUTS, I WROTE, I SENT, I TYPED, I SAID, WE SENT, ANCIEN(NE),
    PRECEDENT(E), AU LIEU DE, ERRONE(E), ANTERIOR, ANTIGUA, EN LUGAR DE, EN VEZ DE, ERRONEA, DONDE DICE,
    LES DI"""
)
_CUES: dict[Role, Cue] = {
    Role.REPORTER: pattern(
        rf"""{_OF_THE_REPORTER}
        | \b (?: {_OWNER} [ ] (?: (?:PRESENT|CURRENT|NOON|OWN|GPS|SHIP'?S?|LATEST|\d{{4}}|UTC) [ ] ){{0,3}}
                {_POSITION}
            | NOON[ ]{_POSITION}
            | {_POSITION} [ ] (?: OF[ ](?:THE[ ])?(?:OWN|REPORTING|OBSERVER) | PROPIA | DU[ ]NAVIRE
                | DEL[ ]BUQUE )
            | (?:AT[ ](?:THE[ ])?)? TIME[ ]OF[ ] (?:WRITING|SENDING|THIS|REPORT)
            | (?: (?:VSL|VESSEL|SHIP)(?:[ ]IS)? | WE[ ]ARE ) [ ]NOW (?= (?:[ ](?:IN|AT))? [ :]*$ )
            | (?:CALLED|RADIOED|REPORTED|OBSERVED|SEEN) [^.]{{0,40}} [ ]FROM (?=[ ]*$)
            | WE'?RE[ ] (?:NOW[ ])? (?:HAULING|FISHING|STEAMING|WORKING|LYING)
            | (?:WE|I) [ ] (?: (?:HAVE|HAD|THEN|SINCE|NOW) [ ] )* (?:RETURNED|RESUMED|CONTINUED|ANCHORED)
            | {_WE_ARE} (?: [ ][A-Z]+ ){{0,5}} [ ] (?:AT|IN|EN|A|PAR) (?:[ ]{_POSITION})? (?=[ (:]*$) )""",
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
        rf"""{_OF_THE_PAST}
        | \b (?: OLD (?= [ ]? (?:POS|LOC|SITE|AREA|ONE|WELL|STATION|[:(]|$) )
            | (?:PLANNED|INTENDED|PROPOSED) [ ] (?:POSITION|LOCATION|SITE)
            | BROKE [ ] (?:ADRIFT|LOOSE|FREE|AWAY|OUT) [ ] (?:FROM|OF)
            | (?:HAS|HAVE|HAD|RIG|SHE|IT) [ ] (?:NOW[ ])? LEFT
            | (?:MOVED?|RELOCATED|SHIFTED|REPOSITIONED|LIFTED|DRIFTED|DEPLACEE?|TRASLADAD[AO])
                (?:[ ][^ ]+){{0,7}}? [ ] (?:FROM|DE|DESDE) (?= [^A-Z]* (?:[A-Z]+[^A-Z]+){{0,3}} $ )
            | (?:NOT|NON|PAS|Y[ ]NO) (?= (?:[ ](?:IN|AT|EN))? [ (]*$ ) ) \b""",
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
WEAK = (Role.UNSAID, Role.NOW, Role.LATEST, Role.HAZARD)
_WRONG_AFTER = pattern(
    r"""(?: [^,;§]{0,40}? | ,[ ](?:BUT|WHICH|MAIS|PERO)[A-Z ]{0,8} ) \b (?: WAS | IS | ETAIT | EST | ERA
        | ES ) [ ]
    (?: WRONG | INCORRECT | A[ ]TYPO | AN[ ]ERROR | A[ ]MISTAKE | ERRONE | FAUSSE )
    | [ ]AS[ ]THE[ ](?:PLANNED|INTENDED) | [ ),]+ (?: HAS[ ]BEEN | IS | WAS ) [ ] (?: VACATED | CLEAR )""",
    example=" WAS WRONG",
)
_LEFT_CLEAR = Phrases("NOW CLEAR, NOW VACANT, NOW VACATED")
_NAMED_AFTER = pattern(r"[ ]* \( (?P<words>[^()§]{3,40}) \)", example=" (CHARTED)")


def role_of(source: Source, lead: str, point: Point) -> Role:
    after = source.after(point.span.end)
    if _WRONG_AFTER.match(after) or _LEFT_CLEAR.search(lead):
        return Role.OLD
    if (named := _NAMED_AFTER.match(after)) and (role := named_role(named["words"])) is not Role.UNSAID:
        return Role.OLD if _LEFT_CLEAR.search(named["words"]) else role
    return named_role(lead)


def named_role(words: str) -> Role:
    """The last cue decides."""
    cues = sorted(
        ((match.start(), match.end(), role) for role, cue in _CUES.items() for match in cue.finditer(words)),
        key=lambda each: (each[0], -each[1]),
    )
    found, until = Role.UNSAID, -99
    for start, end, role in cues:
        is_close = found not in WEAK and start - until < 12
        is_part = start < until or (is_close and (role is Role.NOW or words.startswith("AT T", start)))
        if not is_part or (role is Role.CORRECTED and start >= until):
            found, until = role, end
    # A cue that is far from the position speaks of something else.
    return (
        found
        if len(words_in(words[max(0, until) :])) <= (16 if found is Role.CORRECTED else 9)
        else Role.UNSAID
    )
