"""Who is acting, and what they may do."""

import getpass
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from django.contrib.auth.models import AbstractUser
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from navwarnings.errors import NotAllowedError
from navwarnings.models import Channel, Membership, Message, MessageQuerySet, Role, Series


@dataclass(frozen=True)
class Actor:
    """A user, a token, the command line or the schedule.

    A partner is a drafter who sees and changes only its own messages.
    """

    name: str
    channel: Channel
    roles: Mapping[int, Role] = field(default_factory=dict)
    administers_installation: bool = False
    partner_id: int | None = None
    trusted: bool = False

    @classmethod
    def for_user(cls, user: AbstractUser) -> Self:
        memberships = Membership.objects.filter(user_id=user.pk).values_list("series_id", "role")
        roles = {series_id: Role(role) for series_id, role in memberships}
        return cls(user.get_username(), Channel.DESK, roles, user.is_superuser)

    @classmethod
    def for_command(cls) -> Self:
        try:
            name = getpass.getuser()
        except (KeyError, OSError):  # A container's user may have no name.
            name = "operator"
        return cls(name, Channel.COMMAND, administers_installation=True)

    def __str__(self) -> str:
        """Tells a user from a token of the same name."""
        return self.name if self.channel == Channel.DESK else f"{self.name} ({self.channel})"

    @property
    def is_partner(self) -> bool:
        return self.partner_id is not None

    def has(self, role: Role, series: Series) -> bool:
        held = self.roles.get(series.pk)
        return self.administers_installation or (held is not None and held.includes(role))

    def require(self, role: Role, series: Series) -> None:
        if not self.has(role, series):
            raise NotAllowedError(
                _("This needs the role of %(role)s in %(series)s.")
                % {"role": role.label.lower(), "series": series}
            )

    def require_installation_administrator(self) -> None:
        if not self.administers_installation:
            raise NotAllowedError(_("Only an administrator of the whole installation may do this."))

    def series(self, role: Role = Role.DRAFTER) -> QuerySet[Series]:
        """The series in which the actor has this role or a higher one."""
        if self.administers_installation:
            return Series.objects.all()
        return Series.objects.filter(pk__in=[pk for pk, held in self.roles.items() if held.includes(role)])

    def messages(self) -> MessageQuerySet:
        """The messages whose drafts, sources and history the actor may see."""
        messages = Message.objects.all()
        if self.administers_installation:
            return messages
        messages = messages.filter(series_id__in=list(self.roles))
        return messages if self.partner_id is None else messages.filter(partner_id=self.partner_id)


SCHEDULE = Actor("schedule", Channel.SCHEDULE, administers_installation=True)
