import pytest

from tests.msi.texts import checked, codes, found

SEA = "NORTH SEA.\nDOGGER BANK.\n"
HERE = "54-52.30N 002-21.40E"
BOX = "55-10N 002-00E, 55-10N 002-30E, 55-00N 002-30E, 55-00N 002-00E"


def firing(area=BOX, when="200500Z TO 200900Z MAR", cancel="\n2. CANCEL THIS MSG 201000Z MAR 26."):
    return f"{SEA}1. GUNNERY EXERCISES {when} IN AREA BOUND BY {area}.{cancel}"


@pytest.mark.parametrize(
    "text",
    [
        firing(),
        f"{SEA}NINE METRE WRECK REPORTED IN VICINITY OF {HERE}.",
        f"{SEA}1. LIGHT {HERE} RESTORED.\n2. CANCEL 1/26 AND THIS MSG.",
        f"{SEA}DANGEROUS WRECK REPORTED IN {HERE}.",
        "ENGLAND, SOUTH COAST.\nDOVER STRAIT.\nNORTH FORELAND LIGHT 51-22.49N 001-26.71E UNLIT.",
        firing("10-00N 179-00E, 10-00N 179-00W, 09-00N 179-00W, 09-00N 179-00E"),
    ],
)
def test_a_sound_warning_has_no_findings(text):
    assert codes(text) == []


@pytest.mark.parametrize(
    ("code", "severity", "text"),
    [
        ("area-too-few-positions", "error", firing("55-10N 002-00E, 55-10N 002-30E")),
        (
            "area-self-crossing",
            "error",
            firing("55-10N 002-00E, 55-00N 002-30E, 55-10N 002-30E, 55-00N 002-00E"),
        ),
        (
            "ends-at-once",
            "error",
            f"{SEA}1. DANGEROUS WRECK REPORTED IN {HERE}.\n2. CANCEL 1/26 AND THIS MSG.",
        ),
        ("cancel-conditional", "error", "CANCEL NAVAREA I 2/26, 3/26 REMAINS IN FORCE."),
        ("cancel-implied", "advice", firing(cancel="\n2. THIS MSG REPLACES NAVAREA I 12/26.")),
        ("cancel-implied", "advice", firing(cancel="\n2. NAVAREA I 12/26 NO LONGER IN FORCE.")),
        ("cancel-implied", "advice", firing(cancel="\n2. THIS MSG EXPIRES 201000 UTC MAR 26.")),
        ("geometry-unclear", "advice", f"{SEA}WRECK BEARING 120 DEGREES 8 MILES FROM {HERE}."),
        ("geometry-unclear", "advice", f"{SEA}WRECK 5 MILES NORTH OF {HERE}."),
        ("reserved-group", "error", f"{SEA}TUG NNNN ADRIFT IN {HERE}."),
        ("area-order", "advice", firing("55-10N 002-00E, 55-00N 002-00E, 55-00N 002-30E, 55-10N 002-30E")),
        ("position-outlier", "advice", firing(BOX.replace("55-00N 002-30E", "55-00S 002-30E"))),
        ("position-on-land", "advice", f"{SEA}DANGEROUS WRECK REPORTED IN 47-30.00N 003-20.00E."),
        ("cancel-missing", "advice", firing(cancel="")),
        ("cancel-before-event-ends", "advice", firing(cancel="\n2. CANCEL THIS MSG 200700Z MAR 26.")),
        ("cancel-long-after-event", "advice", firing(cancel="\n2. CANCEL THIS MSG 201000Z APR 26.")),
        (
            "drift-over-72-hours",
            "advice",
            f"{SEA}1. BUOY ADRIFT IN {HERE} AT 101000Z MAR.\n2. CANCEL THIS MSG 201000Z MAR 26.",
        ),
        ("short-notice", "advice", firing(when="110500Z TO 200900Z MAR")),
        ("time-not-utc", "advice", firing(when="0500 TO 0900 LOCAL TIME 20 MAR")),
        ("wording", "advice", f"{SEA}SKERRY LIGHT {HERE} EXTINGUISHED."),
        ("character", "advice", f"{SEA}DANGEROUS WRECK REPORTED IN {HERE}. 50% SUBMERGED."),
        ("element-missing", "advice", f"{SEA}DANGEROUS WRECK REPORTED."),
    ],
)
def test_each_slip_is_found(code, severity, text):
    finding, _ = found(text, code)
    assert finding.severity == severity
    assert finding.clause


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        ("wording", f"{SEA}SKERRY LIGHT {HERE} EXTINGUISHED.", "UNLIT"),
        ("area-order", firing("55-10N 002-00E, 55-00N 002-00E, 55-00N 002-30E, 55-10N 002-30E"), BOX),
    ],
)
def test_a_correction_mends_its_finding(code, text, expected):
    finding, _ = found(text, code)
    corrected = text[: finding.span.start] + finding.correction + text[finding.span.end :]
    assert " ".join(finding.correction.split()) == expected
    assert checked(corrected).findings == ()
