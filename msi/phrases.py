"""For each subject, the elements that it needs and the manual's standard words (M 7)."""

from dataclasses import dataclass
from enum import IntEnum

from msi.subjects import Subject


class Element(IntEnum):
    SERIES = 1
    GENERAL_AREA = 2
    LOCALITY = 3
    CHART = 4
    KEY_SUBJECT = 5
    POSITION = 6
    REMARKS = 7
    CANCELLATION = 8


@dataclass(frozen=True, slots=True)
class Guide:
    """`key_subjects` go in element 5 and `remarks` in element 7. The chart number is always optional."""

    clause: str
    elements: frozenset[Element]
    key_subjects: tuple[str, ...]
    remarks: tuple[str, ...] = ()
    describes_aids: bool = False


def _guide(clause: str, elements: str, key_subjects: str, remarks: str = "", *, aids: bool = False) -> Guide:
    needed = frozenset(Element(int(number)) for number in elements)
    return Guide(clause, needed, _phrases(key_subjects), _phrases(remarks), aids)


def _phrases(listed: str) -> tuple[str, ...]:
    return tuple(phrase.strip() for phrase in listed.split(";") if phrase.strip())


_AID_CONDITIONS = """UNLIT; LIGHT UNRELIABLE; DAMAGED; DAMAGED AND UNLIT; DESTROYED; OFF STATION; MISSING;
    RACON INOPERATIVE; RACON UNRELIABLE; INOPERATIVE; CHANGED TO; TEMPORARILY CHANGED TO; RELOCATED; MOVED;
    TEMPORARILY REMOVED; PERMANENTLY REMOVED; PERMANENTLY DISCONTINUED; RE-ESTABLISHED"""
_SERVICE_CONDITIONS = "OFF AIR; UNSTABLE; REDUCED POWER; INOPERATIVE; UNUSABLE; DISCONTINUED"
_BERTH = "WIDE BERTH REQUESTED; WIDE BERTH ADVISED"

# What is wrong with an aid or a service. These run on from its position, in the same sentence.
CONDITIONS = _phrases(f"{_AID_CONDITIONS}; {_SERVICE_CONDITIONS}; UNRELIABLE; RANGE REDUCED TO")

