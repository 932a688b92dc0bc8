import re
from datetime import UTC, datetime
from typing import Any, NamedTuple

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from msi.shapes import Box
from navwarnings.labels import kind_choices, subject_choices
from navwarnings.models import Series, Status

ANY = ("", _("Any"))
FIRST_YEAR, LAST_YEAR = 1900, 2999
NUMBER = re.compile(
    r"(?:(?P<series>[A-Z].*?) )??(?P<number>[0-9]{1,7})(?:(?: ?/ ?| OF )(?P<year>[0-9]{4}|[0-9]{2}))?"
)


class Number(NamedTuple):
    series: str | None
    number: int
    year: int | None


class NumberField(forms.CharField):
    """31, 31/26, 0031/2026 or 31 OF 2026, with or without its series."""

    def clean(self, value: Any) -> Number | None:
        if not (text := super().clean(value)):
            return None
        if not (found := NUMBER.fullmatch(" ".join(text.upper().split()).rstrip("."))):
            raise forms.ValidationError(_("Give a number such as 31 or 31/26."))
        year = int(found["year"]) if found["year"] else None
        if year is not None and year < 100:
            latest = timezone.now().year + 1
            year = latest - (latest - year) % 100
        return Number(found["series"], int(found["number"]), year)


class BoxField(forms.CharField):
    widget = forms.HiddenInput

    def clean(self, value: Any) -> Box | None:
        if not (text := super().clean(value)):
            return None
        fault = forms.ValidationError(_("The area must be south, west, north and east, in degrees."))
        try:
            south, west, north, east = map(float, text.split(","))
        except ValueError:
            raise fault from None
        if not (-90 <= south <= north <= 90 and abs(west) <= 180 and abs(east) <= 180):
            raise fault
        return Box(south, west, north, east)


class SeriesForm(forms.Form):
    series = forms.ModelChoiceField(
        Series.objects.none(), label=_("Series"), required=False, to_field_name="slug", empty_label=_("All")
    )

    def __init__(self, data: Any, own_series: QuerySet[Series]) -> None:
        super().__init__(data)
        field = self.fields["series"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = own_series


class SearchForm(SeriesForm):
    words = forms.CharField(
        label=_("Words"), required=False, max_length=300, widget=forms.SearchInput({"data-key": "/"})
    )
    number = NumberField(
        label=_("Number"), required=False, max_length=80, widget=forms.TextInput({"placeholder": "31/26"})
    )
    subject = forms.ChoiceField(label=_("Subject"), required=False, choices=[ANY, *subject_choices()])
    kind = forms.ChoiceField(label=_("Kind"), required=False, choices=[ANY, *kind_choices()])
    status = forms.ChoiceField(
        label=_("Status"), required=False, choices=[("", _("Issued")), *Status.choices]
    )
    since = forms.DateField(label=_("From"), required=False, widget=forms.DateInput({"type": "date"}))
    until = forms.DateField(label=_("To"), required=False, widget=forms.DateInput({"type": "date"}))
    in_force_at = forms.DateTimeField(
        label=_("In force at (UTC)"),
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}),
        validators=[
            MinValueValidator(datetime(FIRST_YEAR, 1, 1, tzinfo=UTC)),
            MaxValueValidator(datetime(LAST_YEAR, 12, 31, tzinfo=UTC)),
        ],
    )
    area = BoxField(required=False, max_length=100)
    after = forms.IntegerField(required=False, min_value=1)

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and until < since:
            self.add_error("until", _("This is before the first date."))


class YearForm(SeriesForm):
    year = forms.IntegerField(label=_("Year"), min_value=FIRST_YEAR, max_value=LAST_YEAR)
