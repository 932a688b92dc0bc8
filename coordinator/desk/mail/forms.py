from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from inbox.mailbox.setting_up import SETTINGS, series_managed_by
from inbox.models import Mailbox
from inbox.outgoing import MAX_ADDRESS_LENGTH, MAX_TEXT_LENGTH
from navwarnings.actors import Actor
from navwarnings.models import Series

SECRETS = ("password", "client_secret", "refresh_token")


def _secret_field(label: StrOrPromise, *, strip: bool = True) -> forms.CharField:
    """A secret never goes back into a field, and the browser must not offer the user's own password."""
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, required=False, strip=strip, widget=widget)


class MailboxForm(forms.ModelForm[Mailbox]):
    password = _secret_field(_("Password"), strip=False)
    client_secret = _secret_field(_("Client secret"))
    refresh_token = _secret_field(_("Refresh token"))

    class Meta:
        model = Mailbox
        fields = SETTINGS
        widgets = {
            "ca_certificates": forms.Textarea({"rows": 3, "spellcheck": "false"}),
            "since": forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
        }
        help_texts = {
            "address": _("Answers to your replies also go to this address."),
            "ca_certificates": _("In PEM form. Leave it empty if a public authority signed the server's."),
            "username": _("Leave it empty if it is the e-mail address."),
            "since": _("Older mail that is already in the folder is left out."),
            "tells_number": _("By e-mail, when it is issued. An officer can change this for each report."),
            "paused": _("Nothing is collected, and no alarm says so."),
        }

    def __init__(self, *args: Any, actor: Actor, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        series = cast("forms.ModelChoiceField[Series]", self.fields["series"])
        series.queryset, series.empty_label = series_managed_by(actor), None
        series.disabled = bool(self.instance.pk)
        self.fields["since"].show_hidden_initial = False
        if not (actor.administers_installation or self.instance.allow_private):
            self.fields["allow_private"].disabled = True
        if hasattr(self.instance, "credentials"):
            for name in SECRETS:
                if getattr(self.instance.credentials, name):
                    self.fields[name].help_text = _("One is stored. Leave this empty to keep it.")

    @property
    def secrets(self) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in SECRETS}


class ReplyForm(forms.Form):
    prefix = "reply"

    text = forms.CharField(
        label=_("Your reply"), max_length=MAX_TEXT_LENGTH, widget=forms.Textarea({"rows": 10})
    )


class ForwardForm(forms.Form):
    prefix = "forward"

    address = forms.EmailField(
        label=_("Their e-mail address"),
        max_length=MAX_ADDRESS_LENGTH,
        widget=forms.EmailInput({"list": "neighbours"}),
    )
    note = forms.CharField(
        label=_("Note (optional)"),
        required=False,
        max_length=MAX_TEXT_LENGTH,
        widget=forms.Textarea({"rows": 2}),
    )
