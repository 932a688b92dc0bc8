"""A coordinator's question about a partner's submission, and the partner's answer."""

from django.utils.translation import gettext as _

from navwarnings.actors import Actor
from navwarnings.drafting import open_waiting
from navwarnings.errors import InvalidInputError, NotAllowedError, WrongStageError
from navwarnings.models import Action, Message, Role
from navwarnings.texts import MAX_REASON_LENGTH, clean_text


def ask(message: Message, actor: Actor, question: str) -> Message:
    """The submission goes on waiting, and can be issued without an answer."""
    question = clean_text(question, field="question", max_length=MAX_REASON_LENGTH)
    with open_waiting(message, actor, Role.COORDINATOR, None) as (logbook, message):
        if not message.partner_id:
            raise InvalidInputError(_("No partner sent this, so there is nobody to ask."))
        if question != message.question:
            message.question = question
            message.save(update_fields=["question"])
            logbook.record(Action.ASKED, message, words=question)
    return message


def answer(message: Message, actor: Actor, answer: str) -> Message:
    answer = clean_text(answer, field="answer", max_length=MAX_REASON_LENGTH)
    with open_waiting(message, actor, Role.DRAFTER, None) as (logbook, message):
        if not actor.is_partner:
            raise NotAllowedError(_("Only the partner that sent it can answer."))
        if not message.question:
            raise WrongStageError(_("No question about it waits for an answer."))
        message.question = ""
        message.save(update_fields=["question"])
        logbook.record(Action.ANSWERED, message, words=answer)
    return message
