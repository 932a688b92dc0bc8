from datetime import timedelta

import pytest
from django.core.management import call_command
from django.utils import timezone

from broadcasts.air.directing import NoticeKind, add_notice
from broadcasts.air.standby import take_out_of_service
from broadcasts.calls import calling
from broadcasts.calls.calling import call_contacts
from broadcasts.calls.contacts import remove_contact, send_test
from broadcasts.calls.failures import calls_stuck
from broadcasts.delivery.failures import deliveries_for
from broadcasts.delivery.sending import send_deliveries
from broadcasts.models import Contact, Destination
from navwarnings.drafting import draft
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.models import Role
from navwarnings.watch import Alarm
from tests.contacts import make_contact
from tests.factories import OPERATOR, issued, make_actor, make_partner, make_series
from tests.receivers import WebReceiver
from tests.stations import PIRACY, make_station, make_voice

pytestmark = pytest.mark.usefixtures("clock")

LATE = Alarm("late", "It is late.", "desk:transmitter", (1,))
UNHEARD = Alarm("unheard", "It is not heard.")


@pytest.fixture
def desk(monkeypatch):
    """The alarms that are showing, beside those of the calls themselves."""
    alarms = []
    monkeypatch.setattr(calling, "current_alarms", lambda series: [*alarms, *calls_stuck(series)])
    return alarms


@pytest.fixture
def wait(clock):
    def run_for(minutes):
        for _ in range(minutes):
            call_contacts(), call_contacts(), send_deliveries()
            clock.shift(60)

    return run_for


def calls(receiver):
    return [
        (payload["type"], *([alarm["code"] for alarm in payload["data"][part]] for part in ("new", "over")))
        for payload in receiver.payloads
    ]


def test_an_alarm_calls_once_reminds_and_is_over(series, receiver, desk, wait):
    make_contact(receiver.url, series, remind_minutes=10)
    desk.append(LATE)
    wait(15)
    desk.clear()
    wait(20)
    assert calls(receiver) == [
        ("alarm.raised", ["late"], []),
        ("alarm.reminder", [], []),
        ("alarm.over", [], ["late"]),
    ]


def test_an_alarm_that_flaps_or_changes_its_sentence_calls_once(series, receiver, desk, wait):
    make_contact(receiver.url, series, remind_minutes=15)
    for turn in range(5):
        desk.append(Alarm("late", f"It is {turn} late."))
        wait(2)
        desk.clear()
        wait(2)
    assert [call[0] for call in calls(receiver)] == ["alarm.raised", "alarm.reminder"]
    assert "It is 4 late." in receiver.payloads[1]["data"]["text"]


def test_alarms_of_one_moment_share_a_call_and_a_later_one_has_its_own(series, receiver, desk, wait):
    make_contact(receiver.url, series)
    desk += [LATE, UNHEARD]
    wait(2)
    desk.append(Alarm("late", "Another is late.", "desk:transmitter", (2,)))
    wait(2)
    assert calls(receiver) == [("alarm.raised", ["late", "unheard"], []), ("alarm.raised", ["late"], [])]


def test_a_start_calls_nobody_and_a_real_alarm_calls_only_its_series(series, mail_server, clock, settings):
    def run_twice():
        for _ in range(2):
            call_command("run_due")
            clock.shift(15)

    settings.SITE_URL = "https://warnings.example.org"
    make_contact("ours@example.org", series), make_contact("theirs@example.org", make_series("NAVAREA II"))
    run_twice()
    report = draft(series, PIRACY, make_partner("Navy", series))
    run_twice()
    [mail] = mail_server.mails
    assert mail.recipients == ["ours@example.org"]
    assert mail["Subject"].startswith("Alarm: A report from Navy may be urgent")
    assert f"https://warnings.example.org/desk/messages/{report.pk}/confirm/" in mail.get_body().get_content()


