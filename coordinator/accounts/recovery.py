"""The way back in for someone who has lost their password or authenticator, or is locked out."""

import logging

from axes.utils import reset as lift_lockout
from django.db import transaction
from django_otp.plugins.otp_totp.models import TOTPDevice

from coordinator.accounts.links import recovery_path
from coordinator.accounts.models import User
from navwarnings.actors import Actor

logger = logging.getLogger(__name__)


@transaction.atomic
def recover(user: User, actor: Actor) -> str:
    """The path of a one-time link. The old password stops working, since no second factor guards it now."""
    actor.require_installation_administrator()
    lift_lockout(username=user.username)
    TOTPDevice.objects.filter(user=user).delete()
    user.is_active = True
    user.set_unusable_password()
    user.save(update_fields=["is_active", "password"])
    logger.warning("Account %s was reset by %s", user, actor)
    return recovery_path(user)
