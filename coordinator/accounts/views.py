from base64 import b32encode
from functools import cached_property
from typing import Any, cast

import django_otp
import segno
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.mixins import LoginRequiredMixin
from django.contrib.messages.views import SuccessMessageMixin
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.decorators import method_decorator
from django.utils.translation import gettext_lazy as _
from django.views import View
from django.views.decorators.cache import never_cache
from django.views.generic import FormView
from django_otp.plugins.otp_totp.models import TOTPDevice

from coordinator.accounts.forms import AuthenticatorForm, LoginForm, NewSeriesForm, NewUserForm
from coordinator.accounts.links import is_setup_key, needs_administrator
from coordinator.accounts.models import User
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.models import Series
from navwarnings.series import create_series

PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"


@method_decorator(never_cache, name="dispatch")
class SetupView(View):
    """First start: the administrator, and the first series unless there is one."""

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not is_setup_key(request.GET.get("key", "")):
            return render(request, "accounts/link_used.html", status=403)
        data = request.POST if request.method == "POST" else None
        self.user_form = NewUserForm(data)
        self.series_form = None if Series.objects.exists() else NewSeriesForm(data)
        return super().dispatch(request, *args, **kwargs)

    def get(self, request: HttpRequest) -> HttpResponse:
        return render(
            request, "accounts/setup.html", {"user_form": self.user_form, "series_form": self.series_form}
        )

    def post(self, request: HttpRequest) -> HttpResponse:
        user_form, series_form = self.user_form, self.series_form
        if not all([form.is_valid() for form in (user_form, series_form) if form]):  # noqa: C419 - validate both
            return self.get(request)
        user_form.instance.is_superuser = True
        try:
            with transaction.atomic():
                user = user_form.save()
                if series_form:
                    create_series(actor=Actor.for_user(user), **series_form.cleaned_data)
        except InvalidInputError as error:
            form = series_form or user_form
            form.add_error(error.field if error.field in form.fields else None, str(error))
            return self.get(request)
        login(request, user, PASSWORD_BACKEND)
        return redirect("/desk/")


class LoginView(auth.LoginView):
    template_name = "accounts/login.html"
    form_class = LoginForm
    extra_context = {"needs_administrator": needs_administrator}

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        django_otp.login(self.request, form.device)
        return response


class PasswordChangeView(SuccessMessageMixin[Any], auth.PasswordChangeView):
    template_name = "accounts/password_change.html"
    success_url = "/desk/"
    success_message = _("Your password has been changed.")


class RecoveryView(SuccessMessageMixin[Any], auth.PasswordResetConfirmView):
    template_name = "accounts/recover.html"
    success_url = reverse_lazy("login")
    success_message = _("Your password is set. Log in with it.")


@method_decorator(never_cache, name="dispatch")
class AuthenticatorView(LoginRequiredMixin, FormView[AuthenticatorForm]):
    """Switches the user's authenticator on, or off again."""

    template_name = "accounts/authenticator.html"
    form_class = AuthenticatorForm

    @cached_property
    def device(self) -> TOTPDevice:
        devices = TOTPDevice.objects.filter(user=self.request.user)
        return devices.order_by("-confirmed", "pk").first() or devices.create(
            user=self.request.user, confirmed=False
        )

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"device": self.device}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        if not self.device.confirmed:
            kwargs["secret"] = b32encode(self.device.bin_key).decode()
            kwargs["qr_code"] = segno.make(self.device.config_url).svg_data_uri(scale=4, light="white")
        return super().get_context_data(**kwargs)

    def form_valid(self, form: AuthenticatorForm) -> HttpResponse:
        if not self.device.confirmed:
            self.device.confirmed = True
            self.device.save()
            django_otp.login(self.request, self.device)
            messages.success(self.request, _("From now on, logging in needs a code from your app."))
        elif cast(User, self.request.user).must_use_totp:
            self.device.delete()
            return redirect("authenticator")
        else:
            self.device.delete()
            messages.success(self.request, _("Your authenticator has been removed."))
        return redirect("/desk/")
