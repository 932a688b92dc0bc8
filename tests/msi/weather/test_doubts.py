import pytest

from msi import weather
from msi.findings import Doubt
from msi.kinds import Kind
from msi.reading import Fact
from tests.msi.weather import samples
from tests.msi.weather.samples import NOW, check, reference

GALE = "GALE WARNING 91\nAT 140600 UTC.\nAREA AFFECTED: CHATHAM.\nWEST 8.\n"
IN_FORCE = {reference(5): samples.BELT}


def against(text):
    return weather.check_against(check(text), text, IN_FORCE)


@pytest.mark.parametrize("opening", [GALE, samples.IN_PARTS + "\n", samples.ICE_REPORT + "\n"])
@pytest.mark.parametrize(
    "words",
    [
        "NORTH OF 55N SW 8 OR 9.",
        "LOW 55N 10W, 985 HPA, MOVING NE.",
        "LOW 985 55N 10W EXPECTED 970 58N 5W BY 150000 UTC.",
        "LOW 42N66W 1016 MB. WITHIN 240 NM N SEMICIRCLE CLOCKWISE 35 KT.",
        "N OF 55-30N AND W OF 010-00W WIND 20/25 KT.",
        "BETWEEN 55N AND 60N 7 OR 8. EAST OF 10W 8.",
        "FROM 31N TO 36N BETWEEN 68W AND 81W WINDS 20 TO 30 KT.",
        "WITHIN 200 MILES N OF 55N 10W NW 35 KT.",
        "FRONT FROM 31N77W TO 28N80W. WITHIN 30N78W TO 30N81W TO 31N81W TO 30N78W NE WINDS.",
        "GALE 8 55N 10W. SWELL 4M 12S.",
        "TROPICAL STORM 05W 18.5N 130.2E.",
        "THIS WARNING IS VALID UNTIL 151200 UTC.",
        "VALID FROM 141200 UTC TO 151200 UTC. EASING BY 15/06 UTC.",
    ],
)
def test_what_forecasters_ordinarily_write_raises_no_doubt(opening, words):
    reading = check(opening + words)
    assert (reading.complete, reading.questions, reading.errors) == (True, [], [])


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("LOW NEAR 94S 171E.", "position-malformed"),
        ("LOW NEAR 55-30 010-00.", "position-malformed"),
        ("LOW NEAR 55-30N 010-0W.", "position-format"),
        ("LOW NEAR 54S 171.", "place-unread"),
        ("LOW NEAR 54 171E.", "place-unread"),
        ("LOW NEAR 5AS 171E.", "place-unread"),
        ("IN AREA BOUNDED BY 64S 170W 60S 165W 61S 150W 65S.", "place-unread"),
    ],
)
def test_a_slip_in_a_position_leaves_the_place_in_doubt(words, code):
    reading = check(GALE + words)
    assert [each.code for each in reading.findings if each.doubt] == [code]
    assert reading.doubts == {Doubt.PLACE}


@pytest.mark.parametrize("opening", ["", GALE])
@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("CANCEL METAREA XIV 5/26 IF THE WIND EASES.", "cancel-conditional"),
        ("CANCEL WARNING 88 WHEN THE WIND DROPS.", "cancel-conditional"),
        ("DO NOT CANCEL GALE WARNING 88.", "cancel-conditional"),
        ("CANCEL WARNING 88 FOR BOUNTY ONLY.", "cancel-conditional"),
        ("AT 151200 UTC CANCEL WARNING 88.", "cancel-conditional"),
        ("CANVEL METAREA XIV 5/26.", "cancel-unread"),
        ("THIS WARNING CANVELS WARNING 88.", "cancel-unread"),
        ("GALE WARNING 88 IS CANVELLED.", "cancel-unread"),
        ("CANVEL THIS MSG 151200 UTC JUN 26.", "cancel-unread"),
        ("REPLACES METAREA XIV 5/26.", "cancel-implied"),
    ],
)
def test_a_cancellation_in_doubt_ends_nothing(opening, words, code):
    reading = against(opening + words)
    assert (reading.kind, reading.cancels, reading.cancel_at) == (Kind.WARNING, (), None)
    assert {each.code for each in reading.findings if each.doubt} == {code}


def test_a_warning_that_cancels_itself_with_no_time_stays_in_force():
    reading = against("GALE WARNING.\nDOGGER: SOUTHWEST 8.\nCANCEL THIS MSG.")
    assert (reading.kind, reading.cancel_at, reading.complete) == (Kind.WARNING, None, False)


def test_a_replacement_may_say_when_the_old_warning_was_issued():
    reading = against(GALE + "THIS WARNING REPLACES WARNING 88 ISSUED AT 131800 UTC.")
    assert (reading.cancels, reading.complete) == ((reference(5),), True)


@pytest.mark.parametrize(
    ("reason", "complete"),
    [("WIND HAS EASED", True), ("SEE LATEST FORECAST", True), ("WIND HAS NOT EASED", False)],
)
def test_a_cancellation_is_queried_only_if_its_reason_still_warns(reason, complete):
    assert check(f"CANCEL METAREA XIV 5/26 AND THIS MSG.\n{reason}.").complete is complete


def test_passages_show_what_was_understood():
    text = samples.QUADRANTS + "\nThis warning replaces warning 85."
    passages = weather.read(text, issued_at=NOW).passages
    assert [(each.fact, text[slice(*each.span)]) for each in passages] == [
        (Fact.TIME, "140600UTC"),
        (Fact.POSITION, "54S 171E"),
        (Fact.SHAPE, "200 nautical miles of low in western"),
        (Fact.SHAPE, "120 nautical miles of low in northeast"),
        (Fact.CANCELLATION, "This warning replaces warning 85"),
    ]
    assert passages[1].position == (-54, 171)
