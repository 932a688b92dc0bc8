import re

import pytest

from navwarnings.drafting import draft
from navwarnings.models import Message, Role
from tests.desk_client import answer, client_of, shown_text
from tests.factories import OPERATOR, WRECK, issued, make_series
from tests.msi.texts import checked
from tests.stations import make_station

pytestmark = pytest.mark.usefixtures("clock")

ELEMENTS = {"way": "fields", "general_area": "north sea", "key_subject": "gunnery exercises"}


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        (
            {"geometry": "55.5, 2.25", "shape": "circle", "radius": "5"},
            "WITHIN 5 MILES OF 55-30.00N 002-15.00E",
        ),
        (
            {"geometry": "55-00N 002-00E\n55-00N 003-00E\n56-00N 003-00E", "shape": "area"},
            "IN AREA BOUND BY 56-00N 003-00E, 55-00N 003-00E, 55-00N 002-00E.",
        ),
        (
            {"starts_at": "200600", "ends_at": "22 mar 1800"},
            "FROM 200600 UTC MAR 2026 TO 221800 UTC MAR 2026",
        ),
        (
            {"starts_at": "200600", "ends_at": "221800", "daily": "0600-1800"},
            "0600 UTC TO 1800 UTC DAILY 20 THRU 22 MAR 2026",
        ),
        (
            {"cancels": "7/26 and 9/26", "cancel_at": "2026-04-01 12:00"},
            "2. CANCEL NAVAREA I 7/26, 9/26. 3. CANCEL THIS",
        ),
    ],
)
def test_elements_are_written_as_the_manual_has_them(send, entries, words):
    assert words in " ".join(answer(send(**ELEMENTS, **entries))["changes"]["text"].split())


@pytest.mark.parametrize(
    ("entries", "field"),
    [
        ({"starts_at": "next week"}, "starts_at"),
        ({"starts_at": "201200", "ends_at": "191200"}, "ends_at"),
        ({"daily": "0600"}, "daily"),
        ({"daily": "6:00 am - 6:00 pm"}, "daily"),
        ({"daily": "0600-1800 LT"}, "daily"),
        ({"ends_at": "201200 MAR ship's time"}, "ends_at"),
        ({"cancels": "7/26 and the other one, 9"}, "cancels"),
        ({"geometry": "55.5, 2.25", "shape": "sector", "radius": "5"}, "first_bearing"),
        ({"geometry": "55-00N 002-00E\n55-00N 003-00E"}, "shape"),
        ({"geometry": "55-00N 002-00E\n55-00N 003-00E\n56-00N 003-00E"}, "shape"),
        ({"geometry": "ALONG A LINE JOINING 55-00N 002-00E, 55-00N 003-00E", "shape": "area"}, "shape"),
        ({"remarks": "A" * 100_001}, "remarks"),
    ],
)
def test_an_entry_that_cannot_be_used_is_named_and_nothing_is_saved(send, entries, field):
    assert answer(send("save", **ELEMENTS, **entries))["invalid"] == [field]
    assert not Message.objects.exists()


def test_a_faulty_position_is_kept_as_typed_for_the_check_to_point_at(send):
    response = send(**ELEMENTS, geometry="55-70N 002-00E")
    assert re.search('<mark class="error"[^>]*>55-70N 002-00E</mark>', response.text)


def test_saving_twice_makes_one_draft_with_the_later_text(send):
    for text in (WRECK, WRECK, f"{WRECK}\nMORE."):
        response = send("review", text=text)
    message = Message.objects.get()
    assert message.text.endswith("MORE.")
    assert response["HX-Redirect"] == f"/desk/messages/{message.pk}/confirm/"


def test_tidy_rewrites_received_text(send):
    changes = answer(send("tidy", text="north sea.\nlight in position 54°52'N 2°21'E extinguished"))[
        "changes"
    ]
    assert changes["text"] == "NORTH SEA.\nLIGHT IN 54-52N 002-21E UNLIT."


def test_a_correction_goes_into_the_element_that_has_the_words(send):
    entries = ELEMENTS | {
        "key_subject": "skerry light",
        "geometry": "55-00N 002-00E",
        "remarks": "extinguished",
    }
    finding = re.search(r'data-finding="(wording.*?)"', send(**entries).text)[1]
    assert answer(send("correct", finding=finding, **entries))["changes"]["remarks"] == "UNLIT"


