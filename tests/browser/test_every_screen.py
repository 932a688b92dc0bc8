"""Each screen passes axe, raises no console error and fits its width, with the demo and a crowded sea."""

import random

import pytest
from playwright.sync_api import expect

from broadcasts.models import SatelliteSchedule, Station
from coordinator.demo.office import add_demo
from navwarnings.models import Message, Series
from tests.browser.inspection import PHONE, look_at
from tests.browser.steps import click
from tests.factories import issued, make_user
from tests.subscribers import subscribe


@pytest.fixture
def demo(page, log_in):
    add_demo()
    log_in(page, make_user("chief", is_superuser=True))
    return Series.objects.get(name="DEMO OCEAN")


def public_screens(series):
    ended = series.messages.filter(kind="warning").exclude(cancelled_by=None).first()
    return {
        "public": "/",
        "public-weather": "/weather/",
        "public-print": "/print/",
        "public-bulletin": f"/series/{series.slug}/bulletin/",
        "public-cancelled": f"/series/{series.slug}/{ended.year}/{ended.number}/",
    }


def visit(page, screens, suffix=""):
    for name, path in screens.items():
        assert page.goto(path).ok
        look_at(page, name + suffix)


def test_the_desk(page, demo):
    subscriber = subscribe(demo, "neighbour@example.org")
    warning = issued(demo)
    visit(
        page,
        {
            "watch": "/desk/",
            "submission": f"/desk/messages/{Message.objects.get(stage='submitted').pk}/confirm/",
            "warning": f"/desk/messages/{warning.pk}/",
            "route": f"/desk/air/messages/{warning.pk}/",
            "air": "/desk/air/",
            "demo-station": f"/desk/air/{Station.objects.get().pk}/",
            "schedule": f"/desk/air/{SatelliteSchedule.objects.get().pk}/",
            "schedule-settings": f"/desk/air/{SatelliteSchedule.objects.get().pk}/settings/",
            "weather": "/desk/weather/",
            "weather-times": "/desk/weather/series/demo-weather/times/",
            "subscribers": "/desk/forwarding/",
            "subscriber": f"/desk/forwarding/subscribers/{subscriber.pk}/",
            "deliveries": "/desk/forwarding/deliveries/",
            "archive": "/desk/archive/",
            "statistics": "/desk/archive/statistics/",
            "chart-layer": "/desk/chart-layer/",
        },
    )


def test_the_public_site(page, new_page, demo):
    visit(page, public_screens(demo))
    visit(new_page(viewport=PHONE), public_screens(demo), "-phone")


def test_500_warnings_in_force(page, new_page, demo):
    chance = random.Random(1)
    for _ in range(500):
        place = (
            f"{chance.randint(54, 66)}-{chance.randint(10, 59)}N "
            f"00{chance.randint(0, 4)}-{chance.randint(10, 59)}E"
        )
        issued(demo, f"NORTH SEA.\nDANGEROUS WRECK REPORTED IN {place}.")
    visit(
        page, {"watch": "/desk/", "public": "/", "station": f"/desk/air/{Station.objects.get().pk}/"}, "-500"
    )
    visit(new_page(viewport=PHONE), {"public": "/"}, "-500-phone")


def test_a_token_is_shown_once_and_the_api_reference_opens_offline(page, demo):
    page.goto("/desk/tokens/")
    page.get_by_label("Name").fill("Navy")
    page.get_by_label(demo.name).check()
    click(page, "Make the token")
    expect(page.locator("#secret")).to_contain_text("nwc_")
    look_at(page, "tokens")
    page.goto("/desk/tokens/")
    expect(page.locator("#secret")).to_have_count(0)
    page.get_by_role("link", name="API reference").click()
    page.get_by_text("/api/v1/check/").click()
    expect(page.get_by_text("Nothing is stored.")).to_be_visible()
