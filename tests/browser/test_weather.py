from playwright.sync_api import expect

from navwarnings.models import Role
from tests.browser.inspection import look_at
from tests.browser.steps import click, outgoing, review
from tests.factories import make_user
from tests.stations import make_station
from tests.weather.traffic import make_weather_series


def test_the_weather_form_warns_of_fog_and_of_a_tsunami(page, log_in):
    series = make_weather_series()
    make_station(series)
    log_in(page, make_user("forecaster", Role.COORDINATOR, series))
    page.goto("/desk/weather/warning/")
    page.get_by_label("Type", exact=True).select_option(label="Fog or poor visibility")
    page.get_by_label("Location of the disturbance").fill("Off Rockall")
    page.get_by_label("Sea areas affected").fill("Malin")
    page.get_by_label("Description").fill("Expected within two hours")
    expect(outgoing(page)).to_contain_text("POOR VISIBILITY WARNING.")
    look_at(page, "weather-fog")

    page.get_by_label("Type", exact=True).select_option(label="Tsunami")
    expect(outgoing(page)).to_contain_text("TSUNAMI WARNING.")
    look_at(page, "weather-tsunami")
    review(page)
    click(page, "Issue")
    page.locator("#broadcast").get_by_role("link", name="North Head").click()
    expect(page.locator("#script")).to_contain_text("ZCZC GD")
