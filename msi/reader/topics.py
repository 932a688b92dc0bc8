"""Which of the manual's subjects a warning is about."""

import re

from msi.subjects import Subject

_AID = (
    r"LIGHT\w*|LT|\w*BUOYS?|BEACONS?|RACONS?|FOG|AIS|AIDS?|LANBY|MARKS?|FEU|PHARE|BOUEE|FARO|BOYA|LUZ|BALIZA"
)
_FAILED = (
    r"UNLIT|UNRELIABLE|EXTINGUISHED|INOPERATIVE|DESTROYED|MISSING|DAMAGED|OFF "
    r"(?:STATION|POSITION|AIR)|NOT (?:WORKING|BURNING)"
    r"|OUT|DIM|WEAK|REDUCED|UNSTABLE|ETEINTE?|APAGAD[OA]"
)
_RADIO = (
    r"NAVTEX|D?GPS|D?GNSS|GLONASS|GALILEO|E?LORAN|GMDSS|DSC|MF|HF|VHF|RADIO\w*|INMARSAT|IRIDIUM|SAFETYNET|EGC|PRN|MCTS"
    r"|NBDP|TELEPHON\w+|SATELLITE|AIS|BROADCASTS?|FREQUENC\w+|SERVICES?|STATIONS?|COMMUNICATIONS?"
)
_RADIO_FAILED = (
    r"OFF AIR|UNUSABLE|UNSTABLE|UNRELIABLE|INOPERATIVE|DISCONTINUED|UNAVAILABLE"
    r"|OUTAGES?|DISRUPT\w+|INTERFERENCE|JAMMING"
    r"|OUT OF (?:SERVICE|ORDER)|REDUCED POWER|DEGRADED|TESTING"
)

