from datetime import timedelta
from xml.etree import ElementTree

import pytest

from navwarnings.drafting import draft
from tests.api_client import answer, problem
from tests.factories import OPERATOR, WRECK, issued
from tests.stations import PIRACY

pytestmark = pytest.mark.usefixtures("clock")

FEEDS = [f"series/navarea-i/in-force{ending}" for ending in ("/", ".geojson", ".txt", ".atom")]


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ({}, [None, 4, 3, 2, 1]),
        ({"status": "in_force"}, [3, 2]),
        ({"status": "cancelled", "series": "navarea 1"}, [4, 1]),
        ({"subject": "piracy"}, [2]),
        ({"issued_since": "2026-03-11T00:00:00Z"}, [4, 3]),
        ({"in_force_at": "2026-03-10T13:00:00Z"}, [2, 1]),
        ({"bbox": "179,-20,-179,0"}, [3]),
        ({"words": "tanker pirates"}, [2]),
    ],
)
def test_filters(series, office, clock, query, numbers):
    issued(series), issued(series, PIRACY)
    clock.shift(timedelta(days=1))
    issued(series, "FIJI.\nWRECK REPORTED IN 16-30.00S 179-50.00W.")
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    draft(series, "NAVTEX STATION OFF AIR.", OPERATOR)
    assert [each["number"] for each in answer(office.get("messages/", query))["results"]] == numbers


@pytest.mark.parametrize(
    ("name", "value"), [("bbox", "1,2,3"), ("issued_since", "2026-03-10"), ("stauts", "x")]
)
def test_a_wrong_filter_is_named(office, name, value):
    problem(office.get("messages/", {name: value}), 400, name)


def test_pages_stay_in_place_while_messages_arrive(series, office):
    for _ in range(5):
        issued(series)
    numbers, path = [], "messages/?limit=2"
    while path:
        page = answer(office.get(path))
        numbers += [each["number"] for each in page["results"]]
        path = page["next"] and page["next"].partition("/api/v1/")[2]
        issued(series)
    assert numbers == [5, 4, 3, 2, 1]


def test_a_partners_feed_of_changes_resumes_and_leaves_out_what_is_not_its_business(series, navy):
    draft(series, WRECK, OPERATOR), navy.push()
    first = answer(navy.get("series/navarea-i/changes/"))
    issued(series)
    second = answer(navy.get("series/navarea-i/changes/", {"after": first["cursor"]}))
    assert [each["action"] for each in first["results"] + second["results"]] == ["submitted", "issued"]
    assert "actor" not in second["results"][0]
    problem(navy.get("series/navarea-i/changes/", {"after": 99}), 409, "after")


def test_a_cursor_from_before_a_restore_is_refused_though_the_history_is_as_long_again(series, navy):
    issued(series)
    place = answer(navy.get("series/navarea-i/changes/"))["cursor"].partition("-")[0]
    problem(navy.get("series/navarea-i/changes/", {"after": f"{place}-0123456789ab"}), 409, "after")


def test_a_filter_given_twice_is_refused(office):
    problem(office.get("messages/?status=in_force&status=draft"), 400, "status")


@pytest.mark.parametrize("feed", FEEDS)
def test_a_public_feed_is_never_stale(series, public, clock, feed):
    empty = public.get(feed)
    assert empty["Access-Control-Allow-Origin"] == "*"
    assert public.get(feed, if_none_match=empty["ETag"]).status_code == 304
    issued(series, f"1. {WRECK}\n2. CANCEL THIS MSG 101300 UTC MAR 2026.", source="secret")
    full = public.get(feed, if_none_match=empty["ETag"])
    assert ("DANGEROUS WRECK" in full.text, "secret" in full.text) == (True, False)
    clock.shift(timedelta(hours=1))
    assert public.get(feed, if_none_match=full["ETag"]).content == empty.content


def test_the_forms_of_the_feed(series, public):
    issued(series), issued(series, "NAVTEX STATION <A & B> OFF AIR.")
    as_json, geojson, text, atom = (public.get(feed) for feed in FEEDS)
    assert [each["number"] for each in as_json.json()["results"]] == [2, 1]
    unplaced, wreck = (feature["geometry"] for feature in geojson.json()["features"])
    assert (unplaced, wreck["coordinates"]) == (None, pytest.approx([2.356667, 54.871667]))
    assert text.text.startswith("NAVAREA I 2/26\nNAVTEX STATION <A & B> OFF AIR.\n\nNAVAREA I 1/26")
    links = ElementTree.fromstring(atom.content).findall("{*}entry/{*}link")
    assert [link.get("href") for link in links] == ["/series/navarea-i/2026/2/", "/series/navarea-i/2026/1/"]
    problem(public.get("series/nowhere/in-force/"), 404, "slug")


def test_an_issued_message_is_also_an_s124_dataset(series, navy):
    response = navy.get(f"messages/{issued(series).pk}/s124/")
    assert response["Content-Disposition"].endswith('.GML"')
    assert ElementTree.fromstring(response.content).findtext(".//{*}pos").startswith("54.87")
    problem(navy.get(f"messages/{navy.push()['id']}/s124/"), 409, "id")
