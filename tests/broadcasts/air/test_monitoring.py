import pytest
from django.utils import timezone

from broadcasts.air.directing import send_now
from broadcasts.air.handing_over import settle_transmitters
from broadcasts.air.monitoring import record_reception
from broadcasts.air.standby import take_out_of_service
from broadcasts.air.transmitters import save_transmitter
from broadcasts.alarms import all_troubles
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.models import Role
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, issued, make_actor, make_series
from tests.stations import alarms, fresh, make_hf, make_schedule, make_station, run_jobs, send_next_slot


def verdicts(carrier, log):
    return {
        carriage.message.number: carriage.verdict for carriage in record_reception(carrier, OPERATOR, log)
    }


def unheard(series):
    return [alarm.text.partition(".")[0] for alarm in current_alarms([series]) if alarm.code == "not-heard"]


def test_each_message_sent_is_marked_and_its_best_copy_stands(coastal, clock):
    station = make_station(coastal)
    for _ in range(3):
        issued(coastal)
    third, second, first = send_next_slot(station, clock).split("NNNN\r\n\n")[:3]
    issued(coastal)
    log = f"{third.replace('DOGGER', 'D*GGER')}NNNN\n{second.replace('DANGEROUS', '*********')}NNNN\n"
    assert verdicts(station, log) == {3: "received", 2: "garbled", 1: "missing"}
    assert unheard(coastal) == ["Monitoring has not heard WZ 1/26, WZ 2/26 clearly from North Head"]
    # A receiver does not print again what it has had whole.
    assert verdicts(station, f"{second}NNNN\n{first}NNNN\n") == dict.fromkeys([1, 2, 3], "received")
    assert unheard(coastal) == []


def test_a_satellite_terminals_log_has_no_frames(clock, series):
    schedule = make_schedule(series)
    heard = issued(series)
    issued(series, "NAVTEX STATION NORTH HEAD OFF AIR.")
    run_jobs()
    assert verdicts(schedule, f"LES 102 - MSG 2211\n{heard.text}\n") == {1: "received", 2: "missing"}


def test_a_log_needs_a_coordinator_and_has_a_limit(coastal):
    station = make_station(coastal)
    with pytest.raises(NotAllowedError):
        record_reception(station, make_actor("ann", Role.DRAFTER, coastal), "")
    with pytest.raises(InvalidInputError, match="1 MB"):
        record_reception(station, OPERATOR, "*" * 1_000_001)


def a_day_of_slots(station, clock):
    return "".join(send_next_slot(station, clock) for _ in range(6))


def test_a_message_that_is_no_longer_heard_is_an_alarm(coastal, clock):
    station = make_station(coastal)
    issued(coastal)
    verdicts(station, send_next_slot(station, clock))
    daily = []
    for _ in range(5):
        a_day_of_slots(station, clock)
        daily.append(verdicts(station, "")[1])
    # A receiver is silent for three days, and then prints the message again.
    assert (daily, "not-heard" in alarms(coastal)) == (["received"] * 4 + ["missing"], True)
    assert (verdicts(station, a_day_of_slots(station, clock)), alarms(coastal)) == ({1: "received"}, {})


@pytest.mark.parametrize(("hours", "codes"), [(20, ["not-monitored"]), (30, []), (0, [])])
def test_a_station_with_no_log_for_too_long_is_an_alarm(coastal, clock, hours, codes):
    station = make_station(coastal, log_every_hours=hours)
    log = a_day_of_slots(station, clock)
    assert list(alarms(coastal)) == codes
    verdicts(station, log)
    assert alarms(coastal) == {}


@pytest.fixture(params=["numbered", "brief"])
def unheard_at(request, coastal, clock):
    """A station whose log has a warning, and lacks the cancellation that it sent."""
    station = make_station(coastal)
    issued(coastal)
    log = send_next_slot(station, clock)
    if request.param == "brief":
        save_transmitter(fresh(station), [make_series("OTHER", kind="coastal")], OPERATOR)
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    save_transmitter(fresh(station), [coastal], OPERATOR)
    assert "CANCEL WZ 1/26" in send_next_slot(station, clock)
    settle_transmitters()
    record_reception(station, OPERATOR, log)
    return station


def send_again(station):
    [trouble] = all_troubles(fresh(station), timezone.now())
    [item] = trouble.items
    assert trouble.code == "not-heard"
    send_now(station, item.message, OPERATOR)
    run_jobs()


def test_a_cancellation_that_was_not_heard_is_an_alarm_until_a_log_has_it(coastal, clock, unheard_at):
    send_again(unheard_at)
    again = unheard_at.transmissions.delivered().latest("pk").text
    assert ("CANCEL WZ 1/26" in again, list(alarms(coastal))) == (True, ["not-heard"])
    assert "CANCEL WZ 1/26" not in send_next_slot(unheard_at, clock)
    record_reception(unheard_at, OPERATOR, again)
    assert alarms(coastal) == {}


def test_a_cancellation_that_was_not_heard_can_go_through_a_standby(coastal, unheard_at):
    standby = make_hf(coastal)
    take_out_of_service(unheard_at, OPERATOR, standby=standby)
    send_again(unheard_at)
    assert "CANCEL WZ 1/26" in standby.transmissions.delivered().get().text
    assert alarms(coastal) == {}
