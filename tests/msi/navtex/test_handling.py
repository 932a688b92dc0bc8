import pytest

from msi.navtex.handling import propose_handling
from msi.kinds import Kind
from msi.subjects import Subject


@pytest.mark.parametrize(
    ("text", "facts", "expected"),
    [
        ("WRECK", {"subject": Subject.WRECK}, ("A", "routine")),
        ("ANYTHING", {}, ("A", "routine")),
        ("VESSEL BOARDED", {"subject": Subject.PIRACY, "vital": True}, ("D", "vital")),
        ("TSUNAMI", {"subject": Subject.NATURAL_PHENOMENON, "vital": True}, ("D", "vital")),
        ("SAR OPERATION", {"subject": Subject.SEARCH_AND_RESCUE}, ("D", "routine")),
        ("ANTI-POLLUTION OPERATIONS", {"subject": Subject.SEARCH_AND_RESCUE}, ("A", "routine")),
        ("DGPS OFF AIR", {"subject": Subject.RADIO_SERVICE}, ("J", "routine")),
        ("AIS BASE STATION OFF AIR", {"subject": Subject.RADIO_SERVICE}, ("G", "routine")),
        ("NAVTEX OFF AIR", {"subject": Subject.RADIO_SERVICE}, ("A", "routine")),
        ("BUOY WITH AIS UNLIT", {"subject": Subject.AID_CASUALTY}, ("A", "routine")),
        ("GALE", {"subject": Subject.GALE, "weather": True}, ("B", "important")),
        ("HIGH SWELL", {"weather": True}, ("B", "important")),
        ("PART 1", {"subject": Subject.FORECAST, "kind": Kind.BULLETIN}, ("E", "routine")),
        ("ICE EDGE", {"subject": Subject.ICE_REPORT, "kind": Kind.BULLETIN}, ("C", "routine")),
        ("CANCEL 1/26, PIRATES GONE", {"kind": Kind.CANCELLATION, "vital": True}, ("A", "routine")),
        ("CANCEL 1/26", {"kind": Kind.CANCELLATION, "weather": True}, ("B", "routine")),
    ],
)
def test_letter_and_priority_follow_from_the_subject(text, facts, expected):
    assert propose_handling(text, **{"kind": Kind.WARNING, "subject": None, **facts}) == expected
