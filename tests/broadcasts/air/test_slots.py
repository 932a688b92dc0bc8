import io
import wave
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from broadcasts.air.directing import NoticeKind, add_notice, end_notice, set_route
from broadcasts.air.handing_over import settle_transmitters
from broadcasts.air.routing import Route
from broadcasts.air.stock import coming_broadcasts
from broadcasts.air.transmitters import save_transmitter
from broadcasts.models import Carriage, Station
from msi.navtex.handling import Handling, Letter, Priority
from navwarnings.annotating import add_national_text, keep_on_air
from navwarnings.checking import check_text
from navwarnings.drafting import draft, edit
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.issuing import issue
from navwarnings.models import Role
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, WRECK, issued, make_actor, make_series
from tests.stations import PIRACY, box, fresh, headings, make_station, next_script, run_jobs, send_next_slot
from tests.weather.traffic import GALE, ICE_REPORT, issue_forecast, make_weather_series

LONG = WRECK + "\n" + "MARINERS ARE REQUESTED TO KEEP WELL CLEAR.\n" * 30


def on_air(station):
    return headings(next_script(station))


def alarm_codes(*series):
    return {alarm.code for alarm in current_alarms(series)}


def test_a_slot_byte_for_byte(coastal):
    station = make_station(coastal)
    issued(coastal, "NORTH SEA.\nØSTRE BANKE LIGHT 54-52.30N 002-21.40E UNLIT.")
    assert next_script(station) == (
        "ZCZC GA01\r\nWZ 1/26\r\nNORTH SEA.\r\nOESTRE BANKE LIGHT 54-52.30N 002-21.40E UNLIT.\r\nNNNN\r\n\n"
    )


def test_an_empty_slot_says_so(coastal):
    assert on_air(make_station(coastal)) == [("GZ01", "NO MESSAGES ON HAND")]


def test_the_newest_goes_first_and_each_keeps_its_identity(coastal, clock):
    issued(coastal)
    station = make_station(coastal)
    issued(coastal)
    for _ in range(3):
        assert headings(send_next_slot(station, clock)) == [("GA02", "WZ 2/26"), ("GA01", "WZ 1/26")]


def test_a_cancellation_goes_once_and_without_what_it_cancels(coastal, clock):
    station = make_station(coastal)
    issued(coastal)
    send_next_slot(station, clock)
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    assert headings(send_next_slot(station, clock)) == [("GA02", "WZ 2/26")]
    assert headings(send_next_slot(station, clock)) == [("GZ01", "NO MESSAGES ON HAND")]


def test_a_warning_that_cancels_itself_before_the_slot_is_not_in_it(coastal):
    station = make_station(coastal)
    issued(coastal, f"1. {WRECK}\n2. CANCEL THIS MSG 101230 UTC MAR 2026.")
    assert on_air(station) == [("GZ01", "NO MESSAGES ON HAND")]


def test_after_42_days_only_a_warning_that_is_kept_stays_on_air(coastal, clock):
    station = make_station(coastal)
    issued(coastal)
    keep_on_air(issued(coastal), OPERATOR)
    clock.shift(timedelta(days=42))
    assert on_air(station) == [("GA02", "WZ 2/26")]


def test_a_full_a_overflows_to_l_and_an_identity_rests_for_72_hours(coastal, clock):
    station = make_station(coastal)
    first = issued(coastal, f"1. {WRECK}\n2. CANCEL THIS MSG 101400 UTC MAR 2026.")
    send_next_slot(station, clock)
    for _ in range(98):
        issued(coastal)
    clock.shift(timedelta(hours=1))
    settle_transmitters()
    clock.shift(timedelta(hours=70))
    assert issued(coastal).carriages.get().code == "L01"
    clock.shift(timedelta(hours=3))
    assert issued(coastal).carriages.get().code == first.carriages.get().code == "A01"


def test_a_new_station_with_more_warnings_than_identities_says_which_must_wait(coastal):
    for _ in range(200):
        issued(coastal)
    [slot, *_] = coming_broadcasts(make_station(coastal), timezone.now())
    assert (len(slot.sent) + len(slot.put_off), len(slot.without_identity)) == (198, 2)
    assert "no-identity-free" in alarm_codes(coastal)


def test_a_message_goes_to_the_stations_whose_area_it_touches(coastal):
    north = make_station(coastal, area=box(60, -2, 54, 5))
    south = make_station(coastal, name="South Point", b1="E", area=box(52, -2, 48, 5))
    issued(coastal)
    issued(coastal, "NAVTEX STATION NORTH HEAD OFF AIR.")
    assert [line for _, line in on_air(north)] == ["WZ 2/26", "WZ 1/26"]
    assert [line for _, line in on_air(south)] == ["WZ 2/26"]


