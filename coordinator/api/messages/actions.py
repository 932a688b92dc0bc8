"""What is done to a message. Each view hands over to the function that the desk calls too."""

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from coordinator.api import outputs
from coordinator.api.idempotency import idempotent
from coordinator.api.inputs import Input
from coordinator.api.messages import bodies
from coordinator.api.messages.base import MessageView
from coordinator.api.messages.documents import is_own
from coordinator.api.messages.pushing import push
from coordinator.api.preconditions import IF_MATCH, version_seen
from msi.declaration import Declaration
from msi.kinds import Kind
from msi.writer import write_cancellation
from navwarnings import annotating, asking, cancelling, drafting, issuing
from navwarnings.errors import NotAllowedError, WrongStageError
from navwarnings.models import Role, Status


class Withdraw(MessageView):
    @extend_schema("withdraw_message", [IF_MATCH], request=None, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Take back your waiting submission, or discard a draft."""
        self.body(Input)
        message = self.message(message_id)
        return self.answer(drafting.withdraw(message, self.actor, version=version_seen(request)))


class Approve(MessageView):
    @extend_schema("approve_message", [IF_MATCH], request=None, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Approve a text that someone else wrote."""
        self.body(Input)
        message = self.message(message_id)
        return self.answer(drafting.approve(message, self.actor, version=version_seen(request)))


class Reject(MessageView):
    @extend_schema("reject_message", [IF_MATCH], request=bodies.Rejection, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Turn a waiting message down, with a reason."""
        message, body = self.message(message_id), self.body(bodies.Rejection)
        return self.answer(drafting.reject(message, self.actor, version=version_seen(request), **body))


class Ask(MessageView):
    @extend_schema("ask_partner", request=bodies.Question, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Ask the partner a question about its waiting submission."""
        message, body = self.message(message_id), self.body(bodies.Question)
        return self.answer(asking.ask(message, self.actor, **body))


class Answer(MessageView):
    @extend_schema("answer_question", request=bodies.Answer, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Answer the `question` about your waiting submission. To change its text, amend it."""
        message, body = self.message(message_id), self.body(bodies.Answer)
        return self.answer(asking.answer(message, self.actor, **body))


class Issue(MessageView):
    @extend_schema("issue_message", [IF_MATCH], request=bodies.Issue, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Give a waiting message its number, and put it in force."""
        message, body = self.message(message_id), self.body(bodies.Issue)
        # Even a trusted partner's: what is in the inbox may be a coordinator's unfinished wording.
        self.actor.require(Role.COORDINATOR, message.series)
        return self.answer(issuing.issue(message, self.actor, version=version_seen(request), **body))


class Cancel(MessageView):
    @extend_schema("cancel_message", request=bodies.Cancellation, responses={201: outputs.Message})
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Cancel a message in force, or as a partner ask for that.

        The answer is the cancelling message, which is issued or waits like any other push.
        """
        message, body, actor = self.message(message_id), self.body(bodies.Cancellation), self.actor
        cancelling.refuse_if_relayed(message)
        if not is_own(message, actor):
            raise NotAllowedError(_("%s is not this partner's warning.") % message, field="id")
        if message.status != Status.IN_FORCE:
            raise WrongStageError(_("%s is not in force.") % message)
        text = write_cancellation([message.reference], message.series.style, body.pop("reason", ""))
        body.setdefault("issue", actor.trusted or not actor.is_partner)
        asked_before = actor.messages().waiting().filter(series=message.series, text=text).for_display()
        if not body["issue"] and (waiting := asked_before.first()):
            return self.created(waiting)
        declared = Declaration(Kind.CANCELLATION, cancels=(message.reference,))
        return self.created(push(message.series, text, actor, declared=declared, **body).message)


class End(MessageView):
    @extend_schema("end_message", request=bodies.Ending, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """End a relayed message by hand, when its cancellation has not arrived. No message is issued."""
        message, body = self.message(message_id), self.body(bodies.Ending)
        return self.answer(cancelling.end_by_hand(message, self.actor, **body))


class KeepOnAir(MessageView):
    @extend_schema("keep_on_air", request=bodies.KeepOnAir, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Broadcast a warning past its 42 days, or stop doing so."""
        message, body = self.message(message_id), self.body(bodies.KeepOnAir)
        return self.answer(annotating.keep_on_air(message, self.actor, **body))


class RecordNotice(MessageView):
    @extend_schema("record_notice", request=bodies.Notice, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Record the Notice to Mariners that carries a warning."""
        message, body = self.message(message_id), self.body(bodies.Notice)
        return self.answer(annotating.record_notice(message, self.actor, **body))


class AddNationalText(MessageView):
    @extend_schema("add_national_text", request=bodies.NationalText, responses=outputs.Message)
    @idempotent
    def post(self, request: Request, message_id: int) -> Response:
        """Add the national-language text of a message in force. It cannot be changed afterwards."""
        message, body = self.message(message_id), self.body(bodies.NationalText)
        return self.answer(annotating.add_national_text(message, self.actor, **body))
