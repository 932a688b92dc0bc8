from datetime import UTC, datetime, time, timedelta
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from bulletins.issuing import issue_bulletin
from msi.declaration import Declaration
from navwarnings.checking import check_text
from navwarnings.drafting import draft
from navwarnings.errors import BlockedError, InvalidInputError, UnconfirmedError
from navwarnings.issuing import issue, issue_text
from navwarnings.models import Event, Series
from navwarnings.series import change_series
from tests.factories import OPERATOR, PARTLY_PLOTTED, WRECK, issued, make_partner, make_series
from tests.relays import THEIRS, framed, in_force, make_relayed_series, numbered, relay
from tests.stations import make_station, next_script


def codes(series, text):
    return [finding.code for finding in check_text(series, text).reading.findings]


def test_the_commands_keep_the_number_and_drop_the_frame(db, clock, tmp_path):
    call_command("create_series", THEIRS, "--relayed", stdout=StringIO())
    (file := tmp_path / "received.txt").write_text(framed("085"))
    for expected_note in ("", "already-relayed"):
        out, err = StringIO(), StringIO()
        call_command("issue", "--series", THEIRS, str(file), stdout=out, stderr=err)
        assert out.getvalue() == f"100900 UTC MAR 26\nNAVAREA II 085/26\n{WRECK}\n"
        assert expected_note in err.getvalue()
    [message] = Series.objects.get().messages.all()
    assert (message.number, message.year, message.body, message.subject) == (85, 2026, WRECK, "wreck")
    with pytest.raises(CommandError, match="only that office publishes"):
        call_command("export_s124", "--series", THEIRS, "--producer", "NO00", str(tmp_path / "out"))


def test_it_goes_on_our_station_but_not_into_our_numbers_or_bulletin(theirs, series):
    station = make_station(series, theirs)
    relay(theirs, framed(85))
    assert "NAVAREA II 85/26" in next_script(station)
    assert issued(series).number == 1
    assert [each["number"] for each in issue_bulletin(series, OPERATOR).lists] == [1, 2]
    with pytest.raises(InvalidInputError, match="Only its own office"):
        issue_bulletin(theirs, OPERATOR)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WRECK, "must begin with that office's number"),
        (numbered(0), "must begin with that office's number"),
        (f"NAVAREA III 5/26\n{WRECK}", "not a number of NAVAREA II"),
        (numbered(5, year=27), "a year that has not begun"),
    ],
)
def test_a_text_with_no_number_of_the_series_is_refused_whatever_is_overruled(theirs, text, words):
    with pytest.raises(BlockedError, match=words):
        relay(theirs, text, overrule="I insist")
    assert not theirs.messages.exists()


def test_a_heading_alone_is_refused(theirs):
    with pytest.raises(InvalidInputError, match="nothing but a heading"):
        relay(theirs, framed(5, ""))


def test_a_bare_number_gains_the_name_of_its_series(theirs):
    assert relay(theirs, f"0131/26\n{WRECK}").text == numbered(131)


def test_a_repeat_changes_nothing_however_it_is_wrapped(theirs):
    first, history = relay(theirs, numbered(5)), Event.objects.count()
    assert relay(theirs, framed(5, WRECK.replace("\n", " ").lower())) == first
    assert Event.objects.count() == history


def test_copies_that_wait_are_rejected_when_one_is_relayed(theirs):
    first, second, other = (draft(theirs, text, OPERATOR) for text in (framed(5), numbered(5), numbered(6)))
    relayed = issue(first, OPERATOR)
    late = draft(theirs, numbered(5), OPERATOR)
    assert issue(late, OPERATOR) == relayed
    assert list(theirs.messages.waiting()) == [other]
    second.refresh_from_db()
    assert second.rejection_reason == "NAVAREA II 5/26 has already been relayed with this text."


def test_another_text_under_the_same_number_is_refused_with_both(theirs):
    relay(theirs, numbered(5))
    with pytest.raises(BlockedError, match=r"54-58\.30N.*54-52\.30N"):
        relay(theirs, numbered(5, WRECK.replace("54-52", "54-58")), overrule="I insist")


def test_numbers_may_come_in_any_order_and_from_last_year(theirs):
    relay(theirs, numbered(9), numbered(3), numbered(412, year=25))
    assert in_force(theirs) == [3, 9, 412]


def test_at_new_year_a_number_with_no_year_follows_the_nearer_year(theirs, clock):
    clock.move_to(datetime(2026, 12, 31, 20, tzinfo=UTC))
    relay(theirs, numbered(411))
    clock.shift(timedelta(hours=6))
    assert [relay(theirs, f"{THEIRS} {number}\n{WRECK}").year for number in (1, 412)] == [2027, 2026]


@pytest.mark.parametrize("body", [WRECK.replace("54-52", "54-72"), PARTLY_PLOTTED])
def test_a_fault_in_its_place_does_not_stop_it_and_it_reaches_everyone(theirs, body):
    findings = check_text(theirs, numbered(5, body)).reading.findings
    assert "relayed-text" in [each.code for each in findings]
    assert not any(each.correction for each in findings)
    message = issue_text(theirs, numbered(5, body), make_partner("Brest", theirs, trusted=True))
    assert (message.status, message.concerns_everyone, message.body) == ("in_force", True, body)


def test_their_style_is_not_checked(theirs):
    assert codes(theirs, numbered(5, "NORTH SEA.\nLIGHT EXTINGUISHED IN 54 52.3N 2 21.4E.")) == []


def test_a_cancellation_that_is_not_understood_needs_a_person_and_ends_nothing(theirs):
    text = numbered(6, "CANCEL NAVAREA II 5/26 ON COMPLETION OF THE WORK.")
    relay(theirs, numbered(5))
    with pytest.raises(UnconfirmedError):
        relay(theirs, text)
    relay(theirs, text, confirm=True)
    assert 5 in in_force(theirs)


def test_two_messages_in_one_text_and_a_wrong_declaration_are_still_errors(theirs):
    with pytest.raises(BlockedError, match="reserved-group"):
        relay(theirs, framed(5) + framed(6), confirm=True)
    with pytest.raises(BlockedError, match="place-differs"):
        relay(theirs, numbered(5), declared=Declaration(geometries=()), confirm=True)


@pytest.mark.parametrize("settings", [{"next_number": 7}, {"bulletin_weekday": 4, "bulletin_time": time(18)}])
def test_a_relayed_series_has_no_counter_and_no_bulletin_time(db, settings):
    with pytest.raises(InvalidInputError, match="its own office"):
        make_relayed_series(**settings)


def test_whose_series_it_is_cannot_change_once_it_has_messages(theirs, series):
    relay(theirs, numbered(5))
    issued(series)
    for one in (theirs, series):
        with pytest.raises(InvalidInputError, match="too late"):
            change_series(one, OPERATOR, relayed=not one.relayed)
    assert change_series(make_series("NAVAREA III"), OPERATOR, relayed=True).relayed
