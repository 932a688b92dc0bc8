"""Access tokens for XOAUTH2, by the client-credentials or the refresh-token grant (RFC 6749)."""

import json
import re
from datetime import timedelta
from typing import Any
from urllib.parse import urlencode

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from broadcasts.delivery import outbound
from broadcasts.delivery.errors import DeliveryError
from inbox.mailbox.errors import LoginRefusedError, MailboxError
from inbox.mailbox.tls import trusting
from inbox.models import Credentials, Login, Mailbox

RENEW_EARLY_BY = timedelta(minutes=2)
LONGEST_LIFE = timedelta(hours=1)
TOKEN = re.compile(r"[ -~]+")

_BAD_CLIENT = gettext_lazy("The token server refused the client ID or secret. The secret may have expired.")
REFUSALS = {
    "invalid_client": _BAD_CLIENT,
    "unauthorized_client": _BAD_CLIENT,
    "invalid_grant": gettext_lazy("The refresh token has expired or was revoked. Enter a new one."),
    "invalid_scope": gettext_lazy("The token server refused the scope."),
}


def access_token(mailbox: Mailbox, credentials: Credentials) -> str:
    now, expiry = timezone.now(), credentials.access_token_expires_at
    # An expiry that is too far ahead dates from before the clock was set back.
    if credentials.access_token and expiry and now + RENEW_EARLY_BY < expiry <= now + LONGEST_LIFE:
        return credentials.access_token
    granted = _ask(mailbox, credentials)
    # Kept first, and even if the settings were saved meanwhile: the old one may be spent.
    if mailbox.login == Login.REFRESH_TOKEN and _is_token(rotated := granted.get("refresh_token")):
        spent = Credentials.objects.filter(mailbox=mailbox, refresh_token=credentials.refresh_token)
        spent.update(refresh_token=rotated)
    if not _is_token(token := granted.get("access_token")):
        raise MailboxError(_("The token server's answer holds no access token. Check the token URL."))
    stored = Credentials.objects.filter(pk=credentials.pk)
    stored.update(access_token=token, access_token_expires_at=now + _life(granted))
    return str(token)


def forget_access_token(credentials: Credentials) -> None:
    Credentials.objects.filter(pk=credentials.pk).update(access_token="", access_token_expires_at=None)


def _ask(mailbox: Mailbox, credentials: Credentials) -> dict[str, Any]:
    form = {
        "grant_type": mailbox.login,
        "client_id": mailbox.client_id,
        "client_secret": credentials.client_secret,
        "refresh_token": credentials.refresh_token,
        "scope": mailbox.scope,
    }
    try:
        answer = outbound.request(
            "POST",
            mailbox.token_url,
            headers={"Content-Type": "application/x-www-form-urlencoded", "Accept": "application/json"},
            body=urlencode({name: value for name, value in form.items() if value}).encode(),
            allow_private=mailbox.allow_private,
            tls=trusting(mailbox.ca_certificates),
        )
    except DeliveryError as error:
        raise MailboxError(_("The token server could not be reached. %s") % error) from None
    members = _members(answer.body)
    if refusal := REFUSALS.get(str(members.get("error"))):
        raise LoginRefusedError(str(refusal))
    if answer.status != 200:
        raise MailboxError(_("The token server answered HTTP %d.") % answer.status)
    return members


def _members(body: bytes) -> dict[str, Any]:
    try:
        found = json.loads(body)
    except (ValueError, RecursionError):
        return {}
    return found if isinstance(found, dict) else {}


def _is_token(value: object) -> bool:
    return isinstance(value, str) and bool(TOKEN.fullmatch(value))


def _life(granted: dict[str, Any]) -> timedelta:
    try:
        return min(timedelta(seconds=max(int(granted["expires_in"]), 0)), LONGEST_LIFE)
    except (KeyError, TypeError, ValueError, OverflowError):
        return LONGEST_LIFE
