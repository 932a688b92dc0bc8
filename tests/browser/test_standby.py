from playwright.sync_api import expect

from navwarnings.models import Message
from tests.browser.inspection import look_at
from tests.browser.steps import click, outgoing, review, type_warning
from tests.factories import issued, make_user
from tests.stations import PIRACY, box, fresh, make_hf, make_schedule, make_station, make_voice


def test_a_station_is_taken_out_of_service_and_put_back(desk, series):
    north, _ = make_station(series), make_station(series, name="South Point", b1="E")
    make_schedule(series), issued(series)
    desk.goto(f"/desk/air/{north.pk}/")
    desk.get_by_role("link", name="Take out of service").click()
    desk.get_by_label("South Point sends the same broadcasts").check()
    look_at(desk, "out-of-service")
    click(desk, "Take it out of service")
    expect(outgoing(desk)).to_contain_text("NAVTEX STATION NORTH HEAD (G) 518 KHZ OFF AIR.")
    click(desk, "Issue")
    expect(desk.get_by_text("is issued.")).to_be_visible()

    desk.goto("/desk/air/")
    expect(desk.get_by_text("It also sends the traffic of North Head")).to_be_visible()
    look_at(desk, "air-with-standby")
    desk.get_by_role("link", name="North Head").first.click()
    expect(desk.locator("#script")).to_contain_text("ZCZC GA01")
    click(desk, "Put back in service")
    expect(outgoing(desk)).to_contain_text("AND THIS MSG.\nBROADCASTS RESUMED.")
    click(desk, "Issue")
    expect(desk.get_by_text("is issued.")).to_be_visible()
    assert (fresh(north).in_service, [each.number for each in Message.objects.in_force()]) == (True, [1])


def test_the_review_shows_the_waters_that_will_hear_it_and_the_part_that_will_not(desk, series):
    make_station(series, area=box(56, 0, 54, 4))
    corners = "55-30N 003-00E, 55-30N 005-00E, 55-00N 005-00E, 55-00N 003-00E"
    type_warning(desk, f"NORTH SEA.\nCABLE WORK IN AREA BOUND BY {corners}.")
    review(desk)
    expect(desk.locator("#findings")).to_contain_text("No transmitter covers the part between 55-30N 004-00E")
    expect(desk.locator(".plot.waters")).to_have_count(1)
    expect(desk.locator(".plot.vital")).to_be_visible()
    look_at(desk, "review-waters")
    desk.get_by_label("North Head").uncheck()
    expect(desk.locator(".plot.waters")).to_have_count(0)
    expect(desk.locator("#outcome")).to_contain_text("no transmitter sends it")


def test_an_alarm_leads_to_the_script_that_is_then_logged_as_read(desk, series):
    station = make_voice(series)
    issued(series, PIRACY)
    desk.reload()
    desk.locator("#alarms p").filter(has_text="must be read out now").get_by_role("link").click()
    expect(desk.locator("#to-read")).to_contain_text("SÉCURITÉ")
    look_at(desk, "voice")
    click(desk, "Log it as read")
    expect(desk.get_by_text("It is logged as read.")).to_be_visible()
    assert station.transmissions.delivered().count() == 1


def test_an_alarm_offers_its_remedy(desk, series, clock):
    station = make_station(series)
    issued(series)
    clock.shift(5 * 3600)
    desk.goto(f"/desk/air/{station.pk}/")
    expect(desk.locator(".trouble")).to_contain_text("has not sent NAVAREA I 1/26")
    look_at(desk, "station-alarm")
    click(desk, "Send it now")
    expect(desk.locator("#log")).to_contain_text("At once")


def test_each_kind_of_transmitter_is_added_with_its_own_form(page, log_in, series):
    log_in(page, make_user("root", is_superuser=True))
    make_hf(series, name="Other")
    forms = {
        "Add an HF NBDP schedule": {"Times (UTC) and frequencies": "0140 6314\n1630 8416.5"},
        "Add a voice station": {"Channel or frequency": "CHANNEL 62", "Broadcast times": "0633 1833"},
        "Add a satellite schedule": {"NAVAREA or METAREA number": "1", "Broadcast times": "0530 1730"},
    }
    for number, (link, entries) in enumerate(forms.items()):
        page.goto("/desk/air/")
        page.get_by_role("link", name=link).click()
        page.get_by_label("Name", exact=True).fill(f"Radio {number}")
        page.get_by_label("NAVAREA I", exact=True).check()
        for label, value in entries.items():
            page.get_by_label(label).fill(value)
        for address in page.get_by_label("Address", exact=True).all():
            address.fill(f"out/{number}")
        look_at(page, f"add-kind-{number}")
        click(page, "Save")
        expect(page.get_by_text(f"Radio {number} is saved.")).to_be_visible()
    page.goto("/desk/air/")
    look_at(page, "air-every-kind")
