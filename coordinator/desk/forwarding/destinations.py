"""The form of a destination: the fields that all channels share, and each channel's own."""

from copy import copy
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from broadcasts.delivery.channels import all_channels
from broadcasts.delivery.channels.base import ChannelHandler
from broadcasts.models import Destination
from navwarnings.actors import Actor

# A channel's field with one of these names has a column. The others are kept in `options`.
COLUMNS = ("secret", "remote_series")


@dataclass(frozen=True)
class ChannelPart:
    template_name: str
    form: forms.Form
    # As it is stored, if it has this channel.
    destination: Destination | None


class DestinationForm(forms.ModelForm[Destination]):
    """Fills in its instance, which the caller names and hands to `save_destination`."""

    class Meta:
        model = Destination
        fields = ["channel", "address", "allow_private"]
        widgets = {"address": forms.TextInput({"autocomplete": "off", "spellcheck": "false"})}
        help_texts = {
            "allow_private": _("Lets it reach this server and the office's own network, also by plain http."),
        }

    def __init__(self, *args: Any, actor: Actor, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.channels = [channel for channel in all_channels().values() if self.offers(channel)]
        self.fields["channel"] = forms.ChoiceField(
            label=_("Channel"), choices=[(channel.name, channel.label) for channel in self.channels]
        )
        self.fields["address"].help_text = format_html_join(
            " ",
            '<span data-channels="{}">{}</span>',
            [(channel.name, channel.address_help) for channel in self.channels],
        )
        self.fields["allow_private"].disabled = not actor.administers_installation
        self.parts = {channel.name: self._part(channel) for channel in self.channels}

    def offers(self, channel: type[ChannelHandler]) -> bool:
        return not channel.is_installation

    @property
    def network_channels(self) -> str:
        return " ".join(channel.name for channel in self.channels if channel.uses_network)

    @property
    def channels_for_any_text(self) -> str:
        return " ".join(channel.name for channel in self.channels if not channel.is_installation)

    def is_valid(self) -> bool:
        return super().is_valid() and self.parts[self.cleaned_data["channel"]].form.is_valid()

    def clean(self) -> dict[str, Any]:
        # The permission was given for the old address.
        if self.fields["allow_private"].disabled and "address" in self.changed_data:
            self.cleaned_data["allow_private"] = False
        part = self.parts.get(self.cleaned_data.get("channel", ""))
        if part and part.form.is_valid():
            entries = dict(part.form.cleaned_data)
            for name in COLUMNS:
                setattr(self.instance, name, entries.pop(name, ""))
            self.instance.options = entries
        return self.cleaned_data

    def _part(self, channel: type[ChannelHandler]) -> ChannelPart:
        stored = copy(self.instance) if self.instance.pk and self.instance.channel == channel.name else None
        chosen = self.data.get(self.add_prefix("channel"), self.instance.channel)
        form = channel.form_class(
            self.data if self.is_bound and chosen == channel.name else None,
            prefix=self.add_prefix(channel.name),
            # A stored secret never goes back into a field.
            initial={**stored.options, "remote_series": stored.remote_series} if stored else None,
            # The browser would refuse to send the form for an empty field of a hidden channel.
            use_required_attribute=False,
        )
        return ChannelPart(channel.template_name, form, stored)
