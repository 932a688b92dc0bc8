from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from broadcasts.models import Channel, Subscriber
from coordinator.desk.area_field import AreaField
from coordinator.desk.forwarding.destinations import DestinationForm
from msi.reader.heading import series_name
from msi.subjects import NAVIGATIONAL_SUBJECTS, WEATHER_SUBJECTS
from navwarnings.labels import SUBJECTS


class ReceiverForm(DestinationForm):
    """A subscriber's destination, which has a name of its own and may be another installation."""

    channels = tuple(Channel)

    class Meta(DestinationForm.Meta):
        fields = ["name", *DestinationForm.Meta.fields, "remote_series", "secret"]
        widgets: dict[str, Any] = {
            **DestinationForm.Meta.widgets,
            "secret": forms.PasswordInput({"autocomplete": "new-password"}),
        }
        help_texts = {
            **DestinationForm.Meta.help_texts,
            "address": _("An e-mail address, a webhook's or an installation's https URL, or a spool folder."),
            "remote_series": _(
                "Whose inbox it lands in, such as NAVAREA I. If they relay this series, give its own name."
            ),
            "secret": _("The partner token that they made for you. Left empty, it stays as it is."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["channel"].disabled = self.instance.pk is not None

    def clean_remote_series(self) -> str:
        name = self.cleaned_data["remote_series"]
        return series_name(name) if name else ""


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
