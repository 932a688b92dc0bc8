import json
from datetime import time

import pytest
from django.urls import reverse

from coordinator.accounts.models import User
from navwarnings.checking import check_text
from navwarnings.models import Role, Series, Service
from tests.desk_client import client_of, count_queries
from tests.factories import WRECK, issued, make_series, make_user

SETTINGS = {
    "kind": "navarea",
    "number_width": 1,
    "year_style": "/YY",
    "bulletin_wording": "SEE THE WEBSITE.",
    "next_number": 1,
}
BOX = "61-00N 005-00W\r\n61-00N 001-00E\r\n58-00N 001-00E\r\n58-00N 005-00W"


@pytest.fixture
def chief(db):
    return client_of("chief", is_superuser=True)


@pytest.fixture
def keeper(series):
    return client_of("keeper", Role.ADMINISTRATOR, series)


def save(client, route, series, **data):
    response = client.post(reverse(f"desk:series-{route}", args=[series.slug]), data)
    series.refresh_from_db()
    return response


def test_a_new_series_starts_at_its_next_number(chief):
    form = {"name": "wz", "kind": "coastal", "service": "navigation", "next_number": 412}
    chief.post(reverse("desk:add-series"), form)
    assert issued(Series.objects.get(name="WZ")).number == 412

    again = chief.post(reverse("desk:add-series"), form)
    assert again.context["form"].errors == {"name": ["The series WZ exists already."]}


def test_the_name_tells_a_new_series_service_unless_one_is_chosen(chief):
    chief.post(reverse("desk:add-series"), {"name": "METAREA I", "kind": "navarea", "next_number": 1})
    assert Series.objects.get(name="METAREA I").is_weather


def test_settings_shape_the_next_message(keeper, series):
    changes = {"number_width": 3, "next_number": 7, "bulletin_weekday": 0, "bulletin_time": "00:00"}
    save(keeper, "settings", series, **SETTINGS | changes)
    assert (series.bulletin_weekday, series.bulletin_time) == (0, time(0, 0))
    assert issued(series).text.startswith("NAVAREA I 007/")


def test_a_page_opened_before_an_issue_cannot_set_the_numbers_back(keeper, series):
    issued(series)
    assert save(keeper, "settings", series, **SETTINGS).status_code == 302
    assert issued(series).number == 2


@pytest.mark.parametrize(
    ("wrong", "sentence"),
    [
        ({"bulletin_weekday": 4}, "both a day and a time"),
        ({"bulletin_wording": "CANCEL NAVAREA I 1/26."}, "must not cancel"),
    ],
)
def test_wrong_settings_are_explained_and_not_saved(keeper, series, wrong, sentence):
    assert sentence in save(keeper, "settings", series, **SETTINGS | wrong | {"number_width": 4}).text
    assert series.number_width == 1


def test_a_weather_series_has_no_bulletin_settings(chief):
    weather = make_series("METAREA I", service=Service.WEATHER)
    assert "bulletin_time" not in chief.get(reverse("desk:series-settings", args=[weather.slug])).text


def test_the_area_is_what_the_checker_uses(keeper, series):
    save(keeper, "area", series, area=BOX)
    assert "outside-area" in [finding.code for finding in check_text(series, WRECK).reading.findings]

    dogger = [[[1, 54], [3, 54], [3, 56], [1, 56], [1, 54]]]
    save(keeper, "area", series, area=json.dumps({"type": "Polygon", "coordinates": dogger}))
    assert "outside-area" not in [finding.code for finding in check_text(series, WRECK).reading.findings]

    save(keeper, "area", series, area="")
    assert series.area == []


def test_areas_survive_being_shown_and_saved_again(keeper, series):
    save(keeper, "area", series, area=f"{BOX}\r\n \r\n10 00S 170 00E, 10 00S 170 00W, 20 30.5S 175 00W")
    saved = series.area
    assert [len(area["positions"]) for area in saved] == [4, 3]
    form = keeper.get(reverse("desk:series-area", args=[series.slug])).context["form"]
    save(keeper, "area", series, area=form["area"].value())
    assert series.area == saved


