from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from navwarnings.annotating import MAX_ATTACHMENT_BYTES
from navwarnings.series import change_series
from tests.api_client import BAD_POSITION, answer, api_as, problem
from tests.factories import OPERATOR, WRECK, WRECK_IN_FRENCH, issued, make_series

pytestmark = pytest.mark.usefixtures("clock")


def at(message, action=""):
    return f"messages/{message['id']}/{action}"


def upload(api, message, content, **headers):
    body = {"file": SimpleUploadedFile("report.html", content)}
    return api.client.post(f"/api/v1/{at(message, 'attachments/')}", body, headers=headers)


def test_a_partner_sees_the_number_of_what_the_coordinator_mended_and_issued(navy, office):
    message = navy.push(BAD_POSITION)
    problem(office.post(at(message, "issue/")), 422, "text")

    mended = office.patch(at(message), {"text": WRECK}, if_match='"1"')
    answer(office.post(at(message, "issue/"), if_match=mended["ETag"]))

    outcome = answer(navy.get(at(message)))
    assert (outcome["status"], outcome["number"], outcome["original_text"]) == ("in_force", 1, BAD_POSITION)
    problem(navy.patch(at(message), {"text": "TOO LATE."}), 409, "id")


def test_a_partner_sees_why_it_was_rejected(navy, office):
    message = navy.push()
    problem(office.post(at(message, "reject/"), {}), 400, "reason")

    answer(office.post(at(message, "reject/"), {"reason": "Already charted."}))

    outcome = answer(navy.get(at(message)))
    assert (outcome["status"], outcome["rejection_reason"]) == ("rejected", "Already charted.")


def test_a_partner_amends_and_withdraws_its_submission(navy):
    message = navy.push()

    amended = answer(navy.patch(at(message), {"elements": {"key_subject": "Racon inoperative"}}))

    assert (amended["text"], amended["version"]) == ("RACON INOPERATIVE.", 2)
    assert answer(navy.post(at(message, "withdraw/")))["status"] == "withdrawn"


@pytest.mark.parametrize(
    ("action", "body"), [("issue/", {}), ("approve/", {}), ("reject/", {"reason": "No."}), ("withdraw/", {})]
)
def test_nothing_is_done_to_a_text_that_changed_after_it_was_read(navy, office, action, body):
    message = navy.push()
    seen = office.get(at(message))["ETag"]
    answer(navy.patch(at(message), {"text": f"{WRECK}\nWIDE BERTH REQUESTED."}, if_match=seen))

    problem(office.post(at(message, action), body, if_match=seen), 412, "If-Match")
    problem(office.patch(at(message), {"text": "LOST UPDATE."}, if_match=seen), 412, "If-Match")


@pytest.mark.parametrize(
    ("header", "status"), [("*", 200), ('W/"1"', 200), ('"x", "1"', 200), ('"x"', 412), ("", 412)]
)
def test_the_forms_of_if_match(office, header, status):
    assert office.patch(at(office.push()), {"source": "Pilot"}, if_match=header).status_code == status


@pytest.mark.parametrize(
    ("action", "body"),
    [
        ("issue/", {}),
        ("approve/", {}),
        ("reject/", {"reason": "No."}),
        ("keep-on-air/", {"keep": True}),
        ("notice/", {"notice": "12/26"}),
        ("national-text/", {"national_text": "EPAVE."}),
    ],
)
def test_no_partner_does_a_coordinators_work(rescue, action, body):
    problem(rescue.post(at(rescue.push(issue=False), action), body), 403, "Authorization")


def test_a_partner_sees_nothing_private_of_others(series, navy, rescue, office):
    for private in (rescue.push(issue=False), office.push()):
        problem(navy.get(at(private)), 404, "id")
        problem(navy.get(at(private, "history/")), 404, "id")
        problem(navy.post(at(private, "withdraw/")), 404, "id")

    published = rescue.push(source="A secret informant")
    assert "source" not in answer(navy.get(at(published)))
    assert answer(navy.get(at(published, "history/")))["results"][0].keys() == {"sequence", "action", "at"}
    problem(navy.post(at(published, "cancel/")), 403, "id")
    problem(api_as("Neighbour", "coordinator", make_series("NAVAREA II")).get(at(published)), 404, "id")


