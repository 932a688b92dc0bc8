import re
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator, URLValidator, validate_email
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

VISIBLE_ASCII = re.compile(r"[!-~]+")

validate_folder = RegexValidator(
    r"\A[A-Za-z0-9][\w-]{0,59}(/[A-Za-z0-9][\w-]{0,59}){0,3}\Z",
    _("Name a folder inside the spool, such as navtex/north, in letters, digits, - and _."),
    flags=re.ASCII,
)


class Channel(models.TextChoices):
    EMAIL = "email", _("E-mail")
    WEBHOOK = "webhook", _("Webhook")
    PARTNER = "partner", _("Another installation's inbox")
    SPOOL = "spool", _("Spool folder")


class Destination(models.Model):
    """Where deliveries go, one at a time and in order. Write to it with `save_destination`."""

    name = models.CharField(_("name"), max_length=254)
    channel = models.CharField(_("channel"), max_length=10, choices=Channel)
    # A URL may itself be a secret: show `place` instead.
    address = models.CharField(_("address"), max_length=500)
    # A webhook's signing secret, or the token that another installation gave us.
    secret = models.CharField(_("token"), max_length=200, blank=True)
    remote_series = models.CharField(_("their series"), max_length=60, blank=True)
    allow_private = models.BooleanField(_("may be on a private network"), default=False)
    # A coordinator's own mailbox, entered when the first alert is sent to it.
    for_alerts = models.BooleanField(default=False, editable=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["address"], condition=Q(for_alerts=True), name="one_alert_mailbox"
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def uses_http(self) -> bool:
        return self.channel in (Channel.WEBHOOK, Channel.PARTNER)

    @property
    def place(self) -> str:
        """As much of the address as is safe to show."""
        return (urlsplit(self.address).hostname or "") if self.uses_http else self.address

    def clean(self) -> None:
        if self.address and self.channel:
            try:
                self._validate_address()
            except ValidationError as error:
                raise ValidationError({"address": error.messages}) from None

    def _validate_address(self) -> None:
        if self.channel == Channel.SPOOL:
            validate_folder(self.address)
        elif self.channel == Channel.EMAIL:
            validate_email(self.address)
        else:
            _validate_url(self.address, allow_private=self.allow_private)


def _validate_url(url: str, *, allow_private: bool) -> None:
    malformed = ValidationError(
        _("Give a whole URL without spaces or accents, such as https://example.org/in.")
    )
    try:
        parts = urlsplit(url)
        host, port = parts.hostname or "", parts.port
    except ValueError:
        raise malformed from None
    if not VISIBLE_ASCII.fullmatch(url) or parts.scheme not in ("http", "https") or port == 0:
        raise malformed
    # A machine on the office network may go by a single word, which Django's validator refuses.
    if not re.fullmatch(r"[\w-]{1,63}", host):
        URLValidator(message=malformed.message)(url)
    if parts.username is not None:
        raise ValidationError(_("Leave the user name and password out of the URL."))
    if parts.scheme == "http" and not allow_private:
        raise ValidationError(_("Use https. Plain http is only for an address allowed on a private network."))
