"""What the kinds' forms share."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from navwarnings.form_fields.areas import AreaField
from navwarnings.form_fields.times import TimesOfDayField


class TransmitterForm(forms.ModelForm[Any]):
    class Meta:
        widgets = {"series": forms.CheckboxSelectMultiple}


class ServiceAreaField(AreaField):
    def __init__(self) -> None:
        super().__init__(label=_("Service area"))
        self.widget.attrs["rows"] = 4


class BroadcastTimesField(TimesOfDayField):
    """Gives the times in order, as ["05:30", "17:30"]."""

    def __init__(self) -> None:
        super().__init__(label=_("Broadcast times (UTC)"), help_text=_("Two or more, such as 0530 1730."))

    def clean(self, value: Any) -> list[str]:
        return sorted({f"{each:%H:%M}" for each in super().clean(value)})
