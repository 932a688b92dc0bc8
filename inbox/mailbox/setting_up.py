"""Adding, changing, testing and removing a mailbox."""

import time
from collections.abc import Mapping

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from inbox.mailbox.errors import MailboxError
from inbox.mailbox.folder import open_folder
from inbox.mailbox.leases import leased
from inbox.mailbox.validation import SECRETS_OF, validate_secrets, validate_settings
from inbox.models import Credentials, Login, Mailbox
from inbox.receiving import require_inbox, series_with_inbox
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Role, Series

SETTINGS = [field.name for field in Mailbox._meta.fields if field.editable and not field.primary_key]
# With another of these, a stored secret would go to someone else.
WHO_GETS_SECRETS = ("host", "login", "token_url")
WHAT_IS_REACHED = ("host", "port", "token_url", "allow_private")
WHAT_IS_LISTED = ("host", "account", "folder", "since")
WAIT_FOR_COLLECTOR_SECONDS = 10.0


def series_managed_by(actor: Actor) -> QuerySet[Series]:
    return series_with_inbox(actor) & actor.series(Role.ADMINISTRATOR)


def save_mailbox(mailbox: Mailbox, secrets: Mapping[str, str], actor: Actor) -> Mailbox:
    """`secrets` has the names in `SECRETS_OF`. One that is missing or empty stays as it is stored."""
    with open_logbook(mailbox.series, actor) as logbook:
        actor.require(Role.ADMINISTRATOR, logbook.series)
        require_inbox(logbook.series, actor)
        before = Mailbox.objects.select_for_update(no_key=True).filter(pk=mailbox.pk).first()
        if before and before.series_id != mailbox.series_id:
            raise InvalidInputError(_("A mailbox's series cannot change. Add another."), field="series")
        if mailbox.login == Login.PASSWORD:
            mailbox.token_url = mailbox.client_id = mailbox.scope = ""
        _guard_private_network(mailbox, before, actor)
        validate_settings(mailbox)
        kept = {} if _differ(mailbox, before, WHO_GETS_SECRETS) else _stored_secrets(mailbox)
        given = {name: secrets.get(name) or kept.get(name, "") for name in SECRETS_OF[mailbox.login]}
        validate_secrets(mailbox, given)
        _write(mailbox, before)
        # A new row, so that a collector that is at work cannot add a token for the old settings.
        Credentials.objects.filter(mailbox=mailbox).delete()
        Credentials.objects.create(mailbox=mailbox, **given)
        change = "mailbox_changed" if before else "mailbox_added"
        logbook.record(Action.SERIES_CHANGED, **{change: str(mailbox)})
    return Mailbox.objects.get(pk=mailbox.pk)


def _differ(mailbox: Mailbox, before: Mailbox | None, names: tuple[str, ...]) -> bool:
    return before is None or any(getattr(mailbox, name) != getattr(before, name) for name in names)


def _guard_private_network(mailbox: Mailbox, before: Mailbox | None, actor: Actor) -> None:
    is_new_place = mailbox.allow_private and _differ(mailbox, before, WHAT_IS_REACHED)
    if is_new_place and not actor.administers_installation:
        raise NotAllowedError(
            _("Only an administrator of the whole installation may set an address on a private network."),
            field="host",
        )


def _stored_secrets(mailbox: Mailbox) -> dict[str, str]:
    stored = Credentials.objects.select_for_update().filter(mailbox=mailbox).first()
    return {name: getattr(stored, name, "") for name in SECRETS_OF[mailbox.login]}


def _write(mailbox: Mailbox, before: Mailbox | None) -> None:
    if before is None:
        mailbox.save()
        return
    # Only the settings: a collector may have moved on since `mailbox` was loaded.
    values = {name: getattr(mailbox, name) for name in SETTINGS}
    if _differ(mailbox, before, WHAT_IS_LISTED):
        values |= {"uid_validity": None, "last_uid": 0}
    if before.paused:
        values |= {"started_at": timezone.now()}
    before.record(**values, version=before.version + 1, retry_at=None, failing_since=None)


def check_connection(mailbox: Mailbox, actor: Actor) -> int:
    """Log in, open the folder, and give the number of mails in it. Raises `MailboxError`."""
    actor.require(Role.ADMINISTRATOR, mailbox.series)
    deadline = time.monotonic() + WAIT_FOR_COLLECTOR_SECONDS
    while time.monotonic() < deadline:
        with leased(mailbox.pk) as ours:
            if ours:
                return _count_mails(ours)
        time.sleep(0.2)
    raise MailboxError(_("It is being collected at this moment. Try again in a minute."))


def _count_mails(mailbox: Mailbox) -> int:
    try:
        with open_folder(mailbox) as folder:
            mailbox.record(error="", failing_since=None, retry_at=None)
            return folder.size
    except MailboxError as error:
        mailbox.record(error=str(error)[:300])
        raise


def remove_mailbox(mailbox: Mailbox, actor: Actor) -> None:
    """Its reports stay."""
    with open_logbook(mailbox.series, actor) as logbook:
        actor.require(Role.ADMINISTRATOR, logbook.series)
        logbook.record(Action.SERIES_CHANGED, mailbox_removed=str(mailbox))
        mailbox.delete()
