import pytest

from msi.kinds import Kind
from msi.subjects import Subject
from tests.msi.weather import samples
from tests.msi.weather.samples import check


@pytest.mark.parametrize(
    ("text", "handling"),
    [
        (samples.BELT, ("B", "important")),
        ("DENSE FOG WARNING.", ("B", "important")),
        (samples.BELT + "\nStorm surge likely.", ("B", "important")),
        (samples.IN_PARTS, ("E", "routine")),
        (samples.IN_PARTS + "\nCold front sinking south. No tsunami threat.", ("E", "routine")),
        (samples.ICE_REPORT, ("C", "routine")),
        ("CANCEL METAREA XIV 3/26 AND THIS MSG.\nTSUNAMI THREAT HAS PASSED.", ("B", "routine")),
    ],
)
def test_weather_has_its_own_letters(text, handling):
    reading = check(text)
    assert (reading.handling, reading.vital) == (handling, False)


@pytest.mark.parametrize(
    ("text", "subject"),
    [
        ("TSUNAMI WARNING.\nWAVES EXPECTED ON ALL COASTS.", Subject.NATURAL_PHENOMENON),
        ("TSUNAMI WARNING\nMETAREA XIV 7/26\nWAVES EXPECTED ON ALL COASTS.", Subject.NATURAL_PHENOMENON),
        ("TSUNAMI BULLETIN 1.\nSITUATION: A QUAKE.\nFORECAST: WAVES OF 3 M.", Subject.NATURAL_PHENOMENON),
        ("NEGATIVE TIDAL SURGE WARNING. THAMES ESTUARY.", Subject.NATURAL_PHENOMENON),
        (samples.BELT + "\nNegative surge expected.", Subject.NATURAL_PHENOMENON),
        ("VESSEL ATTACKED BY PIRATES IN 04-10N 006-50E.", Subject.PIRACY),
        ("MAYDAY RELAY. YACHT SINKING SOUTH OF CHATHAM.", Subject.SEARCH_AND_RESCUE),
    ],
)
def test_what_is_vital_is_so_in_a_weather_series_too(text, subject):
    reading = check(text)
    assert (reading.kind, reading.subject, reading.cancel_at) == (Kind.WARNING, subject, None)
    assert (reading.handling, reading.vital, reading.may_be_urgent) == (("D", "vital"), True, True)
    assert reading.findings == ()


@pytest.mark.parametrize("text", ["STORM SURGE WARNING.", "STORM SURGE FORECAST.", "VOLCANIC ASH BULLETIN."])
def test_a_natural_phenomenon_is_important(text):
    reading = check(text)
    assert (reading.kind, reading.subject) == (Kind.WARNING, Subject.NATURAL_PHENOMENON)
    assert reading.handling == ("D", "important")


@pytest.mark.parametrize(
    ("words", "handling"),
    [("Storm surge likely.", ("E", "important")), ("Tsunami expected.", ("D", "vital"))],
)
def test_a_bulletin_that_speaks_of_one_stays_a_bulletin_but_does_not_wait(words, handling):
    reading = check(f"{samples.IN_PARTS}\n{words}")
    assert (reading.subject, reading.supersedes, reading.handling) == (Subject.FORECAST, True, handling)