# The first subject fits whose every pattern is found. The more particular stand first.
_SIGNS: list[tuple[Subject, *tuple[str, ...]]] = [
    (
        Subject.PIRACY,
        r"(?<!ANTI.)PIRACY|PIRATES?|PIRATERI[EA]|ROBBER(?:S|Y|IES)|HIJACK\w*"
        r"|KIDNAPPED|ATTACKED|FIRED UPON|BOARDED",
    ),
    (
        Subject.NATURAL_PHENOMENON,
        r"TSUNAMIS?|EARTHQUAKE|VOLCAN\w+|ERUPTION|ABNORMAL (?:TIDES?|SEA)|STORM SURGE|PUMICE",
    ),
    (Subject.SPACE_WEATHER, r"SPACE WEATHER|GEOMAGNETIC|SOLAR (?:RADIATION|FLARE|STORM)|RADIO BLACKOUT"),
    (Subject.HEALTH_ADVICE, r"WORLD HEALTH|COVID|CORONAVIRUS|EBOLA|PANDEMIC|CHOLERA"),
    (Subject.SECURITY_LEVEL, r"SECURITY LEVELS?|ISPS|MARSEC"),
    (Subject.ECDIS_ANOMALY, r"ECDIS|ENCS?(?! [A-Z]{2}\d)|ELECTRONIC (?:NAUTICAL|NAVIGATIONAL) CHARTS?"),
    (Subject.WEBSITE_OUTAGE, r"WEB ?SITE(?: \w+){0,2} (?:UNUSABLE|UNAVAILABLE|OUT OF|OFF|DOWN|INOPERATIVE)"),
    (
        Subject.SEARCH_AND_RESCUE,
        r"DISTRESS|MAYDAY|SAR|SEARCH AND RESCUE|OVERBOARD|OVERDUE|ASSIST IF"
        r"|ASSISTANCE REQUIRED|ANTI.?POLLUTION|SPILL",
    ),
    (
        Subject.DRIFTING_HAZARD,
        r"ADRIFT|DRIFTING|DERELICT|ICEBERGS?|GROWLERS?|FLOATING (?:MINES?"
        r"|OBJECTS?|DEBRIS|CONTAINERS?|LOGS?)|DERIV[EA]",
    ),
    (
        Subject.ROUTEING,
        r"TSS|TRAFFIC SEPARATION|ROUTES?|LANES?|PORTS?|CHANNEL|FAIRWAY|PILOT\w*",
        r"SUSPENDED|CLOSED|ALTERED|AMENDED|COMPULSORY",
    ),
    (
        Subject.EXERCISE,
        r"EXERCISES?|FIRINGS?|GUNNERY|MISSILES?|ROCKETS?|LAUNCH(?:ING)?|SPACE DEBRIS"
        r"|(?:HAZARDOUS|MILITARY|NAVAL) OPERATIONS?"
        r"|LIVE FIRE|DETONATIONS?|BLASTING|EXPLOSIVES? OPERATIONS|EXERCICES?|TIRS?|EJERCICIOS?",
    ),
    (
        Subject.UNDERWATER_WORK,
        r"SURVEY\w*|SEISMIC|DIVING|DREDGING|(?:CABLE|PIPE)(?:LINE)? ?(?:LAY\w*|REPAIRS?|WORKS?)|ROV"
        r"|(?:UNDERWATER|SUBMARINE|SUBSEA|CABLE|PIPELINE|SCIENTIFIC|RESEARCH|SALVAGE) (?:OPERATIONS?|WORKS?)",
    ),
    (Subject.TOW, r"TOW|TOWING|TOWED|REMORQUAGE|REMOLQUE"),
    (Subject.AID_CASUALTY, _AID, _FAILED),
    (Subject.WRECK, r"WRECKS?|SUNK|SUNKEN|SANK|AGROUND|EPAVE|NAUFRAGIO"),
    (
        Subject.SCIENTIFIC_INSTRUMENT,
        r"SCIENTIFIC|MOORINGS?|ODAS|DART|TIDE GAUGE|CURRENT METERS?|INSTRUMENTS?"
        r"|ADCP|WAVERIDER|RECORDERS?|OCEANOGRAPHIC",
    ),
    (
        Subject.AID_CHANGE,
        _AID,
        r"ESTABLISHED|CHANGED|RELOCATED|MOVED|REMOVED|WITHDRAWN|DISCONTINUED|DEPLOYED|LAID|ALTERED",
    ),
    (
        Subject.OFFSHORE_STRUCTURE,
        r"RIGS?|RIGLIST|PLATFORMS?|MODUS?|FPSO|DRILL\w*|TURBINES?|JACK.?UP|WIND ?FARM",
    ),
    (Subject.RADIO_SERVICE, _RADIO, _RADIO_FAILED),
    (
        Subject.NEW_DANGER,
        r"SHOALS?|ROCKS?|REEFS?|OBSTRUCTIONS?|DEPTHS?|LESS WATER|UNCHARTED|ORDNANCE|MINES?|SUBMERGED",
    ),
    (Subject.AID_CASUALTY, r"UNLIT|EXTINGUISHED"),
]
# A search skips far faster to a character than to a word boundary.
_PATTERNS = [(subject, [re.compile(rf" (?:{sign})\b") for sign in signs]) for subject, *signs in _SIGNS]
_BEFORE_A_WORD = re.compile(r"[^\w ](?=\w)")
_VITAL = re.compile(r"\b(?:TSUNAMIS?|MAYDAY|DISTRESS (?:RELAY|SIGNAL|ALERT|CALL)|IN DISTRESS)\b")
_NOT_REAL = re.compile(r"\b(?:EXERCISES?|DRILL|TEST|BUOYS?|GAUGE|NO TSUNAMI)\b")


def subject_of(words: str) -> Subject | None:
    spaced = _BEFORE_A_WORD.sub(" ", f" {words}")
    for subject, signs in _PATTERNS:
        if signs[0].search(spaced) and all(sign.search(spaced) for sign in signs[1:]):
            return subject
    return None


def is_vital(subject: Subject | None, words: str) -> bool:
    """Piracy, a tsunami or a distress relay; not an exercise for one, nor the buoy that detects one."""
    if subject not in (Subject.PIRACY, Subject.NATURAL_PHENOMENON, Subject.SEARCH_AND_RESCUE):
        return False
    return (subject is Subject.PIRACY or bool(_VITAL.search(words))) and not _NOT_REAL.search(words[:80])
