from datetime import UTC, datetime, time, timedelta

import pytest

from bulletins import issuing
from bulletins.issuing import issue_bulletin, issue_due_bulletins, preview_bulletin
from navwarnings.errors import StaleVersionError
from navwarnings.models import Message, Weekday
from navwarnings.series import change_series
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, issued, make_series

FRIDAY = datetime(2026, 3, 13, 18, 30, tzinfo=UTC)
WEEKLY = {"bulletin_weekday": Weekday.FRI, "bulletin_time": time(18, 30)}


@pytest.fixture
def series(db, clock):
    return make_series(**WEEKLY, bulletin_wording="TEXTS ARE AT WWW.EXAMPLE.ORG.", requires_approval=False)


def bulletins():
    return list(Message.objects.filter(kind="bulletin").order_by("year", "number"))


def test_a_bulletin_lists_all_in_force_by_year_and_cancels_the_one_before(clock, series):
    issued(series)
    issued(series)
    issued(series, "CANCEL NAVAREA I 2/26 AND THIS MSG.")
    clock.move_to(datetime(2027, 2, 1, 9, tzinfo=UTC))
    first = issue_bulletin(series, OPERATOR)
    issued(series)
    assert issue_bulletin(series, OPERATOR).text == (
        "NAVAREA I 3/27\n"
        "1. NAVAREA I WARNINGS IN FORCE AT 010900 UTC FEB 2027:\n"
        "2026 SERIES: 1.\n"
        "2027 SERIES: 2, 3.\n"
        "2. TEXTS ARE AT WWW.EXAMPLE.ORG.\n"
        "3. CANCEL NAVAREA I 1/27."
    )
    first.refresh_from_db()
    assert first.status == "cancelled"


@pytest.mark.parametrize(
    "style", [{}, {"number_width": 4, "year_style": "OF YYYY", "long_year_in_times": False}]
)
def test_a_long_list_reads_back_whole_and_nothing_is_overruled(db, clock, style):
    series = make_series("EXAMPLE COAST", next_number=1990, requires_approval=True, **style)
    for _ in range(50):
        issued(series, overrule="Alone on watch")
    issue_bulletin(series, OPERATOR)
    bulletin = issue_bulletin(series, OPERATOR)
    assert [listed["number"] for listed in bulletin.lists] == [*range(1990, 2040), 2041]
    assert "overruled" not in bulletin.events.get().detail


def test_a_preview_is_what_goes_out_and_a_second_click_is_refused(series):
    preview = preview_bulletin(series)
    assert not bulletins()
    assert issue_bulletin(series, OPERATOR, previewed_number=1).text == preview.text
    with pytest.raises(StaleVersionError):
        issue_bulletin(series, OPERATOR, previewed_number=1)


def test_a_new_series_waits_for_its_regular_time_and_then_issues_once(clock, series):
    clock.move_to(FRIDAY - timedelta(seconds=1))
    issue_due_bulletins()
    assert not bulletins()
    clock.move_to(FRIDAY)
    issue_due_bulletins()
    issue_due_bulletins()
    assert [bulletin.issued_at for bulletin in bulletins()] == [FRIDAY]


def test_after_weeks_of_downtime_one_goes_out_and_the_regular_time_holds(clock, series):
    clock.move_to(FRIDAY + timedelta(weeks=5, days=3))
    assert "bulletin-overdue" in [alarm.code for alarm in current_alarms([series])]
    issue_due_bulletins()
    issue_due_bulletins()
    assert len(bulletins()) == 1
    clock.move_to(FRIDAY + timedelta(weeks=6))
    issue_due_bulletins()
    assert len(bulletins()) == 2


def test_one_issued_by_hand_does_not_replace_the_next_regular_one(clock, series):
    issue_bulletin(series, OPERATOR)
    clock.move_to(FRIDAY)
    issue_due_bulletins()
    assert len(bulletins()) == 2


def test_a_clock_set_back_does_not_issue_it_again(clock, series):
    clock.move_to(FRIDAY)
    issue_due_bulletins()
    for step in (-3600, 3601):
        clock.shift(step)
        issue_due_bulletins()
    assert len(bulletins()) == 1


def test_a_series_given_a_bulletin_time_later_waits_too(db, clock):
    series = make_series()
    clock.shift(timedelta(weeks=4))
    issue_due_bulletins()
    change_series(series, OPERATOR, **WEEKLY)
    issue_due_bulletins()
    assert not bulletins()


def test_a_fault_in_one_series_does_not_hold_up_another(clock, series, monkeypatch):
    other = make_series("WZ", **WEEKLY)
    compose = issuing.compose
    monkeypatch.setattr(issuing, "compose", lambda one, *rest: compose(one, *rest) if one == other else 1 / 0)
    clock.move_to(FRIDAY)
    with pytest.raises(ExceptionGroup):
        issue_due_bulletins()
    assert [str(bulletin) for bulletin in bulletins()] == ["WZ 1/26"]
