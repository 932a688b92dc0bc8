from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from broadcasts.kinds.forms import ServiceAreaField, TransmitterForm
from broadcasts.kinds.navtex.model import Station
from msi.navtex.timetable import SLOTS_A_DAY, daily_slots


def _slots_field(label: Any, help_text: Any) -> forms.Field:
    return forms.TypedMultipleChoiceField(
        label=label, help_text=help_text, required=False, coerce=int, widget=forms.CheckboxSelectMultiple
    )


class Form(TransmitterForm):
    area = ServiceAreaField()
    forecast_slots = _slots_field(
        _("Slots for forecasts"), _("Two or more. With none: the next slot, and then twice a day.")
    )
    ice_slots = _slots_field(_("Slots for ice reports"), _("With none: the next slot, and then once a day."))

    class Meta(TransmitterForm.Meta):
        model = Station
        fields = [
            *("name", "b1", "frequency", "language", "series", "area"),
            *("forecast_slots", "ice_slots", "log_every_hours"),
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        b1 = self.instance.b1
        names = (
            daily_slots(b1) if b1 else [f"{4 * place:02}–{4 * place + 4:02}" for place in range(SLOTS_A_DAY)]
        )
        for name in ("forecast_slots", "ice_slots"):
            cast("forms.TypedMultipleChoiceField", self.fields[name]).choices = list(enumerate(names))
