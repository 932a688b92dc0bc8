"""A report's page and the editor, for each kind of proposal. The proposals are given, not read."""

from dataclasses import replace
from uuid import uuid4

import pytest

from coordinator.desk.inbox.marking import pieces
from inbox.models import Outcome, Report
from msi.declaration import Declaration
from msi.findings import Span
from msi.geometry import Geometry, Position, Shape
from msi.kinds import Kind
from msi.reading import Elements
from msi.reports.proposal import Action, Field, Mark, Note, Proposal
from msi.subjects import Subject
from msi.writer.reports import Particulars
from navwarnings.models import Message, Role
from tests.desk_client import answer, client_of
from tests.factories import WRECK, issued
from tests.reports import WRECK_REPORT, mail, received

pytestmark = pytest.mark.usefixtures("clock")


def span(words):
    return Span(WRECK_REPORT.index(words), WRECK_REPORT.index(words) + len(words))


PLACE = (Geometry(Shape.POINT, (Position(54 + 52.3 / 60, 2 + 21.4 / 60),)),)
ELEMENTS = Elements("NORTH SEA", "DOGGER BANK", key_subject="DANGEROUS WRECK REPORTED")
QUESTION = Note(Field.GEOMETRIES, "Is %(words)s the wreck?", {"words": "this"}, span("position 54-52.30N"))
WARNING = Proposal(
    Action.WARN,
    Subject.WRECK,
    WRECK,
    Declaration(Kind.WARNING, Subject.WRECK, geometries=PLACE, no_end=True),
    Particulars(Subject.WRECK, ELEMENTS, "IN 54-52.30N 002-21.40E", (), None),
    questions=(QUESTION,),
    conversions=(Note(Field.PERIODS, "Local time is taken as UTC+1.", span=span("this morning")),),
    marks=(Mark(span("sank"), Field.SUBJECT), Mark(span("54-52.30N 002-21.40E"), Field.GEOMETRIES)),
)


@pytest.fixture
def propose(monkeypatch):
    def have(proposal):
        monkeypatch.setattr("inbox.proposing.read_report", lambda *_, **__: proposal)

    have(WARNING)
    return have


@pytest.fixture
def url(series, propose):
    return f"/desk/inbox/{received(series).pk}/"


def ticked(client, url):
    return dict.fromkeys(client.get(url).context["proposal_form"].fields, "on") | {"key": uuid4()}


def decide(client, decision="issue", **entries):
    message = Message.objects.waiting().get()
    entries |= {"decision": decision, "version": message.version}
    return client.post(f"/desk/messages/{message.pk}/confirm/", entries)


def as_shown(response):
    return {field.name: field.value() for field in response.context["sheet"] if field.value() is not None}


def test_the_pieces_are_the_text_with_facts_and_doubts_where_they_overlap():
    found = list(pieces(WRECK_REPORT, WARNING))
    assert "".join(each.words for each in found) == WRECK_REPORT
    assert [(each.words, each.style, each.in_doubt) for each in found if each.title or each.anchor] == [
        ("sank", "hazard", False),
        ("this morning", "", False),
        ("position ", "", True),
        ("54-52.30N", "place", True),
        (" 002-21.40E", "place", False),
    ]


def test_a_coordinator_ticks_each_question_then_reviews_and_issues(ann, url):
    assert "Local time is taken as UTC+1." in ann.get(url).text
    assert "Check this against the report" in ann.post(f"{url}draft/", {"key": uuid4()}).text
    assert not Message.objects.exists()
    review = ann.post(f"{url}draft/", ticked(ann, url), follow=True).text
    assert ">sank</mark>" in review
    assert Message.objects.get().declared == WARNING.declaration.as_json()
    decide(ann)
    assert Report.objects.get().outcome == Outcome.WARNING
    assert "<li>Is this the wreck?</li>" in ann.get(url).text


def test_a_tick_does_not_count_for_a_question_that_came_later(ann, url, propose):
    entries = ticked(ann, url)
    propose(replace(WARNING, questions=(Note(Field.CANCELS, "Does it replace 1/26?"),)))
    assert "Does it replace 1/26?" in ann.post(f"{url}draft/", entries).text
    assert not Message.objects.exists()


def test_a_drafters_questions_wait_for_the_coordinator(ann, series, url):
    client_of("dan", Role.DRAFTER, series).post(f"{url}draft/", {"key": uuid4()})
    assert "About the report: Is this the wreck?" in decide(ann).text
    decide(ann, confirm="on")
    assert Message.objects.get().is_issued


def test_the_second_officer_is_shown_the_first_ones_draft(ann, series, url):
    bob = client_of("bob", Role.COORDINATOR, series)
    entries, editor = ticked(bob, url), as_shown(bob.get(f"{url}edit/"))
    ann.post(f"{url}draft/", ticked(ann, url))
    assert "ann has already made a draft" in bob.post(f"{url}draft/", entries).text
    assert (
        "ann has already made a draft"
        in bob.post(f"{url}edit/", editor | {"series": series.pk, "action": "review"}).text
    )
    assert bob.get(f"{url}edit/").url == url
    assert Message.objects.count() == 1