def test_a_storm_goes_to_a_station_far_from_its_low_unless_its_extent_is_given(clock, db):
    metarea = make_weather_series()
    station = make_station(metarea, area=box(60, -2, 54, 5))
    issued(metarea, "STORM WARNING.\nLOW 960 HPA AT 62N 020W.\nAREA AFFECTED: DOGGER.")
    issued(metarea, GALE)
    assert [line for _, line in on_air(station)] == ["METAREA I 1/26"]


def test_whoever_heard_a_warning_hears_of_its_end(coastal):
    north = make_station(coastal, area=box(60, -2, 54, 5))
    south = make_station(coastal, name="South Point", b1="E", area=box(52, -2, 48, 5))
    issued(coastal)
    issued(coastal, "DOVER STRAIT.\n1. WRECK REPORTED IN 51-00.00N 001-30.00E.\n2. CANCEL WZ 1/26.")
    assert on_air(north) == [("GA02", "WZ 2/26")]
    assert on_air(south) == [("EA01", "WZ 2/26")]


def test_the_coordinator_changes_the_stations_and_the_priority(coastal):
    north, south = make_station(coastal), make_station(coastal, name="South Point", b1="E")
    message, route = issued(coastal), Route(frozenset([south]), Handling(Letter.ALARM, Priority.VITAL))
    with pytest.raises(NotAllowedError):
        set_route(message, make_actor("ann", Role.DRAFTER, coastal), route)
    set_route(message, OPERATOR, route)
    assert (on_air(north)[0][0], on_air(south)) == ("GZ01", [("ED00", "WZ 1/26")])
    assert message.events.last().detail["transmitters"] == ["South Point"]


def test_a_warning_that_nothing_would_carry_is_flagged_beforehand(coastal):
    make_station(coastal, area=box(52, -2, 48, 5))
    assert "not-carried" in [finding.code for finding in check_text(coastal, WRECK).reading.findings]


def test_a_national_frequency_sends_the_national_text_under_a_new_identity(coastal):
    international = make_station(coastal)
    national = make_station(coastal, name="Nord", b1="B", frequency="490", language="Norwegian")
    message = issued(coastal)
    assert "DANGEROUS WRECK" in next_script(national)
    add_national_text(message, OPERATOR, "Farlig vrak på Doggerbank.", confirm=True)
    assert next_script(national) == "ZCZC BA02\r\nWZ 1/26\r\nFARLIG VRAK PAA DOGGERBANK.\r\nNNNN\r\n\n"
    assert "DANGEROUS WRECK" in next_script(international)


def test_a_local_series_stays_off_the_international_frequency(db):
    with pytest.raises(InvalidInputError, match="local series"):
        make_station(make_series("PORT", kind="local"))


def test_an_overfull_slot_is_foreseen_and_takes_its_repeats_in_turn(coastal, clock):
    station = make_station(coastal)
    for _ in range(4):
        issued(coastal, LONG)
    assert "slot-overfull" in alarm_codes(coastal)
    heard = {line for _ in range(2) for _, line in headings(send_next_slot(station, clock))}
    assert len(heard) == 4
    for transmission in station.transmissions.all():
        assert transmission.air_time <= timedelta(minutes=10)
        assert len(transmission.put_off) == 2


def test_a_message_too_long_for_any_slot_is_flagged_before_and_after(coastal):
    make_station(coastal)
    text = LONG + "KEEP WELL CLEAR.\n" * 200
    assert "too-long-for-slot" in [finding.code for finding in check_text(coastal, text).reading.findings]
    issued(coastal, text)
    assert "too-long-for-slot" in alarm_codes(coastal)


def test_weather_goes_under_its_own_letters_in_the_slots_that_it_is_given(db, clock):
    metarea = make_weather_series()
    station = make_station(metarea, forecast_slots=[1, 4], ice_slots=[5])
    issued(metarea, GALE), issued(metarea, ICE_REPORT), issue_forecast(metarea, "FOR 12 HOURS")
    letters = {
        f"{slot.start:%H%M}": "".join(sorted(each.letter for each in slot.sent))
        for slot in coming_broadcasts(fresh(station), timezone.now())
    }
    # The forecast has lapsed by 0500.
    assert letters == {"1300": "B", "1700": "BE", "2100": "BC", "0100": "B", "0500": "B", "0900": "B"}


def test_a_forecast_supersedes_the_last_and_one_past_its_period_is_never_sent(db, clock):
    metarea = make_weather_series()
    station = make_station(metarea)
    issue_forecast(metarea), issue_forecast(metarea)
    assert on_air(station) == [("GE02", "METAREA I 2/26")]
    issue_forecast(metarea, "FROM 090000 UTC MAR 2026 TO 100000 UTC MAR 2026")
    assert "3/26" not in next_script(station)