GUIDES = {
    Subject.AID_CASUALTY: _guide(
        "M 4.2.3.1",
        "1234567",
        "LIGHT; LIGHTBUOY; BUOY; BEACON; LANBY; SUPERBUOY; FOG SIGNAL; RACON",
        _AID_CONDITIONS,
        aids=True,
    ),
    Subject.WRECK: _guide(
        "M 4.2.3.2",
        "123456",
        "DANGEROUS WRECK REPORTED; DANGEROUS WRECK LOCATED",
        "LEAST DEPTH; MARKED BY; GUARD SHIP STATIONED",
        aids=True,
    ),
    Subject.AID_CHANGE: _guide(
        "M 4.2.3.3",
        "123456",
        "LIGHT; LIGHTBUOY; BUOY; AIS AID TO NAVIGATION; VIRTUAL AIS AID TO NAVIGATION; ESTABLISHED",
        "CHANGED TO; RANGE REDUCED TO; RE-ESTABLISHED",
        aids=True,
    ),
    Subject.TOW: _guide(
        "M 4.2.3.4",
        "123567",
        "TOWING OPERATIONS IN PROGRESS; TUG; TOWING",
        "LENGTH OF TOW; WIDE BERTH REQUESTED",
    ),
    Subject.DRIFTING_HAZARD: _guide(
        "M 4.2.3.5",
        "1235678",
        "DERELICT VESSEL; CONTAINERS; BUOY; ICEBERG; MINES; REPORTED; ADRIFT; ADRIFT IN VICINITY",
        "MARINERS ARE REQUESTED TO NAVIGATE WITH CAUTION",
    ),
    Subject.SEARCH_AND_RESCUE: _guide(
        "M 4.2.3.6",
        "123567",
        "SAR OPERATION IN PROGRESS; ANTIPOLLUTION OPERATIONS IN PROGRESS",
        "ALL VESSELS NOT UNDER INSTRUCTION OF THE SAR MISSION TO KEEP A WIDE BERTH; WIDE BERTH REQUESTED",
    ),
    Subject.NEW_DANGER: _guide(
        "M 4.2.3.7",
        "123456",
        """SHOAL; UNCHARTED ROCK; UNDERWATER OBSTRUCTION; REPORTED; LOCATED; LESS WATER REPORTED;
        SIGNIFICANTLY LESS WATER THAN CHARTED REPORTED""",
        "LEAST DEPTH; MARKED BY",
        aids=True,
    ),
    Subject.ROUTEING: _guide(
        "M 4.2.3.8", "1234567", "TRAFFIC SEPARATION SCHEME; RECOMMENDED ROUTE; TEMPORARILY SUSPENDED; CLOSED"
    ),
    Subject.UNDERWATER_WORK: _guide(
        "M 4.2.3.9",
        "123567",
        """CABLE LAYING OPERATIONS IN PROGRESS; PIPELAYING OPERATIONS IN PROGRESS; SEISMIC SURVEY IN PROGRESS;
        UNDERWATER OPERATIONS; SCIENTIFIC OPERATIONS IN PROGRESS; BY M/V""",
        _BERTH,
    ),
    Subject.SCIENTIFIC_INSTRUMENT: _guide(
        "M 4.2.3.10",
        "123456",
        "SCIENTIFIC MOORING ESTABLISHED; ODAS BUOY ESTABLISHED; DART BUOY ESTABLISHED",
        "WIDE BERTH REQUESTED",
        aids=True,
    ),
    Subject.OFFSHORE_STRUCTURE: _guide(
        "M 4.2.3.11", "123456", "DRILL RIG; PLATFORM; ESTABLISHED; RIG LIST", "WIDE BERTH REQUESTED"
    ),
    Subject.RADIO_SERVICE: _guide(
        "M 4.2.3.12", "15", "NAVTEX STATION; VHF R/T AND DSC SERVICES; DGPS STATION; GPS", _SERVICE_CONDITIONS
    ),
    Subject.EXERCISE: _guide(
        "M 4.2.3.13",
        "125678",
        "NAVAL FIRING EXERCISES; HAZARDOUS OPERATIONS; ROCKET LAUNCHING; HAZARDOUS OPERATIONS, SPACE DEBRIS",
        _BERTH,
    ),
    Subject.ECDIS_ANOMALY: _guide(
        "M 4.2.3.14", "157", "DISPLAY ANOMALIES IN SOME ECDIS; ENC", "NOT TO BE USED FOR NAVIGATION"
    ),
    Subject.PIRACY: _guide(
        "M 4.2.3.15",
        "1235678",
        """ACT OF PIRACY.; ARMED ROBBERY.; M/V ATTACKED; M/V BOARDED; M/V HIJACKED;
        SUSPECTED MOTHERSHIP ACTIVITY""",
        "VESSELS ARE ADVISED TO KEEP CLEAR OF THIS POSITION AND TO EXERCISE EXTREME CAUTION; REPORTS TO",
    ),
    Subject.NATURAL_PHENOMENON: _guide(
        "M 4.2.3.16",
        "125",
        "TSUNAMI WARNING.; EARTHQUAKE OCCURRED; VOLCANIC ERUPTION; ABNORMAL CHANGES TO SEA LEVEL",
        "TSUNAMI WAVES ARE POSSIBLE; VESSELS IN VICINITY OF COASTAL AREAS ARE ADVISED TO USE CAUTION",
    ),
    Subject.HEALTH_ADVICE: _guide("M 4.2.3.17", "1235", "WORLD HEALTH ORGANIZATION HEALTH ADVISORY"),
    Subject.SECURITY_LEVEL: _guide(
        "M 4.2.3.18", "125", "ISPS CODE; SECURITY LEVEL 1; SECURITY LEVEL 2; SECURITY LEVEL 3"
    ),
    Subject.SPACE_WEATHER: _guide(
        "M 7",
        "15",
        "SPACE WEATHER.; GEOMAGNETIC STORM; SOLAR RADIATION STORM; RADIO BLACKOUT; IN PROGRESS",
        "RADIO AND SATELLITE NAVIGATION SERVICES MAY BE AFFECTED",
    ),
    Subject.WEBSITE_OUTAGE: _guide("M 7", "15", "WEBSITE UNUSABLE", "FOR URGENT SERVICE, CONTACT"),
}

# Class, colour, period, elevation and range are all given: FL(3) W 20 SECONDS 14 METRES 16 MILES.
LIGHT_CHARACTERISTICS = _phrases(
    """F; OC; OC(2); OC(2+3); ISO; FL; LFL; FL(3); FL(2+1); Q; Q(3); IQ; VQ; VQ(3); IVQ; UQ; IUQ; MO(K); FFL;
    ALWR; W; R; G; Y; SECONDS; METRES; MILES"""
)
IALA_BUOYS = _phrases(
    """PORT HAND BUOY; STARBOARD HAND BUOY; NORTH CARDINAL BUOY; EAST CARDINAL BUOY; SOUTH CARDINAL BUOY;
    WEST CARDINAL BUOY; ISOLATED DANGER BUOY; SAFE WATER BUOY; SPECIAL BUOY; EMERGENCY WRECK MARKING BUOY"""
)
OTHER_BUOY_TERMS = _phrases(
    """RED; BLACK; WHITE; GREEN; YELLOW; BLUE; CHEQUERED; HORIZONTALLY STRIPED; VERTICALLY STRIPED;
    CAN; CONICAL; PILLAR; SPAR; SPHERICAL; WRECK; MOORING; ODAS; SPM; DART"""
)
