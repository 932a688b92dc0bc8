import pytest

from inbox.deciding import close_as_forwarded, close_without_warning, move, reopen
from inbox.models import Outcome, Step
from navwarnings.errors import InvalidInputError, NotAllowedError, WrongStageError
from navwarnings.models import Role
from tests.factories import OPERATOR, make_actor, make_partner, make_series
from tests.reports import received


def test_no_warning_needs_a_reason_and_can_be_taken_back(series):
    report = received(series)
    with pytest.raises(InvalidInputError, match="reason is empty"):
        close_without_warning(report, OPERATOR, " ")
    closed = close_without_warning(report, OPERATOR, "Inside the harbour.")
    assert (closed.outcome, closed.reason) == (Outcome.NO_WARNING, "Inside the harbour.")
    assert reopen(report, OPERATOR).is_waiting
    assert list(report.events.values_list("step", "detail")) == [
        (Step.RECEIVED, ""),
        (Step.NO_WARNING, "Inside the harbour."),
        (Step.REOPENED, ""),
    ]


def test_the_second_of_two_officers_is_told_what_the_first_did(series):
    report = received(series)
    close_as_forwarded(report, OPERATOR, "NAVAREA II")
    with pytest.raises(WrongStageError, match="Forwarded"):
        close_without_warning(report, OPERATOR, "Not ours.")


def test_only_a_coordinator_closes_a_report(series):
    report = received(series)
    for actor in (make_actor("drafter", Role.DRAFTER, series), make_partner("port", series)):
        with pytest.raises(NotAllowedError):
            close_without_warning(report, actor, "Not ours.")


def test_a_moved_report_keeps_its_time_of_receipt(series):
    report, other = received(series), make_series("UK COASTAL")
    with pytest.raises(NotAllowedError):
        move(report, make_actor("officer", Role.COORDINATOR, series), other)
    moved = move(report, OPERATOR, other)
    assert (moved.series, moved.received_at) == (other, report.received_at)
