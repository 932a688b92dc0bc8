"""Adding, changing and resetting users. Only the user ever knows their password."""

import logging
from typing import Any

from axes.utils import reset as lift_lockout
from django.db import transaction
from django.utils.translation import gettext as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from coordinator.accounts.links import recovery_path
from coordinator.accounts.models import User
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError

logger = logging.getLogger(__name__)


def add_user(actor: Actor, **fields: Any) -> User:
    """The user has no password until they follow their `recovery_path`."""
    actor.require_installation_administrator()
    user = User.objects.create_user(**fields)
    logger.info("Account %s was added by %s", user, actor)
    return user


@transaction.atomic
def change_user(user: User, actor: Actor, **fields: Any) -> None:
    actor.require_installation_administrator()
    # Locked, so that two administrators cannot each remove the other.
    administrators = User.objects.filter(is_superuser=True, is_active=True)
    list(administrators.select_for_update().order_by("pk"))
    User.objects.filter(pk=user.pk).update(**fields)
    if not administrators.exists():
        raise InvalidInputError(_("The installation needs one active administrator. Appoint another first."))
    logger.info("Account %s was changed by %s", user, actor)


@transaction.atomic
def recover(user: User, actor: Actor) -> str:
    """The way back in after a lock-out or a lost password or authenticator: the path of a one-time link.

    The old password stops working, since no second factor guards it now.
    """
    actor.require_installation_administrator()
    lift_lockout(username=user.username)
    TOTPDevice.objects.filter(user=user).delete()
    user.is_active = True
    user.set_unusable_password()
    user.save(update_fields=["is_active", "password"])
    logger.warning("Account %s was reset by %s", user, actor)
    return recovery_path(user)
