"""A message's life before it has a number: drafted or submitted, edited, approved, rejected, withdrawn."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from uuid import UUID

from django.utils.translation import gettext as _

from msi.declaration import NOTHING_DECLARED, Declaration
from navwarnings.actors import Actor
from navwarnings.checking import read_in
from navwarnings.errors import InvalidInputError, NotAllowedError, StaleVersionError, WrongStageError
from navwarnings.logbook import Logbook, open_logbook
from navwarnings.models import Action, Message, Role, Series, Stage
from navwarnings.texts import MAX_REASON_LENGTH, apply_facts, clean_text, facts_in

MAX_SOURCE_LENGTH = 300
BEFORE_AMENDMENT = "--- Before the partner amended it ---"


def new_message(
    logbook: Logbook,
    text: str,
    *,
    source: str = "",
    original_text: str = "",
    national_text: str = "",
    declared: Declaration = NOTHING_DECLARED,
) -> Message:
    """An unsaved draft; a partner's is a submission, and keeps what was pushed as its original."""
    actor = logbook.actor
    actor.require(Role.DRAFTER, logbook.series)
    text = clean_text(text)
    original_text = clean_text(original_text, field="original_text", required=False)
    return Message(
        series=logbook.series,
        stage=Stage.SUBMITTED if actor.is_partner else Stage.DRAFT,
        text=text,
        national_text=clean_text(national_text, field="national_text", required=False),
        declared=declared.as_json(),
        source=_clean_source(source) or str(actor),
        original_text=original_text or (text if actor.is_partner else ""),
        partner_id=actor.partner_id,
        created_at=logbook.now,
        edited_by=str(actor),
    )


def draft(
    series: Series,
    text: str,
    actor: Actor,
    *,
    source: str = "",
    original_text: str = "",
    national_text: str = "",
    declared: Declaration = NOTHING_DECLARED,
    source_questions: Sequence[str] = (),
    key: UUID | None = None,
) -> Message:
    """Store a text, faults and all. A `key` that was used before gives the message that it made then."""
    with open_logbook(series, actor) as logbook:
        message = new_message(
            logbook,
            text,
            source=source,
            original_text=original_text,
            national_text=national_text,
            declared=declared,
        )
        if key and (earlier := actor.messages().filter(draft_key=key).first()):
            return earlier
        message.draft_key, message.source_questions = key, _clean_questions(source_questions)
        read_again(logbook, message)
        message.save()
        action = Action.SUBMITTED if actor.is_partner else Action.DRAFTED
        logbook.record(action, message, text=message.text, source=message.source, **declared_detail(message))
    return message


def read_again(logbook: Logbook, message: Message) -> None:
    """Set a waiting message's facts from its declaration and its text."""
    reading = read_in(logbook.series, message.text, logbook.now, declared=message.declaration)
    apply_facts(message, facts_in(reading))


def declared_detail(message: Message) -> dict[str, object]:
    """For the history: the author's choices. The other declared facts are in the text."""
    choices = message.declaration.choices().as_json()
    return {"declared": choices} if choices else {}


@contextmanager
def open_waiting(
    message: Message, actor: Actor, role: Role, version: int | None
) -> Iterator[tuple[Logbook, Message]]:
    """Lock a waiting message for a change. `version` is the one that the actor saw."""
    with open_logbook(message.series, actor) as logbook:
        message = logbook.fetch(message)
        actor.require(role, logbook.series)
        if actor.is_partner and message.partner_id != actor.partner_id:
            raise NotAllowedError(_("A partner can change only its own submissions."))
        if message.is_issued:
            raise WrongStageError(_("This has already been issued, as %s.") % message)
        if not message.is_waiting:
            raise WrongStageError(_("This has been %s.") % message.get_stage_display().lower())
        if version is not None and version != message.version:
            raise StaleVersionError(_("%s changed this after you last saw it.") % message.edited_by)
        yield logbook, message


