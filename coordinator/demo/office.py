"""Builds the demo through the register's own functions, with the logbook's clock set back."""

import re
from datetime import datetime, time, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from bulletins.issuing import enter_bulletin
from bulletins.timetable import next_bulletin_at
from coordinator.demo import traffic
from coordinator.demo.areas import add_named_areas
from coordinator.demo.reports import add_reports
from coordinator.demo.services import add_transmitters, add_weather
from msi.geometry import Geometry, Position, Shape
from navwarnings.actors import Actor
from navwarnings.drafting import draft, new_message
from navwarnings.errors import NotAllowedError
from navwarnings.issuing import enter
from navwarnings.logbook import open_logbook
from navwarnings.models import Channel, Message, Partner, Role, Series, SeriesKind, Weekday
from navwarnings.series import create_series

DEMO = Actor("demo", Channel.COMMAND, administers_installation=True)
SERIES_PREFIX = "DEMO "
WATERS = Geometry(Shape.AREA, (Position(68, -10), Position(68, 14), Position(52, 14), Position(52, -10)))


@transaction.atomic
def add_demo() -> None:
    """Does nothing if the demo is there already."""
    if real := Message.objects.exclude(series__name__startswith=SERIES_PREFIX).first():
        raise NotAllowedError(
            f"This register has real messages, such as {real}, so the demo stays out of it. "
            "Set NAVWARN_DATA_DIR to an empty folder for the demo."
        )
    if Series.objects.filter(name=traffic.OCEAN).exists():
        return
    now = timezone.now().replace(minute=0, second=0, microsecond=0)
    shared: dict[str, Any] = {"area": [WATERS.as_json()], "producer_code": "DEMO"}
    ocean = create_series(
        traffic.OCEAN,
        DEMO,
        bulletin_weekday=Weekday.FRI,
        bulletin_time=time(18, 30),
        bulletin_settled_at=now - timedelta(days=45),
        **shared,
    )
    coast = create_series(traffic.COAST, DEMO, kind=SeriesKind.COASTAL, number_width=3, **shared)
    _issue_traffic({traffic.OCEAN: ocean, traffic.COAST: coast}, now)

    add_named_areas(DEMO)
    add_transmitters(DEMO, ocean, coast, add_weather(DEMO, now))
    draft(ocean, traffic.DRAFT, DEMO, source="A ship's report")
    add_reports(DEMO, ocean, coast)
    partner, _ = Partner.objects.get_or_create(name="Demo rescue centre")
    draft(
        coast,
        traffic.SUBMISSION,
        Actor(partner.name, Channel.API, {coast.pk: Role.DRAFTER}, partner_id=partner.pk),
    )


def _issue_traffic(series_by_name: dict[str, Series], now: datetime) -> None:
    named: dict[str, Message] = {}
    for invented in traffic.ISSUED:
        series, issued_at = series_by_name[invented.series], now - timedelta(hours=invented.hours_ago)
        _issue_bulletins(series, until=issued_at)
        with open_logbook(series, DEMO) as logbook:
            logbook.now = issued_at
            text = _fill_in(invented.text, series, issued_at, named)
            named[invented.name] = enter(logbook, new_message(logbook, text, source="Invented for the demo"))
    for series in series_by_name.values():
        _issue_bulletins(series, until=timezone.now())


def _issue_bulletins(series: Series, until: datetime) -> None:
    with open_logbook(series, DEMO) as logbook:
        while (due_at := next_bulletin_at(logbook.series, until)) and due_at <= until:
            logbook.now = due_at
            enter_bulletin(logbook)


def _fill_in(text: str, series: Series, issued_at: datetime, named: dict[str, Message]) -> str:
    text = re.sub(
        r"\{\+(\d+)\}", lambda hours: series.style.time(issued_at + timedelta(hours=int(hours[1]))), text
    )
    return text.format_map(named)