def test_a_partner_asks_for_a_cancellation_and_the_coordinator_decides(navy, office):
    warning = answer(office.post(at(navy.push(), "issue/")))

    request = answer(navy.post(at(warning, "cancel/"), {"reason": "Wreck removed"}), 201)

    assert request["text"] == "CANCEL NAVAREA I 1/26 AND THIS MSG.\nWRECK REMOVED."
    assert (request["status"], request["kind"]) == ("submitted", "cancellation")
    assert answer(navy.get(at(warning)))["status"] == "in_force"
    answer(office.post(at(request, "issue/")))
    assert answer(navy.get(at(warning)))["cancelled_at"] == "2026-03-10T12:00:00Z"


@pytest.mark.parametrize("caller", ["office", "rescue"])
def test_cancelling_at_once_and_only_once(request, caller):
    api = request.getfixturevalue(caller)
    warning = api.push(issue=True)

    assert answer(api.post(at(warning, "cancel/")), 201)["number"] == 2
    problem(api.post(at(warning, "cancel/")), 409, "id")


def test_a_second_person_approves_where_the_series_asks_for_it(series, office):
    change_series(series, OPERATOR, requires_approval=True)
    message = office.push()

    assert problem(office.post(at(message, "issue/")), 409, "overrule")["code"] == "approval-needed"
    problem(office.post(at(message, "approve/")), 403, "Authorization")
    assert answer(api_as("Second", "coordinator", series).post(at(message, "approve/")))["approved"]
    assert answer(office.post(at(message, "issue/")))["number"] == 1


def test_what_is_added_to_a_warning_in_force_shows_in_its_history(office, clock):
    warning = office.push(issue=True)
    clock.shift(timedelta(days=43))

    assert answer(office.post(at(warning, "keep-on-air/"), {"keep": True}))["on_broadcast"]
    assert not answer(office.post(at(warning, "notice/"), {"notice": "12/26"}))["on_broadcast"]
    assert answer(office.post(at(warning, "national-text/"), {"national_text": WRECK_IN_FRENCH}))[
        "national_text"
    ]

    history = answer(office.get(at(warning, "history/")))["results"]
    actions = ["issued", "kept_on_air", "notice_recorded", "released", "national_text_added"]
    assert [event["action"] for event in history] == actions
    assert {(event["actor"], event["channel"]) for event in history} == {("Office", "api")}


def test_a_source_is_attached_once_and_comes_back_only_as_a_download(navy, office):
    message = navy.push()

    attachment = answer(upload(office, message, b"<script>", idempotency_key="a"), 201)

    assert answer(upload(office, message, b"<script>", idempotency_key="a"), 201) == attachment
    problem(upload(office, message, b"another", idempotency_key="a"), 422, "Idempotency-Key")
    assert answer(office.get(at(message, "attachments/")))["results"] == [attachment]
    download = office.get(at(message, f"attachments/{attachment['id']}/"))
    assert (download.getvalue(), download["Content-Type"]) == (b"<script>", "application/octet-stream")
    assert download["Content-Disposition"].startswith("attachment")
    problem(navy.get(at(message, f"attachments/{attachment['id']}/")), 403, "Authorization")
    problem(upload(office, message, bytes(MAX_ATTACHMENT_BYTES + 1)), 413, "file")


def test_a_bulletin_goes_out_as_previewed_or_not_at_all(series, office, navy):
    path = "series/navarea-i/bulletin/"
    early = office.get(path)
    issued(series)
    problem(office.post(path, if_match=early["ETag"]), 412, "If-Match")

    preview = office.get(path)
    bulletin = answer(office.post(path, if_match=preview["ETag"]), 201)

    assert (bulletin["kind"], bulletin["text"]) == ("bulletin", preview.json()["text"])
    assert [listed["number"] for listed in bulletin["lists"]] == [1, 2]
    problem(navy.post(path), 403, "Authorization")


def test_a_partners_amendment_stands_first_in_what_was_received(navy):
    mended = WRECK.replace("54-", "56-")
    path = f"messages/{navy.push()['id']}/"
    received = answer(navy.patch(path, {"text": mended}, if_match='"1"'))["original_text"]
    assert received.startswith(mended)
    assert received.endswith(WRECK)


def test_a_coordinator_cannot_change_the_source_of_a_submission(navy, office):
    path = f"messages/{navy.push()['id']}/"
    problem(office.patch(path, {"source": "By telephone"}, if_match='"1"'), 400, "source")


def test_asking_twice_for_a_cancellation_makes_one_submission(navy, office):
    path = f"messages/{navy.push()['id']}/"
    answer(office.post(f"{path}issue/", {}))
    assert len({answer(navy.post(f"{path}cancel/", {}), 201)["id"] for _ in range(2)}) == 1
