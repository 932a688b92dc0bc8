import json

import pytest

from navwarnings.models import Event, Message
from tests.api_client import BAD_POSITION, answer, api_as, problem
from tests.factories import WRECK, issued, make_series

pytestmark = pytest.mark.usefixtures("clock")

SQUARE = {"type": "Polygon", "coordinates": [[[2, 55], [3, 55], [3, 54], [2, 54], [2, 55]]]}
POINT = {"type": "Point", "coordinates": [2.5, 54.5]}
FIRING = {
    "general_area": "North Sea",
    "key_subject": "gunnery exercises",
    "geometry": SQUARE,
    "periods": [{"start": "2026-03-20T09:00:00+01:00", "end": "2026-03-20T16:00:00Z"}],
    "cancel_at": "2026-03-20T17:00:00Z",
}


def push_elements(api, elements, **members):
    return api.post("messages/", {"series": "NAVAREA I", "elements": elements, **members})


def test_a_partners_push_waits_with_its_findings_and_its_original(navy):
    response = navy.post("messages/", {"series": "navarea 1", "text": BAD_POSITION, "issue": False})

    message = answer(response, 201)
    assert (message["status"], message["number"], message["partner"]) == ("submitted", None, "Navy")
    assert message["original_text"] == BAD_POSITION
    assert ("position-malformed", 2) in [(found["code"], found["line"]) for found in message["findings"]]
    assert answer(navy.client.get(response["Location"])) == message


def test_a_coordinators_push_is_a_draft_unless_it_asks_for_issue(office):
    assert office.push()["status"] == "draft"

    message = office.push(issue=True)
    assert (message["status"], message["number"], message["year"]) == ("in_force", 1, 2026)
    assert message["text"] == f"NAVAREA I 1/26\n{WRECK}"
    assert (message["issued_at"], message["on_broadcast"]) == ("2026-03-10T12:00:00Z", True)
    assert answer(office.get(f"messages/{message['id']}/")) == message


def test_errors_stop_an_issue_and_use_no_number_until_they_are_overruled(office):
    body = {"series": "NAVAREA I", "text": BAD_POSITION, "issue": True}

    refusal = problem(office.post("messages/", body), 422, "text")

    assert [found["code"] for found in refusal["findings"]] == ["position-malformed"]
    assert not Message.objects.exists()
    assert office.push(BAD_POSITION, issue=True, overrule="As the master gave it.")["number"] == 1
    assert Event.objects.last().detail["reason"] == "As the master gave it."


def test_a_partner_that_is_not_trusted_cannot_issue(navy):
    problem(navy.post("messages/", {"series": "NAVAREA I", "text": WRECK, "issue": True}), 403, "issue")
    assert not Message.objects.exists()


def test_a_trusted_partners_push_is_issued_unless_it_has_errors_or_is_held_back(rescue):
    assert rescue.push(BAD_POSITION)["status"] == "submitted"
    assert rescue.push(BAD_POSITION, issue=True)["status"] == "submitted"
    assert rescue.push(issue=False)["status"] == "submitted"
    assert rescue.push()["number"] == 1


def test_a_trusted_partner_cannot_overrule_or_cancel_what_is_not_its_own(series, rescue):
    issued(series)
    body = {"series": "NAVAREA I", "text": "CANCEL NAVAREA I 1/26 AND THIS MSG."}

    problem(rescue.post("messages/", body), 403, "text")
    problem(rescue.post("messages/", body | {"text": BAD_POSITION, "overrule": "Sure."}), 403, "overrule")
    assert series.messages.in_force().count() == 1


def test_a_token_reaches_only_its_series(office):
    make_series("NAVAREA II")

    problem(office.post("messages/", {"series": "NAVAREA II", "text": WRECK}), 403, "series")
    problem(office.post("messages/", {"series": "NAVAREA III", "text": WRECK}), 400, "series")


def test_elements_are_written_as_a_text_that_reads_back_the_same(navy):
    message = answer(push_elements(navy, FIRING), 201)

    assert message["text"].startswith("NORTH SEA.\n1. GUNNERY EXERCISES FROM 200800 UTC MAR 2026")
    assert message["geometries"] == [{"type": "area", "positions": [[55, 2], [55, 3], [54, 3], [54, 2]]}]
    assert (message["subject"], message["cancel_at"]) == ("exercise", "2026-03-20T17:00:00Z")
    assert json.loads(message["original_text"]) == FIRING
    assert message["findings"] == []


def test_elements_can_give_a_circle_and_replace_a_warning(series, office):
    old = issued(series)
    elements = FIRING | {"geometry": POINT, "radius_nm": 5, "cancels": [{"number": 1, "year": 2026}]}

    message = answer(push_elements(office, elements, issue=True), 201)

    assert message["geometries"] == [{"type": "circle", "positions": [[54.5, 2.5]], "radius_nm": 5}]
    assert answer(office.get(f"messages/{old.pk}/"))["status"] == "cancelled"


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"geometry": {"type": "Point", "coordinates": [54, 120]}}, "elements.geometry"),
        ({"geometry": {"type": "FeatureCollection", "features": []}}, "elements.geometry"),
        ({"radius_nm": 5}, "elements.radius_nm"),
        ({"geometry": POINT, "radius_nm": "nan"}, "elements.radius_nm"),
        ({"cancel_at": "2026-03-20T17:00:00"}, "elements.cancel_at"),
        ({"periods": [{"end": "2026-03-20T16:00:00Z"}, {}]}, "elements.periods[1]"),
        (
            {"periods": [{"start": "2026-03-21T00:00Z", "end": "2026-03-20T00:00Z"}]},
            "elements.periods[0].end",
        ),
        ({"key_subject": " "}, "elements.key_subject"),
        ({"remark": "WIDE BERTH"}, "elements.remark"),
    ],
)
def test_a_wrong_element_is_named(navy, change, field):
    problem(push_elements(navy, FIRING | change), 400, field)


def test_a_weather_series_takes_no_navigational_elements(db):
    api = api_as("Met office", "partner", make_series("METAREA I", service="weather"))

    problem(api.post("messages/", {"series": "METAREA I", "elements": FIRING}), 400, "elements")


def test_a_check_says_what_would_go_out_and_stores_nothing(navy):
    events = Event.objects.count()

    reading = answer(navy.post("check/", {"series": "NAVAREA I", "text": f"{WRECK}\nCANCEL NAVAREA I 9/26."}))

    assert reading["text"].startswith("NAVAREA I 1/26\nNORTH SEA.")
    assert "cancel-not-in-force" in [found["code"] for found in reading["findings"]]
    assert answer(navy.post("check/", {"series": "NAVAREA I", "elements": FIRING}))["subject"] == "exercise"
    assert (Message.objects.count(), Event.objects.count()) == (0, events)


def test_a_burst_of_500_pushes_passes(navy):
    for _ in range(500):
        navy.push("NAVTEX STATION OFF AIR.")

    assert Message.objects.waiting().count() == 500


def test_the_same_key_from_a_namesake_in_another_series_is_another_request(series):
    desks = [api_as("Desk", "coordinator", one) for one in (series, make_series("NAVAREA II"))]
    for desk, name in zip(desks, ("NAVAREA I", "NAVAREA II"), strict=True):
        pushed = desk.post("messages/", {"series": name, "text": WRECK}, idempotency_key="1")
        assert answer(pushed, 201)["series"] == name
