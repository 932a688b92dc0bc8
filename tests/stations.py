"""Builds transmitters through the product's own functions, and reads what they send."""

import re

from django.utils import timezone

from broadcasts.air.handing_over import hand_over_transmissions
from broadcasts.air.stock import coming_broadcasts
from broadcasts.air.transmitters import save_transmitter
from broadcasts.delivery.sending import send_deliveries
from broadcasts.models import HfSchedule, SatelliteSchedule, Station, VoiceStation
from msi.geometry import Geometry, Position, Shape
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR

PIRACY = "NORTH SEA.\nTANKER ATTACKED BY PIRATES IN 54-52.30N 002-21.40E AT 101100 UTC MAR 2026."


def box(north, west, south, east):
    corners = (north, west), (north, east), (south, east), (south, west)
    return [Geometry(Shape.AREA, tuple(Position(*corner) for corner in corners)).as_json()]


def make_station(*series, name="North Head", b1="G", destination=None, **fields):
    """G has the slots 0100, 0500 and so on: after the `clock` fixture's noon, the next is 1300."""
    return save_transmitter(Station(name=name, b1=b1, **fields), series, OPERATOR, destination)


def make_schedule(series, name="Ocean", area_number=1, times=("05:30", "17:30"), **fields):
    schedule = SatelliteSchedule(name=name, area_number=area_number, times=list(times), **fields)
    return save_transmitter(schedule, [series], OPERATOR)


def make_hf(series, name="Long Wave", frequencies=None, **fields):
    frequencies = frequencies or {"01:40": ["6314"], "16:30": ["8416.5", "12579"]}
    return save_transmitter(HfSchedule(name=name, frequencies=frequencies, **fields), [series], OPERATOR)


def make_voice(series, name="Harbour Radio", times=("06:33", "12:33"), **fields):
    station = VoiceStation(name=name, channel="CHANNEL 62", times=list(times), **fields)
    return save_transmitter(station, [series], OPERATOR)


def alarms(*series):
    """Those of the air, by code."""
    return {alarm.code: alarm.text for alarm in current_alarms(series) if alarm.route == "desk:transmitter"}


def fresh(carrier):
    return type(carrier).objects.get(pk=carrier.pk)


def next_script(station):
    return coming_broadcasts(fresh(station), timezone.now())[0].script


def headings(script):
    """Each frame's identity and first line."""
    return re.findall(r"ZCZC (\w{4})\r\n([^\r]*)", script)


def run_jobs():
    hand_over_transmissions()
    send_deliveries()


def send_next_slot(station, clock):
    clock.move_to(fresh(station).next_start(timezone.now()))
    clock.shift(-30)
    run_jobs()
    clock.shift(660)
    return station.transmissions.filter(occasion="regular").latest("pk").text
