from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from uuid import uuid4

import pytest
from django.db import connection

from inbox.deciding import close_without_warning, move, reopen
from inbox.drafting import draft_from
from inbox.models import Outcome, Step
from navwarnings.drafting import reject, withdraw
from navwarnings.errors import UnconfirmedError, WrongStageError
from navwarnings.issuing import issue
from navwarnings.models import Message, Role
from tests.api_client import answer, api_as
from tests.factories import OPERATOR, WRECK, issued, make_actor, make_series
from tests.reports import received

pytestmark = pytest.mark.usefixtures("clock")


@pytest.fixture
def report(series):
    return received(series, sender="The master")


def outcome(report):
    report.refresh_from_db()
    return report.outcome


def test_a_report_waits_until_its_draft_is_issued(report):
    draft = draft_from(report, WRECK, OPERATOR)
    assert (draft.source, draft.original_text) == (f"Report {report.pk}: The master", report.text)
    assert outcome(report) == Outcome.WAITING
    issue(draft, OPERATOR)
    assert outcome(report) == Outcome.WARNING
    assert [event.step for event in report.events.all()] == [Step.RECEIVED, Step.DRAFTED, Step.ISSUED]


def test_a_cancellation_that_is_issued_through_the_api_ends_it_too(series, report):
    draft = draft_from(report, f"CANCEL {issued(series)} AND THIS MSG.", OPERATOR)
    answer(api_as("Office", "coordinator", series).post(f"messages/{draft.pk}/issue/"))
    assert outcome(report) == Outcome.CANCELLATION
    assert report.events.last().actor == "Office (api)"


def test_the_questions_stop_an_issue_until_a_person_confirms_them(report):
    draft = draft_from(report, WRECK, OPERATOR, source_questions=["Is 100% of the wreck under water?"])
    with pytest.raises(UnconfirmedError, match="Is 100% of the wreck under water"):
        issue(draft, OPERATOR)
    assert outcome(report) == Outcome.WAITING
    [confirmed] = issue(draft, OPERATOR, confirm=True).events.get(action="issued").detail["confirmed"]
    assert "under water" in confirmed


def test_a_second_officer_cannot_draft_close_or_move_what_the_first_is_issuing(series, report):
    draft = draft_from(report, WRECK, make_actor("ann", Role.DRAFTER, series))
    for attempt in (
        lambda: draft_from(report, WRECK, OPERATOR),
        lambda: close_without_warning(report, OPERATOR, "Not ours."),
        lambda: move(report, OPERATOR, make_series("UK COASTAL")),
    ):
        with pytest.raises(WrongStageError, match="ann has already made a draft"):
            attempt()
    issue(draft, OPERATOR)
    with pytest.raises(WrongStageError, match="Warning issued"):
        draft_from(report, WRECK, OPERATOR)
    assert Message.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_of_officers_who_decide_at_the_same_moment_one_succeeds(report):
    def warn():
        issue(draft_from(report, WRECK, OPERATOR), OPERATOR)

    decisions = [warn, warn, warn, lambda: close_without_warning(report, OPERATOR, "Not ours.")]
    start = Barrier(len(decisions))

    def succeeds(decide):
        start.wait()
        try:
            decide()
        except WrongStageError:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(decisions)) as pool:
        assert sum(pool.map(succeeds, decisions)) == 1
    assert Message.objects.count() == (outcome(report) == Outcome.WARNING)


def test_a_report_that_was_moved_meanwhile_is_not_drafted_in_its_old_series(report):
    move(report, OPERATOR, make_series("UK COASTAL"))
    with pytest.raises(WrongStageError, match="moved to UK COASTAL"):
        draft_from(report, WRECK, OPERATOR)
    assert not Message.objects.exists()


def test_a_form_that_is_sent_twice_makes_one_draft(report):
    key = uuid4()
    assert draft_from(report, WRECK, OPERATOR, key=key) == draft_from(report, WRECK, OPERATOR, key=key)
    assert report.events.filter(step=Step.DRAFTED).count() == 1


def test_a_report_goes_on_waiting_when_its_draft_is_given_up(report):
    withdraw(draft_from(report, WRECK, OPERATOR), OPERATOR, version=None)
    reject(draft_from(report, WRECK, OPERATOR), OPERATOR, "Wrong position.", version=None)
    assert (outcome(report), report.draft) == (Outcome.WAITING, None)
    assert (report.events.last().step, report.events.last().detail) == (
        Step.DRAFT_REJECTED,
        "Wrong position.",
    )


def test_a_reopened_report_gives_a_second_warning(series, report):
    issue(draft_from(report, WRECK, OPERATOR), OPERATOR)
    issue(draft_from(reopen(report, OPERATOR), WRECK.replace("54-", "55-"), OPERATOR), OPERATOR)
    assert report.messages.in_force().count() == 2


def test_a_report_longer_than_a_message_can_hold_is_still_drafted(series):
    report = received(series, "Épave. " * 20_000)
    assert draft_from(report, WRECK, OPERATOR).original_text.endswith("[…]")
