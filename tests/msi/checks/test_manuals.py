"""What the manuals ask of a warning, clause by clause."""

import pytest

from tests.msi.texts import checked, codes, found

SEA = "NORTH SEA.\n"
HERE = "54-52.30N 002-21.40E"


def said(text):
    return " ".join(finding.message for finding in checked(SEA + text).findings)


def firing(when="200500Z TO 200900Z MAR", cancel="201000Z MAR 26"):
    end = f"\n2. CANCEL THIS MSG {cancel}." if cancel else ""
    return f"{SEA}1. GUNNERY EXERCISES {when} WITHIN 5 MILES OF {HERE}.{end}"


def test_a_warning_is_in_force_until_it_is_cancelled_outright():
    reading = checked(f"{SEA}CANCEL NAVAREA I 3/26 ON COMPLETION.")
    assert (reading.cancels, [each.code for each in reading.errors]) == ((), ["cancel-conditional"])


@pytest.mark.parametrize(
    ("words", "handling"),
    [
        ("TSUNAMI WARNING. EXERCISE EXTREME CAUTION.", ("D", "vital")),
        ("TSUNAMI WARNING. BUOYS MAY BE OFF STATION.", ("D", "vital")),
        (f"DRILL SHIP ATTACKED IN {HERE}.", ("D", "vital")),
        (f"EXERCISE EXTREME CAUTION. PIRATES SIGHTED IN {HERE}.", ("D", "vital")),
        (f"MAYDAY RELAY.\nYACHT ON FIRE IN {HERE}.", ("D", "vital")),
        (f"PILOT STATION MOVED TO {HERE}. VESSELS WILL BE BOARDED THERE.", ("A", "routine")),
        ("DSC DISTRESS ALERT SERVICES OFF AIR.", ("A", "routine")),
    ],
)
def test_only_extreme_urgency_is_vital(words, handling):
    assert checked(SEA + words).handling == handling


@pytest.mark.parametrize(
    ("words", "standard"),
    [
        (f"SKARV LIGHT {HERE} OUT.", "UNLIT"),
        (f"SKARV FOG SIGNAL {HERE} OUT.", "INOPERATIVE"),
        (f"SKARV RACON {HERE} OUT.", "INOPERATIVE"),
        (f"SKARV RACON {HERE} WEAK.", "RACON UNRELIABLE"),
        (f"SKARV LIGHT {HERE} FLASHING INCORRECTLY.", "LIGHT UNRELIABLE"),
        (f"SKARV LIGHT {HERE} IRREGULAR.", "LIGHT UNRELIABLE"),
        (f"SKARV LIGHT {HERE} ON REDUCED POWER.", "LIGHT UNRELIABLE"),
    ],
)
def test_the_standard_remark_depends_on_the_aid(words, standard):
    finding, _ = found(SEA + words, "wording")
    assert finding.message.endswith(f"Say {standard}.")


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("not-english", f"MER DU NORD.\nEPAVE DANGEREUSE SIGNALEE EN {HERE}."),
        ("position-datum", f"{SEA}WRECK REPORTED IN {HERE} ED50 DATUM."),
        ("distance-not-miles", f"{SEA}WRECK REPORTED IN {HERE}. 5 KM BERTH REQUESTED."),
        (
            "area-order",
            f"{SEA}DIVING IN AREA BOUND BY 55-00N 002-30E, 55-00N 002-00E, 55-10N 002-00E, 55-10N 002-30E.",
        ),
        ("time-not-utc", firing("1000 TO 1200 ON 20 MAR", "201300Z MAR 26")),
        ("cancel-soon-after-event", firing(cancel="200900Z MAR 26")),
        ("cancel-long-after-event", firing(cancel="220900Z MAR 26")),
        ("event-over", firing("080500Z TO 080900Z MAR", "")),
        ("priority-in-text", f"{SEA}VITAL.\nWRECK REPORTED IN {HERE}."),
        (
            "tow-over-72-hours",
            f"{SEA}1. TUG TOWING RIG 120800Z TO 270800Z MAR FROM {HERE} TO 56-00.00N 003-00.00E.\n"
            "2. CANCEL THIS MSG 270900Z MAR 26.",
        ),
        (
            "drift-over-72-hours",
            f"{SEA}1. HULK ADRIFT IN {HERE} AT 051200Z MAR.\n2. CANCEL THIS MSG 131200Z MAR 26.",
        ),
    ],
)
def test_each_departure_is_the_only_finding(code, text):
    assert codes(text) == [code]


def test_the_general_area_comes_first_whatever_the_subject():
    finding, _ = found(f"UNUSUAL SIGHTING REPORTED IN {HERE}.", "element-missing")
    assert "general area" in finding.message


@pytest.mark.parametrize("danger", ["DANGEROUS WRECK", "SHOAL"])
def test_a_danger_is_reported_or_located(danger):
    assert "Say REPORTED" in said(f"{danger} IN {HERE}.")
    assert said(f"{danger} LOCATED IN {HERE}.") == ""


def test_a_new_light_has_its_characteristic_in_full():
    assert "full characteristic" in said(f"SKARV LIGHT ESTABLISHED IN {HERE}.")
    assert "SECONDS, METRES and MILES" in said(f"SKARV LIGHT FL(3) 20S 14M 16M ESTABLISHED IN {HERE}.")
    assert said(f"SKARV LIGHT FL(3) 20 SECONDS 14 METRES 16 MILES ESTABLISHED IN {HERE}.") == ""


def test_piracy_has_a_time_and_a_cancellation():
    assert sorted(codes(f"{SEA}TANKER ATTACKED IN {HERE}.")) == ["cancel-missing", "element-missing"]
    assert said(f"1. TANKER ATTACKED IN {HERE} AT 100900Z MAR.\n2. CANCEL THIS MSG 130900Z MAR 26.") == ""
