from datetime import datetime, timedelta

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inbox.models.reports import Report
from navwarnings.models import Series


class Security(models.TextChoices):
    TLS = "tls", _("TLS (usually port 993)")
    STARTTLS = "starttls", _("STARTTLS (usually port 143)")


class Login(models.TextChoices):
    """The OAuth values are the names of the grants in RFC 6749."""

    PASSWORD = "password", _("Password")
    CLIENT_CREDENTIALS = "client_credentials", _("OAuth 2, client credentials (Microsoft 365)")
    REFRESH_TOKEN = "refresh_token", _("OAuth 2, refresh token (Gmail)")


def a_day_ago() -> datetime:
    """So that nothing is missed while an office changes over from reading the mailbox itself."""
    return timezone.now().replace(second=0, microsecond=0) - timedelta(days=1)


class Mailbox(models.Model):
    """An IMAP folder whose mails become a series' reports. Change its settings with `save_mailbox`."""

    series = models.ForeignKey(Series, models.PROTECT, verbose_name=_("series"), related_name="mailboxes")
    address = models.EmailField(_("e-mail address"))
    host = models.CharField(_("IMAP server"), max_length=253)
    port = models.PositiveIntegerField(
        _("port"), default=993, validators=[MinValueValidator(1), MaxValueValidator(65535)]
    )
    security = models.CharField(_("encryption"), max_length=10, choices=Security, default=Security.TLS)
    ca_certificates = models.TextField(_("certificate of your own CA"), max_length=50_000, blank=True)
    allow_private = models.BooleanField(_("may be on a private network"), default=False)
    folder = models.CharField(_("folder"), max_length=200, default="INBOX")

    login = models.CharField(_("log in with"), max_length=20, choices=Login, default=Login.PASSWORD)
    username = models.CharField(_("user name"), max_length=254, blank=True)
    token_url = models.CharField(_("token URL"), max_length=500, blank=True)
    client_id = models.CharField(_("client ID"), max_length=300, blank=True)
    scope = models.CharField(_("scope"), max_length=500, blank=True)

    since = models.DateTimeField(_("earliest mail to collect (UTC)"), default=a_day_ago)
    tells_number = models.BooleanField(_("tell each sender the number of the warning"), default=False)
    paused = models.BooleanField(_("paused"), default=False)
    # Counts the saves, so that a collector with the old settings writes nothing over the new ones.
    version = models.PositiveIntegerField(default=0, editable=False)
    # When it was added, or last resumed.
    started_at = models.DateTimeField(default=timezone.now, editable=False)

    # Every mail up to `last_uid` is collected, is a `PendingMail`, or is older than `since`.
    uid_validity = models.BigIntegerField(null=True, editable=False)
    last_uid = models.BigIntegerField(default=0, editable=False)
    # When it was last found to hold nothing more.
    collected_at = models.DateTimeField(null=True, editable=False)
    error = models.CharField(max_length=300, blank=True, editable=False)
    failing_since = models.DateTimeField(null=True, editable=False)
    retry_at = models.DateTimeField(null=True, editable=False)
    lease_key = models.UUIDField(null=True, editable=False)
    leased_until = models.DateTimeField(null=True, editable=False)

    class Meta:
        verbose_name_plural = "mailboxes"
        constraints = [
            models.UniqueConstraint(
                fields=["series", "address", "folder"],
                name="a_folder_is_collected_once",
                violation_error_message=_("This series already collects from that address and folder."),
            )
        ]

    def __str__(self) -> str:
        return self.address if self.folder.upper() == "INBOX" else f"{self.address} ({self.folder})"

    @property
    def account(self) -> str:
        return self.username or self.address

    def unchanged(self) -> "models.QuerySet[Mailbox]":
        """Its row, unless the settings have been saved since it was loaded."""
        return Mailbox.objects.filter(pk=self.pk, version=self.version)

    def record(self, **state: object) -> None:
        self.unchanged().update(**state)
        for name, value in state.items():
            setattr(self, name, value)


class Credentials(models.Model):
    """A mailbox's secrets. They have a table of their own so that backups can leave them out."""

    mailbox = models.OneToOneField(Mailbox, models.CASCADE, related_name="credentials")
    password = models.TextField(blank=True)
    client_secret = models.TextField(blank=True)
    refresh_token = models.TextField(blank=True)
    access_token = models.TextField(blank=True)
    access_token_expires_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name_plural = "mailbox credentials"

    def __str__(self) -> str:
        return f"Credentials of mailbox {self.mailbox_id}"


class PendingMail(models.Model):
    """A mail that the server has listed. The row is deleted in the transaction that stores its report."""

    mailbox = models.ForeignKey(Mailbox, models.CASCADE, related_name="pending", db_index=False)
    uid = models.BigIntegerField()
    # The server's INTERNALDATE, if it gave one.
    arrived_at = models.DateTimeField(null=True)
    failures = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["mailbox", "uid"], name="a_mail_is_listed_once")]

    def __str__(self) -> str:
        return f"UID {self.uid} of mailbox {self.mailbox_id}"


class CollectedMail(models.Model):
    """Remembers a mail under any UID. It outlives its mailbox, which may be set up again."""

    series = models.ForeignKey(Series, models.PROTECT, related_name="+", db_index=False)
    fingerprint = models.CharField(max_length=64)
    mailbox = models.ForeignKey(Mailbox, models.SET_NULL, null=True, related_name="collected")
    report = models.OneToOneField(Report, models.PROTECT, related_name="collected_mail")
    # How often the reading of its report has been started.
    readings = models.PositiveSmallIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["series", "fingerprint"], name="a_mail_is_collected_once")
        ]

    def __str__(self) -> str:
        return self.fingerprint
