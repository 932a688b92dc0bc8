"""Moving between the editor's three ways in loses nothing, and ignores nothing."""

import pytest

from navwarnings.models import Message
from tests.desk_client import answer

pytestmark = pytest.mark.usefixtures("clock")

P = "55-10.00N 002-30.00E"
CORNERS = "56-00.00N 002-00.00E, 56-00.00N 003-00.00E, 55-40.00N 003-00.00E"
FIRING = {"way": "fields", "general_area": "NORTH SEA", "key_subject": "FIRING"}
TIMES = {"starts_at": "200800 UTC MAR 2026", "ends_at": "201600 UTC MAR 2026"}
SEEN = {"seen_at": "100800 UTC MAR 2026"}
SECTOR = {"shape": "sector", "radius": "2.5", "first_bearing": "0", "last_bearing": "90"}


def changes(response):
    return answer(response)["changes"]


def flat(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    "entries",
    [
        {"geometry": P, "shape": "circle", "radius": "10"} | TIMES,
        {"geometry": P} | SECTOR,
        SEEN,
        SEEN | {"remarks": "WIDE BERTH REQUESTED."},
        SEEN | {"remarks": "UNLIT."},
        SEEN | TIMES,
    ],
)
def test_the_fields_come_back_after_a_word_is_changed_in_the_text(send, entries):
    text = changes(send(**FIRING | {"geometry": P} | entries))["text"].replace("FIRING", "GUN FIRING")
    filled = changes(send("open-fields", text=text))
    assert filled.items() >= ({"key_subject": "GUN FIRING", "remarks": "", "radius": ""} | entries).items()
    assert flat(changes(send(**filled, way="fields"))["text"]) == flat(text)


def test_the_time_of_something_else_is_not_taken_for_the_sighting(send):
    text = f"NORTH SEA.\nWRECK IN {P}.\nGUARD VESSEL LEFT AT 100800 UTC MAR 2026."
    filled = changes(send("open-fields", text=text))
    assert (filled["seen_at"], filled["remarks"]) == ("", text.splitlines()[-1])


@pytest.mark.parametrize(
    ("geometry", "entries", "invalid"),
    [
        (f"IN AREA WITHIN 10 MILES OF {P}", {"shape": "circle", "radius": "20"}, ["radius"]),
        (f"IN AREA WITHIN 10 MILES OF {P}", {"shape": "circle", "radius": "10"}, []),
        (f"WITHIN 500 METRES OF {P}", {"shape": "circle", "radius": "20"}, ["radius"]),
        (f"WITHIN 500 METRES OF {P}", {"shape": "circle", "radius": "0.27"}, []),
        (f"WITHIN 500 METRES OF {P}", {"shape": "area"}, ["shape"]),
        (f"IN VICINITY OF {P}", {"shape": "circle", "radius": "20"}, ["shape"]),
        (f"WITHIN 2.5 MILES OF {P} BETWEEN 000 DEGREES AND 180 DEGREES", SECTOR, ["last_bearing"]),
        (f"WITHIN 10 MILES OF {P}\n\n56-00N 002-00E", {"shape": "circle", "radius": "20"}, []),
        ("", {"shape": "circle", "radius": "20"}, ["geometry"]),
    ],
)
def test_a_field_that_differs_from_the_words_in_positions_is_an_error(send, geometry, entries, invalid):
    assert answer(send(**FIRING, geometry=geometry, **entries))["invalid"] == invalid


AREAS = (
    "FIRING 200800 TO 201600 UTC MAR 26 AND 220800 TO 221600 UTC MAR 26 IN AREAS:\n"
    f"A. WITHIN 5 MILES OF {P}.\nB. BOUND BY {CORNERS}."
)


@pytest.mark.parametrize(
    "statement",
    [
        f"1. {AREAS}\n2. BUOY 55-00.00N 002-30.00E UNLIT.\n3. CANCEL THIS MSG 221700 UTC MAR 2026.",
        AREAS.replace("A. WITHIN", "A. NORTH RANGE, WITHIN"),
    ],
)
def test_a_text_that_does_not_fit_the_fields_keeps_its_words_and_says_so(send, statement):
    opened = send("open-fields", text=f"NORTH SEA.\n{statement}")
    assert "does not fit the fields" in opened.text
    response = send(**changes(opened) | {"way": "fields", "locality": "dogger bank"})
    assert flat(changes(response)["text"]) == flat(f"NORTH SEA. DOGGER BANK. {statement}")
    assert not response.context["preview"].check.reading.errors


def test_lettered_shapes_move_into_positions_together(send):
    opened = send("open-fields", text=f"NORTH SEA.\n{AREAS}")
    assert "does not fit the fields" not in opened.text
    text = changes(send(**changes(opened), way="fields"))["text"]
    assert f"MAR 26: A. IN AREA WITHIN 5 MILES OF {P}. B. IN AREA BOUND BY" in flat(text)


@pytest.fixture
def amended(send):
    """The report was read, the remarks were typed, and then the report was changed."""
    filled = changes(send(way="report", report="Wreck at 55 10.0N 002 30.0E"))
    return filled | {"way": "fields", "remarks": "guard vessel", "report": "Wreck at 55 40.0N 002 30.0E"}


@pytest.mark.parametrize("way", ["fields", "text"])
def test_a_report_that_changed_after_it_was_read_stops_the_review(send, amended, way):
    page = send("review", **amended | {"way": way}).text
    assert "The report has changed since it was read" in page
    assert "Read the report again" in page
    assert not Message.objects.exists()


@pytest.mark.parametrize(("action", "latitude"), [("fill", "55-40.00N"), ("keep-warning", "55-10.00N")])
def test_the_author_chooses_between_the_report_and_the_warning(ann, send, amended, action, latitude):
    send("review", **amended | changes(send(action, **amended)))
    message = Message.objects.get()
    assert latitude in message.text
    assert not ann.get(f"/desk/messages/{message.pk}/edit/").context["faults"]


def test_a_report_pasted_after_the_fields_were_typed_is_not_ignored(send):
    assert "The report has not been read" in send(**FIRING, report=f"Wreck at {P}").text
