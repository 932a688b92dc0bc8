from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from broadcasts.delivery.channels.base import ChannelHandler
from broadcasts.models import Subscriber
from coordinator.desk.forwarding.destinations import DestinationForm
from msi.subjects import NAVIGATIONAL_SUBJECTS, WEATHER_SUBJECTS
from navwarnings.form_fields.areas import AreaField
from navwarnings.labels import SUBJECTS


class ReceiverForm(DestinationForm):
    """A subscriber's destination, which has a name of its own and may be another installation."""

    class Meta(DestinationForm.Meta):
        fields = ["name", *DestinationForm.Meta.fields]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["channel"].disabled = self.instance.pk is not None

    def offers(self, channel: type[ChannelHandler]) -> bool:
        return True


class ChoicesForm(forms.ModelForm[Subscriber]):
    """What a subscriber is sent."""

    subjects = forms.MultipleChoiceField(
        label=_("Subjects"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Tick none to send every subject. A warning whose subject is unknown is always sent."),
    )
    area = AreaField(
        label=_("Area"),
        required=False,
        help_text=_("Its corners in order, or nothing for everywhere. What has no position is always sent."),
    )

    class Meta:
        model = Subscriber
        fields = ["subjects", "area", "bulletins", "paused", "is_navarea_coordinator"]
        help_texts = {
            "paused": _("Sends nothing new, except the ends of warnings already sent."),
            "is_navarea_coordinator": _(
                "Gets every VITAL warning, of any subject or area, even when paused."
            ),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        subjects = WEATHER_SUBJECTS if self.instance.series.is_weather else NAVIGATIONAL_SUBJECTS
        cast("forms.MultipleChoiceField", self.fields["subjects"]).choices = [
            (subject.value, SUBJECTS[subject]) for subject in subjects
        ]
        self.fields["area"].widget.attrs["rows"] = 5
