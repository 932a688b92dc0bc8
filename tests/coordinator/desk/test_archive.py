import csv
import io
from datetime import UTC, datetime, timedelta

import pytest

from coordinator.desk.archive import search, views
from coordinator.desk.archive.spreadsheet import csv_response
from navwarnings.drafting import draft, reject
from navwarnings.models import Role
from tests.desk_client import client_of, count_queries
from tests.factories import OPERATOR, WRECK, issued, make_partner, make_series

LIGHT = "FIJI.\nKORO SEA.\nWAILAGI LALA LIGHT 16-45.00S 179-06.00W UNLIT."
FAR_APART = "DANGEROUS WRECKS REPORTED IN:\nA. 50-00.00N 020-00.00W.\nB. 58-00.00N 010-00.00W."


@pytest.fixture
def desk(clock, series):
    return client_of("drafter", Role.DRAFTER, series)


def found(desk, **wanted):
    return desk.get("/desk/archive/", wanted).context["page"]


def table(response, **dialect):
    return list(csv.reader(io.StringIO(response.getvalue().decode("utf-8-sig"), newline=""), **dialect))


def test_the_archive_holds_the_users_issued_messages_newest_first(desk, series):
    first, second = issued(series), issued(series)
    draft(series, WRECK, OPERATOR)
    issued(make_series("NAVAREA II"))

    assert found(desk) == [second, first]


def test_words_subject_kind_and_status_narrow_the_search(desk, series):
    wreck, light = issued(series), issued(series, LIGHT)
    cancellation = issued(series, f"CANCEL {wreck} AND THIS MSG.")

    assert found(desk, words="unlit koro") == [light]
    assert found(desk, words="unlit dogger") == []
    assert found(desk, subject="wreck") == [wreck]
    assert found(desk, kind="cancellation") == [cancellation]
    assert found(desk, status="in_force") == [light]


def test_a_rejected_submission_is_found_by_its_status(desk, series):
    rejected = reject(draft(series, WRECK, make_partner("harbour", series)), OPERATOR, "Known", version=1)

    assert found(desk, status="rejected", since="2026-03-10") == [rejected]


@pytest.mark.parametrize(
    "number", ["2", "2/26", "0002/2026", "2 of 2026", "navarea 1 2/26", "NAVAREA I 2 / 26."]
)
def test_a_number_is_found_however_it_is_written(desk, series, number):
    _, second = issued(series), issued(series)

    assert found(desk, number=number) == [second]


@pytest.mark.parametrize("number", ["1/25", "NAVAREA II 1/26", "0"])
def test_another_years_or_series_number_finds_nothing(desk, series, number):
    issued(series)

    assert found(desk, number=number) == []


def test_both_dates_count_whole(desk, series, clock):
    clock.move_to(datetime(2026, 3, 10, 23, 59, 59, tzinfo=UTC))
    late = issued(series)
    clock.shift(1)
    early = issued(series)

    assert found(desk, since="2026-03-10", until="2026-03-10") == [late]
    assert found(desk, since="2026-03-11", until="9999-12-31") == [early]


def test_what_was_in_force_at_a_past_moment(desk, series, clock):
    old = issued(series)
    clock.shift(timedelta(hours=2))
    new = issued(series, f"1. {WRECK}\n2. CANCEL {old}.")

    assert found(desk, in_force_at="2026-03-10T11:59") == []
    assert found(desk, in_force_at="2026-03-10T13:59") == [old]
    assert found(desk, in_force_at="2026-03-10T14:00") == [new]


def test_an_area_goes_by_the_plot_itself_and_may_span_180_degrees(desk, series):
    light, wrecks = issued(series, LIGHT), issued(series, FAR_APART)

    assert found(desk, area="-20,175,-10,-175") == [light]
    assert found(desk, area="49,-21,51,-19") == [wrecks]
    assert found(desk, area="53,-16,55,-14") == []
    assert found(desk, area="-90,-180,90,180") == [wrecks, light]


