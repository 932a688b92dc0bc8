from hashlib import sha256
from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from msi.geometry import Geometry, GeometryJson
from navwarnings.form_fields.areas import AreaField
from registers.models import AreaKind, NamedArea
from registers.records import MAX_FILE_BYTES


class OutlinesField(AreaField):
    """The form shows corners rounded, so an outline that was not touched is kept as it is stored."""

    stored: list[GeometryJson] | None = None

    def to_python(self, value: Any) -> list[GeometryJson]:
        if self.stored and (value or "").strip().splitlines() == self.prepare_value(self.stored).splitlines():
            return self.stored
        return super().to_python(value)


class NamedAreaForm(forms.Form):
    name = forms.CharField(label=_("Name"), help_text=_("As it stands in a warning, such as GERMAN BIGHT."))
    kind = forms.TypedChoiceField(
        label=_("Kind"),
        choices=AreaKind,
        coerce=AreaKind,
        help_text=_("A warning names its general area first, and then its locality."),
    )
    outlines = OutlinesField(label=_("Outline"), required=True)

    def __init__(self, data: Any, area: NamedArea) -> None:
        super().__init__(data, initial={"name": area.name, "kind": area.kind, "outlines": area.outlines})
        cast(OutlinesField, self.fields["outlines"]).stored = area.outlines

    def values(self) -> dict[str, Any]:
        """As `save_area` takes them."""
        entries = self.cleaned_data
        shapes = [Geometry.from_json(each) for each in entries["outlines"]]
        return {"name": entries["name"], "kind": entries["kind"], "shapes": shapes}


class ImportForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        help_text=_("GeoJSON, CSV or XLSX, of 10 MB at most."),
    )
    kind = forms.TypedChoiceField(
        label=_("Kind"),
        required=False,
        choices=[
            ("", _("As the file says")),
            (AreaKind.GENERAL_AREA, _("All are general areas")),
            (AreaKind.LOCALITY, _("All are localities")),
        ],
        coerce=AreaKind,
        empty_value=None,
    )

    def clean_file(self) -> bytes:
        """One byte past the limit is enough for the import to refuse it."""
        return cast(bytes, self.cleaned_data["file"].read(MAX_FILE_BYTES + 1))

    @property
    def fingerprint(self) -> str:
        """The browser sends the file again to import it. This shows that it is what was previewed."""
        return f"{sha256(self.cleaned_data['file']).hexdigest()}:{self.cleaned_data['kind'] or ''}"
