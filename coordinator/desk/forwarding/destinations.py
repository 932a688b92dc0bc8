from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from broadcasts.models import Channel, Destination
from navwarnings.actors import Actor


class DestinationForm(forms.ModelForm[Destination]):
    """Fills in its instance, which the caller names and hands to `save_destination`."""

    channels: tuple[Channel, ...] = (Channel.SPOOL, Channel.EMAIL, Channel.WEBHOOK)

    class Meta:
        model = Destination
        fields = ["channel", "address", "allow_private"]
        widgets = {"address": forms.TextInput({"autocomplete": "off", "spellcheck": "false"})}
        help_texts = {
            "address": _("An e-mail address, an https URL, or the name of a folder in the spool."),
            "allow_private": _("Lets it reach this server and the office's own network, also by plain http."),
        }

    def __init__(self, *args: Any, actor: Actor, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["channel"] = forms.ChoiceField(
            label=_("Channel"), choices=[(channel.value, channel.label) for channel in self.channels]
        )
        self.fields["allow_private"].disabled = not actor.administers_installation
        self.signing_secret = self.instance.secret if self.instance.channel == Channel.WEBHOOK else ""

    def clean(self) -> dict[str, Any]:
        # The permission was given for the old address.
        if self.fields["allow_private"].disabled and "address" in self.changed_data:
            self.cleaned_data["allow_private"] = False
        return self.cleaned_data
