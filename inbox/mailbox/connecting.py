"""A connection to an IMAP server: to a permitted address, over TLS, and within a time limit."""

import socket
import ssl
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress

from django.utils.translation import gettext as _
from imapclient import IMAPClient
from imapclient.exceptions import CapabilityError, IMAPClientAbortError, IMAPClientError

from broadcasts.delivery.errors import DeliveryError, PrivateAddressError
from broadcasts.delivery.outbound import CONNECT_LIMIT_SECONDS, cut_off_at, permitted_addresses
from inbox.mailbox.errors import MailboxError
from inbox.mailbox.tls import ForHost, trusting
from inbox.models import Mailbox, Security

TIME_LIMIT_SECONDS = 20.0


def connect(mailbox: Mailbox) -> IMAPClient:
    """A client that is not yet logged in. It has sent nothing in plain text but the request for TLS."""
    # Until the greeting has arrived there is no socket to cut off, so a thread waits for it.
    opening: Future[IMAPClient] = Future()

    def open_it() -> None:
        try:
            opening.set_result(_open(mailbox))
        except Exception as failure:
            opening.set_exception(failure)

    threading.Thread(target=open_it, daemon=True).start()
    with _explaining_failures():
        try:
            client = opening.result(TIME_LIMIT_SECONDS)
        except TimeoutError:
            opening.add_done_callback(_discard)
            raise
    if mailbox.security == Security.STARTTLS:
        try:
            _start_tls(client, mailbox)
        except MailboxError:
            hang_up(client)
            raise
    return client


def _discard(late: Future[IMAPClient]) -> None:
    if not late.exception():
        hang_up(late.result())


def hang_up(client: IMAPClient) -> None:
    with suppress(OSError):
        client.shutdown()


@contextmanager
def talking(client: IMAPClient, seconds: float | None = None) -> Iterator[None]:
    """Limit the time of the calls inside, and turn their failures into a `MailboxError`."""
    seconds = seconds or TIME_LIMIT_SECONDS
    deadline = time.monotonic() + seconds
    with _explaining_failures(deadline):
        secured = client.socket()
        secured.settimeout(seconds)
        # An SSL socket cannot be duplicated, but its file descriptor can.
        with socket.socket(fileno=socket.dup(secured.fileno())) as line:
            # Both share one blocking mode, which this must not change.
            line.settimeout(seconds)
            with cut_off_at(deadline, line):
                yield


def _open(mailbox: Mailbox) -> IMAPClient:
    try:
        addresses = permitted_addresses(mailbox.host, allow_private=mailbox.allow_private)
    except PrivateAddressError as error:
        raise MailboxError(str(error)) from None
    except DeliveryError:
        raise MailboxError(_("The server's name could not be looked up.")) from None

    def open_at(address: object) -> IMAPClient:
        return IMAPClient(
            str(address),
            mailbox.port,
            ssl=mailbox.security != Security.STARTTLS,
            ssl_context=_tls_for(mailbox),
            timeout=TIME_LIMIT_SECONDS if address is addresses[-1] else CONNECT_LIMIT_SECONDS,
        )

    for address in addresses[:-1]:
        with suppress(OSError):
            return open_at(address)
    return open_at(addresses[-1])


def _start_tls(client: IMAPClient, mailbox: Mailbox) -> None:
    with talking(client):
        try:
            client.starttls(_tls_for(mailbox))
        except CapabilityError:
            raise MailboxError(
                _("The server does not offer STARTTLS. Mail is never collected without encryption.")
            ) from None


def _tls_for(mailbox: Mailbox) -> ForHost:
    return ForHost(trusting(mailbox.ca_certificates), mailbox.host)


@contextmanager
def _explaining_failures(deadline: float = float("inf")) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, IMAPClientError) as error:
        if isinstance(error, TimeoutError) or time.monotonic() >= deadline:
            reason = _("The server did not answer in time.")
        elif isinstance(error, ssl.SSLCertVerificationError):
            reason = _("The server's certificate is expired, untrusted or for another name.")
        elif isinstance(error, ssl.SSLError):
            reason = _("No secure connection could be agreed. Check the port and the kind of encryption.")
        elif isinstance(error, ConnectionRefusedError):
            reason = _("The server refused the connection.")
        elif isinstance(error, IMAPClientAbortError):
            reason = _("The server broke the connection off, or does not speak IMAP.")
        elif isinstance(error, OSError):
            reason = _("The connection failed (%s).") % type(error).__name__
        else:
            reason = _("The server refused a request, or its answer could not be read.")
        raise MailboxError(reason) from None
