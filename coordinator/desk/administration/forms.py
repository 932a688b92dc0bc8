"""These forms gather arguments. The register's and the accounts' functions do the saving."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from coordinator.accounts.forms import NewSeriesForm
from coordinator.accounts.models import User
from navwarnings.form_fields.areas import AreaField
from navwarnings.models import Role, Series
from navwarnings.numbering import has_issued_in, next_reference
from navwarnings.series import may_change_owner

BULLETIN_FIELDS = ("bulletin_weekday", "bulletin_time", "bulletin_wording")


class AddSeriesForm(NewSeriesForm):
    """The first series is always our own. A later one may be another office's."""

    field_order = ["name", "kind", "service", "relayed", "next_number"]

    class Meta(NewSeriesForm.Meta):
        fields = [*NewSeriesForm.Meta.fields, "relayed"]


class SeriesSettingsForm(forms.ModelForm[Series]):
    next_number = NewSeriesForm.base_fields["next_number"]

    class Meta:
        model = Series
        fields = [
            *("kind", "relayed", "requires_approval", "producer_code"),
            *("number_width", "year_style", "long_year_in_times"),
            *BULLETIN_FIELDS,
        ]
        field_classes = NewSeriesForm.Meta.field_classes
        widgets = {"bulletin_wording": forms.Textarea({"rows": 5, "class": "mono"})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        year = timezone.now().year
        self.initial["next_number"] = next_reference(self.instance, year).number
        series = self.instance
        if series.relayed or has_issued_in(series, year):
            del self.fields["next_number"]
        for name in BULLETIN_FIELDS if series.is_weather or series.relayed else ():
            del self.fields[name]
        if series.relayed:
            del self.fields["producer_code"]
        self.fields["relayed"].disabled = not may_change_owner(series)

    def clean_bulletin_wording(self) -> str:
        """A browser sends CR LF, which would count as a change at every save."""
        return "\n".join(self.cleaned_data["bulletin_wording"].splitlines())


class AreaForm(forms.Form):
    area = AreaField()


class RolesForm(forms.Form):
    """A role, or none, for each of some users or each of some series."""

    def __init__(self, data: Any, holders: QuerySet[User] | QuerySet[Series], held: dict[int, str]) -> None:
        super().__init__(data, initial={f"role_{pk}": role for pk, role in held.items()})
        self.holders: dict[str, Any] = {f"role_{holder.pk}": holder for holder in holders}
        for name, holder in self.holders.items():
            # With the role that the page showed, so that saving does not undo a colleague's change.
            self.fields[name] = forms.ChoiceField(
                label=str(holder),
                choices=[("", _("No role")), *Role.choices],
                required=False,
                show_hidden_initial=True,
            )

    def changes(self) -> list[tuple[Any, Role | None]]:
        """In the order of the holders' ids, which is the order for locking series."""
        chosen = [(self.holders[name], self.cleaned_data[name]) for name in self.changed_data]
        return [
            (holder, Role(role) if role else None)
            for holder, role in sorted(chosen, key=lambda pair: pair[0].pk)
        ]


class UserForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["username", "email", "is_superuser", "must_use_totp", "is_active"]
        labels = {"is_superuser": _("Administers the whole installation")}
        help_texts = {
            "username": _("History keeps this name, so it cannot change."),
            "email": _("Optional. Alerts for coordinators go here."),
            "is_superuser": _("Manages users, and holds every role in every series."),
            "is_active": _("Switch this off when someone leaves. Their history stays."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["username" if self.instance.pk else "is_active"]

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if User.objects.filter(username__iexact=username).exists():
            raise forms.ValidationError(_("Somebody has that name already."))
        return username
