"""The one way out by HTTP.

A name is resolved once, and the connection goes to the address that was checked. `http.client`
follows no redirect and reads no proxy from the environment.
"""

import http.client
import socket
import ssl
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address
from urllib.parse import urlsplit, urlunsplit

from django.utils.translation import gettext as _

from broadcasts.delivery.errors import DeliveryError, PrivateAddressError

TIME_LIMIT_SECONDS = 20.0
CONNECT_LIMIT_SECONDS = 5.0
MAX_ANSWER_BYTES = 2 * 1024 * 1024

GLOBAL_UNICAST = IPv6Network("2000::/3")
NAT64 = IPv6Network("64:ff9b::/96")
# Older releases of Python take most of this block for global.
PROTOCOL_ASSIGNMENTS = IPv4Network("192.0.0.0/24")

Address = IPv4Address | IPv6Address


@dataclass(frozen=True)
class Answer:
    status: int
    # Cut off at MAX_ANSWER_BYTES.
    body: bytes

    def require_success(self) -> None:
        if not 200 <= self.status < 300:
            hint = (
                _(" Redirects are not followed: give the final address.") if 300 <= self.status < 400 else ""
            )
            raise DeliveryError(_("The receiver answered HTTP %d.") % self.status + hint)


def is_public(address: Address) -> bool:
    if isinstance(address, IPv4Address):
        return address.is_global and not address.is_multicast and address not in PROTOCOL_ASSIGNMENTS
    carried = (
        IPv4Address(address.packed[-4:]) if address in NAT64 else address.ipv4_mapped or address.sixtofour
    )
    return is_public(carried) if carried else address.is_global and address in GLOBAL_UNICAST


def resolve(host: str) -> list[Address]:
    return [ip_address(found[4][0]) for found in socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)]


def request(
    method: str,
    url: str,
    *,
    headers: Mapping[str, str],
    body: bytes | None = None,
    allow_private: bool,
    tls: ssl.SSLContext | None = None,
) -> Answer:
    parts = urlsplit(url)
    host, secure = parts.hostname or "", parts.scheme == "https"
    port = parts.port or (443 if secure else 80)
    target = urlunsplit(("", "", parts.path or "/", parts.query, ""))
    deadline = time.monotonic() + TIME_LIMIT_SECONDS
    addresses = permitted_addresses(host, allow_private=allow_private)
    with (
        _explaining_failures(deadline),
        _connect(addresses, port, deadline) as line,
        cut_off_at(deadline, line),
        closing(http.client.HTTPConnection(host, port)) as connection,
    ):
        connection.auto_open = 0
        connection.sock = (
            (tls or ssl.create_default_context()).wrap_socket(line, server_hostname=host) if secure else line
        )
        connection.request(method, target, body, {"Host": parts.netloc, "User-Agent": "navwarn", **headers})
        with connection.getresponse() as response:
            return Answer(response.status, response.read(MAX_ANSWER_BYTES))


def permitted_addresses(host: str, *, allow_private: bool) -> list[Address]:
    try:
        addresses = resolve(host)
    except (OSError, ValueError):
        raise DeliveryError(_("The receiver's name could not be looked up.")) from None
    if not (allow_private or all(map(is_public, addresses))):
        raise PrivateAddressError(
            _("The address is on a private network. An administrator of the installation can allow that.")
        )
    return addresses


def _connect(addresses: Sequence[Address], port: int, deadline: float) -> socket.socket:
    failure: OSError = TimeoutError()
    for address in addresses:
        if (left := deadline - time.monotonic()) <= 0:
            break
        try:
            line = socket.create_connection((str(address), port), min(left, CONNECT_LIMIT_SECONDS))
        except OSError as error:
            failure = error
        else:
            line.settimeout(left)
            return line
    raise failure


@contextmanager
def cut_off_at(deadline: float, line: socket.socket) -> Iterator[None]:
    """A socket's timeout starts afresh with each byte, so a trickle could otherwise last for ever."""
    # TLS takes the socket over; a duplicate still reaches the same connection.
    with line.dup() as duplicate:

        def cut() -> None:
            with suppress(OSError):
                duplicate.shutdown(socket.SHUT_RDWR)

        timer = threading.Timer(deadline - time.monotonic(), cut)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
    if time.monotonic() >= deadline:
        raise TimeoutError


@contextmanager
def _explaining_failures(deadline: float) -> Iterator[None]:
    try:
        yield
    except (OSError, http.client.HTTPException) as error:
        if isinstance(error, TimeoutError) or time.monotonic() >= deadline:
            reason = _("The receiver did not answer in time.")
        elif isinstance(error, ssl.SSLCertVerificationError):
            reason = _("The receiver's certificate is expired, untrusted or for another name.")
        elif isinstance(error, ssl.SSLError):
            reason = _("No secure connection could be agreed with the receiver.")
        elif isinstance(error, ConnectionRefusedError):
            reason = _("The receiver refused the connection.")
        else:
            reason = _("The connection failed (%s).") % type(error).__name__
        raise DeliveryError(reason) from None
