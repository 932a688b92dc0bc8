import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from coordinator.desk.message.chain import STEPS_EACH_WAY, chain_of
from navwarnings.annotating import MAX_ATTACHMENT_BYTES, attach_source
from navwarnings.drafting import draft, reject
from navwarnings.models import Role
from tests.desk_client import client_of, count_queries
from tests.factories import OPERATOR, WRECK, WRECK_IN_FRENCH, issued, make_partner


@pytest.fixture
def desk(clock, series):
    return client_of("night-watch", Role.COORDINATOR, series)


@pytest.fixture
def warning(desk, series):
    return issued(series)


def address(message, action=""):
    return f"/desk/messages/{message.pk}/{action}"


def replaced(*old):
    return issued(old[0].series, f"1. {WRECK}\n2. CANCEL {', '.join(map(str, old))}.")


def test_the_page_shows_the_text_its_standing_and_its_history(desk, warning):
    page = desk.get(address(warning)).text

    assert warning.text in page
    assert "21 Apr 2026 12:00 UTC" in page
    assert "operator" in page


def test_markup_in_a_text_or_its_source_stays_text(desk, series):
    message = draft(series, "<b>WRECK</b>", OPERATOR, source="<b>e-mail</b>", original_text="<b>wreck</b>")

    page = desk.get(address(message)).text.lower()

    assert "&lt;b&gt;wreck" in page
    assert "<b>wreck" not in page
    assert "<b>e-mail" not in page


def test_a_cancelled_warning_names_its_successor_and_offers_only_a_copy(desk, warning):
    successor = replaced(warning)

    page = desk.get(address(warning)).text

    assert f'by <a href="{address(successor)}">NAVAREA I 2/26</a>' in page
    assert "Copy" in page
    assert "Replace" not in page
    assert "Keep on air" not in page


def test_an_overruled_error_and_a_rejection_show_their_reasons(desk, series):
    overruled = issued(series, "WRECK IN 54-72.30N 002-21.40E.", overrule="As the master reported it")
    rejected = reject(
        draft(series, WRECK, make_partner("harbour", series)), OPERATOR, "Known already", version=1
    )

    assert "As the master reported it" in desk.get(address(overruled)).text
    assert "Known already" in desk.get(address(rejected)).text


def test_the_chain_runs_both_ways_and_gathers_what_was_cancelled_together(warning, series):
    sibling = issued(series)
    middle = replaced(warning, sibling)
    latest = replaced(middle)
    middle.refresh_from_db()

    assert chain_of(middle).steps == [[latest], [middle], [sibling, warning]]


def test_a_long_chain_says_that_it_goes_on(warning):
    messages = [warning]
    for _ in range(STEPS_EACH_WAY + 1):
        messages.append(replaced(messages[-1]))
    for message in messages:
        message.refresh_from_db()

    chains = [chain_of(messages[index]) for index in (0, 1, -2, -1)]

    assert [chain.goes_on_later for chain in chains] == [True, False, False, False]
    assert [chain.goes_on_earlier for chain in chains] == [False, False, False, True]


def test_a_coordinator_keeps_a_warning_on_air_and_lets_it_go(desk, warning):
    desk.post(address(warning, "keep-on-air/"))
    assert warning.kept_on_air
    desk.post(address(warning, "release/"))
    assert not warning.kept_on_air


def test_keeping_a_cancelled_warning_on_air_is_refused_with_the_cause(desk, warning):
    replaced(warning)

    response = desk.post(address(warning, "keep-on-air/"))

    assert response.status_code == 409
    assert "NAVAREA I 1/26 is not in force" in response.text


def test_a_notice_and_a_national_text_are_recorded(desk, warning):
    desk.post(address(warning, "notice/"), {"notice": "NM 1204/26"})
    desk.post(address(warning, "national-text/"), {"national_text": WRECK_IN_FRENCH})

    warning.refresh_from_db()
    assert (warning.notice_to_mariners, warning.national_text) == ("NM 1204/26", WRECK_IN_FRENCH)


def test_a_refused_national_text_is_still_in_its_box(desk, warning):
    replaced(warning)

    page = desk.post(address(warning, "national-text/"), {"national_text": WRECK_IN_FRENCH}).text

    assert "is not in force" in page
    assert f"{WRECK_IN_FRENCH}</textarea>" in page


def test_a_source_comes_back_byte_for_byte_and_only_as_a_download(desk, warning):
    content = b"<html><script>alert(1)</script>\xff"
    desk.post(address(warning, "sources/"), {"file": SimpleUploadedFile("épave.html", content, "text/html")})

    response = desk.get(address(warning, f"sources/{warning.attachments.get().pk}/"))

    assert response.getvalue() == content
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''%C3%A9pave.html"
    assert response["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    ("size", "fault"), [(0, "is empty"), (MAX_ATTACHMENT_BYTES + 1, "the limit is 10 MB")]
)
def test_an_empty_or_oversized_source_is_refused(desk, warning, size, fault):
    response = desk.post(address(warning, "sources/"), {"file": SimpleUploadedFile("scan.pdf", bytes(size))})

    assert fault in response.text
    assert not warning.attachments.exists()


def test_a_source_is_not_reached_through_another_message(desk, warning, series):
    attachment = attach_source(warning, OPERATOR, "report.txt", b"wreck")

    assert desk.get(address(issued(series), f"sources/{attachment.pk}/")).status_code == 404


def test_the_number_of_queries_does_not_grow_with_history_sources_or_cancellations(desk, warning, series):
    plain, busy = replaced(warning), replaced(*(issued(series) for _ in range(5)))
    for name in "abc":
        attach_source(busy, OPERATOR, name, b"wreck")

    assert count_queries(desk, address(busy)) == count_queries(desk, address(plain))


@pytest.mark.parametrize(
    ("text", "doubt"),
    [("ÉPAVE.", "the national-language text does not"), ("沈船", "would send: ??")],
)
def test_a_doubtful_national_text_is_added_only_at_the_second_asking(desk, warning, text, doubt):
    first = desk.post(address(warning, "national-text/"), {"national_text": text})
    warning.refresh_from_db()
    assert (doubt in first.text, warning.national_text) == (True, "")
    seen = re.search(r'name="seen" value="(\w+)"', first.text)[1]
    desk.post(address(warning, "national-text/"), {"national_text": text, "seen": seen})
    warning.refresh_from_db()
    assert warning.national_text == text


def test_a_national_text_that_contradicts_the_english_needs_a_reason(desk, warning):
    entries = {"national_text": "ÉPAVE PAR 45-52.3N 002-21.4E."}
    first = desk.post(address(warning, "national-text/"), entries)
    entries["seen"] = re.search(r'name="seen" value="(\w+)"', first.text)[1]
    assert "differs from the English" in desk.post(address(warning, "national-text/"), entries).text
    assert not warning.events.filter(action="national_text_added").exists()

    desk.post(address(warning, "national-text/"), entries | {"overrule": "The old position, on purpose"})
    assert warning.events.get(action="national_text_added").detail["reason"] == "The old position, on purpose"


def test_a_replacement_shows_the_old_national_text_without_using_it(desk, warning):
    desk.post(address(warning, "national-text/"), {"national_text": "EPAVE PAR 54°52,3'N 2°21,4'E."})
    page = desk.get(address(warning, "replace/"))
    assert ("EPAVE PAR" in page.text, page.context["preview"].national_text) == (True, "")
