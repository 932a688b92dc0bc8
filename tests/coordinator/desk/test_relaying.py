import pytest

from navwarnings.drafting import draft
from navwarnings.models import Role, Series
from tests.desk_client import client_of, shown_text
from tests.factories import OPERATOR, WRECK
from tests.relays import framed, make_relayed_series, numbered, relay


@pytest.fixture
def theirs(db, clock):
    return make_relayed_series()


@pytest.fixture
def ann(series, theirs):
    return client_of("ann", Role.COORDINATOR, series, theirs)


def test_a_relayed_series_has_its_own_editor_and_no_bulletin_of_ours(ann):
    assert "NAVAREA II" not in ann.get("/desk/compose/").text
    assert ann.get("/desk/compose/?series=navarea-ii").url == "/desk/relay/?series=navarea-ii"
    assert ann.get("/desk/bulletin/navarea-ii/").url == "/desk/relay/series/navarea-ii/"
    assert "Only its own office" in ann.post("/desk/bulletin/navarea-ii/", {"number": 1}).text


def test_a_repeat_is_not_saved(theirs, send):
    relay(theirs, numbered(5))
    response = send("review", "/desk/relay/", series=theirs.pk, text=framed(5))
    assert "NAVAREA II 5/26 has already been relayed" in response.text
    assert theirs.messages.count() == 1


def test_no_end_is_offered_for_their_text(theirs, send):
    text = numbered(5, "NORTH SEA.\nCONTAINER ADRIFT IN 54-52.30N 002-21.40E AT 101100 UTC MAR 26.")
    assert "Use that time" not in send(url="/desk/relay/", series=theirs.pk, text=text).text


def test_a_waiting_text_reopens_as_it_was_pasted(ann, theirs):
    waiting = draft(theirs, framed(5), OPERATOR)
    assert shown_text(ann.get(f"/desk/messages/{waiting.pk}/edit/")) == waiting.text


def test_it_cannot_be_replaced_or_cancelled_but_can_be_copied_into_ours(ann, theirs):
    pk = relay(theirs, framed(5)).pk
    for path in (f"/desk/messages/{pk}/replace/", f"/desk/cancel/?message={pk}"):
        assert "Only its own office can cancel or replace" in ann.get(path).text
    copy = ann.get(f"/desk/messages/{pk}/copy/")
    assert shown_text(copy) == WRECK
    assert [each.name for each in copy.context["sheet"].fields["series"].queryset] == ["NAVAREA I"]


def test_it_is_not_counted_among_our_warnings(ann, theirs):
    relay(theirs, numbered(5))
    for query, total in (({}, 0), ({"series": theirs.slug}, 1)):
        assert ann.get("/desk/archive/statistics/", query).context["counts"].warnings.total == total


def test_an_administrator_adds_one_and_saves_its_settings(db):
    chief, settings = client_of("chief", is_superuser=True), {"kind": "navarea", "relayed": "on"}
    page = chief.post(
        "/desk/administration/new-series/", {"name": "NAVAREA II", "next_number": 1, **settings}
    ).url
    relay(Series.objects.get(), numbered(5))
    assert chief.post(page, {"kind": "navarea", "number_width": 3, "year_style": "/YY"}).status_code == 302
    assert Series.objects.values_list("relayed", "number_width").get() == (True, 3)
