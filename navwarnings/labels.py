"""Translatable names for the message language's values, and its findings in the user's language."""

from dataclasses import replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from msi.findings import Finding
from msi.kinds import Kind
from msi.style import YearStyle
from msi.subjects import Subject

KINDS = {Kind.WARNING: _("Warning"), Kind.CANCELLATION: _("Cancellation"), Kind.BULLETIN: _("Bulletin")}

YEAR_STYLES = {YearStyle.SHORT: "7/26", YearStyle.LONG: "7/2026", YearStyle.SPELT: "7 OF 2026"}

SUBJECTS = {
    Subject.AID_CASUALTY: _("Casualty to an aid"),
    Subject.WRECK: _("Dangerous wreck"),
    Subject.AID_CHANGE: _("New or changed aid"),
    Subject.TOW: _("Unwieldy tow"),
    Subject.DRIFTING_HAZARD: _("Drifting hazard"),
    Subject.SEARCH_AND_RESCUE: _("SAR or anti-pollution"),
    Subject.NEW_DANGER: _("New rock or shoal"),
    Subject.ROUTEING: _("Route altered or suspended"),
    Subject.UNDERWATER_WORK: _("Cable, survey or underwater work"),
    Subject.SCIENTIFIC_INSTRUMENT: _("Scientific instrument"),
    Subject.OFFSHORE_STRUCTURE: _("Offshore structure"),
    Subject.RADIO_SERVICE: _("Radio or navigation service"),
    Subject.EXERCISE: _("Exercise, firing or launch"),
    Subject.ECDIS_ANOMALY: _("ECDIS or ENC anomaly"),
    Subject.PIRACY: _("Piracy"),
    Subject.NATURAL_PHENOMENON: _("Tsunami or natural phenomenon"),
    Subject.HEALTH_ADVICE: _("Health advice"),
    Subject.SECURITY_LEVEL: _("Security level"),
    Subject.SPACE_WEATHER: _("Space weather"),
    Subject.WEBSITE_OUTAGE: _("Website out of service"),
    Subject.GALE: _("Gale"),
    Subject.STORM: _("Storm"),
    Subject.TROPICAL_CYCLONE: _("Tropical cyclone"),
    Subject.ICE_ACCRETION: _("Ice accretion"),
    Subject.SEA_ICE: _("Sea ice"),
    Subject.POOR_VISIBILITY: _("Fog or poor visibility"),
    Subject.HEAVY_SWELL: _("Heavy swell or high waves"),
    Subject.ABNORMAL_WAVES: _("Abnormal waves"),
    Subject.FORECAST: _("Forecast"),
    Subject.ICE_REPORT: _("Ice report"),
}


def translated(finding: Finding) -> Finding:
    sentence = gettext(finding.sentence)
    return (
        finding if sentence == finding.sentence else replace(finding, message=sentence % finding.parameters)
    )


# Models take these as callables, which keeps the lists out of migrations.


def kind_choices() -> list[tuple[str, object]]:
    return [(kind.value, label) for kind, label in KINDS.items()]


def subject_choices() -> list[tuple[str, object]]:
    return [(subject.value, label) for subject, label in SUBJECTS.items()]


def year_style_choices() -> list[tuple[str, object]]:
    return [(style.value, label) for style, label in YEAR_STYLES.items()]
