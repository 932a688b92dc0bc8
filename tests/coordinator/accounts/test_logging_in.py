from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from tests.factories import PASSWORD, make_user

DESK = "/desk/administration/users/"


@pytest.fixture
def chief(db, clock):
    return make_user("chief", is_superuser=True)


@pytest.fixture
def device(chief):
    return TOTPDevice.objects.create(user=chief)


def log_in(client, password=PASSWORD, code=""):
    return client.post(reverse("login"), {"username": "chief", "password": password, "otp_token": code})


def is_in(client):
    return client.get(DESK).status_code == 200


def code_of(device):
    return f"{totp(device.bin_key):06}"


def lock_out(client, **wrong):
    for _ in range(5):
        log_in(client, **wrong or {"password": "a wrong guess"})


def test_five_wrong_passwords_lock_the_account_for_a_quarter_of_an_hour(client, chief, clock):
    lock_out(client)
    assert log_in(client).status_code == 429
    clock.shift(15 * 60 + 1)
    log_in(client)
    assert is_in(client)


def test_a_strangers_guesses_do_not_lock_the_officer_out(client, chief):
    lock_out(Client(REMOTE_ADDR="192.0.2.7"))
    log_in(client)
    assert is_in(client)


def test_an_authenticators_code_is_needed_and_works_once(client, device):
    assert "Enter the code" in log_in(client).text
    assert not is_in(client)
    code = code_of(device)
    log_in(client, code=f"{code[:3]} {code[3:]}")
    assert is_in(client)
    assert "has been used" in log_in(Client(), code=code).text


def test_wrong_codes_count_towards_the_lock_out(client, device, clock):
    lock_out(client, code="abcdef")
    clock.shift(60)
    assert log_in(client, code=code_of(device)).status_code == 429


def test_a_required_authenticator_must_be_set_up_before_the_desk_opens(client, chief):
    chief.must_use_totp = True
    chief.save()
    log_in(client)
    assert client.get(DESK, follow=True).resolver_match.url_name == "authenticator"
    client.post(reverse("authenticator"), {"otp_token": code_of(TOTPDevice.objects.get())})
    assert is_in(client)


def test_requiring_an_authenticator_ends_a_session_that_showed_none(client, chief):
    log_in(client)
    TOTPDevice.objects.create(user=chief)
    chief.must_use_totp = True
    chief.save(update_fields=["must_use_totp"])
    assert client.get(DESK).url.startswith(reverse("login"))


def test_removing_an_authenticator_takes_a_code_from_it(client, device, clock):
    log_in(client, code=code_of(device))
    client.post(reverse("authenticator"), {"otp_token": "abcdef"})
    assert TOTPDevice.objects.exists()
    clock.shift(60)
    client.post(reverse("authenticator"), {"otp_token": code_of(device)})
    assert not TOTPDevice.objects.exists()


def test_a_locked_out_administrator_with_a_lost_phone_gets_back_in_from_the_shell(client, device):
    lock_out(client)
    printed = StringIO()
    call_command("recover_account", "chief", stdout=printed)
    form_url = client.get(printed.getvalue().strip()).url
    client.post(form_url, {"new_password1": "eight bells ring", "new_password2": "eight bells ring"})
    log_in(client, "eight bells ring")
    assert is_in(client)


def test_recovering_an_unknown_name_lists_the_administrators(chief):
    with pytest.raises(CommandError, match="Administrators: chief"):
        call_command("recover_account", "cheif")