def test_what_is_typed_stays_text(send):
    assert "<img" not in send(text=f"{WRECK}\n<img src=x onerror=alert(1)>").text


def test_a_copy_has_no_trace_of_the_old_number_or_times(ann, series):
    issued(series)
    old = issued(
        series,
        "NORTH SEA.\n1. FIRING 200600 UTC TO 201800 UTC MAR 2026 IN "
        "55-00N 002-00E.\n2. CANCEL NAVAREA I 1/26.\n"
        "3. CANCEL THIS MSG 201900 UTC MAR 2026.",
    )
    text = shown_text(ann.get(f"/desk/messages/{old.pk}/copy/"))
    assert text == "NORTH SEA.\nFIRING DDHHMM UTC TO DDHHMM UTC IN 55-00N 002-00E."


def test_a_text_that_changed_after_it_was_shown_is_not_issued(ann, series):
    message = draft(series, WRECK, OPERATOR)
    response = ann.post(f"/desk/messages/{message.pk}/confirm/", {"decision": "issue", "version": 0})
    assert "changed this after you last saw it" in response.text
    assert not series.messages.issued().exists()


def test_a_second_click_issues_nothing(ann, series):
    message = draft(series, WRECK, OPERATOR)
    for _ in range(2):
        response = ann.post(f"/desk/messages/{message.pk}/confirm/", {"decision": "issue", "version": 1})
        assert response.url == f"/desk/messages/{message.pk}/"
    series.refresh_from_db()
    assert series.last_number == 1


def test_the_stations_are_chosen_at_the_confirmation(ann, series):
    _, south = make_station(series), make_station(series, name="South", b1="E")
    message = draft(series, WRECK, OPERATOR)
    choice = {"transmitters": [south.pk], "letter": "A", "priority": "important"}
    ann.post(f"/desk/messages/{message.pk}/confirm/", {"decision": "approve", "version": 1} | choice)
    ann.post(f"/desk/messages/{message.pk}/confirm/", {"decision": "issue", "version": 1})
    assert list(message.carriages.values_list("transmitter", "priority", "at_once")) == [
        (south.pk, "important", True)
    ]


def test_a_selection_across_series_says_what_it_leaves_in_force(series):
    other = make_series("NAVAREA II")
    ours, theirs = issued(series), issued(other)
    page = client_of("bob", Role.COORDINATOR, series, other).get(
        f"/desk/cancel/?message={ours.pk}&message={theirs.pk}"
    )
    assert "NAVAREA II 1/26 will stay in force" in page.text


@pytest.mark.parametrize(
    "text",
    [
        WRECK,
        "CANCEL NAVAREA I 12/26 AND THIS MSG.",
        "NORTH SEA.\nFIRING IN AREA BOUND BY:\n1. 55-00N 003-00E\n2. 55-00N 004-00E\n3. 54-00N 004-00E",
        "NORTH SEA.\nFIRING IN AREA BETWEEN 54-00N AND 55-00N AND 003-00E AND 004-00E.",
        "NORTH SEA.\n1. FIRING 200600Z TO 201800Z MAR WITHIN 5 MILES OF 55-00N "
        "003-00E.\n2. CANCEL THIS MSG 201900Z MAR 26.",
    ],
)
def test_a_text_says_the_same_after_a_visit_to_the_elements(send, text):
    entries = answer(send("open-fields", text=text))["changes"]
    before, after = (
        checked(each) for each in (text, answer(send(**entries | {"way": "fields"}))["changes"]["text"])
    )
    for fact in ("kind", "geometries", "periods", "cancels", "cancel_at", "errors"):
        assert getattr(after, fact) == getattr(before, fact)


def test_a_position_that_only_the_national_text_has_is_pointed_out(send):
    assert "the English does not" in send(text=WRECK, national_text="VRAK 45-52.3N 002-21.4E.").text
    assert "the English does not" not in send(text=WRECK, national_text="VRAK 54 52 18N 002 21 24E.").text
