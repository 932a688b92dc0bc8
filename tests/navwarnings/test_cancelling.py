from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from navwarnings.cancelling import record_self_cancellations
from navwarnings.errors import BlockedError
from navwarnings.models import Action, Event, Message, Status
from tests.factories import WRECK, issued, make_series

pytestmark = pytest.mark.usefixtures("clock")

TOMORROW = datetime(2026, 3, 11, 15, tzinfo=UTC)
UNTIL_TOMORROW = f"{WRECK}\n2. CANCEL THIS MSG 111500 UTC MAR 26."


def in_force():
    return sorted(map(str, Message.objects.in_force()))


def test_a_stand_alone_cancellation_takes_a_number_and_ends_at_once(series):
    for _ in range(3):
        issued(series)
    cancellation = issued(series, "CANCEL NAVAREA I 1/26, 3/26 AND THIS MSG.")
    assert (cancellation.number, cancellation.kind, cancellation.status) == (
        4,
        "cancellation",
        Status.CANCELLED,
    )
    assert in_force() == ["NAVAREA I 2/26"]


def test_a_new_warning_can_cancel_an_old_one(series):
    old = issued(series)
    new = issued(series, f"{WRECK}\n2. CANCEL NAVAREA I 1/26.")
    old.refresh_from_db()
    assert (old.cancelled_by, old.cancelled_at) == (new, new.issued_at)
    assert in_force() == ["NAVAREA I 2/26"]


def test_one_number_in_two_years_is_two_warnings(db, clock):
    clock.shift(timedelta(days=-365))
    series = make_series(next_number=7)
    issued(series)
    clock.shift(timedelta(days=365))
    for _ in range(7):
        issued(series)
    assert {"NAVAREA I 7/25", "NAVAREA I 7/26"} <= set(in_force())
    issued(series, "CANCEL 7/25 AND THIS MSG.")
    assert "NAVAREA I 7/25" not in in_force()
    assert "NAVAREA I 7/26" in in_force()


def test_a_warning_cancels_itself_with_no_worker_running(clock, series):
    warning = issued(series, UNTIL_TOMORROW)
    clock.move_to(TOMORROW - timedelta(seconds=1))
    assert (warning.status, warning.cancelled_at, len(in_force())) == (Status.IN_FORCE, None, 1)
    clock.move_to(TOMORROW)
    assert (warning.status, warning.cancelled_at, in_force()) == (Status.CANCELLED, TOMORROW, [])


def test_a_self_cancellation_is_recorded_once_and_issues_nothing(clock, series):
    issued(series, UNTIL_TOMORROW)
    record_self_cancellations()
    assert not Event.objects.filter(action=Action.SELF_CANCELLED).exists()
    clock.shift(timedelta(days=9))
    record_self_cancellations()
    record_self_cancellations()
    assert Event.objects.filter(action=Action.SELF_CANCELLED).count() == 1
    assert Message.objects.get().cancelled_at == TOMORROW


def test_a_message_ends_at_the_earliest_of_its_cancellations(clock, series):
    warning = issued(series, UNTIL_TOMORROW)
    clock.shift(timedelta(hours=1))
    cancellation = issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    clock.shift(timedelta(days=2))
    record_self_cancellations()
    warning.refresh_from_db()
    assert warning.cancelled_at == cancellation.issued_at
    assert [event.action for event in warning.events.all()] == [Action.ISSUED, Action.CANCELLED]


def test_cancelling_a_message_does_not_revive_what_it_cancelled(series):
    issued(series)
    issued(series, f"{WRECK}\n2. CANCEL NAVAREA I 1/26.")
    issued(series, "CANCEL NAVAREA I 2/26 AND THIS MSG.")
    assert in_force() == []


@pytest.mark.parametrize(
    ("named", "fault"),
    [
        ("NAVAREA I 40/26", "NAVAREA I 40/26 does not exist"),
        ("NAVAREA I 4/26", "NAVAREA I 4/26 does not exist"),
        ("NAVAREA I 2/26", "NAVAREA I 2/26 has already ended, at 101200 UTC MAR 2026"),
        ("NAVAREA II 1/26", "NAVAREA II 1/26 is not of this series"),
    ],
)
def test_cancelling_what_is_not_in_force_is_an_error_that_names_it(series, named, fault):
    issued(make_series("NAVAREA II"))
    issued(series)
    issued(series)
    issued(series, "CANCEL NAVAREA I 2/26 AND THIS MSG.")
    with pytest.raises(BlockedError, match=f"line 5: {fault}") as refusal:
        issued(series, f"{WRECK}\n2. CANCEL NAVAREA I 1/26.\n3. CANCEL {named}.")
    assert [finding.code for finding in refusal.value.findings] == ["cancel-not-in-force"]
    assert in_force() == ["NAVAREA I 1/26", "NAVAREA II 1/26"]


def test_overruling_never_cancels_in_another_series(series):
    issued(make_series("NAVAREA II"))
    issued(series)
    issued(series, "CANCEL NAVAREA II 1/26 AND THIS MSG.", overrule="Asked by the neighbour")
    assert in_force() == ["NAVAREA I 1/26", "NAVAREA II 1/26"]


def test_an_overruled_time_in_the_past_does_not_silence_the_warning(series):
    warning = issued(series, f"{WRECK}\n2. CANCEL THIS MSG 091500 UTC MAR 26.", overrule="Urgent")
    assert warning.on_broadcast


def test_a_clock_set_back_does_not_undo_a_cancellation(clock, series):
    issued(series)
    clock.shift(timedelta(hours=2))
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    clock.shift(timedelta(hours=-1))
    assert in_force() == []
    assert {message.status for message in Message.objects.all()} == {Status.CANCELLED}
    assert Message.objects.with_status(Status.CANCELLED).count() == 2


def test_what_was_in_force_can_be_asked_of_any_moment(clock, series):
    start = timezone.now()
    warning = issued(series)
    clock.shift(timedelta(days=1))
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    second = timedelta(seconds=1)
    moments = [start - second, start, timezone.now() - second, timezone.now()]
    assert [list(Message.objects.in_force_at(moment)) for moment in moments] == [[], [warning], [warning], []]
