from playwright.sync_api import expect

from broadcasts.models import Station
from navwarnings.models import Role
from tests.browser.inspection import look_at
from tests.browser.steps import click, outgoing, review
from tests.factories import WRECK, issued, make_series, make_user
from tests.stations import PIRACY, make_station, run_jobs
from tests.weather.traffic import GALE, make_weather_series


def fill(page, entries):
    for label, words in entries.items():
        page.get_by_label(label, exact=True).fill(words)


def test_a_station_is_set_up_and_its_slots_are_drawn_and_monitored(page, log_in):
    series = make_series("WZ", kind="coastal")
    log_in(page, make_user("chief", Role.ADMINISTRATOR, series))
    page.goto("/desk/air/")
    page.get_by_role("link", name="Add a NAVTEX station").click()
    fill(page, {"Name": "North Head", "Address": "navtex/north"})
    page.get_by_label("Letter (B1)").select_option("G")
    page.get_by_label("WZ").check()
    look_at(page, "station-settings")
    click(page, "Save")
    expect(page.locator("#script")).to_contain_text("NO MESSAGES ON HAND")

    issued(series, PIRACY)
    for _ in range(3):
        issued(series, WRECK + "\nMARINERS ARE REQUESTED TO KEEP WELL CLEAR." * 30)
    run_jobs()
    page.reload()
    expect(page.locator(".slots > li")).to_have_count(6)
    expect(page.locator(".slots > li").first.locator("rect")).to_have_count(3)
    expect(page.get_by_text("is overfull")).to_be_visible()

    page.get_by_text("Check a receiver's log").click()
    sent = Station.objects.get().transmissions.get(occasion="at_once").text
    page.get_by_label("Or paste it").fill(sent.replace("ATTACKED", "********"))
    click(page, "Check the log")
    expect(page.locator("#monitoring")).to_contain_text("Garbled")
    look_at(page, "station")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as audio").click()
    assert download.value.path().read_bytes().startswith(b"RIFF")


def test_a_gale_warning_goes_from_draft_to_a_stations_slot(page, log_in):
    series = make_weather_series()
    make_station(series)
    log_in(page, make_user("forecaster", Role.COORDINATOR, series))
    page.goto("/desk/")
    page.get_by_role("link", name="Weather").click()
    page.get_by_role("link", name="New weather warning").click()
    fill(
        page,
        {
            "Beaufort force": "10",
            "Location of the disturbance": "Low 978 hPa near Rockall",
            "Sea areas affected": "Malin",
            "Corners of the area affected": "57-00N 010-00W, 57-00N 006-00W, 55-00N 006-00W, 55-00N 010-00W",
            "Description": "Southwesterly gale 8 expected soon",
        },
    )
    expect(page.locator("#preview")).to_contain_text("Force 10 calls for a storm warning.")
    fill(page, {"Beaufort force": "8"})
    expect(outgoing(page)).to_contain_text("GALE WARNING: FORCE 8.")
    expect(page.locator("#outcome")).to_contain_text("Gale, IMPORTANT: goes at once to")
    look_at(page, "weather-warning")
    review(page)
    look_at(page, "confirm-weather")
    click(page, "Issue")
    page.locator("#broadcast").get_by_role("link", name="North Head").click()
    expect(page.locator("#script")).to_contain_text("ZCZC GB01")
    expect(page.locator("#script")).to_contain_text("SOUTHWESTERLY GALE 8 EXPECTED SOON.")


def test_a_forecast_lists_the_warnings_and_is_abbreviated(page, log_in):
    series = make_weather_series()
    gale = issued(
        series, GALE.replace("AT 101200 UTC MAR 2026", f"AT {series.style.time(series.bulletin_settled_at)}")
    )
    log_in(page, make_user("forecaster", Role.COORDINATOR, series))
    page.goto("/desk/weather/bulletin/")
    now = series.bulletin_settled_at
    fill(
        page,
        {
            "Synopsis at": series.style.time(now),
            "Synopsis: features and their movement": "Low 978 hPa near Rockall, moving slowly northeast",
            "Valid from": series.style.time(now),
            "Valid until": series.style.time(now.replace(year=now.year + 1, day=1)),
            "Area 1": "Malin",
            "Wind 1": "Southwesterly 7, occasionally 8",
            "Sea 1": "Rough",
        },
    )
    expect(outgoing(page)).to_contain_text(f"{gale}: GALE WARNING")
    expect(page.locator("#preview")).to_contain_text("abbreviations would save")
    look_at(page, "weather-bulletin")
    click(page, "Abbreviate")
    expect(outgoing(page)).to_contain_text("WIND SW 7, OCNL 8.")
    review(page)
    page.goto("/desk/weather/bulletin/")
    expect(page.get_by_label("Area 1", exact=True)).to_have_value("Malin")
    expect(page.get_by_label("Wind 1", exact=True)).to_have_value("")
