"""The inbox's page, and the decisions on a report's page."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from inbox.deciding import close_without_warning, reopen
from inbox.drafting import draft_from
from inbox.models import Outcome, Report, Via
from inbox.receiving import store
from inbox.verifying import faults
from navwarnings.drafting import draft
from navwarnings.issuing import issue
from tests.factories import OPERATOR, WRECK, issued, make_partner
from tests.reports import WRECK_REPORT, mail, received
from tests.stations import PIRACY

pytestmark = pytest.mark.usefixtures("clock")

INBOX = "/desk/inbox/"


def test_reports_and_submissions_wait_in_one_queue_which_every_page_counts(ann, clock, series):
    first = received(series)
    clock.shift(timedelta(minutes=1))
    routine, vital = (draft(series, text, make_partner("Port", series)) for text in (WRECK, PIRACY))
    own = draft_from(first, WRECK, OPERATOR)
    assert [row.report or row.message for row in ann.get(INBOX).context["waiting"].rows] == [
        vital,
        first,
        routine,
    ]
    assert 'id="inbox-count">3<' in ann.get("/desk/archive/").text
    watch = ann.get("/desk/")
    assert "In the inbox: 3" in watch.text
    assert [row.report or row.message for row in watch.context["outlook"].rows] == [vital, routine, own]


def test_the_list_is_sent_again_only_when_it_has_changed(ann, series):
    seen = {"seen": ann.get(INBOX).context["fingerprint"]}
    assert "queue" not in ann.get(f"{INBOX}waiting/", seen).text
    received(series, mail(subject="Buoy adrift"))
    assert "Buoy adrift" in ann.get(f"{INBOX}waiting/", seen).text


def test_a_pasted_report_opens_at_once_and_keeps_its_time_of_receipt(ann, series):
    response = ann.post(INBOX, {"series": series.pk, "text": WRECK_REPORT, "received_at": "101150"})
    report = Report.objects.get()
    assert response.url == f"{INBOX}{report.pk}/"
    assert (report.via, f"{report.due_at:%H%M}") == (Via.PASTE, "1220")


def test_each_file_is_a_report_even_if_it_is_empty(ann, series):
    files = [SimpleUploadedFile("one.eml", mail()), SimpleUploadedFile("empty.pdf", b"")]
    assert "Reports added: 2." in ann.post(INBOX, {"series": series.pk, "uploads": files}, follow=True).text
    assert [each.is_read_in_full for each in Report.objects.order_by("pk")] == [True, False]


@pytest.mark.parametrize(
    ("entries", "error"),
    [
        ({}, "Paste a report, or choose a file."),
        ({"text": "Kept words", "received_at": "101300"}, "That time has not come yet."),
        ({"text": "Kept words " * 20_000}, "at most 200000 characters"),
    ],
    ids=["nothing", "future", "long"],
)
def test_a_refused_report_stays_in_the_form(ann, series, entries, error):
    page = ann.post(INBOX, {"series": series.pk} | entries).text
    assert error in page
    assert entries.get("text", "") in page
    assert not Report.objects.exists()


def test_a_senders_words_stay_text_and_its_files_are_only_downloads(ann, series):
    markup = "<img src=x onerror=alert(1)>"
    report = received(series, mail(markup, subject=markup, attachments=[("page.html", markup.encode())]))
    for path in (INBOX, f"{INBOX}{report.pk}/", "/desk/"):
        assert "<img src=x" not in ann.get(path).text
    file = report.files.get(name="page.html")
    response = ann.get(f"{INBOX}{report.pk}/files/{file.pk}/")
    assert response.getvalue() == markup.encode()
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == 'attachment; filename="page.html"'
    assert ann.get(f"{INBOX}{received(series).pk}/files/{file.pk}/").status_code == 404


def test_a_report_is_closed_found_again_and_reopened(ann, series):
    report = received(series)
    ann.post(f"{INBOX}{report.pk}/no-warning/", {"reason": "Inside the harbour."})
    assert list(ann.get(INBOX, {"words": "vessel SANK"}).context["closed"]) == [report]
    assert not ann.get(INBOX, {"words": "vessel afloat"}).context["closed"]
    late = ann.post(f"{INBOX}{report.pk}/forwarded/", {"reason": "NAVAREA II"})
    assert "This report has been dealt with: No warning needed." in late.text
    ann.post(f"{INBOX}{report.pk}/reopen/")
    assert Report.objects.get().outcome == Outcome.WAITING


def test_the_review_points_out_what_was_issued_from_this_report_or_its_twin(ann, series):
    first, second = received(series), received(series)
    waiting = draft_from(second, WRECK, OPERATOR)
    issue(draft_from(first, WRECK, OPERATOR), OPERATOR)
    page = ann.get(f"/desk/messages/{waiting.pk}/confirm/").text
    assert "seems to say the same" in page
    assert ">NAVAREA I 1/26</a>" in page
    again = draft_from(reopen(first, OPERATOR), WRECK, OPERATOR)
    assert "has already been issued for this report" in ann.get(f"/desk/messages/{again.pk}/confirm/").text


def test_discarding_a_draft_leads_back_to_its_report(ann, series):
    report = received(series)
    pk = draft_from(report, WRECK, OPERATOR).pk
    response = ann.post(f"/desk/messages/{pk}/confirm/", {"decision": "discard", "version": 1})
    assert response.url == f"{INBOX}{report.pk}/"
    assert close_without_warning(report, OPERATOR, "Not ours.").outcome == Outcome.NO_WARNING


def test_a_report_whose_reading_was_cut_off_can_be_read_from_its_page(ann, series):
    report = store(series, mail(), OPERATOR, via=Via.MAIL, name="mail.eml")
    assert "Read it now" in ann.get(f"{INBOX}{report.pk}/").text
    assert "The fishing vessel" in ann.post(f"{INBOX}{report.pk}/read/", follow=True).text


def test_a_repeat_is_closed_as_covered_by_the_warning_in_force(ann, series):
    report, warning, ended = received(series), issued(series), issued(series)
    issued(series, f"CANCEL {ended} AND THIS MSG.")
    assert "has ended meanwhile" in ann.post(f"{INBOX}{report.pk}/covered/", {"message": ended.pk}).text
    ann.post(f"{INBOX}{report.pk}/covered/", {"message": warning.pk})
    assert Report.objects.get().outcome == Outcome.WARNING
    assert f'href="{INBOX}{report.pk}/"' in ann.get(f"/desk/messages/{warning.pk}/").text
    assert list(faults()) == []
