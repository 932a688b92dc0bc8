import json
from datetime import timedelta
from io import StringIO
from itertools import permutations

import pytest
from django.core.management import call_command
from django.db import transaction
from django.utils import timezone

from bulletins.issuing import issue_bulletin
from navwarnings.cancelling import end_by_hand, record_self_cancellations
from navwarnings.checking import check_text
from navwarnings.errors import InvalidInputError, NotAllowedError, UnconfirmedError, WrongStageError
from navwarnings.issuing import issue_text
from navwarnings.models import Action, Message, Role, Series
from navwarnings.relaying.bulletins import lists_everything
from navwarnings.relaying.gaps import Gaps
from navwarnings.series import change_series
from navwarnings.verifying import faults
from tests.factories import OPERATOR, WRECK, issued, make_actor, make_partner
from tests.relays import THEIRS, cancelling, framed, in_force, listing, make_relayed_series, numbered, relay
from tests.stations import make_station, next_script
from tests.weather.traffic import forecast

TITLE = "1. NAVAREA II WARNINGS IN FORCE AT 101000 UTC MAR 26"


def codes(series, text):
    return [finding.code for finding in check_text(series, text).reading.findings]


def ending_at(time):
    return f"1. {WRECK}\n2. CANCEL THIS MSG {time}."


def test_the_result_is_the_same_in_every_order_of_arrival(theirs, clock):
    replacement = numbered(5, f"1. {WRECK}\n2. CANCEL NAVAREA II 4/26.")
    for texts in permutations([numbered(3), numbered(4), replacement, listing(6, 5), cancelling(7, 5)]):
        with transaction.atomic():
            for text in texts:
                relay(theirs, text)
                clock.shift(60)
            assert in_force(theirs) == [6]
            assert list(faults()) == []
            transaction.set_rollback(True)


@pytest.mark.parametrize("first", [cancelling(6, 5), listing(6)])
def test_a_warning_that_comes_after_its_end_is_kept_but_never_broadcast(theirs, clock, first):
    station, ending = make_station(theirs), relay(theirs, first)
    clock.shift(60)
    assert codes(theirs, numbered(5)) == ["already-ended"]
    late = relay(theirs, numbered(5))
    assert (late.status, late.cancelled_by, late.ended_on_arrival) == ("cancelled", ending, True)
    assert "WRECK" not in next_script(station)


def test_a_cancellation_of_what_we_never_had_is_no_error(theirs):
    assert codes(theirs, cancelling(6, 5)) == ["not-received"]
    assert relay(theirs, cancelling(6, 5)).status == "cancelled"


def test_a_message_ends_none_with_a_later_number_and_none_of_ours(theirs, series):
    ours = issued(series)
    relay(theirs, numbered(95), cancelling(86, 95), cancelling(87, 96), numbered(96))
    relay(theirs, numbered(97, "CANCEL NAVAREA I 1/26 AND THIS MSG."), confirm=True)
    assert in_force(theirs) == [95, 96]
    assert list(series.messages.in_force()) == [ours]


def test_a_message_that_has_cancelled_itself_ends_on_arrival_and_still_cancels(theirs):
    relay(theirs, numbered(4))
    body = ending_at("101100 UTC MAR 26") + "\n3. CANCEL NAVAREA II 4/26."
    assert codes(theirs, framed(5, body)) == ["already-ended"]
    assert relay(theirs, framed(5, body), numbered(6, ending_at("011100 UTC MAR 26"))).ended_on_arrival
    assert in_force(theirs) == []


def test_one_that_came_too_late_is_shown_if_their_next_bulletin_lists_it(theirs, clock):
    warning = relay(theirs, numbered(5, ending_at("011100 UTC MAR 26")))
    clock.shift(timedelta(days=1))
    relay(theirs, listing(6, 5))
    assert Gaps(theirs, timezone.now()).ended_but_listed == [warning]


def test_a_date_with_no_year_is_read_from_the_time_of_origin(theirs):
    assert relay(theirs, framed(5, ending_at("101100 UTC JAN"), "050900 UTC JAN 26")).ended_on_arrival


