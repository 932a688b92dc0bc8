import pytest

from msi.weather.scales import force_of, visibility_term
from tests.msi.weather import samples
from tests.msi.weather.samples import check, codes


def warning(title, description):
    return f"{title}\nAT 140600 UTC.\nLOW NEAR 50S 170E.\nAREA AFFECTED: CAMPBELL.\n{description}"


def found(text):
    return [(each.code, each.severity) for each in check(text).findings]


@pytest.mark.parametrize(
    ("knots", "force"), [(0, 0), (33, 7), (34, 8), (47, 9), (48, 10), (63, 11), (64, 12)]
)
def test_knots_fall_into_beaufort_forces(knots, force):
    assert force_of(knots) == force


@pytest.mark.parametrize(
    ("miles", "term"), [(0.4, "VERY POOR"), (0.5, "POOR"), (2, "POOR"), (5, "MODERATE"), (5.1, "GOOD")]
)
def test_distances_fall_into_visibility_terms(miles, term):
    assert visibility_term(miles) == term


@pytest.mark.parametrize(
    ("title", "wind", "severity"),
    [
        ("GALE WARNING", "NORTHWEST FORCE 8 TO 10.", "error"),
        ("GALE WARNING", "NORTHWEST 50 KNOTS.", "advice"),
        ("GALE WARNING", "NORTHWEST 6 OR 7.", "advice"),
        ("STORM WARNING", "WEST 22 M/S.", "advice"),
        ("STORM WARNING", "SEVERE GALE 8, LATER STORM 10.", "advice"),
    ],
)
def test_a_wind_that_does_not_fit_the_warning_is_found(title, wind, severity):
    assert found(warning(title, wind)) == [("force-threshold", severity)]


@pytest.mark.parametrize(
    "wind",
    [
        "WEST 45 KT, GUSTS TO 60 KT.",
        "WEST 9, GUSTING FORCE 11.",
        "WEST 8. LOW MOVING\nEAST AT 50 KNOTS.",
        "WEST 8. SWELL NORTHWEST 10 TO 12 METRES.",
        "LOW MOVING EAST WITH WINDS OF 40 KT.",
    ],
)
def test_gusts_movement_and_swell_are_not_the_wind(wind):
    assert found(warning("GALE WARNING", wind)) == []


@pytest.mark.parametrize(
    ("text", "item"),
    [
        ("AT 140600 UTC. AREA NEAR 50S 170E. WEST 8.", "type of warning"),
        ("GALE WARNING. AREA NEAR 50S 170E. WEST 8.", "time of reference"),
        ("GALE WARNING. 140600 UTC. ALL AREAS. WEST 8.", "location"),
        ("GALE WARNING. 140600 UTC. LOW NEAR 50S 170E. WEST 8.", "extent"),
        (warning("GALE WARNING", "BLOWING HARD."), "force or speed"),
        (warning("ICE ACCRETION WARNING", "SPRAY."), "how severe"),
        (samples.IN_PARTS.replace("Part 1 - WARNINGS\nWARNINGS IN FORCE: 088\n", ""), "part I,"),
        (samples.IN_PARTS.replace("WARNINGS IN FORCE: 088", ""), "say NONE"),
        (samples.IN_PARTS.replace(" at 140600UTC", ""), "synopsis's time"),
        (samples.IN_PARTS.replace(", moving east 25 knots", ""), "moving"),
        (samples.IN_PARTS.replace("Southwesterly 30 knots, ", ""), "wind"),
        (samples.IN_PARTS.replace("heavy swell, ", ""), "sea state"),
        (samples.IN_PARTS.replace("poor visibility in showers", "fog"), "visibility"),
        (samples.ICE_REPORT.replace("CLOSE PACK ICE", "MUCH"), "concentration"),
    ],
)
def test_each_missing_item_is_named(text, item):
    [finding] = check(text).findings
    assert (finding.code, finding.severity) == ("element-missing", "advice")
    assert item in finding.message


def test_items_out_of_order_are_found():
    assert codes("GALE WARNING. AREA NEAR 50S 170E. AT 140600 UTC. WEST 8.") == ["item-order"]


@pytest.mark.parametrize(
    ("wording", "expected"),
    [("visibility fair", 1), ("visibility good 3 NM", 1), ("visibility poor (1 to 2 miles)", 0)],
)
def test_visibility_keeps_to_the_four_terms(wording, expected):
    assert codes(samples.IN_PARTS.replace("poor visibility", wording)) == ["visibility-term"] * expected


def test_a_gale_in_the_forecast_needs_a_warning_in_part_one():
    text = samples.IN_PARTS.replace("WARNINGS IN FORCE: 088", "None.")
    assert codes(text) == []
    assert codes(text.replace("30 knots", "35 knots")) == ["force-threshold"]


def test_a_warning_stays_in_plain_language():
    assert codes(warning("GALE WARNING", "WEST 35 KT BECMG NW.")) == ["wording"]


@pytest.mark.parametrize(
    ("right", "wrong", "code"),
    [
        ("54S 171E", "94S 171E", "position-malformed"),
        ("54S 171E", "54-75S 171-00E", "position-malformed"),
        ("140600UTC", "142600UTC", "time-malformed"),
        ("Clockwise 45kt.", "NNNN 45kt.", "reserved-group"),
    ],
)
def test_what_would_mislead_a_ship_is_an_error(right, wrong, code):
    assert [each.code for each in check(samples.QUADRANTS.replace(right, wrong)).errors] == [code]


def test_an_area_that_crosses_itself_is_an_error():
    text = samples.ICING.replace("60S 165W 61S 150W", "61S 150W 60S 165W")
    assert found(text) == [("area-self-crossing", "error")]


def test_navigational_rules_do_not_apply():
    over_land = "STORM WARNING. AT 140600 UTC. LOW NEAR 25-00S 135-00E DRIFTING EAST. ALL AREAS FORCE 10."
    assert codes(f"{over_land} UNTIL FURTHER NOTICE.") == []


def test_a_text_that_no_slot_can_hold_is_flagged_but_accepted():
    assert found(samples.IN_PARTS + "\nElsewhere: Variable 10 knots." * 150) == [
        ("too-long-for-slot", "advice")
    ]
