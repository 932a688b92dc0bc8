"""TLS for a mailbox and its token server. The certificate and its name are always verified."""

import socket
import ssl
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _


def trusting(ca_certificates: str) -> ssl.SSLContext:
    """Trusts the system's certificate authorities, and the office's own if it has any."""
    context = ssl.create_default_context()
    if ca_certificates:
        context.load_verify_locations(cadata=ca_certificates)
    return context


def validate_certificates(text: str) -> None:
    if "PRIVATE KEY" in text:
        raise ValidationError(_("This holds a private key. Give only the certificate."))
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cadata=text)
    except (ssl.SSLError, TypeError, ValueError):
        raise ValidationError(
            _("Give the certificate in PEM form, which begins with -----BEGIN CERTIFICATE-----.")
        ) from None


class ForHost:
    """Stands in for an SSL context, and verifies `host` on a connection that was made to a bare address."""

    def __init__(self, context: ssl.SSLContext, host: str) -> None:
        self._context, self._host = context, host

    def wrap_socket(self, line: socket.socket, **_options: Any) -> ssl.SSLSocket:
        return self._context.wrap_socket(line, server_hostname=self._host)