def test_a_stuck_call_calls_the_others_and_nothing_piles_up_behind_it(series, receiver, desk, wait):
    with WebReceiver() as broken:
        broken.status = 503
        unreachable = make_contact(broken.url, series, name="Asleep", remind_minutes=5)
        make_contact(receiver.url, series)
        desk.append(LATE)
        wait(20)
        desk.append(UNHEARD)
        wait(2)
        assert unreachable.destination.deliveries.count() == 1
        assert not deliveries_for(OPERATOR).exists()
        assert [new for _, new, _ in calls(receiver)] == [["late"], ["calls-stuck"], ["unheard"]]
        broken.status = 204
        wait(7)
        assert ("alarm.raised", ["unheard"], []) in calls(broken)
        assert not any(b"calls-stuck" in request.body for request in broken.requests)


def test_a_fault_in_the_alarms_calls_and_ends_none(series, receiver, desk, wait, monkeypatch):
    make_contact(receiver.url, series)
    desk.append(LATE)
    wait(2)
    monkeypatch.setattr(calling, "current_alarms", lambda series: 1 / 0)
    wait(8)
    assert calls(receiver) == [("alarm.raised", ["late"], []), ("alarm.raised", ["alarms-unknown"], [])]


def test_reminders_go_on_after_the_clock_is_set_back(series, receiver, desk, wait, clock):
    make_contact(receiver.url, series)
    desk.append(LATE)
    wait(2)
    clock.shift(timedelta(days=-18))
    wait(3)
    assert [call[0] for call in calls(receiver)] == ["alarm.raised", "alarm.reminder"]


def test_a_test_call_arrives(series, receiver):
    send_test(make_contact(receiver.url, series), OPERATOR)
    send_deliveries()
    assert [payload["type"] for payload in receiver.payloads] == ["test"]


def test_a_contact_is_managed_by_an_administrator_of_all_its_series(series, coastal):
    ann = make_actor("ann", Role.ADMINISTRATOR, series)
    with pytest.raises(NotAllowedError):
        make_contact("a@example.org", series, coastal, actor=ann)
    contact = make_contact("a@example.org", series, coastal)
    for action in (send_test, remove_contact):
        with pytest.raises(NotAllowedError):
            action(contact, ann)
    remove_contact(contact, OPERATOR)
    assert not Contact.objects.exists()


def test_a_contact_needs_a_series_a_sane_interval_and_a_channel_that_reaches_people(series):
    with pytest.raises(InvalidInputError, match="Choose a series"):
        make_contact("a@example.org")
    with pytest.raises(InvalidInputError, match="greater than or equal to 5"):
        make_contact("a@example.org", series, remind_minutes=0)
    with pytest.raises(InvalidInputError, match="cannot call a person"):
        make_contact("folder", series)
    assert not Destination.objects.exists()


def newly_called_about(receiver, code):
    new = [alarm for payload in receiver.payloads for alarm in payload["data"]["new"]]
    return [alarm["text"] for alarm in new if alarm["code"] == code]


def test_each_vital_message_makes_a_new_call(coastal, receiver, wait):
    make_contact(receiver.url, coastal), make_voice(coastal)
    for _ in range(2):
        issued(coastal, PIRACY)
        wait(4)
    assert [text.partition(" must")[0] for text in newly_called_about(receiver, "not-read")] == [
        "WZ 1/26",
        "WZ 2/26",
    ]


def test_two_distress_relays_that_begin_alike_are_two_alarms(coastal, receiver, wait):
    make_contact(receiver.url, coastal)
    station, until = make_station(coastal), timezone.now() + timedelta(days=1)
    for ship in ("ANNA", "BERTHA"):
        add_notice(station, OPERATOR, NoticeKind.DISTRESS_RELAY, f"MAYDAY RELAY\nFV {ship} SINKING.", until)
    take_out_of_service(station, OPERATOR, standby=None)
    wait(2)
    assert len(newly_called_about(receiver, "notice-not-sent")) == 2
