from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from navwarnings.models.series import Series


class Role(models.TextChoices):
    """Each role may do all that the one before it may."""

    DRAFTER = "drafter", _("Drafter")
    COORDINATOR = "coordinator", _("Coordinator")
    ADMINISTRATOR = "administrator", _("Administrator")

    def includes(self, other: "Role") -> bool:
        return Role.values.index(self) >= Role.values.index(other)


class Membership(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    series = models.ForeignKey(Series, models.CASCADE, related_name="memberships")
    role = models.CharField(_("role"), max_length=15, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "series"], name="one_role_in_a_series")]

    def __str__(self) -> str:
        return f"{self.user}: {self.role} of {self.series}"


class Partner(models.Model):
    """An agency that pushes warnings. It outlives its tokens, so its warnings stay its own."""

    name = models.CharField(_("name"), max_length=150, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name
