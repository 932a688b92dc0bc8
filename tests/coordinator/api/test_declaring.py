"""What a caller declares, and what becomes of a push that is in doubt."""

import pytest

from navwarnings.models import Message
from navwarnings.watch import current_alarms
from tests.api_client import answer, problem
from tests.factories import PARTLY_PLOTTED, WRECK, issued
from tests.stations import PIRACY, make_station

pytestmark = pytest.mark.usefixtures("clock")

HERE = {"type": "point", "positions": [[54 + 52.3 / 60, 2 + 21.4 / 60]]}


def codes(document):
    return [finding["code"] for finding in document["findings"]]


def alarms(series):
    return [alarm.route_args for alarm in current_alarms([series]) if alarm.code == "urgent-submission"]


def test_a_partners_subject_and_priority_decide_how_it_goes_on_air(rescue, series):
    make_station(series)
    message = rescue.push(subject="piracy")
    assert (message["status"], message["subject"], message["complete"]) == ("in_force", "piracy", True)
    rescue.push(priority="important")
    carried = Message.objects.order_by("pk").values_list("carriages__code", "carriages__priority")
    assert list(carried) == [("D00", "vital"), ("A01", "important")]


def test_a_text_that_says_what_is_declared_is_issued(rescue):
    assert rescue.push(kind="warning", geometries=[HERE], cancels=[], cancel_at=None)["status"] == "in_force"


@pytest.mark.parametrize(
    ("members", "code"),
    [
        ({"kind": "cancellation"}, "kind-differs"),
        ({"geometries": [{"type": "point", "positions": [[54.9, 2.3]]}]}, "place-differs"),
        ({"geometries": []}, "place-differs"),
        ({"cancel_at": "2026-03-20T10:00:00Z"}, "end-differs"),
        ({"cancels": [{"number": 9, "year": 2026}]}, "cancels-differ"),
        ({"text": PARTLY_PLOTTED}, "place-unread"),
        ({"text": PIRACY, "subject": "wreck"}, "more-urgent"),
        ({"national_text": "GRUNNE I 54-52.3N 002-21.4W."}, "national-text-differs"),
        ({"national_text": "CANCEL NAVAREA I 1/26."}, "national-text-differs"),
    ],
)
def test_a_trusted_partners_push_that_is_in_doubt_waits(rescue, series, members, code):
    standing = issued(series)
    message = rescue.push(**members)
    assert message["status"] == "submitted"
    assert code in codes(message)
    assert list(series.messages.in_force()) == [standing]


@pytest.mark.parametrize(
    ("remarks", "code"),
    [
        ("CANCEL NAVAREA I 1/26", "cancels-differ"),
        ("CANCEL THIS MSG 201000 UTC MAR 2026", "end-differs"),
        ("GUARD VESSEL IN 55-00N 003-00E", "place-differs"),
    ],
)
def test_elements_declare_too(rescue, series, remarks, code):
    issued(series)
    elements = {"key_subject": "WRECK REPORTED", "geometry": {"type": "Point", "coordinates": [2, 55]}}
    body = {"series": series.name, "elements": elements | {"remarks": remarks}}
    message = answer(rescue.post("messages/", body), 201)
    assert (message["status"], code in codes(message)) == ("submitted", True)


def test_the_desk_alarms_while_a_push_that_may_be_urgent_waits(rescue, office, series):
    rescue.push(PARTLY_PLOTTED)
    assert alarms(series) == []
    waiting = rescue.push(PIRACY, subject="wreck")
    assert alarms(series) == [(waiting["id"],)]
    answer(office.post(f"messages/{waiting['id']}/issue/", {"confirm": True}))
    assert alarms(series) == []


def test_only_a_coordinator_confirms_and_the_history_keeps_it(rescue, office, series):
    body = {"series": series.name, "text": PARTLY_PLOTTED, "issue": True}
    problem(rescue.post("messages/", body | {"confirm": True}), 403, "confirm")
    refusal = problem(office.post("messages/", body), 422, "text")
    assert (refusal["code"], refusal["findings"][0]["doubt"]) == ("needs-confirmation", "place")

    message = answer(office.post("messages/", body | {"confirm": True}), 201)
    assert (message["number"], message["complete"], message["place_in_doubt"]) == (1, False, True)
    assert Message.objects.get().events.get().detail["confirmed"]


def test_a_new_text_keeps_the_choices_but_not_the_old_place(navy):
    pk = navy.push(priority="important", geometries=[HERE])["id"]
    moved = answer(navy.patch(f"messages/{pk}/", {"text": WRECK.replace("54-52", "54-53")}))
    assert (moved["declared"], moved["findings"]) == ({"priority": "important"}, [])
    assert answer(navy.patch(f"messages/{pk}/", {"subject": "tow"}))["subject"] == "tow"


@pytest.mark.parametrize(
    ("members", "field"),
    [
        ({"subject": "pirates"}, "subject"),
        ({"priority": "urgent"}, "priority"),
        ({"geometries": [{"type": "area", "positions": [[55, 2], [56, 2]]}]}, "geometries[0].positions"),
        ({"geometries": [{"type": "point", "positions": [[120, 55]]}]}, "geometries[0].positions"),
        ({"geometries": [{"type": "circle", "positions": [[55, 2]]}]}, "geometries[0].radius_nm"),
    ],
)
def test_a_faulty_declaration_is_refused_by_name(navy, members, field):
    problem(navy.post("messages/", {"series": "NAVAREA I", "text": WRECK} | members), 400, field)


@pytest.mark.parametrize(("last", "most_findings"), [(900, 22), (150_000, 2)])
def test_a_vast_cancellation_has_few_findings(navy, last, most_findings):
    ranges = ", ".join(f"{first}/26 TO {first + 50}/26" for first in range(100, last, 51))
    message = navy.push(f"CANCEL NAVAREA I {ranges}.")
    assert 0 < len(message["findings"]) <= most_findings
