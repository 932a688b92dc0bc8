"""Every finding's code, with its severity and the clause it rests on.

M is the Joint IMO/IHO/WMO Manual on Maritime Safety Information; N is the NAVTEX Manual.
"""

from typing import NamedTuple

from msi.findings import Severity


class Rule(NamedTuple):
    severity: Severity
    clause: str


_POSITION = "M 6, element 6"
_REMARKS = "M 6, element 7"
_CANCELLATION = "M 6, element 8"

RULES = {
    "position-malformed": Rule(Severity.ERROR, _POSITION),
    "area-too-few-positions": Rule(Severity.ERROR, _POSITION),
    "area-self-crossing": Rule(Severity.ERROR, _POSITION),
    "time-malformed": Rule(Severity.ERROR, _REMARKS),
    "cancel-in-past": Rule(Severity.ERROR, _CANCELLATION),
    "cancel-unreadable": Rule(Severity.ERROR, _CANCELLATION),
    "ends-at-once": Rule(Severity.ERROR, _CANCELLATION),
    "reserved-group": Rule(Severity.ERROR, "N 7"),
    "position-format": Rule(Severity.ADVICE, _POSITION),
    "position-outlier": Rule(Severity.ADVICE, _POSITION),
    "position-on-land": Rule(Severity.ADVICE, _POSITION),
    "geometry-unclear": Rule(Severity.ADVICE, _POSITION),
    "area-order": Rule(Severity.ADVICE, _POSITION),
    "cancel-implied": Rule(Severity.ADVICE, _CANCELLATION),
    "cancel-missing": Rule(Severity.ADVICE, _CANCELLATION),
    "cancel-before-event-ends": Rule(Severity.ADVICE, _CANCELLATION),
    "cancel-long-after-event": Rule(Severity.ADVICE, _CANCELLATION),
    "drift-over-72-hours": Rule(Severity.ADVICE, "M 7.5"),
    "short-notice": Rule(Severity.ADVICE, "M 4.2.3"),
    "time-not-utc": Rule(Severity.ADVICE, _REMARKS),
    "time-unclear": Rule(Severity.ADVICE, _REMARKS),
    "list-unreadable": Rule(Severity.ADVICE, "M 7, in-force bulletin"),
    "wording": Rule(Severity.ADVICE, "M 7"),
    "character": Rule(Severity.ADVICE, "N annex 2"),
    "element-missing": Rule(Severity.ADVICE, "M 5.5"),
    "outside-area": Rule(Severity.ADVICE, "M 3.2.1"),
    "possible-duplicate": Rule(Severity.ADVICE, "M 4.1.3"),
    "bulletin-differs": Rule(Severity.ADVICE, "M 7, in-force bulletin"),
}
