"""The draft's words, written from the facts in the manual's phrases for each subject (M 7)."""

from collections.abc import Callable

from msi.reports.wording import attacks, casualties, changes, dangers, notices, operations, phenomena
from msi.reports.wording.facts import Facts, Wording
from msi.subjects import Subject

_WRITERS: dict[Subject | None, Callable[[Facts], Wording]] = {
    Subject.AID_CASUALTY: casualties.casualty,
    Subject.AID_CHANGE: changes.change,
    Subject.SCIENTIFIC_INSTRUMENT: changes.instrument,
    Subject.WRECK: dangers.wreck,
    Subject.NEW_DANGER: dangers.new_danger,
    Subject.DRIFTING_HAZARD: dangers.drifting,
    Subject.PIRACY: attacks.piracy,
    Subject.NATURAL_PHENOMENON: phenomena.natural_phenomenon,
    Subject.TOW: operations.tow,
    Subject.UNDERWATER_WORK: operations.underwater_work,
    Subject.EXERCISE: operations.exercise,
    Subject.SEARCH_AND_RESCUE: operations.search_and_rescue,
    Subject.OFFSHORE_STRUCTURE: operations.offshore_structure,
    Subject.RADIO_SERVICE: notices.radio_service,
    Subject.WEBSITE_OUTAGE: notices.website_outage,
    Subject.ROUTEING: notices.routeing,
    Subject.ECDIS_ANOMALY: notices.ecdis_anomaly,
    Subject.HEALTH_ADVICE: notices.health_advice,
    Subject.SECURITY_LEVEL: notices.security_level,
    Subject.SPACE_WEATHER: notices.space_weather,
}


def word(facts: Facts) -> Wording:
    return _WRITERS.get(facts.hazard.subject, notices.unknown)(facts)


__all__ = ["Facts", "Wording", "word"]