@pytest.mark.parametrize(
    ("area", "sentence"),
    [
        (f"{BOX}\n\n50-00N 001-00E\n50-75N 002-00E\n49-00N 002-00E", "Line 7: "),
        ("61-00N 005-00W\n58-00N 001-00E\n61-00N 001-00E\n58-00N 005-00W", "cross"),
        ("the North Sea", "Line 1: "),
        ('{"type": "Point", "coordinates": [1, 54]}', "must hold polygons"),
        ('{"type": ', "line 1 column 10"),
        ("1" * 100_000, "longer than 90000"),
    ],
    ids=["minutes", "crossing", "words", "point", "json", "size"],
)
def test_a_wrong_area_is_refused_with_its_place_and_kept_on_the_form(keeper, series, area, sentence):
    form = save(keeper, "area", series, area=area).context["form"]
    assert sentence in form.errors["area"][0]
    assert (form["area"].value(), series.area) == (area, [])


def test_saving_roles_changes_only_those_that_were_touched(keeper, series):
    new, promoted_meanwhile = make_user("new"), make_user("promoted", Role.COORDINATOR, series)
    stale = {f"role_{promoted_meanwhile.pk}": "drafter", f"initial-role_{promoted_meanwhile.pk}": "drafter"}
    save(keeper, "roles", series, **{f"role_{new.pk}": "drafter"}, **stale)
    assert dict(series.memberships.values_list("user__username", "role")) == {
        "keeper": "administrator",
        "new": "drafter",
        "promoted": "coordinator",
    }
    assert series.events.last().detail == {"user": "new", "role": "drafter"}


def test_a_new_user_chooses_a_password_through_a_link(chief, series, client):
    page = chief.post(
        reverse("desk:add-user"), {"username": "night-watch", f"role_{series.pk}": "coordinator"}
    )
    form_url = client.get(page.context["link"]).url
    client.post(form_url, {"new_password1": "eight bells ring", "new_password2": "eight bells ring"})

    user = User.objects.get(username="night-watch")
    assert user.check_password("eight bells ring")
    assert (user.memberships.get().role, user.is_superuser) == (Role.COORDINATOR, False)
    assert not client.get(page.context["link"]).context["validlink"]


def test_names_that_differ_only_in_case_are_refused(chief):
    assert "username" in chief.post(reverse("desk:add-user"), {"username": "Chief"}).context["form"].errors


def test_switching_a_user_off_ends_their_session(chief, keeper):
    chief.post(reverse("desk:user", args=[User.objects.get(username="keeper").pk]), {"email": ""})
    assert keeper.get(reverse("desk:series-list")).url.startswith(reverse("login"))


@pytest.mark.parametrize("left_on", ["is_active", "is_superuser"])
def test_the_last_administrator_stays(chief, left_on):
    page = chief.post(reverse("desk:user", args=[User.objects.get().pk]), {left_on: "on"})
    assert "needs one active administrator" in page.text
    assert User.objects.filter(is_active=True, is_superuser=True).exists()


def test_resetting_a_login_ends_the_old_password_and_sessions(chief, keeper):
    page = chief.post(reverse("desk:reset-user", args=[User.objects.get(username="keeper").pk]))
    assert "/accounts/recover/" in page.context["link"]
    assert keeper.get(reverse("desk:series-list")).status_code == 302


@pytest.mark.parametrize("route", ["desk:users", "desk:series-list"])
def test_lists_take_a_constant_number_of_queries(chief, keeper, route):
    before = count_queries(chief, reverse(route))
    for name in ("A", "B", "C"):
        make_user(name, Role.DRAFTER, make_series(f"COAST {name}"))
    assert count_queries(chief, reverse(route)) == before
