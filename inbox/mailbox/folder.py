"""A mailbox's folder on its server, opened read-only. Nothing here can change a mail or its flags."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from imapclient import IMAPClient
from imapclient.exceptions import IMAPClientAbortError, IMAPClientError, LoginError

from inbox.mailbox.connecting import connect, hang_up, talking
from inbox.mailbox.errors import LoginRefusedError, MailboxError
from inbox.mailbox.oauth import access_token, forget_access_token
from inbox.models import Credentials, Login, Mailbox

LISTED_AT_ONCE = 1000
DOWNLOAD_LIMIT_SECONDS = 90.0
LOGOUT_LIMIT_SECONDS = 2.0
MAX_HEADER_BYTES = 64 * 1024


class Listed(NamedTuple):
    uid: int
    # The server's INTERNALDATE. None if it gave none that can be read.
    arrived_at: datetime | None


class Folder:
    def __init__(self, client: IMAPClient, status: dict[bytes, Any]) -> None:
        self._client = client
        self.size: int = status.get(b"EXISTS", 0)
        self.uid_validity: int = status.get(b"UIDVALIDITY", 0)
        self.next_uid: int = status.get(b"UIDNEXT", 0)

    def mails_after(self, last_uid: int) -> list[Listed]:
        if not self.size:
            return []
        with talking(self._client):
            # A range that ends with "*" always includes the last mail, even if that has a lower UID.
            uids = sorted(uid for uid in self._client.search(["UID", f"{last_uid + 1}:*"]) if uid > last_uid)
        listed = []
        for start in range(0, len(uids), LISTED_AT_ONCE):
            part = uids[start : start + LISTED_AT_ONCE]
            with talking(self._client):
                found = self._client.fetch(part, ["INTERNALDATE"])
            listed += [Listed(uid, _in_utc(found.get(uid, {}).get(b"INTERNALDATE"))) for uid in part]
        return listed

    def content(self, uid: int, most_bytes: int) -> bytes | None:
        """The mail, cut off at `most_bytes`. None if it has left the folder."""
        return self._section(uid, "", most_bytes)

    def headers(self, uid: int) -> bytes | None:
        return self._section(uid, "HEADER", MAX_HEADER_BYTES)

    def _section(self, uid: int, section: str, most_bytes: int) -> bytes | None:
        with talking(self._client, DOWNLOAD_LIMIT_SECONDS):
            found = self._client.fetch([uid], [f"BODY.PEEK[{section}]<0.{most_bytes}>"]).get(uid, {})
        # Servers differ in how they repeat the name of the section.
        content: bytes | None = next((found[name] for name in found if name.startswith(b"BODY[")), None)
        return content and content[:most_bytes]


@contextmanager
def open_folder(mailbox: Mailbox) -> Iterator[Folder]:
    """Raises `MailboxError`. Hold the mailbox's lease: a refresh token may be good for one use only."""
    credentials = Credentials.objects.filter(mailbox__in=mailbox.unchanged()).first()
    if credentials is None and not mailbox.unchanged().exists():
        raise MailboxError(_("Its settings have just changed."))
    if credentials is None:
        raise MailboxError(_("Its password or secret must be entered again. A backup does not hold it."))
    token = None if mailbox.login == Login.PASSWORD else access_token(mailbox, credentials)
    client = connect(mailbox)
    try:
        client.normalise_times = False
        _log_in(client, mailbox.account, credentials, token)
        yield Folder(client, _examine(client, mailbox.folder))
        with suppress(MailboxError), talking(client, LOGOUT_LIMIT_SECONDS):
            client.logout()
    finally:
        hang_up(client)


def _log_in(client: IMAPClient, account: str, credentials: Credentials, token: str | None) -> None:
    with talking(client):
        try:
            if token:
                client.oauth2_login(account, token)
            elif client.has_capability("AUTH=PLAIN"):
                # Unlike LOGIN, this takes any character.
                client.plain_login(account, credentials.password)
            else:
                client.login(account, credentials.password)
        except LoginError as error:
            # The library also calls a broken connection a failed login.
            if isinstance(error.__context__, IMAPClientAbortError):
                raise error.__context__ from None
        else:
            return
    if token:
        forget_access_token(credentials)
        raise LoginRefusedError(
            _("The server refused the OAuth token. Check the user name and the application's permissions.")
        )
    raise LoginRefusedError(_("The server refused the user name or password."))


def _examine(client: IMAPClient, name: str) -> dict[bytes, Any]:
    with talking(client):
        try:
            status: dict[bytes, Any] = client.select_folder(name, readonly=True)
        except IMAPClientAbortError:
            raise
        except IMAPClientError:
            raise MailboxError(_("The folder “%s” does not exist, or may not be read.") % name) from None
    return status


def _in_utc(moment: datetime | None) -> datetime | None:
    try:
        return moment.astimezone(UTC) if moment else None
    except (OverflowError, ValueError):
        return None
