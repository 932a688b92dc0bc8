"""The coded values of IHO's S-124 feature catalogue that a message can call for."""

import re
from typing import NamedTuple

from msi.kinds import Kind
from msi.reading import Reading
from msi.s124.publication import Scope
from msi.subjects import SEVERE_CONDITIONS, Subject


class Coded(NamedTuple):
    code: int
    label: str


WARNING_TYPES = {
    Scope.LOCAL: Coded(1, "Local Navigational Warning"),
    Scope.COASTAL: Coded(2, "Coastal Navigational Warning"),
    Scope.SUB_AREA: Coded(3, "Sub-Area Navigational Warning"),
    Scope.NAVAREA: Coded(4, "NAVAREA Navigational Warning"),
}
BULLETIN_TYPES = {
    Scope.NAVAREA: Coded(9, "NAVAREA In-Force Bulletin"),
    Scope.SUB_AREA: Coded(10, "Sub-Area In-Force Bulletin"),
    Scope.COASTAL: Coded(11, "Coastal In-Force Bulletin"),
    Scope.LOCAL: Coded(12, "Local In-Force Bulletin"),
}

CANCELLATION = Coded(1, "Warning Cancellation")
IN_FORCE = Coded(3, "In-Force")

OTHER_HAZARDS = Coded(5, "Other Hazards")
IN_FORCE_BULLETIN = Coded(8, "In-Force Bulletin")
RIG_LIST = Coded(20, "Rig List")
_SUBJECTS_OF_TYPE = {
    Coded(1, "Aids to Navigation Changes"): (Subject.AID_CASUALTY, Subject.AID_CHANGE),
    Coded(3, "Drifting Hazards"): (Subject.DRIFTING_HAZARD,),
    Coded(4, "ECDIS Operating Anomalies including Official Data Issues"): (Subject.ECDIS_ANOMALY,),
    Coded(6, "Health Advisories"): (Subject.HEALTH_ADVICE,),
    Coded(7, "Ice Information"): (Subject.ICE_ACCRETION, Subject.SEA_ICE, Subject.ICE_REPORT),
    Coded(9, "Dangerous Natural Phenomena"): (
        Subject.NATURAL_PHENOMENON,
        Subject.SPACE_WEATHER,
        Subject.GALE,
        Subject.STORM,
        Subject.TROPICAL_CYCLONE,
        *SEVERE_CONDITIONS,
    ),
    Coded(10, "Newly Discovered Dangers"): (Subject.WRECK, Subject.NEW_DANGER),
    Coded(11, "Offshore Infrastructure"): (Subject.OFFSHORE_STRUCTURE,),
    Coded(12, "Piracy or Robbery"): (Subject.PIRACY,),
    Coded(13, "Communication or Broadcast Service Change"): (Subject.RADIO_SERVICE, Subject.WEBSITE_OUTAGE),
    Coded(14, "Routeing Change"): (Subject.ROUTEING,),
    Coded(15, "Scientific Instruments Change"): (Subject.SCIENTIFIC_INSTRUMENT,),
    Coded(16, "Security Requirement Change"): (Subject.SECURITY_LEVEL,),
    Coded(17, "Special Operations"): (Subject.EXERCISE, Subject.SEARCH_AND_RESCUE),
    Coded(18, "Towing Operations"): (Subject.TOW,),
    Coded(19, "Works"): (Subject.UNDERWATER_WORK,),
}
GENERAL_TYPES: dict[Subject | None, Coded] = {
    subject: coded for coded, subjects in _SUBJECTS_OF_TYPE.items() for subject in subjects
}

_RIG_LIST = re.compile(r"\b(?:RIG|MODU)\s?LIST\b", re.IGNORECASE)


def is_in_force_bulletin(reading: Reading) -> bool:
    return reading.kind is Kind.BULLETIN and reading.subject is not Subject.ICE_REPORT


def general_type(reading: Reading, text: str) -> Coded:
    if is_in_force_bulletin(reading):
        return IN_FORCE_BULLETIN
    if reading.subject is Subject.OFFSHORE_STRUCTURE and _RIG_LIST.search(text):
        return RIG_LIST
    return GENERAL_TYPES.get(reading.subject, OTHER_HAZARDS)
