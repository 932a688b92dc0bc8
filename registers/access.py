"""Who may change the registers. They serve every series of the installation."""

from django.utils.translation import gettext as _

from navwarnings.actors import Actor
from navwarnings.errors import NotAllowedError
from navwarnings.models import Role


def keeps_registers(actor: Actor) -> bool:
    is_coordinator = any(role.includes(Role.COORDINATOR) for role in actor.roles.values())
    return actor.administers_installation or is_coordinator


def require_keeper(actor: Actor) -> None:
    if not keeps_registers(actor):
        raise NotAllowedError(_("Only a coordinator or an administrator may change the registers."))
