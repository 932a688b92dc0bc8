import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from coordinator.api.reports import bodies, documents
from inbox import reading
from inbox.drafting import draft_from
from inbox.models import Report
from tests.api_client import answer, api_as, problem
from tests.areas import GENERAL, box, make_area
from tests.factories import OPERATOR, WRECK, make_series

TEXT = "Our trawler sank today in position 54-52.3N 002-21.4E. The wreck is a danger to navigation."
BODY = {"series": "NAVAREA I", "text": TEXT}
MAIL = f"From: master@example.org\nSubject: Wreck\nMIME-Version: 1.0\n\n{TEXT}\n".encode()


@pytest.fixture
def send(django_capture_on_commit_callbacks):
    def post(api, **members):
        with django_capture_on_commit_callbacks(execute=True):
            return answer(api.post("reports/", BODY | members), 201)

    return post


def upload(api, *files, **headers):
    form = {"series": "navarea-i", "file": [SimpleUploadedFile(*each) for each in files]}
    return api.client.post("/api/v1/reports/", form, headers=headers)


def test_a_partner_sends_a_report_and_only_the_office_reads_it(clock, navy, office, send):
    receipt = send(navy)

    assert receipt == {"id": receipt["id"], "series": "NAVAREA I", "received_at": "2026-03-10T12:00:00Z"}
    report = answer(office.get(f"reports/{receipt['id']}/"))
    assert (report["text"], report["sender"], report["via"]) == (TEXT, "Navy", "api")
    assert (report["due_at"], report["read_in_full"]) == ("2026-03-10T12:30:00Z", True)
    problem(navy.get("reports/"), 403, "Authorization")
    problem(navy.get(f"reports/{receipt['id']}/"), 403, "Authorization")
    problem(navy.post(f"reports/{receipt['id']}/no-warning/", {"reason": "None"}), 403, "Authorization")


def test_a_waiting_report_has_its_proposal_with_the_offices_names(office, send):
    path = f"reports/{send(office)['id']}/"
    make_area("Western Grounds", GENERAL, box(54, 1, 56, 5))

    proposal = answer(office.get(path))["proposal"]

    assert (proposal["action"], proposal["subject"]) == ("warn", "wreck")
    assert proposal["text"].startswith("WESTERN GROUNDS.\n")
    assert "54-52.30N 002-21.40E" in proposal["text"]
    assert set(proposal) == set(documents.Proposal().fields)
    answer(office.post(f"{path}no-warning/", {"reason": "Already charted."}))
    assert answer(office.get(path))["proposal"] is None


def test_only_the_office_may_give_an_earlier_time_of_receipt(clock, navy, office, send):
    earlier = {"received_at": "2026-03-10T12:40:00+01:00"}

    assert send(office, **earlier)["received_at"] == "2026-03-10T11:40:00Z"
    problem(navy.post("reports/", BODY | earlier), 403, "received_at")


def test_a_file_is_stored_once_and_read_with_no_lock_held(transactional_db, office, monkeypatch):
    in_transaction, open_document = [], reading.open_document

    def opened(*arguments):
        in_transaction.append(connection.in_atomic_block)
        return open_document(*arguments)

    monkeypatch.setattr(reading, "open_document", opened)
    first, again = (upload(office, ("wreck.eml", MAIL), idempotency_key="k") for _ in range(2))

    assert answer(first, 201) == answer(again, 201)
    assert in_transaction == [False]
    assert bytes(Report.objects.get().original.content) == MAIL
    report = answer(office.client.get(first["Location"]))
    assert (report["title"], report["sender"]) == ("Wreck", "master@example.org")


def test_a_file_that_cannot_be_read_is_kept(office, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        answer(upload(office, ("scan.bin", bytes(range(256)))), 201)

    [report] = answer(office.get("reports/"))["results"]
    assert not report["read_in_full"]
    assert report["problems"]


def test_what_is_not_one_report_is_refused(office, monkeypatch):
    weather = make_series("METAREA I")
    problem(office.post("reports/", {"series": "NAVAREA I"}), 400, "text")
    problem(office.post("reports/", BODY | {"file": "wreck.eml"}), 400, "file")
    problem(office.post("reports/", b" " * 1_000_001), 413, "body")
    problem(office.post("reports/", BODY | {"series": weather.name}), 403, "series")
    forecaster = api_as("Forecaster", "partner", weather)
    problem(forecaster.post("reports/", BODY | {"series": weather.name}), 400, "series")
    problem(upload(office, ("a.eml", MAIL), ("b.eml", MAIL)), 400, "file")
    monkeypatch.setattr(bodies, "MAX_FILE_BYTES", 10)
    problem(upload(office, ("a.eml", MAIL)), 413, "file")

    assert not Report.objects.exists()


def test_the_list_has_what_waits_in_the_tokens_series_page_by_page(office, send):
    neighbour = api_as("Neighbour", "coordinator", make_series("NAVAREA II"))
    theirs = send(neighbour, series="NAVAREA II")["id"]
    first, closed, last = (send(office)["id"] for _ in range(3))
    answer(office.post(f"reports/{closed}/no-warning/", {"reason": "Already charted."}))

    page = answer(office.get("reports/", {"limit": 1}))
    following = answer(office.client.get(page["next"]))

    assert [each["id"] for each in page["results"] + following["results"]] == [last, first]
    assert following["next"] is None
    [report] = answer(office.get("reports/", {"outcome": "no_warning", "series": "navarea-i"}))["results"]
    assert (report["id"], report["reason"]) == (closed, "Already charted.")
    problem(office.get(f"reports/{theirs}/"), 404, "id")


def test_a_report_is_closed_once_with_a_reason_and_not_while_its_draft_waits(office, send):
    plain, drafted = send(office)["id"], send(office)["id"]
    draft = draft_from(Report.objects.get(pk=drafted), WRECK, OPERATOR)
    reason = {"reason": "Already charted."}

    problem(office.post(f"reports/{plain}/no-warning/", {"reason": " "}), 400, "reason")
    assert answer(office.post(f"reports/{plain}/no-warning/", reason))["outcome"] == "no_warning"
    problem(office.post(f"reports/{plain}/no-warning/", reason), 409, "id")
    problem(office.post(f"reports/{drafted}/no-warning/", reason), 409, "id")
    assert answer(office.get(f"reports/{drafted}/"))["messages"] == [draft.pk]
