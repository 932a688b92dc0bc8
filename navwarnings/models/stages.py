from django.db import models
from django.utils.translation import gettext_lazy as _


class Stage(models.TextChoices):
    """What people have done with a message. Only a waiting message can move to another stage."""

    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    REJECTED = "rejected", _("Rejected")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    ISSUED = "issued", _("Issued")


WAITING = (Stage.DRAFT, Stage.SUBMITTED)


class Status(models.TextChoices):
    """The stage as users see it: the clock divides issued messages in two."""

    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    REJECTED = "rejected", _("Rejected")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    IN_FORCE = "in_force", _("In force")
    CANCELLED = "cancelled", _("Cancelled")
