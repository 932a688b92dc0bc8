import pytest

from tests.api_client import answer, api_as, problem
from tests.factories import WRECK
from tests.relays import THEIRS, cancelling, framed, in_force, listing, make_relayed_series, numbered, relay


@pytest.fixture
def theirs(db, clock):
    return make_relayed_series()


@pytest.fixture
def brest(theirs):
    return api_as("Brest", "partner", theirs, trusted=True)


@pytest.fixture
def office(theirs):
    return api_as("Office", "coordinator", theirs)


def push(api, text, **members):
    return api.post("messages/", {"series": THEIRS, "text": text, **members})


def test_a_trusted_partner_pushes_warnings_cancellations_and_bulletins(theirs, brest):
    relay(theirs, numbered(2), numbered(3))
    warning = brest.push(framed(5), THEIRS, subject="wreck", priority="important", relayed=True)
    assert (warning["number"], warning["status"], warning["relayed"]) == (5, "in_force", True)
    assert warning["handling"]["priority"] == "important"
    brest.push(cancelling(6, 2), THEIRS)
    brest.push(listing(7, 5), THEIRS)
    assert in_force(theirs) == [5, 7]


@pytest.mark.parametrize("trusted", [True, False])
def test_a_repeat_gives_200_and_the_first_message(theirs, trusted):
    partner = api_as("Brest", "partner", theirs, trusted=trusted)
    first = partner.push(framed(5), THEIRS)
    assert answer(push(partner, numbered(5)), 200)["id"] == first["id"]
    assert theirs.messages.count() == 1


@pytest.mark.parametrize(
    ("text", "code"), [(WRECK, "series-line"), (numbered(5, "NAVTEX CORSEN OFF AIR."), "number-taken")]
)
def test_what_cannot_be_relayed_is_refused_or_held_for_a_coordinator(theirs, brest, office, text, code):
    relay(theirs, numbered(5))
    refusal = problem(push(office, text, issue=True, overrule="I insist"), 422, "text")
    held = brest.push(text, THEIRS)
    assert held["status"] == "submitted"
    assert [each["code"] for each in refusal["findings"] + held["findings"]] == [code, code]


def test_a_check_gives_the_texts_own_number(office):
    for text, number in ((framed(5), 5), (WRECK, None)):
        assert answer(office.post("check/", {"series": THEIRS, "text": text}))["number"] == number


def test_a_text_that_must_keep_its_number_is_refused_by_a_series_of_our_own(navy):
    body = {"series": "NAVAREA I", "text": f"NAVAREA I 5/26\n{WRECK}", "relayed": True}
    problem(navy.post("messages/", body), 400, "relayed")


def test_we_issue_nothing_in_their_series_but_can_end_a_message(theirs, brest, office):
    path = f"messages/{brest.push(numbered(5), THEIRS)['id']}"
    assert "end it by hand" in answer(office.post(f"{path}/cancel/"), 400)["detail"]
    assert "only that office" in answer(office.get(f"{path}/s124/"), 409)["detail"]
    problem(office.post("series/navarea-ii/bulletin/"), 400, "series")
    problem(brest.post(f"{path}/end/", {"reason": "Gone"}), 403, "Authorization")
    assert answer(office.post(f"{path}/end/", {"reason": "Gone"}))["status"] == "cancelled"
    assert theirs.messages.count() == 1


def test_the_public_is_told_whose_warnings_they_are(theirs, public, client):
    assert public.get("series/navarea-ii/in-force.txt").text == "NO NAVAREA II WARNINGS RELAYED HERE.\n"
    relay(theirs, numbered(5))
    assert answer(public.get("series/"))["results"][0]["relayed"]
    assert "relayed from another office" in public.get("series/navarea-ii/in-force.atom").text
    for path in ("/", "/print/", "/in-force.txt", "/series/navarea-ii/", "/series/navarea-ii/2026/5/"):
        page = client.get(path).text
        assert "navarea ii is issued by another office" in page.lower()
        assert "S-124" not in page
