import pytest

from msi import weather
from msi.subjects import Subject
from tests.msi.weather import samples
from tests.msi.weather.samples import check, reference


@pytest.mark.parametrize(
    ("text", "subject"),
    [
        ("FOG WARNING 4", Subject.POOR_VISIBILITY),
        ("WARNING OF DENSE FOG IN MALIN.", Subject.POOR_VISIBILITY),
        ("HIGH SWELL WARNING. SWELL FROM HURRICANE ALMA.", Subject.HEAVY_SWELL),
        ("WEATHER WARNING. NO FOG. HEAVY SOUTHERLY SWELL.", Subject.HEAVY_SWELL),
        ("ABNORMAL WAVES WARNING.", Subject.ABNORMAL_WAVES),
        ("ABNORMAL WAVES ARE POSSIBLE IN THE AGULHAS CURRENT.", Subject.ABNORMAL_WAVES),
        ("HIGH SEAS WARNING. WEST 9. HEAVY SWELL.", None),
        ("GALE WARNING. FOG AND ABNORMAL WAVES.", Subject.GALE),
        ("STORM WARNING. EX-HURRICANE ALMA. HURRICANE FORCE 12.", Subject.STORM),
        ("STORM WARNING. CYCLONIC STORM 10, PERHAPS HURRICANE 12.", Subject.STORM),
        ("NATIONAL HURRICANE CENTER\nGALE WARNING. NO TROPICAL CYCLONE.", Subject.GALE),
        ("GALE WARNING. POST-TROPICAL CYCLONE ALMA.", Subject.GALE),
    ],
)
def test_severe_weather_is_known_and_is_b_and_important(text, subject):
    reading = check(text)
    assert (reading.subject, reading.handling) == (subject, ("B", "important"))


@pytest.mark.parametrize(
    "text",
    [
        "HURRICANE ALMA.",
        "WARNING: SUPER TYPHOON ALMA. STORM SURGE LIKELY.",
        "TYPHOON 2612 ALMA (2612) WARNING",
        "TYPHOON AND HIGH WAVES WARNING",
        "GALE WARNING.\nTROPICAL STORM 2601 ALMA 998 HPA.",
        "HURRICANE FORCE WIND WARNING.\nHURRICANE CENTER LOCATED NEAR 22N 048W.",
        "SEVERE CYCLONIC STORM ALMA OVER THE BAY OF BENGAL.",
        "TC WARNING NR 4",
        "TROPICAL\nCYCLONE ALMA.",
        "SPECIAL BULLETIN ON CYCLONE ALMA.\nFORECAST: IT MOVES WEST.",
        "TROPICAL CYCLONE 05B ALMA FORECAST",
        "BULLETIN\nHURRICANE ALMA INTERMEDIATE ADVISORY 5A\nFORECAST: IT MOVES WEST.",
    ],
)
def test_a_cyclone_warning_is_one_however_it_is_titled(text):
    reading = check(text)
    assert (reading.subject, reading.handling) == (Subject.TROPICAL_CYCLONE, ("B", "important"))
    assert (reading.cancel_at, reading.supersedes) == (None, False)


@pytest.mark.parametrize(
    ("text", "subject"),
    [
        ("STORM SURGE WARNING. HURRICANE ALMA.", Subject.NATURAL_PHENOMENON),
        ("STORM SURGE AND HIGH WAVES WARNING.", Subject.NATURAL_PHENOMENON),
        (samples.IN_PARTS.replace("Cold front F1", "Typhoon Alma"), Subject.FORECAST),
        (samples.HIGH_SEAS.replace("GALE", "HURRICANE"), Subject.FORECAST),
    ],
)
def test_a_surge_and_a_bulletin_keep_their_subjects(text, subject):
    assert check(text).subject is subject


def test_a_fog_warning_is_cancelled_by_its_own_number():
    text, in_force = "CANCEL FOG WARNING 4.", {reference(9): "DENSE FOG WARNING 4"}
    assert weather.check_against(check(text), text, in_force).cancels == (reference(9),)