def test_an_operators_notices_go_under_their_own_letters(coastal):
    station, until = make_station(coastal), timezone.now() + timedelta(days=1)
    pilot = add_notice(station, OPERATOR, NoticeKind.PILOT, "Pilotage suspended.", until)
    add_notice(station, OPERATOR, NoticeKind.PILOT, "Pilotage suspended.", until)
    add_notice(station, OPERATOR, NoticeKind.DISTRESS_RELAY, "MAYDAY RELAY", until)
    assert on_air(station) == [("GD00", "MAYDAY RELAY"), ("GF01", "PILOTAGE SUSPENDED.")]
    end_notice(station, OPERATOR, pilot)
    assert on_air(station) == [("GD00", "MAYDAY RELAY")]


def test_the_commands_make_a_station_and_print_its_slot_without_changing_anything(coastal, tmp_path):
    call_command("create_station", "North Head", "--b1", "g", "--series", "WZ", stdout=io.StringIO())
    issued(coastal, PIRACY)
    before = list(Carriage.objects.values()), list(Station.objects.values())
    output, path = io.StringIO(newline=""), tmp_path / "slot.wav"
    call_command("transmission", "North Head", "--wav", path, stdout=output, stderr=io.StringIO())
    [slot, *_] = coming_broadcasts(Station.objects.get(), timezone.now())
    assert output.getvalue() == slot.script
    assert slot.script.startswith("ZCZC GD00\r\n")
    with wave.open(str(path)) as audio:
        assert audio.getnframes() / audio.getframerate() == pytest.approx(slot.air_time.total_seconds())
    assert (list(Carriage.objects.values()), list(Station.objects.values())) == before
    with pytest.raises(CommandError, match="This installation has: North Head"):
        call_command("transmission", "Nowhere")


def test_a_warning_that_would_end_before_its_slot_is_flagged_before_and_after(coastal):
    station, text = make_station(coastal), f"1. {WRECK}\n2. CANCEL THIS MSG 101230 UTC MAR 2026."
    assert "ends-before-slot" in [finding.code for finding in check_text(coastal, text).reading.findings]
    message = issued(coastal, text)
    assert "ends-before-slot" in alarm_codes(coastal)
    set_route(message, OPERATOR, Route(frozenset([station]), Handling(Letter.NAVIGATION, Priority.IMPORTANT)))
    run_jobs()
    assert "WZ 1/26" in station.transmissions.get().text
    assert "ends-before-slot" not in alarm_codes(coastal)


def test_a_cancellation_in_a_warning_that_was_replaced_before_its_slot_still_goes_out_once(coastal, clock):
    station = make_station(coastal)
    issued(coastal)
    send_next_slot(station, clock)
    for replaced in (1, 2):
        issued(coastal, f"1. {WRECK}\n2. CANCEL WZ {replaced}/26.")
    assert [line for _, line in headings(send_next_slot(station, clock))] == ["CANCEL WZ 1/26.", "WZ 3/26"]
    assert [line for _, line in headings(send_next_slot(station, clock))] == ["WZ 3/26"]


def serve(station, in_service):
    station = fresh(station)
    station.in_service = in_service
    save_transmitter(station, list(station.series.all()), OPERATOR)


def test_a_station_back_in_service_sends_the_cancellations_and_warnings_that_it_owes(coastal, clock):
    station, other = make_station(coastal), make_station(coastal, name="South Point", b1="E")
    *_, standing = (issued(coastal) for _ in range(3))
    send_next_slot(station, clock)
    issued(coastal, "CANCEL WZ 1/26 AND THIS MSG.")
    serve(station, False)
    issued(coastal, "CANCEL WZ 2/26 AND THIS MSG.")
    set_route(standing, OPERATOR, Route(frozenset([other]), Handling(Letter.NAVIGATION, Priority.IMPORTANT)))
    serve(station, True)
    assert [line for _, line in on_air(station)] == ["WZ 5/26", "WZ 4/26", "WZ 3/26"]


def test_the_stations_chosen_for_a_draft_do_not_outlast_its_text(coastal):
    north = make_station(coastal, area=box(60, -2, 54, 5))
    south = make_station(coastal, name="South Point", b1="E", area=box(52, -2, 48, 5))
    message = draft(coastal, WRECK, OPERATOR)
    set_route(message, OPERATOR, Route(frozenset([north]), Handling(Letter.NAVIGATION)))
    issue(edit(message, OPERATOR, version=None, text=WRECK.replace("54-52", "51-10")), OPERATOR)
    assert (on_air(north)[0][0], on_air(south)[0][0]) == ("GZ01", "EA01")


def test_a_notice_sent_again_as_a_distress_relay_replaces_the_first(coastal):
    station, until = make_station(coastal), timezone.now() + timedelta(days=1)
    for kind in (NoticeKind.PILOT, NoticeKind.DISTRESS_RELAY):
        add_notice(station, OPERATOR, kind, "MAYDAY RELAY", until)
    assert on_air(station) == [("GD00", "MAYDAY RELAY")]


def test_after_a_failure_the_next_identities_are_skipped(coastal):
    station = make_station(coastal)
    issued(coastal)
    fresh(station).after_failure()
    issued(coastal)
    assert [identity for identity, _ in on_air(station)] == ["GA35", "GA01"]
