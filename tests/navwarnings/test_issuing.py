import pytest

from navwarnings.drafting import approve, draft, edit, reject, withdraw
from navwarnings.errors import (
    ApprovalNeededError,
    BlockedError,
    InvalidInputError,
    NotAllowedError,
    StaleVersionError,
    WrongStageError,
)
from navwarnings.issuing import issue, issue_text
from navwarnings.models import Action, Message, Role, Status
from tests.factories import WRECK, WRECK_IN_FRENCH, issued, make_actor, make_partner, make_series

pytestmark = pytest.mark.usefixtures("clock")

BAD_POSITION = WRECK.replace("54-52.30N", "54-72.30N")


@pytest.fixture
def drafter(series):
    return make_actor("drafter", Role.DRAFTER, series)


@pytest.fixture
def coordinator(series):
    return make_actor("coordinator", Role.COORDINATOR, series)


def test_history_tells_who_did_what_and_the_source(series, drafter, coordinator):
    message = draft(series, WRECK, drafter, source="Rescue centre, by telephone")
    assert (message.status, message.number) == (Status.DRAFT, None)
    edit(message, drafter, version=1, text=WRECK.replace("REPORTED", "LOCATED"))
    message = issue(message, coordinator, version=2)

    events = list(message.events.all())
    assert [(event.action, event.actor) for event in events] == [
        (Action.DRAFTED, "drafter"),
        (Action.EDITED, "drafter"),
        (Action.ISSUED, "coordinator"),
    ]
    assert events[0].detail["text"] == WRECK
    assert events[2].detail == {"source": "Rescue centre, by telephone"}
    assert events[2].seal == Message.objects.get().seal()
    assert events[2].digest == events[2].digest_after(events[1].digest)


def test_a_drafter_cannot_issue(series, drafter):
    with pytest.raises(NotAllowedError, match="coordinator in NAVAREA I"):
        issue(draft(series, WRECK, drafter), drafter)


def test_a_role_counts_only_in_its_own_series(series, coordinator):
    with pytest.raises(NotAllowedError):
        draft(make_series("WZ"), WRECK, coordinator)


def test_a_message_is_issued_once_and_never_edited(series, coordinator):
    message = draft(series, WRECK, coordinator)
    issue(message, coordinator)
    with pytest.raises(WrongStageError, match="as NAVAREA I 1/26"):
        issue(message, coordinator)
    with pytest.raises(WrongStageError):
        edit(message, coordinator, version=None, text="OTHER.")


def test_nobody_overwrites_or_issues_a_text_that_they_have_not_seen(series, drafter, coordinator):
    message = draft(series, WRECK, drafter)
    edit(message, drafter, version=1, text=f"{WRECK}\nMAST VISIBLE.")
    with pytest.raises(StaleVersionError, match="drafter changed"):
        edit(message, coordinator, version=1, text="OTHER.")
    with pytest.raises(StaleVersionError):
        issue(message, coordinator, version=1)


def test_an_error_stops_an_issue_until_it_is_overruled_with_a_reason(series, coordinator):
    message = draft(series, BAD_POSITION, coordinator)
    with pytest.raises(BlockedError, match=r"line 3: .*position-malformed"):
        issue(message, coordinator, overrule="  ")
    detail = issue(message, coordinator, overrule="As reported").events.last().detail
    assert detail["reason"] == "As reported"
    assert "position-malformed" in detail["overruled"][0]


class TestApproval:
    @pytest.fixture
    def series(self, db, clock):
        return make_series(requires_approval=True)

    def test_the_writer_cannot_be_the_second_person(self, series, coordinator):
        with pytest.raises(NotAllowedError, match="second person"):
            approve(draft(series, WRECK, coordinator), coordinator, version=1)

    def test_an_approved_message_can_be_issued(self, series, drafter, coordinator):
        message = approve(draft(series, WRECK, drafter), coordinator, version=1)
        assert issue(message, coordinator).number == 1

    def test_an_edit_undoes_it(self, series, drafter, coordinator):
        message = approve(draft(series, WRECK, drafter), coordinator, version=1)
        edit(message, drafter, version=1, national_text=WRECK_IN_FRENCH)
        with pytest.raises(ApprovalNeededError):
            issue(message, coordinator)

    def test_saving_the_same_text_does_not(self, series, drafter, coordinator):
        message = approve(draft(series, WRECK, drafter), coordinator, version=1)
        assert edit(message, drafter, version=1, text=WRECK.replace("\n", " \r\n")).approved_by

    def test_a_lone_coordinator_can_go_without(self, series, coordinator):
        message = issue_text(series, WRECK, coordinator, overrule="Alone on watch")
        assert message.events.get().detail["overruled"] == ["no second person's approval"]


class TestPartners:
    def test_a_push_waits_with_its_original_kept(self, series, coordinator):
        message = draft(series, WRECK, make_partner("navy", series))
        message = edit(message, coordinator, version=1, text=f"{WRECK}\nMAST VISIBLE.")
        assert (message.status, message.original_text) == (Status.SUBMITTED, WRECK)

    def test_only_a_trusted_partner_issues_and_it_cannot_overrule(self, series):
        with pytest.raises(NotAllowedError):
            issue_text(series, WRECK, make_partner("navy", series))
        trusted = make_partner("navy", series, trusted=True)
        with pytest.raises(NotAllowedError):
            issue_text(series, BAD_POSITION, trusted, overrule="Please")
        assert issue_text(series, WRECK, trusted).number == 1

    def test_it_cancels_only_its_own(self, series):
        trusted = make_partner("navy", series, trusted=True)
        issued(series)
        issue_text(series, WRECK, trusted)
        with pytest.raises(NotAllowedError, match="NAVAREA I 1/26"):
            issue_text(series, "CANCEL NAVAREA I 1/26, 2/26 AND THIS MSG.", trusted)
        issue_text(series, "CANCEL NAVAREA I 2/26 AND THIS MSG.", trusted)
        assert [message.number for message in Message.objects.in_force()] == [1]

    def test_it_cannot_touch_another_partners_submission(self, series):
        message = draft(series, WRECK, make_partner("navy", series))
        with pytest.raises(NotAllowedError):
            withdraw(message, make_partner("rescue centre", series), version=None)

    def test_a_submission_is_turned_down_only_with_a_reason(self, series, coordinator):
        message = draft(series, WRECK, make_partner("navy", series))
        with pytest.raises(NotAllowedError):
            withdraw(message, coordinator, version=None)
        with pytest.raises(InvalidInputError, match="reason is empty"):
            reject(message, coordinator, "", version=None)
        assert reject(message, coordinator, "Already issued", version=None).status == Status.REJECTED
        with pytest.raises(WrongStageError, match="rejected"):
            issue(message, coordinator)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (" \n ", "empty"),
        ("WRECK\nIN \x00", "Line 2 of the text holds U\\+0000"),
        ("É" * 60_000, "100 kB"),
        ("NAVAREA I 5/26", "nothing but a heading"),
    ],
)
def test_unusable_text_is_refused_by_cause(series, text, fault):
    with pytest.raises(InvalidInputError, match=fault):
        issued(series, text)