@pytest.mark.parametrize(
    ("wanted", "fault"),
    [
        ({"number": "wreck"}, "such as 31 or 31/26"),
        ({"area": "1,2,nan,4"}, "south, west, north and east"),
        ({"area": "north"}, "south, west, north and east"),
        ({"since": "2026-03-11", "until": "2026-03-10"}, "before the first date"),
        ({"in_force_at": "0001-01-01T00:00+05:00"}, "greater than or equal to"),
        ({"words": "\0"}, "Null characters"),
        ({"series": "navarea-ii"}, "valid choice"),
    ],
)
def test_a_search_that_cannot_be_read_says_why(desk, wanted, fault):
    response = desk.get("/desk/archive/messages.csv", wanted)

    assert response.status_code == 400
    assert fault in response.text


def test_paging_misses_and_repeats_nothing_when_times_and_numbers_tie(clock, series, monkeypatch):
    monkeypatch.setattr(views, "PAGE_SIZE", 3)
    other = make_series("NAVAREA II")
    desk = client_of("drafter", Role.DRAFTER, series, other)
    messages = [issued(one) for _ in range(4) for one in (series, other)]

    pages = [found(desk)]
    issued(series)
    while pages[-1]:
        pages.append(found(desk, after=pages[-1][-1].pk))

    assert [message for page in pages for message in page] == messages[::-1]


def test_the_export_holds_every_match_across_batches(desk, series, monkeypatch):
    for module in (views, search):
        monkeypatch.setattr(module, "LARGEST_BATCH", 2)
    messages = [issued(series) for _ in range(5)]
    issued(series, LIGHT)

    heading, *rows = table(desk.get("/desk/archive/messages.csv", {"words": "wreck"}))

    assert [row[heading.index("text")] for row in rows] == [message.text for message in reversed(messages)]
    assert rows[0][:8] == [
        "NAVAREA I",
        "5",
        "2026",
        "warning",
        "wreck",
        "in_force",
        "2026-03-10T12:00:00Z",
        "",
    ]
    assert rows[0][heading.index("positions")] == "54-52.30N 002-21.40E"


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "  =1", "\t=1", "A;=1", 'A;"=1', "A\n=1"])
def test_no_cell_becomes_a_formula_whatever_the_spreadsheet_splits_on(text, delimiter):
    rows = table(csv_response([["first", text], [text]], "test.csv"), delimiter=delimiter)

    assert not [cell for row in rows for cell in row if cell.strip().startswith(tuple("=+-@"))]


def test_a_year_is_counted_by_subject_and_month(clock, series):
    clock.move_to(datetime(2026, 3, 31, 23, 59, tzinfo=UTC))
    wreck, _, _ = issued(series), issued(series), issued(series, LIGHT)
    clock.shift(60)
    issued(series, f"CANCEL {wreck} AND THIS MSG.")
    issued(series)
    issued(make_series("NAVAREA II"))
    clock.move_to(datetime(2027, 1, 1, tzinfo=UTC))
    issued(series)
    desk = client_of("drafter", Role.DRAFTER, series)

    rows = table(desk.get("/desk/archive/statistics.csv", {"year": 2026}))

    assert [(row[0], row[3], row[4], row[-1]) for row in rows] == [
        ("Subject", "Mar", "Apr", "Total"),
        ("Dangerous wreck", "2", "1", "3"),
        ("Casualty to an aid", "1", "0", "1"),
        ("All warnings", "3", "1", "4"),
        ("Cancellations", "0", "1", "1"),
        ("Bulletins and forecasts", "0", "0", "0"),
    ]
    assert desk.get("/desk/archive/statistics/").context["counts"].warnings.total == 1


@pytest.mark.parametrize("page", ["", "messages.csv", "statistics/"])
def test_the_number_of_queries_does_not_grow_with_the_archive(desk, series, page):
    issued(series)
    few = count_queries(desk, f"/desk/archive/{page}")
    for _ in range(3):
        issued(series, f"1. {LIGHT}\n2. CANCEL {issued(series)}.")

    assert count_queries(desk, f"/desk/archive/{page}") == few
