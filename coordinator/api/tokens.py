"""Giving out tokens and taking them back. Both enter the history of each series concerned."""

import hashlib
import secrets
from collections.abc import Iterable

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from coordinator.api.models import Token, TokenRole
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Partner, Role, Series
from navwarnings.texts import clean_text

# Lets people and secret scanners tell what they have found.
PREFIX = "nwc_"


def digest_of(secret: str) -> str:
    """A plain hash will do: 256 random bits cannot be guessed, however fast the guesses."""
    return hashlib.sha256(secret.encode()).hexdigest()


@transaction.atomic
def create_token(
    name: str, role: TokenRole, series: Iterable[Series], actor: Actor, *, trusted: bool = False
) -> tuple[Token, str]:
    """The token, and its secret, which cannot be had again. Partners' tokens of one name are one partner."""
    name = " ".join(clean_text(name, field="name", max_length=150).split())
    if trusted and role != TokenRole.PARTNER:
        raise InvalidInputError(_("Only a partner can be marked as trusted."), field="trusted")
    partner = None
    if role == TokenRole.PARTNER:
        partner, _created = Partner.objects.get_or_create(name__iexact=name, defaults={"name": name})
    secret = PREFIX + secrets.token_hex(32)
    token = Token.objects.create(
        name=partner.name if partner else name,
        partner=partner,
        trusted=trusted,
        digest=digest_of(secret),
        ending=secret[-4:],
        created_by=str(actor),
    )
    token.series.set(series)
    _record(token, actor, "trusted partner" if trusted else role.value)
    return token, secret


@transaction.atomic
def revoke_token(token: Token, actor: Actor) -> None:
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        _record(token, actor, None)


def tokens_managed_by(actor: Actor) -> QuerySet[Token]:
    """Those that reach no series but the ones which the actor administers."""
    others = Series.objects.exclude(pk__in=actor.series(Role.ADMINISTRATOR))
    return Token.objects.exclude(series__in=others)


def _record(token: Token, actor: Actor, role: str | None) -> None:
    for series in token.series.order_by("pk"):
        with open_logbook(series, actor) as logbook:
            actor.require(Role.ADMINISTRATOR, series)
            logbook.record(Action.ROLE_CHANGED, token=str(token), role=role)
