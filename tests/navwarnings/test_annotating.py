from datetime import timedelta

import pytest
from django.utils import timezone

from broadcasts.rollover import record_rollovers
from navwarnings.annotating import (
    MAX_ATTACHMENT_BYTES,
    add_national_text,
    attach_source,
    keep_on_air,
    record_notice,
)
from navwarnings.errors import InvalidInputError, WrongStageError
from navwarnings.models import Action, Message, Status
from tests.factories import OPERATOR, WRECK_IN_FRENCH, issued

DAY = timedelta(days=1)


@pytest.fixture
def warning(clock, series):
    return issued(series)


def on_air():
    """The three ways of asking must agree."""
    answers = {
        Message.objects.on_broadcast().exists(),
        Message.objects.on_broadcast_at(timezone.now()).exists(),
        Message.objects.for_display().get(number=1).on_broadcast,
    }
    assert len(answers) == 1
    return answers.pop()


def test_after_42_days_a_warning_leaves_the_air_but_stays_in_force(clock, warning):
    clock.shift(42 * DAY - timedelta(seconds=1))
    record_rollovers()
    assert on_air()
    clock.shift(1)
    assert not on_air()
    assert warning.status == Status.IN_FORCE
    record_rollovers()
    record_rollovers()
    assert [event.action for event in warning.events.all()] == [Action.ISSUED, Action.OFF_AIR]


def test_a_kept_warning_stays_on_air_until_its_notice_is_recorded(clock, warning):
    keep_on_air(warning, OPERATOR)
    clock.shift(100 * DAY)
    record_rollovers()
    assert on_air()
    assert not warning.events.filter(action=Action.OFF_AIR).exists()
    assert record_notice(warning, OPERATOR, "NM 1234/26").notice_to_mariners == "NM 1234/26"
    assert not on_air()


def test_a_notice_does_not_shorten_the_42_days(warning):
    record_notice(warning, OPERATOR, "NM 1234/26")
    assert on_air()


def test_the_past_remembers_each_stretch_on_air(clock, warning):
    clock.shift(50 * DAY)
    keep_on_air(warning, OPERATOR)
    clock.shift(10 * DAY)
    keep_on_air(warning, OPERATOR, keep=False)
    days = [day for day in (41, 45, 55, 65) if Message.objects.on_broadcast_at(warning.issued_at + day * DAY)]
    assert days == [41, 55]


def test_a_cancelled_warning_cannot_be_kept_on_air(series, warning):
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    with pytest.raises(WrongStageError, match="not in force"):
        keep_on_air(warning, OPERATOR)


def test_the_national_text_is_given_once(warning):
    assert add_national_text(warning, OPERATOR, WRECK_IN_FRENCH).national_text == WRECK_IN_FRENCH
    with pytest.raises(WrongStageError, match="replace"):
        add_national_text(warning, OPERATOR, "AUTRE.")


def test_an_attachment_keeps_its_bytes_and_only_the_last_part_of_its_name(warning):
    attachment = attach_source(warning, OPERATOR, "C:\\mail\\..\\report\r\n.eml", b"\x00report")
    attachment.refresh_from_db()
    assert (attachment.name, bytes(attachment.content)) == ("report.eml", b"\x00report")
    with pytest.raises(InvalidInputError, match="10 MB"):
        attach_source(warning, OPERATOR, "big", bytes(MAX_ATTACHMENT_BYTES + 1))
