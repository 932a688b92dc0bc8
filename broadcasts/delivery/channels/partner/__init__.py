"""Another installation's inbox."""

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from broadcasts.delivery.channels.http import VISIBLE_ASCII, HttpHandler
from broadcasts.delivery.channels.partner import api
from broadcasts.delivery.owners import Owner
from broadcasts.models import Delivery, Destination
from msi.reader.series import series_name
from navwarnings.errors import InvalidInputError


class PartnerForm(forms.Form):
    remote_series = forms.CharField(
        label=_("Their series"),
        max_length=60,
        help_text=_(
            "Whose inbox it lands in, such as NAVAREA I. If they relay this series, give its own name."
        ),
    )
    secret = forms.CharField(
        label=_("Token"),
        max_length=200,
        required=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("The partner token that they made for you. Left empty, it stays as it is."),
    )

    def clean_remote_series(self) -> str:
        return series_name(self.cleaned_data["remote_series"])


class PartnerHandler(HttpHandler):
    name = "partner"
    label = _("Another installation's inbox")
    address_help = _("The https URL of their site.")
    form_class = PartnerForm
    template_name = "delivery/channels/partner/fields.html"
    is_installation = True

    def prepare(self, before: Destination | None, owner: Owner) -> None:
        destination = self.destination
        # A stored token goes only to the address that it was given for.
        if not destination.secret and before and before.has_receiver_of(destination):
            destination.secret = before.secret
        if not VISIBLE_ASCII.fullmatch(destination.secret):
            raise InvalidInputError(
                gettext("Paste the partner token that they made for you."), field="secret"
            )
        if not destination.remote_series:
            raise InvalidInputError(gettext("Name their series, such as NAVAREA I."), field="remote_series")

    def send(self, delivery: Delivery) -> str | None:
        return api.send(delivery)


HANDLER = PartnerHandler
