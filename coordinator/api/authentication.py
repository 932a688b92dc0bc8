"""From a bearer token to the actor that the register knows."""

from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, NotAuthenticated
from rest_framework.request import Request

from coordinator.api.models import Token
from coordinator.api.tokens import digest_of
from navwarnings.actors import Actor
from navwarnings.compiling import compiled_once
from navwarnings.models import Channel, Role, Series

# Spares the disk a write for every request.
RECORD_USE_EVERY = timedelta(minutes=5)

_tokens_with = compiled_once(lambda digest: Token.objects.filter(digest=digest))
_series_of = compiled_once(lambda token_id: Series.objects.filter(tokens=token_id))


@dataclass(frozen=True)
class Caller:
    token: Token
    series: list[Series]

    @property
    def actor(self) -> Actor:
        token = self.token
        role = Role.COORDINATOR if token.partner_id is None else Role.DRAFTER
        roles = {series.pk: role for series in self.series}
        return Actor(token.name, Channel.API, roles, partner_id=token.partner_id, trusted=token.trusted)


class BearerAuthentication(BaseAuthentication):
    """Refuses every request that has no good token. A public view has no authentication class."""

    def authenticate(self, request: Request) -> tuple[None, Caller]:
        scheme, _space, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        if scheme.lower() != "bearer":
            raise NotAuthenticated(_("Send your token as “Authorization: Bearer TOKEN”."))
        token = next(iter(_tokens_with(digest_of(secret.strip()))), None)
        if token is None:
            raise AuthenticationFailed(_("This token is not known here."))
        if token.revoked_at:
            raise AuthenticationFailed(_("This token has been revoked. Ask the coordinator for another."))
        _record_use(token)
        return None, Caller(token, _series_of(token.pk))

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


def _record_use(token: Token) -> None:
    now = timezone.now()
    if token.last_used_at is None or abs(now - token.last_used_at) > RECORD_USE_EVERY:
        Token.objects.filter(pk=token.pk).update(last_used_at=now)