@pytest.mark.parametrize(
    "text",
    [
        framed(5, ending_at("091100 UTC MAR 26")),
        numbered(5, ending_at("201100 UTC MAR 25")),
        numbered(
            5,
            "1. FIRING 110800 UTC TO 121600 UTC MAR 26 IN 54-52.30N 002-21.40E.\n"
            "2. CANCEL THIS MSG 121700 UTC FEB 26.",
        ),
    ],
)
def test_a_past_end_that_is_plainly_a_slip_is_not_obeyed(theirs, text):
    with pytest.raises(UnconfirmedError, match="stays in force"):
        relay(theirs, text)
    assert relay(theirs, text, confirm=True).ends_at is None


def test_a_bulletin_ends_what_it_leaves_out_but_nothing_numbered_after_it(theirs):
    brest = make_partner("Brest", theirs, trusted=True)
    relay(theirs, numbered(400, year=25), numbered(3), numbered(4), numbered(9))
    bulletin = issue_text(theirs, listing(6, 4), brest)
    assert in_force(theirs) == [4, 6, 9]
    assert sorted(each.number for each in bulletin.cancelled.all()) == [3, 400]
    issue_text(theirs, cancelling(10, 9), brest)
    assert in_force(theirs) == [4, 6]


def test_an_old_bulletin_does_not_end_what_a_later_one_lists(theirs):
    relay(theirs, numbered(3), listing(9, 3, 4), listing(6), numbered(4))
    assert in_force(theirs) == [3, 4, 9]


def test_a_slip_in_a_bulletins_number_does_not_silence_the_next_warning(theirs):
    relay(theirs, numbered(85, f"{TITLE}:\n2026 SERIES: 40, 58."))
    assert codes(theirs, numbered(59)) == ["bulletin-differs"]
    warning = relay(theirs, numbered(59))
    assert Gaps(theirs, timezone.now()).not_listed == [warning]


def test_a_partial_bulletin_ends_only_what_it_cancels(theirs):
    text = listing(6, note="ONLY THOSE OF THE LAST SIX WEEKS ARE LISTED.\n3. CANCEL NAVAREA II 4/26.")
    relay(theirs, numbered(3), numbered(4), text, numbered(2))
    assert in_force(theirs) == [2, 3, 6]


@pytest.mark.parametrize(
    ("body", "is_whole"),
    [
        (f"{TITLE}:\n2025 SERIES: 251.\n2026 SERIES: 3, 6.\n2. CANCEL NAVAREA II 1/26, 2/26.", True),
        (f"{TITLE}: NIL.", True),
        (f"{TITLE}: 3/26, 6/26.\n2. WARNINGS LESS THAN 42 DAYS OLD (3/26 ONWARD) ARE PROMULGATED.", True),
        (
            f"{TITLE}. ONLY THOSE ISSUED DURING THE LAST SIX WEEKS ARE LISTED HEREIN.\n2026 SERIES: 3, 6.",
            False,
        ),
        (f"{TITLE}:\n2026 SERIES: 3, 6.\n2. THIS LIST COVERS THE LAST 42 DAYS.", False),
        (f"{TITLE}:\n2026 SERIES: 3, 6.\n2. OLDER WARNINGS ARE NOT INCLUDED.", False),
        (f"PART 1 OF 2.\n{TITLE}:\n2026 SERIES: 3, 6.", False),
        (f"{TITLE}:\n2026 SERIES: 3, 1*, 6.", False),
        (f"{TITLE}:\n2025 SERIES: 251, 300,", False),
        (f"{TITLE}:\n2026 SERIES: 3, 6.\nBAY OF BISCAY: 4, 5.", False),
        (f"{TITLE}:\n2026 SERIES: 3, 4?, 6.", False),
        (f"{TITLE}:\n2026 SERIES: 3, BISCAY\n6.", False),
        (f"{TITLE} ARE ON THE WEBSITE.", False),
        (f"{TITLE}:\n2025: 300\n2026: 3 6", True),
        (f"{TITLE}:\n2025 SERIES: 300\n2026\n3 6", False),
        (f"{TITLE}:\n2026 SERIES: 3, 6.\nEND OF PART ONE.", False),
        (f"{TITLE}:\n2026 SERIES: 3, 6.\nSEE WEBSITE FOR THE COMPLETE LIST.", False),
        (f"{TITLE}:\n2026 SERIES: 3, 6\nAND ALL THOSE OF LAST WEEK.", False),
        (f"{TITLE}:\n2026 SERIES: 3, 6.\nSEE ALSO THE PREVIOUS BULLETIN.", False),
        ("1. COASTAL WARNINGS IN FORCE AT 101000 UTC MAR 26:\n2026 SERIES: 3, 6.", False),
    ],
)
def test_only_a_whole_list_counts(clock, body, is_whole):
    assert lists_everything(numbered(6, body), THEIRS, timezone.now()) is is_whole


