"""A partner's submission at the review."""

import html
import re

import pytest

from navwarnings.models import Message
from tests.api_client import answer, api_as

pytestmark = pytest.mark.usefixtures("clock")


@pytest.fixture
def port(series):
    return api_as("Port control", "partner", series)


@pytest.fixture
def pk(port):
    return port.push("NORTH SEA.\nDANGEROUS WRECK REPORTED IN 56°58,4N 006°31,2E.")["id"]


def review(pk):
    return f"/desk/messages/{pk}/confirm/"


def test_it_is_corrected_at_the_review_and_still_names_its_sender(ann, pk):
    query = html.unescape(re.search(r'formaction="(\?finding=[^"]*)"', ann.get(review(pk)).text)[1])
    page = ann.post(review(pk) + query, {"decision": "correct", "version": 1}, follow=True).text
    assert "56-58.4N 006-31.2E" in Message.objects.get().text
    assert "from Port control" in page
    assert "last edited by ann" in page


def test_the_partner_is_asked_a_question_and_answers_it(ann, port, pk):
    ann.post(review(pk), {"decision": "ask", "version": 1, "question": "What is the depth?"})
    change = answer(port.get("series/navarea-i/changes/"))["results"][-1]
    assert (change["action"], change["message"]["question"]) == ("asked", "What is the depth?")
    assert "Question asked" in ann.get("/desk/inbox/").text
    assert answer(port.post(f"messages/{pk}/answer/", {"answer": "12 metres."}))["question"] == ""
    assert "12 metres." in ann.get(review(pk)).text
    assert port.post(f"messages/{pk}/answer/", {"answer": "Again."}).status_code == 409


def test_an_amendment_answers_a_question_and_only_its_own_partner_can(series, port, pk):
    office = api_as("Office", "coordinator", series)
    assert port.post(f"messages/{pk}/ask/", {"question": "Why?"}).status_code == 403
    answer(office.post(f"messages/{pk}/ask/", {"question": "Which bank?"}))
    assert office.post(f"messages/{pk}/answer/", {"answer": "Mine."}).status_code == 403
    assert (
        api_as("Navy", "partner", series).post(f"messages/{pk}/answer/", {"answer": "No."}).status_code == 404
    )
    assert (
        answer(port.patch(f"messages/{pk}/", {"text": "FISHER BANK.\nWRECK IN 56-58.4N 006-31.2E."}))[
            "question"
        ]
        == ""
    )
