"""The Beaufort scale and the terms for visibility (M 9.3.1, 9.5.4)."""

import math
from bisect import bisect_right

from msi.subjects import Subject

GALE_FORCE = 8
STORM_FORCE = 10
HURRICANE_FORCE = 12
_LEAST_KNOTS_OF_FORCES = (1, 4, 7, 11, 17, 22, 28, 34, 41, 48, 56, 64)

FORCES_OF_WARNING = {
    Subject.GALE: range(GALE_FORCE, STORM_FORCE),
    Subject.STORM: range(STORM_FORCE, HURRICANE_FORCE + 1),
}
FORCES_OF_NAME = {
    "NEAR GALE": range(7, 8),
    "GALE": FORCES_OF_WARNING[Subject.GALE],
    "SEVERE GALE": range(9, 10),
    "STRONG GALE": range(9, 10),
    "STORM": FORCES_OF_WARNING[Subject.STORM],
    "VIOLENT STORM": range(11, 12),
    "HURRICANE": range(12, 13),
}
# The least and the greatest distance, in nautical miles.
VISIBILITY_TERMS = {"VERY POOR": (0, 0.5), "POOR": (0.5, 2), "MODERATE": (2, 5), "GOOD": (5, math.inf)}


def force_of(knots: float) -> int:
    return bisect_right(_LEAST_KNOTS_OF_FORCES, round(knots))


def warning_for(force: int) -> Subject | None:
    return next((subject for subject, forces in FORCES_OF_WARNING.items() if force in forces), None)


def visibility_term(miles: float) -> str:
    if miles < VISIBILITY_TERMS["POOR"][0]:
        return "VERY POOR"
    return next(term for term in ("POOR", "MODERATE", "GOOD") if miles <= VISIBILITY_TERMS[term][1])
