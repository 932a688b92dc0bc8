"""What can still be added to a message whose text is frozen."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PureWindowsPath

from django.utils.translation import gettext as _

from msi.checks.translation import check_translation
from navwarnings.actors import Actor
from navwarnings.clearing import clear
from navwarnings.errors import InvalidInputError, WrongStageError
from navwarnings.logbook import Logbook, open_logbook
from navwarnings.models import Action, Attachment, Message, Role, Status
from navwarnings.texts import MAX_REASON_LENGTH, clean_text

MAX_ATTACHMENT_BYTES = 10 * 1024 * 1024
MAX_ATTACHMENTS = 20


@contextmanager
def _open_in_force(message: Message, actor: Actor) -> Iterator[tuple[Logbook, Message]]:
    with open_logbook(message.series, actor) as logbook:
        actor.require(Role.COORDINATOR, logbook.series)
        message = logbook.fetch(message)
        if message.status != Status.IN_FORCE:
            raise WrongStageError(_("%s is not in force.") % message)
        yield logbook, message


def keep_on_air(message: Message, actor: Actor, *, keep: bool = True) -> Message:
    """Broadcast a warning past its 42 days, even one that has left the air; or stop doing so."""
    with _open_in_force(message, actor) as (logbook, message):
        if not keep:
            _release(logbook, message)
        elif not message.kept_on_air:
            message.retentions.create(since=logbook.now)
            message.off_air_recorded = False
            message.save(update_fields=["off_air_recorded"])
            logbook.record(Action.KEPT_ON_AIR, message)
    return message


def _release(logbook: Logbook, message: Message) -> None:
    if message.retentions.filter(until=None).update(until=logbook.now):
        logbook.record(Action.RELEASED, message)


def record_notice(message: Message, actor: Actor, notice: str) -> Message:
    """Name the Notice to Mariners that carries a warning, which then needs no air time past its 42 days."""
    notice = " ".join(clean_text(notice, field="notice", max_length=100).split())
    with _open_in_force(message, actor) as (logbook, message):
        message.notice_to_mariners = notice
        message.save(update_fields=["notice_to_mariners"])
        logbook.record(Action.NOTICE_RECORDED, message, notice=notice)
        _release(logbook, message)
    return message


def add_national_text(
    message: Message, actor: Actor, national_text: str, *, confirm: bool = False, overrule: str = ""
) -> Message:
    """It goes on air too, so it is checked against the English, and once given it is as permanent."""
    national_text = clean_text(national_text, field="national_text")
    overrule = clean_text(overrule, field="overrule", required=False, max_length=MAX_REASON_LENGTH)
    with _open_in_force(message, actor) as (logbook, message):
        if message.national_text:
            raise WrongStageError(
                _("%s has its national-language text. To correct that, replace the message.") % message,
                field="national_text",
            )
        findings = check_translation(
            message.text, national_text, issued_at=message.issued_at, series=logbook.series.name
        )
        detail = clear(findings, confirm=confirm, overrule=overrule, field="national_text")
        message.national_text = national_text
        message.save(update_fields=["national_text"])
        logbook.record(Action.NATIONAL_TEXT_ADDED, message, national_text=national_text, **detail)
    return message


def attach_source(message: Message, actor: Actor, name: str, content: bytes) -> Attachment:
    if not 0 < len(content) <= MAX_ATTACHMENT_BYTES:
        raise InvalidInputError(_("An attachment must hold something, and 10 MB at most."), field="file")
    name = "".join(filter(str.isprintable, PureWindowsPath(name).name))[-200:] or "source"
    with open_logbook(message.series, actor) as logbook:
        actor.require(Role.DRAFTER, logbook.series)
        if message.attachments.count() >= MAX_ATTACHMENTS:
            raise InvalidInputError(
                _("A message can have %d attachments at most.") % MAX_ATTACHMENTS, field="file"
            )
        attachment = message.attachments.create(name=name, size=len(content), content=content)
        sha256 = hashlib.sha256(content).hexdigest()
        logbook.record(Action.SOURCE_ATTACHED, message, name=name, attachment_id=attachment.pk, sha256=sha256)
    return attachment
