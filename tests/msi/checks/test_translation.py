import pytest

from msi.checks.translation import check_translation
from tests.msi.texts import ISSUED_AT

ENGLISH = """NORTH SEA.
1. FIRING 200500 UTC TO 200900 UTC MAR 2026 WITHIN 5 MILES OF 55-10.50N 002-30.00E.
   LISTEN ON VHF CHANNEL 16.
2. CANCEL WZ 7/26.
3. CANCEL THIS MSG 201000 UTC MAR 2026."""
FRENCH = """Mer du Nord.
1. Tirs le 20 mars 2026 de 05h00 à 09h00 UTC dans un rayon de 5 milles autour de 55°10,5'N 002°30,0'E.
   Veille VHF canal 16.
2. Annuler WZ 7/26.
3. Annuler ce message le 201000 UTC mars 2026."""
NORWEGIAN = """NORDSJØEN.
1. SKYTING 200500 UTC TIL 200900 UTC MAR 26 INNEN 5 NM FRA 55-10.50N 002-30.00Ø. LYTT PÅ VHF KANAL 16.
2. KANSELLER WZ 7/26.
3. KANSELLER DENNE MELDING 201000 UTC MAR 26."""
FINNISH = """POHJANMERI.
AMMUNTA 20.3.2026 KLO 05:00-09:00 UTC 5 MPK SÄTEELLÄ PAIKASTA 55-10,50N 002-30,00E. VHF-KANAVA 16.
KUMOAA WZ 7/26. VOIMASSA 20.3.2026 KLO 10:00 UTC ASTI."""


def weights(national, english=ENGLISH):
    findings = check_translation(english, national, issued_at=ISSUED_AT, series="WZ")
    return {"question" if each.needs_confirmation else each.severity.value for each in findings}


@pytest.mark.parametrize("national", ["", ENGLISH, FRENCH, NORWEGIAN, FINNISH])
def test_a_faithful_translation_has_no_findings(national):
    assert check_translation(ENGLISH, national, issued_at=ISSUED_AT, series="WZ") == []


@pytest.mark.parametrize(
    ("national", "old", "new", "weight"),
    [
        (FRENCH, "30,0'E", "30,0'W", "error"),
        (FRENCH, "55°10", "55°70", "error"),
        (FRENCH, "7/26", "8/26", "error"),
        (FRENCH, "201000", "211000", "error"),
        (FRENCH, "09h00", "19h00", "question"),
        (FRENCH, "le 20 mars", "le 21 mars", "question"),
        (FRENCH, "le 20 mars", "le 26 mars", "question"),
        (FRENCH, "le 20 mars", "le 16 mars", "question"),
        (FRENCH, "le 20 mars", "le 20 avril", "question"),
        (FRENCH, "5 milles", "3 milles", "question"),
        (FRENCH, "5 milles", "16 milles", "question"),
        (FRENCH, "2. Annuler WZ 7/26.", "", "question"),
        (FRENCH, "3. Annuler ce message le 201000 UTC mars 2026.", "", "question"),
        (FRENCH, " autour de 55°10,5'N 002°30,0'E", "", "question"),
        (FRENCH, "Veille VHF canal 16.", "", "advice"),
        (NORWEGIAN, "7/26", "8/26", "question"),
        (NORWEGIAN, "201000", "211000", "question"),
        (NORWEGIAN, "200500", "200050", "question"),
        (NORWEGIAN, "200900 UTC MAR 26", "200900 UTC MAR 27", "question"),
        (FINNISH, "20.3.2026 KLO 05", "20.4.2026 KLO 05", "question"),
    ],
)
def test_each_difference_is_found(national, old, new, weight):
    assert old in national
    assert weight in weights(national.replace(old, new))


@pytest.mark.parametrize("order", ["CANCEL WZ 1/26.", "KANSELLER WZ 1/26.", "KANSELLER DENNE MELDING."])
def test_a_cancellation_that_only_the_national_text_has_stops_the_issue(order):
    english = "NORTH SEA.\nSHOAL REPORTED IN 57-10.0N 002-30.0E."
    assert weights(f"GRUNNE I 57-10.0N 002-30.0E. {order}", english) & {"error", "question"}


def test_corners_in_another_order_are_asked_about():
    corners = ["56-00N 002-00E", "56-00N 003-00E", "55-00N 003-00E", "55-00N 002-00E"]
    crossed = [corners[at] for at in (0, 2, 1, 3)]
    assert weights(f"SKYTING: {', '.join(crossed)}.", f"FIRING IN AREA BOUND BY {', '.join(corners)}.") == {
        "question"
    }


@pytest.mark.parametrize(("unit", "expected"), [("KM", {"question"}), ("NM", set())])
def test_a_distance_in_another_unit_is_asked_about(unit, expected):
    english = "FIRING WITHIN 5 MILES OF 57-10.0N 002-30.0E."
    assert weights(f"SKYTING INNENFOR 5 {unit} AV 57-10.0N 002-30.0E.", english) == expected
