from datetime import timedelta

import pytest
from django.utils import timezone

from coordinator.demo.office import add_demo
from navwarnings.errors import NotAllowedError
from navwarnings.models import Event, Message
from tests.factories import issued


@pytest.mark.parametrize("today", ["2026-03-10 12:00Z", "2027-01-01 00:05Z"])
def test_the_demo_is_a_few_weeks_of_traffic_up_to_today_and_is_added_once(db, clock, today):
    clock.move_to(today)
    add_demo()
    ages = [timezone.now() - message.issued_at for message in Message.objects.issued()]
    assert timedelta(0) <= min(ages) < timedelta(days=1)
    assert max(ages) > timedelta(weeks=3)
    assert {message.kind for message in Message.objects.issued()} >= {"warning", "cancellation", "bulletin"}
    assert not Event.objects.filter(detail__has_key="overruled").exists()

    events = Event.objects.count()
    add_demo()
    assert Event.objects.count() == events


def test_the_demo_stays_out_of_a_real_register(series):
    issued(series)
    with pytest.raises(NotAllowedError, match="real messages, such as NAVAREA I 1/"):
        add_demo()
