from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from navwarnings.models import Partner, Series


class TokenRole(models.TextChoices):
    PARTNER = "partner", _("Partner")
    COORDINATOR = "coordinator", _("Coordinator")


class Token(models.Model):
    """A key to the API. Only its hash is kept, and a revoked one stays as a record."""

    name = models.CharField(_("name"), max_length=150)
    # None for a coordinator's token.
    partner = models.ForeignKey(Partner, models.PROTECT, null=True, related_name="tokens")
    trusted = models.BooleanField(_("trusted"), default=False)
    series = models.ManyToManyField(Series, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    # The last characters, by which its holder can say which token is meant.
    ending = models.CharField(max_length=4)
    created_at = models.DateTimeField(default=timezone.now)
    created_by = models.CharField(max_length=170)
    last_used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="only_a_partner_is_trusted",
                condition=models.Q(trusted=False) | models.Q(partner__isnull=False),
            )
        ]

    def __str__(self) -> str:
        return f"{self.name} (…{self.ending})"

    @property
    def role(self) -> TokenRole:
        return TokenRole.COORDINATOR if self.partner_id is None else TokenRole.PARTNER


class StoredAnswer(models.Model):
    """The answer to a write that came with an Idempotency-Key, committed together with that write."""

    # A hash of the key and of who sent it.
    key = models.CharField(max_length=64, primary_key=True)
    request_digest = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)
    status = models.PositiveSmallIntegerField(default=0)
    headers = models.JSONField(default=dict)
    body = models.TextField()

    def __str__(self) -> str:
        return self.key
