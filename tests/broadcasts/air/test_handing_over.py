from datetime import UTC, datetime, timedelta

import pytest
from django.db import DatabaseError, transaction

from broadcasts.air.handing_over import hand_over_transmissions
from broadcasts.delivery import attempts
from broadcasts.models import Transmission
from navwarnings.errors import InvalidInputError
from navwarnings.watch import current_alarms
from tests.factories import issued
from tests.stations import PIRACY, headings, make_schedule, make_station, run_jobs, send_next_slot
from tests.subscribers import unsaved_destination
from tests.weather.traffic import GALE, make_weather_series


def at(hour, minute, day=10):
    return datetime(2026, 3, day, hour, minute, tzinfo=UTC)


def spooled(spool):
    return [path.read_bytes().decode() for path in sorted(spool.rglob("*.txt"))]


def alarm_codes(series):
    return {alarm.code for alarm in current_alarms([series])}


def test_a_slot_is_handed_over_once_a_minute_ahead_and_logged_for_good(coastal, clock, spool):
    make_station(coastal)
    issued(coastal)
    for minute in (58, 59, 59):
        assert minute == 59 or spooled(spool) == []
        clock.move_to(at(12, minute))
        run_jobs()
    transmission = Transmission.objects.get()
    assert (transmission.starts_at, spooled(spool)) == (at(13, 0), [transmission.text])
    with pytest.raises(DatabaseError), transaction.atomic():
        Transmission.objects.update(content=b"")


def test_vital_and_important_messages_do_not_wait_for_the_slot(coastal, spool):
    metarea = make_weather_series()
    make_station(coastal, metarea)
    issued(coastal), issued(metarea, GALE), issued(coastal, PIRACY)
    run_jobs()
    run_jobs()
    assert [headings(script) for script in spooled(spool)] == [
        [("GD00", "WZ 2/26")],
        [("GB01", "METAREA I 1/26")],
    ]


def test_slots_missed_in_an_outage_are_logged_and_not_sent_late(coastal, clock, spool):
    station = make_station(coastal)
    issued(coastal)
    clock.move_to(at(21, 20))
    run_jobs()
    assert [(each.starts_at.hour, each.was_missed) for each in station.transmissions.order_by("pk")] == [
        (13, True),
        (17, True),
        (21, True),
    ]
    assert spooled(spool) == []
    assert "broadcast-missed" in alarm_codes(coastal)
    send_next_slot(station, clock)
    assert "broadcast-missed" not in alarm_codes(coastal)


def test_a_slot_that_has_begun_gets_only_what_fits_the_rest_of_it(coastal, clock):
    station = make_station(coastal)
    for _ in range(12):
        issued(coastal)
    clock.move_to(at(13, 8))
    run_jobs()
    transmission = station.transmissions.get()
    assert timedelta(minutes=1) < transmission.air_time <= timedelta(seconds=105)
    assert len(transmission.put_off) + transmission.carriages.count() == 12


def test_a_slot_that_the_station_cannot_take_in_time_expires_and_its_cancellation_is_not_lost(
    coastal, clock, receiver
):
    station = make_station(coastal, destination=unsaved_destination(receiver.url))
    issued(coastal), issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    receiver.stop()
    send_next_slot(station, clock)
    receiver.start()
    run_jobs()
    assert receiver.requests == []
    assert station.transmissions.get().was_missed
    send_next_slot(station, clock)
    [payload] = receiver.payloads
    assert (payload["type"], payload["data"]["starts_at"]) == ("transmission.regular", "2026-03-10T17:00:00Z")
    assert headings(payload["data"]["text"]) == [("GA02", "WZ 2/26")]


def test_a_cancellation_recalls_a_slot_that_has_not_been_taken_yet(coastal, clock, spool):
    make_station(coastal)
    issued(coastal)
    clock.move_to(at(12, 59))
    hand_over_transmissions()
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    run_jobs()
    assert [headings(script) for script in spooled(spool)] == [[("GA02", "WZ 2/26")]]


def test_a_slot_goes_by_e_mail_with_its_exact_bytes(coastal, clock, mail_server):
    station = make_station(coastal, destination=unsaved_destination("radio@example.org"))
    script = send_next_slot(station, clock)
    [mail] = mail_server.mails
    assert next(mail.iter_attachments()).get_content() == script.encode()


def test_slots_go_on_after_a_clock_that_ran_ahead_is_put_right(coastal, clock):
    station = make_station(coastal)
    clock.move_to(at(12, 0, day=20))
    run_jobs()
    clock.move_to(at(12, 59))
    run_jobs()
    latest = station.transmissions.latest("pk")
    assert (latest.starts_at, latest.was_missed) == (at(13, 0), False)


def codes_and_headings(script):
    return [tuple(frame.split("\r\n")[:2]) for frame in script.split("NNNN\r\n\r\n") if frame]


def test_by_satellite_a_warning_goes_at_once_with_its_echo_and_then_at_each_schedule(clock, series, spool):
    make_schedule(series)
    issued(series)
    run_jobs()
    issued(series, PIRACY)
    run_jobs()
    clock.move_to(at(17, 29))
    run_jobs()
    assert [codes_and_headings(script) for script in spooled(spool)] == [
        [("1:31:01:11:00", "NAVAREA I 1/26")],
        [("2:24:55N002E315:11:00", "NAVAREA I 2/26")],
        [("2:24:55N002E315:01:00", "NAVAREA I 2/26"), ("1:31:01:01:00", "NAVAREA I 1/26")],
    ]


def test_by_satellite_a_cancellation_goes_once_and_then_there_are_no_warnings(coastal, clock, spool):
    issued(coastal)
    clock.shift(1)
    make_schedule(coastal, area_number=10, coastal_letter="D")
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    run_jobs()
    clock.move_to(at(17, 30))
    run_jobs()
    cancellation, nothing = spooled(spool)
    assert codes_and_headings(cancellation) == [("1:13:10DA:11:00", "WZ 2/26")]
    assert "NO WARNINGS TO BROADCAST" in nothing


def test_a_warning_not_handed_to_the_satellite_in_30_minutes_is_an_alarm(clock, series):
    make_schedule(series)
    issued(series)
    clock.shift(timedelta(minutes=29))
    assert "not-handed-over" not in alarm_codes(series)
    clock.shift(timedelta(minutes=2))
    assert "not-handed-over" in alarm_codes(series)
    run_jobs()
    assert "not-handed-over" not in alarm_codes(series)


def test_a_schedule_has_two_broadcasts_a_day_or_more(series):
    with pytest.raises(InvalidInputError, match="two broadcast times"):
        make_schedule(series, times=["05:30"])


def test_a_warning_cancelled_during_a_failing_attempt_is_not_tried_again(coastal, clock, spool):
    make_station(coastal)
    issued(coastal, PIRACY)
    hand_over_transmissions()
    delivery = Transmission.objects.get().delivery
    attempts.claim(delivery)
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    attempts.record_failure(delivery, "No answer.")
    clock.shift(20)
    run_jobs()
    assert spooled(spool) == []
