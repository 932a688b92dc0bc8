import pytest
from django.urls import reverse

from coordinator.accounts.links import setup_path
from coordinator.accounts.models import User
from navwarnings.models import Series
from tests.factories import PASSWORD, issued

pytestmark = pytest.mark.django_db

ADMINISTRATOR = {"username": "chief", "password1": PASSWORD, "password2": PASSWORD}
SERIES = {"name": "Navarea 19", "kind": "navarea", "service": "navigation", "next_number": 31}


def test_the_link_creates_the_administrator_and_the_first_series_once(client):
    link = setup_path()
    assert client.post(link, ADMINISTRATOR | SERIES).url == "/desk/"
    assert User.objects.get().is_superuser
    assert issued(Series.objects.get()).text.startswith("NAVAREA XIX 31/")
    assert client.post(link, ADMINISTRATOR | {"username": "second"}).status_code == 403


def test_without_the_key_or_after_a_day_there_is_no_set_up(client, clock):
    link = setup_path()
    assert client.get(reverse("setup")).status_code == 403
    assert client.get(f"{link}x").status_code == 403
    clock.shift(24 * 3600 + 1)
    assert client.get(link).status_code == 403


def test_a_wrong_series_leaves_the_link_usable(client):
    page = client.post(setup_path(), ADMINISTRATOR | SERIES | {"name": "<b>"})
    assert "name" in page.context["series_form"].errors
    assert not User.objects.exists()


def test_no_series_is_asked_for_when_there_is_one(client, series):
    client.post(setup_path(), ADMINISTRATOR)
    assert (User.objects.count(), Series.objects.get()) == (1, series)