def edit(
    message: Message,
    actor: Actor,
    *,
    version: int | None,
    text: str | None = None,
    source: str | None = None,
    national_text: str | None = None,
    declared: Declaration | None = None,
    original_text: str = "",
    report: str = "",
    source_questions: Sequence[str] | None = None,
) -> Message:
    """Change the parts that are given. Any change undoes an approval.

    `original_text` is what a partner sent to amend its text, where that was not the text itself.
    `report` takes the place of the one that a draft was written from. The history keeps the old one.
    A new text with no new declaration keeps the author's choices, but not the old text's shapes and times.
    """
    given: dict[str, object] = {
        "text": None if text is None else clean_text(text),
        "source": _clean_source(source or "") or None,
        "national_text": national_text and clean_text(national_text, field="national_text", required=False),
        "source_questions": None if source_questions is None else _clean_questions(source_questions),
    }
    report = clean_text(report, field="report", required=False)
    with open_waiting(message, actor, Role.DRAFTER, version) as (logbook, message):
        if declared is None and given["text"] not in (None, message.text):
            declared = message.declaration.choices()
        given["declared"] = declared and declared.as_json()
        # A submission keeps what its partner sent.
        given["original_text"] = None if message.partner_id else report or None
        changes = {name: new for name, new in given.items() if new not in (None, getattr(message, name))}
        if "source" in changes and message.partner_id and not actor.is_partner:
            # The partner reads it back, and forwarding tells from it where the warning has been.
            raise InvalidInputError(
                _("A submission keeps the source that its partner gave. Attach any other as a document."),
                field="source",
            )
        if "text" in changes and actor.is_partner:
            amendment = original_text or changes["text"]
            message.original_text = f"{amendment}\n\n{BEFORE_AMENDMENT}\n\n{message.original_text}"
            message.question = ""
        if changes:
            _change(logbook, message, changes)
    return message


def _change(logbook: Logbook, message: Message, changes: dict[str, object]) -> None:
    place = message.geometries, message.place_in_doubt
    earlier_report = message.original_text
    apply_facts(message, changes)
    read_again(logbook, message)
    message.edited_by, message.approved_by = str(logbook.actor), ""
    message.version += 1
    message.save()
    detail = {name: new for name, new in changes.items() if name != "declared"} | declared_detail(message)
    if detail.pop("original_text", None):
        detail["earlier_report"] = earlier_report
    if place != (message.geometries, message.place_in_doubt):
        detail["place_changed"] = True
    logbook.record(Action.EDITED, message, **detail)


def approve(message: Message, actor: Actor, *, version: int | None) -> Message:
    with open_waiting(message, actor, Role.COORDINATOR, version) as (logbook, message):
        if message.edited_by == str(actor):
            raise NotAllowedError(_("You wrote this text, so a second person must approve it."))
        if not message.approved_by:
            message.approved_by = str(actor)
            message.save(update_fields=["approved_by"])
            logbook.record(Action.APPROVED, message, version=message.version)
    return message


def reject(message: Message, actor: Actor, reason: str, *, version: int | None) -> Message:
    """Turn a message down. A partner sees the reason."""
    reason = clean_text(reason, field="reason", max_length=MAX_REASON_LENGTH)
    with open_waiting(message, actor, Role.COORDINATOR, version) as (logbook, message):
        mark_rejected(logbook, message, reason)
    return message


def mark_rejected(logbook: Logbook, message: Message, reason: str) -> None:
    message.stage, message.rejection_reason = Stage.REJECTED, reason
    message.version += 1
    message.save(update_fields=["stage", "rejection_reason", "version"])
    logbook.record(Action.REJECTED, message, reason=reason)


def withdraw(message: Message, actor: Actor, *, version: int | None) -> Message:
    """Discard a draft, or take back one's own submission. It stays in the history."""
    with open_waiting(message, actor, Role.DRAFTER, version) as (logbook, message):
        if message.stage == Stage.SUBMITTED and not actor.is_partner:
            raise NotAllowedError(_("A partner's submission is rejected with a reason, not discarded."))
        message.stage = Stage.WITHDRAWN
        message.version += 1
        message.save(update_fields=["stage", "version"])
        logbook.record(Action.WITHDRAWN, message)
    return message


def _clean_source(source: str) -> str:
    return clean_text(source, field="source", required=False, max_length=MAX_SOURCE_LENGTH)


def _clean_questions(questions: Sequence[str]) -> list[str]:
    return clean_text("\n".join(questions), field="source_questions", required=False).splitlines()
