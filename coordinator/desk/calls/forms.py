from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from broadcasts.delivery.channels.base import ChannelHandler
from broadcasts.models import Contact
from coordinator.desk.forwarding.destinations import DestinationForm
from navwarnings.actors import Actor
from navwarnings.models import Role, Series


class ContactDestinationForm(DestinationForm):
    class Meta(DestinationForm.Meta):
        fields = ["name", *DestinationForm.Meta.fields]

    def offers(self, channel: type[ChannelHandler]) -> bool:
        return channel.can_call_people


class ContactForm(forms.ModelForm[Contact]):
    class Meta:
        model = Contact
        fields = ["series", "remind_minutes"]
        widgets = {"series": forms.CheckboxSelectMultiple}
        help_texts = {
            "series": _("An alarm of the whole installation calls every contact."),
            "remind_minutes": _("From 5 to 1440, for as long as an alarm lasts."),
        }

    def __init__(self, *args: Any, actor: Actor, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choice = cast("forms.ModelMultipleChoiceField[Series]", self.fields["series"])
        choice.queryset = actor.series(Role.ADMINISTRATOR)