def test_our_own_bulletin_counts_as_a_whole_list(series):
    issued(series)
    issue_bulletin(series, OPERATOR)
    assert lists_everything(issue_bulletin(series, OPERATOR).text, series.name, timezone.now())


def test_gaps_and_what_the_bulletin_lists_are_shown_until_they_arrive(theirs, clock):
    relay(theirs, numbered(20), numbered(24), listing(25, 7, 20, 22, 23, 24), cancelling(27, 23))
    gaps = Gaps(theirs, timezone.now())
    assert [(gap.first.number, gap.last.number) for gap in gaps.in_numbers] == [(21, 23), (26, 26)]
    assert [each.number for each in gaps.missing] == [7, 22]
    relay(theirs, numbered(22))
    clock.shift(timedelta(days=43))
    gaps = Gaps(theirs, timezone.now())
    assert (gaps.in_numbers, [each.number for each in gaps.missing]) == ([], [7])


def test_a_coordinator_ends_one_by_hand_with_a_reason(theirs, series, clock):
    station, warning = make_station(theirs), relay(theirs, numbered(5, ending_at("201100 UTC MAR 26")))
    clock.shift(600)
    with pytest.raises(NotAllowedError):
        end_by_hand(warning, make_actor("dan", Role.DRAFTER, theirs), "Gone")
    with pytest.raises(InvalidInputError, match="empty"):
        end_by_hand(warning, OPERATOR, " ")
    with pytest.raises(InvalidInputError, match="our own message"):
        end_by_hand(issued(series), OPERATOR, "Gone")
    assert end_by_hand(warning, OPERATOR, "Brest says so").cancelled_at == timezone.now()
    assert "WRECK" not in next_script(station)

    # Neither a clock that is set back nor a bulletin revives it.
    clock.shift(-300)
    record_self_cancellations()
    with pytest.raises(WrongStageError):
        end_by_hand(warning, OPERATOR, "Again")
    assert [event.action for event in warning.events.all()] == [Action.ISSUED, Action.CANCELLED]
    relay(theirs, cancelling(7, 5))
    clock.shift(600)
    relay(theirs, listing(6, 5))
    assert in_force(theirs) == [6]
    assert Gaps(theirs, timezone.now()).ended_but_listed == [warning]


def test_verify_names_an_end_that_the_history_does_not_have(db, clock):
    warning = relay(make_relayed_series(), numbered(5))
    Message.objects.update(ends_at=warning.issued_at, ended_by_hand=True)
    [fault] = faults()
    assert "ended by hand" in fault


def test_a_forecast_supersedes_only_earlier_ones(db, clock):
    weather = make_relayed_series("METAREA II")
    for number in (8, 7, 9):
        relay(weather, f"METAREA II {number}/26\n{forecast()}", confirm=True)
        assert in_force(weather) == [max(number, 8)]
    assert list(faults()) == []


def import_texts(folder, *texts):
    rows = [{"text": text, "issued_at": f"2026-03-0{day}T12:00:00Z"} for day, text in enumerate(texts, 1)]
    (file := folder / "theirs.jsonl").write_text("\n".join(map(json.dumps, rows)))
    call_command("import_messages", str(file), stdout=StringIO(), stderr=StringIO())


def test_an_import_follows_the_same_rules(theirs, tmp_path):
    relay(theirs, numbered(2), cancelling(9, 5))
    import_texts(tmp_path, numbered(3), numbered(4), numbered(5), listing(6, 2, 4, 5), cancelling(7, 2))
    assert in_force(theirs) == [4, 6]
    assert relay(theirs, framed(4)).imported


def test_an_imported_series_can_become_relayed(db, clock, tmp_path):
    import_texts(tmp_path, numbered(3), numbered(4), listing(6, 4))
    series = change_series(Series.objects.get(), OPERATOR, relayed=True)
    relay(series, numbered(8))
    assert in_force(series) == [4, 6, 8]
    assert list(faults()) == []
