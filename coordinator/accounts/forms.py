import re
from datetime import time
from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, UserCreationForm
from django.contrib.auth.signals import user_login_failed
from django.utils.translation import gettext_lazy as _
from django_otp import match_token, user_has_device
from django_otp.plugins.otp_totp.models import TOTPDevice

from coordinator.accounts.models import User
from navwarnings.models import Series, Service
from navwarnings.numbering import MAX_STARTING_NUMBER


class CodeField(forms.CharField):
    widget = forms.TextInput(attrs={"autocomplete": "one-time-code", "inputmode": "numeric"})

    def to_python(self, value: Any) -> str:
        # Apps show the code as "123 456".
        return "".join((super().to_python(value) or "").split())


class HourField(forms.TimeField):
    """Also as coordinators write it: 1830."""

    widget = forms.TimeInput({"placeholder": "1830"}, format="%H%M")

    def to_python(self, value: Any) -> time | None:
        return super().to_python(re.sub(r"\A\s*(\d\d)(\d\d)\s*\Z", r"\1:\2", value or ""))


class LoginForm(AuthenticationForm):
    otp_token = CodeField(
        label=_("Authenticator code"), required=False, help_text=_("Only if you have set one up.")
    )
    device = None

    def confirm_login_allowed(self, user: Any) -> None:
        super().confirm_login_allowed(user)
        if not user_has_device(user):
            return
        if not (code := self.cleaned_data.get("otp_token")):
            raise forms.ValidationError(_("Enter the code from your authenticator app too."))
        self.device = match_token(user, code)
        if self.device is None:
            # Counts towards the lock-out, as a wrong password does.
            user_login_failed.send(__name__, credentials={"username": user.username}, request=self.request)
            raise forms.ValidationError(_("That code is wrong, or has been used. Wait for the next one."))


class AuthenticatorForm(forms.Form):
    """Proves that the user holds the device, before it is switched on or off."""

    otp_token = CodeField(label=_("Code from the app"))

    def __init__(self, *args: Any, device: TOTPDevice, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.device = device

    def clean_otp_token(self) -> str:
        code: str = self.cleaned_data["otp_token"]
        if not self.device.verify_token(code):
            raise forms.ValidationError(_("That code is wrong, or has been used. Wait for the next one."))
        return code


class NewUserForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = ["username", "email"]
        help_texts = {"username": "", "email": _("Optional. Alerts for coordinators go here.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text = _("Ten characters or more, and not a common one.")
        self.fields["password2"].help_text = ""


class NewSeriesForm(forms.ModelForm[Series]):
    """Gathers the arguments of `create_series`, which validates and saves."""

    next_number = forms.IntegerField(
        label=_("Next number"),
        initial=1,
        min_value=1,
        max_value=MAX_STARTING_NUMBER,
        help_text=_("If your office has issued warnings this year, the number to carry on from."),
    )
    name = forms.CharField(
        label=_("Series name"),
        max_length=60,
        help_text=_("The first words of every message, such as NAVAREA XIX."),
    )
    service = forms.ChoiceField(
        label=_("Service"),
        required=False,
        choices=[("", _("As the name tells")), *Service.choices],
        help_text=_("It cannot be changed afterwards. A name such as METAREA I means weather."),
    )
    field_order = ["name", "kind", "service", "next_number"]

    class Meta:
        model = Series
        fields = ["kind", "bulletin_weekday", "bulletin_time"]
        field_classes = {"bulletin_time": HourField}
