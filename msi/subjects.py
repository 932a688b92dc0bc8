"""What a message is about: the subjects of M 4.2.3, and the weather products of M 9."""

from enum import StrEnum


class Subject(StrEnum):
    AID_CASUALTY = "aid-casualty"
    WRECK = "wreck"
    AID_CHANGE = "aid-change"
    TOW = "tow"
    DRIFTING_HAZARD = "drifting-hazard"
    SEARCH_AND_RESCUE = "search-and-rescue"
    NEW_DANGER = "new-danger"
    ROUTEING = "routeing"
    UNDERWATER_WORK = "underwater-work"
    SCIENTIFIC_INSTRUMENT = "scientific-instrument"
    OFFSHORE_STRUCTURE = "offshore-structure"
    RADIO_SERVICE = "radio-service"
    EXERCISE = "exercise"
    ECDIS_ANOMALY = "ecdis-anomaly"
    PIRACY = "piracy"
    NATURAL_PHENOMENON = "natural-phenomenon"
    HEALTH_ADVICE = "health-advice"
    SECURITY_LEVEL = "security-level"
    SPACE_WEATHER = "space-weather"
    WEBSITE_OUTAGE = "website-outage"

    GALE = "gale"
    STORM = "storm"
    TROPICAL_CYCLONE = "tropical-cyclone"
    ICE_ACCRETION = "ice-accretion"
    SEA_ICE = "sea-ice"
    POOR_VISIBILITY = "poor-visibility"
    HEAVY_SWELL = "heavy-swell"
    ABNORMAL_WAVES = "abnormal-waves"
    FORECAST = "forecast"
    ICE_REPORT = "ice-report"


# The other severe conditions of M 9.3.12.
SEVERE_CONDITIONS = (Subject.POOR_VISIBILITY, Subject.HEAVY_SWELL, Subject.ABNORMAL_WAVES)
WEATHER_WARNINGS = (
    Subject.GALE,
    Subject.STORM,
    Subject.TROPICAL_CYCLONE,
    Subject.ICE_ACCRETION,
    Subject.SEA_ICE,
    *SEVERE_CONDITIONS,
)
WEATHER_SUBJECTS = (*WEATHER_WARNINGS, Subject.FORECAST, Subject.ICE_REPORT)
NAVIGATIONAL_SUBJECTS = tuple(subject for subject in Subject if subject not in WEATHER_SUBJECTS)
# Each of these ends the one before it without naming it.
REGULAR_SUBJECTS = (Subject.FORECAST, Subject.ICE_REPORT)
# A tsunami, a surge or a cyclone is not confined to the position that its warning gives.
FAR_REACHING_SUBJECTS = (Subject.NATURAL_PHENOMENON, Subject.TROPICAL_CYCLONE)