def test_the_editor_opens_filled_and_keeps_the_source_and_the_questions(ann, series, url):
    opened = ann.get(f"{url}edit/")
    entries = as_shown(opened) | {"series": series.pk}
    assert (entries["subject"], entries["locality"], entries["text"]) == (Subject.WRECK, "DOGGER BANK", WRECK)
    assert ">sank</mark>" in opened.text
    ann.post(f"{url}edit/", entries | {"remarks": "Least depth 9 metres", "action": "save"})
    draft = Report.objects.get().draft
    assert draft.declaration.geometries
    again = ann.get(f"/desk/messages/{draft.pk}/edit/")
    assert ">sank</mark>" in again.text
    ann.post(
        again.request["PATH_INFO"],
        as_shown(again) | {"series": series.pk, "source_questions": "", "action": "save"},
    )
    assert "Is this the wreck?" in decide(ann).text


def test_a_draft_that_went_straight_to_review_reopens_in_its_fields(ann, url):
    ann.post(f"{url}draft/", ticked(ann, url))
    entries = as_shown(ann.get(f"/desk/messages/{Message.objects.get().pk}/edit/"))
    assert (entries["way"], entries["key_subject"]) == ("fields", "DANGEROUS WRECK REPORTED")


@pytest.mark.parametrize(
    ("action", "text", "button", "outcome"),
    [
        (
            Action.CANCEL,
            "CANCEL NAVAREA I 1/26 AND THIS MSG.",
            "Review the cancellation",
            Outcome.CANCELLATION,
        ),
        (
            Action.WARN,
            f"1. {WRECK.splitlines()[-1]}\n2. CANCEL NAVAREA I 1/26.",
            "Review the replacement",
            Outcome.WARNING,
        ),
    ],
    ids=["cancel", "replace"],
)
def test_a_cancellation_and_a_replacement_end_the_old_warning(
    ann, series, url, propose, action, text, button, outcome
):
    old = issued(series)
    propose(Proposal(action, text=text, declaration=Declaration(cancels=(old.reference,))))
    assert button in ann.get(url).text
    assert as_shown(ann.get(f"{url}edit/"))["text"].split() == text.split()
    ann.post(f"{url}draft/", ticked(ann, url))
    decide(ann)
    assert Report.objects.get().outcome == outcome
    assert old not in series.messages.in_force()


@pytest.mark.parametrize("text", [None, "CANCEL NAVAREA I 205/26 AND THIS MSG."])
def test_the_officer_chooses_the_warning_that_was_not_found(ann, series, url, propose, text):
    old = issued(series)
    propose(Proposal(Action.CANCEL, text=text))
    assert ann.get(url).context["offered_first"] == "cancellation"
    ann.post(f"{url}cancel/", {"key": uuid4(), "warning": old.pk, "reason": "wreck removed"})
    decide(ann)
    assert Report.objects.get().outcome == Outcome.CANCELLATION
    assert not series.messages.in_force()


@pytest.mark.parametrize(
    ("doubt", "offered"),
    [({}, "no-warning"), ({"questions": (QUESTION,)}, ""), ({"may_be_urgent": True}, "")],
)
def test_closing_is_put_first_only_where_nothing_is_in_doubt(ann, url, propose, doubt, offered):
    propose(Proposal(Action.NONE, **doubt))
    page = ann.get(url)
    assert page.context["offered_first"] == offered
    assert page.text.count("Close with no warning") == page.text.count("Write a warning") == 1


def test_an_attachment_that_could_not_be_read_is_a_question(ann, series, propose):
    report = received(series, mail(attachments=[("scan.bin", bytes(range(256)))]))
    assert "Does the original say anything more?" in ann.get(f"/desk/inbox/{report.pk}/").text


def test_a_failure_of_the_reading_shows_the_report_and_alarms(ann, series, monkeypatch):
    monkeypatch.setattr("inbox.proposing.read_report", lambda *_, **__: 1 / 0)
    report = received(series)
    assert report.may_be_urgent
    page = ann.get(f"/desk/inbox/{report.pk}/").text
    assert "Read it yourself." in page
    assert "The fishing vessel" in page


def test_a_pasted_report_fills_the_fields_and_its_questions_stop_the_issue(ann, send, propose):
    response = send(way="report", report=WRECK_REPORT)
    assert "Local time is taken as UTC+1." in response.text
    send("review", **answer(response)["changes"] | {"report": WRECK_REPORT})
    assert (Message.objects.get().text, Message.objects.get().declared["subject"]) == (WRECK, Subject.WRECK)
    assert "Is this the wreck?" in decide(ann).text


@pytest.mark.parametrize(("subject_read", "subject"), [("", Subject.PIRACY), (Subject.PIRACY, Subject.WRECK)])
def test_reading_replaces_the_subject_of_an_earlier_report_but_not_the_authors(
    send, propose, subject_read, subject
):
    response = send(way="report", report=WRECK_REPORT, subject=Subject.PIRACY, subject_read=subject_read)
    assert response.context["preview"].declared.subject == subject


def test_a_changed_report_becomes_the_stored_source(send, propose):
    send("save", way="report", report=WRECK_REPORT)
    path = f"/desk/messages/{Message.objects.get().pk}/edit/"
    propose(replace(WARNING, questions=()))
    send("save", path, way="report", report="The corrected report.", version=1)
    message = Message.objects.get()
    assert (message.original_text, message.source_questions) == ("The corrected report.", [])
    assert message.events.last().detail["earlier_report"] == WRECK_REPORT
