"""What the channels whose address is a URL share."""

import re
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.utils.translation import gettext as _

from broadcasts.delivery.channels.base import ChannelHandler

VISIBLE_ASCII = re.compile(r"[!-~]+")


class HttpHandler(ChannelHandler):
    uses_network = True

    @property
    def place(self) -> str:
        """The rest of a URL may itself be a secret."""
        return urlsplit(self.destination.address).hostname or ""

    def validate_address(self) -> None:
        validate_url(self.destination.address, allow_private=self.destination.allow_private)


def validate_url(url: str, *, allow_private: bool) -> None:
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
