import pytest

from msi.kinds import Kind
from msi.navtex.handling import propose_handling
from msi.subjects import Subject


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"subject": Subject.WRECK}, ("A", "routine")),
        ({"subject": Subject.WRECK, "vital": True}, ("A", "routine")),
        ({}, ("A", "routine")),
        ({"subject": Subject.PIRACY}, ("D", "vital")),
        ({"subject": Subject.NATURAL_PHENOMENON, "vital": True}, ("D", "vital")),
        ({"subject": Subject.NATURAL_PHENOMENON, "vital": True, "weather": True}, ("D", "vital")),
        ({"subject": Subject.NATURAL_PHENOMENON}, ("D", "important")),
        # A distress relay sounds the ship's alarm. A search area does not.
        ({"subject": Subject.SEARCH_AND_RESCUE, "vital": True}, ("D", "vital")),
        ({"subject": Subject.SEARCH_AND_RESCUE}, ("A", "routine")),
        # Ships can switch off the letters for GNSS and AIS.
        ({"subject": Subject.RADIO_SERVICE}, ("A", "routine")),
        ({"subject": Subject.GALE}, ("B", "important")),
        ({"weather": True}, ("B", "important")),
        ({"subject": Subject.FORECAST, "kind": Kind.BULLETIN}, ("E", "routine")),
        ({"subject": Subject.ICE_REPORT, "kind": Kind.BULLETIN}, ("C", "routine")),
        ({"kind": Kind.CANCELLATION, "subject": Subject.PIRACY, "vital": True}, ("A", "routine")),
        ({"kind": Kind.CANCELLATION, "weather": True}, ("B", "routine")),
    ],
)
def test_letter_and_priority_follow_from_the_subject(facts, expected):
    assert propose_handling(**{"kind": Kind.WARNING, "subject": None, **facts}) == expected
