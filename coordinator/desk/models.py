import re
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils.html import escape
from django.utils.translation import gettext_lazy as _

from navwarnings.models import Message

# The origin goes into a response header, so nothing but a plain host and port may stand in it.
LAYER_ADDRESS = r"\Ahttps?://[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*(:[0-9]{1,5})?([/?][!-~]*)?\Z"
TILE_PLACEHOLDERS = ({"z", "x", "y"}, {"z", "x", "-y"})


class Worksheet(models.Model):
    """The editor's entries from which a text was written, kept so that they reopen as they were typed."""

    message = models.OneToOneField(Message, models.PROTECT, related_name="worksheet")
    entries = models.JSONField()
    # What they gave. Once the text has been changed by hand, the entries no longer count.
    text = models.TextField()

    def __str__(self) -> str:
        return f"Worksheet of {self.message}"


class ChartLayer(models.Model):
    """Tiles or a WMS that browsers draw over the built-in coastline. The server never fetches them."""

    ONLY = 1

    id = models.PositiveSmallIntegerField(primary_key=True, default=ONLY, editable=False)
    url = models.CharField(
        _("address"),
        max_length=500,
        validators=[
            RegexValidator(
                LAYER_ADDRESS,
                _("Give an http or https address with one fixed host, and no password or spaces."),
            )
        ],
        help_text=_("Tiles, as https://charts.example.org/{z}/{x}/{y}.png, or a WMS that offers EPSG:3857."),
    )
    wms_layers = models.CharField(
        _("WMS layers"),
        max_length=300,
        blank=True,
        help_text=_("Their names, with commas between. Leave this empty for tiles."),
    )
    attribution = models.CharField(_("credit"), max_length=200, blank=True)
    public = models.BooleanField(
        _("show it on the public site too"),
        default=False,
        help_text=_("Every visitor can then see the address, with any key in it."),
    )

    class Meta:
        constraints = [models.CheckConstraint(name="one_chart_layer", condition=models.Q(id=1))]

    def __str__(self) -> str:
        return self.origin

    @property
    def origin(self) -> str:
        address = urlsplit(self.url)
        return f"{address.scheme}://{address.netloc}"

    def clean(self) -> None:
        placeholders = set(re.findall(r"\{([^}]*)\}", self.url))
        if self.wms_layers and placeholders:
            raise ValidationError({"url": _("A WMS address has no parts in braces.")})
        if self.url and not self.wms_layers and placeholders not in TILE_PLACEHOLDERS:
            raise ValidationError(
                {
                    "url": _(
                        "A tile address needs {z}, {x} and {y}, and no other braces. A WMS needs its layers."
                    )
                }
            )

    def for_leaflet(self) -> dict[str, str]:
        # Leaflet takes a credit for HTML.
        return {"url": self.url, "wms_layers": self.wms_layers, "attribution": escape(self.attribution)}
