"""What a mailbox's settings and secrets must look like."""

import ipaddress
from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.core.validators import DomainNameValidator, slug_re
from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.delivery.channels.http import validate_url
from inbox.mailbox.tls import validate_certificates
from inbox.models import Login, Mailbox
from navwarnings.errors import InvalidInputError, validating

# The first of each is required. A public OAuth client has a refresh token and no secret.
SECRETS_OF: dict[str, tuple[str, ...]] = {
    Login.PASSWORD: ("password",),
    Login.CLIENT_CREDENTIALS: ("client_secret",),
    Login.REFRESH_TOKEN: ("refresh_token", "client_secret"),
}
MAX_SECRET_LENGTH = 10_000
ONE_LINE_SETTINGS = ("address", "host", "folder", "username", "token_url", "client_id", "scope")


def validate_settings(mailbox: Mailbox) -> None:
    for name in ONE_LINE_SETTINGS:
        _require_printable(getattr(mailbox, name), name)
    with validating():
        mailbox.full_clean()
    for name, validate in CHECKS.items():
        try:
            validate(mailbox)
        except ValidationError as error:
            raise InvalidInputError(" ".join(error.messages), field=name) from None


def validate_secrets(mailbox: Mailbox, secrets: Mapping[str, str]) -> None:
    required = SECRETS_OF[mailbox.login][0]
    if not secrets[required]:
        raise InvalidInputError(
            _("This is required. A stored one is never sent to another server."), field=required
        )
    for name, secret in secrets.items():
        if len(secret) > MAX_SECRET_LENGTH:
            raise InvalidInputError(_("This is longer than %d characters.") % MAX_SECRET_LENGTH, field=name)
        _require_printable(secret, name)


def _require_printable(text: str, field: str) -> None:
    """A line end would start another IMAP command."""
    if not text.isprintable():
        raise InvalidInputError(_("This holds a line end or another invisible character."), field=field)


def _host(mailbox: Mailbox) -> None:
    try:
        ipaddress.ip_address(mailbox.host)
    except ValueError:
        # A machine on the office network may go by a single word.
        if not slug_re.fullmatch(mailbox.host):
            message = _("Give only the server's name, such as imap.example.org.")
            DomainNameValidator(message=message)(mailbox.host)


def _ca_certificates(mailbox: Mailbox) -> None:
    if mailbox.ca_certificates:
        validate_certificates(mailbox.ca_certificates)


def _token_url(mailbox: Mailbox) -> None:
    if mailbox.login != Login.PASSWORD:
        if not mailbox.token_url.startswith("https://"):
            raise ValidationError(_("OAuth 2 needs a token URL that begins with https://."))
        validate_url(mailbox.token_url, allow_private=mailbox.allow_private)


def _client_id(mailbox: Mailbox) -> None:
    if mailbox.login != Login.PASSWORD and not mailbox.client_id:
        raise ValidationError(_("OAuth 2 needs a client ID."))


def _since(mailbox: Mailbox) -> None:
    if mailbox.since > timezone.now():
        raise ValidationError(_("This time is in the future. Give it in UTC."))


CHECKS = {
    "host": _host,
    "ca_certificates": _ca_certificates,
    "token_url": _token_url,
    "client_id": _client_id,
    "since": _since,
}
