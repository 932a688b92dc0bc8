"""Where a message is broadcast, and what a monitoring receiver has heard."""

from django.utils.text import slugify
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from broadcasts.air.directing import handling_findings, set_route
from broadcasts.air.monitoring import MAX_LOG_CHARACTERS, record_reception
from broadcasts.air.prospects import current_route
from broadcasts.air.routing import Route, carriers_of
from broadcasts.air.transmitters import transmitters_for
from broadcasts.models.carriages import LETTERS
from coordinator.api import outputs
from coordinator.api.idempotency import idempotent
from coordinator.api.inputs import Input, Moment, Text
from coordinator.api.messages.base import MessageView
from coordinator.api.problems import not_found
from coordinator.api.views import ApiView
from msi.navtex.handling import Handling, Letter, Priority
from navwarnings.errors import InvalidInputError
from navwarnings.models import Message, Role


class Choice(Input):
    transmitters = serializers.ListField(child=Text(), help_text="The slugs of the transmitters.")
    letter = serializers.ChoiceField([letter.value for letter in LETTERS], help_text="B2.")
    priority = serializers.ChoiceField([priority.value for priority in Priority])


class Routing(Choice):
    # So that an answer can be changed and sent back.
    findings = serializers.ListField(required=False, write_only=True, help_text="Ignored.")


class RoutingAnswer(Choice):
    findings = outputs.Finding(
        many=True, help_text="Where the letter or the priority does not fit the message."
    )


class ReceiverLog(Input):
    log = serializers.CharField(
        allow_blank=True, max_length=MAX_LOG_CHARACTERS, help_text="With * for each corrupt character."
    )
    since = Moment(required=False, help_text="By default, 24 hours before `until`.")
    until = Moment(required=False, help_text="By default, now.")


class Broadcast(MessageView):
    @extend_schema("get_broadcast", responses=RoutingAnswer)
    def get(self, request: Request, message_id: int) -> Response:
        """Read which transmitters carry a message, or would."""
        message = self.message(message_id)
        self.actor.require(Role.COORDINATOR, message.series)
        return self.routing(message)

    @extend_schema("set_broadcast", request=Routing, responses=RoutingAnswer)
    @idempotent
    def put(self, request: Request, message_id: int) -> Response:
        """Choose the transmitters, subject letter and priority of a message that is waiting or in force."""
        message, body = self.message(message_id), self.body(Routing)
        self.actor.require(Role.COORDINATOR, message.series)
        by_slug = {carrier.slug: carrier for carrier in carriers_of(message.series)}
        if set(body["transmitters"]) - set(by_slug):
            raise InvalidInputError(
                _("This series is carried by: %s.") % (", ".join(by_slug) or _("no transmitter")),
                field="transmitters",
            )
        carriers = frozenset(by_slug[slug] for slug in body["transmitters"])
        set_route(
            message, self.actor, Route(carriers, Handling(Letter(body["letter"]), Priority(body["priority"])))
        )
        return self.routing(self.message(message_id))

    def routing(self, message: Message) -> Response:
        route = current_route(message)
        findings = [each.as_json() for each in handling_findings(message, route.handling)]
        slugs = sorted(each.slug for each in route.carriers)
        return Response({"transmitters": slugs, **route.handling.as_json(), "findings": findings})


class Receptions(ApiView):
    # JSON spells each line end with two characters.
    max_body_bytes = 2 * MAX_LOG_CHARACTERS

    @extend_schema(
        "push_receiver_log", tags=["monitoring"], request=ReceiverLog, responses=outputs.Receptions
    )
    @idempotent
    def post(self, request: Request, slug: str) -> Response:
        """Hold a receiver's log against what a transmitter sent in its period."""
        if not (
            transmitter := transmitters_for(self.actor).filter(slug=slugify(slug, allow_unicode=True)).first()
        ):
            raise not_found(_("There is no such transmitter that this token may see."), "slug")
        sent = record_reception(transmitter.specific, self.actor, **self.body(ReceiverLog))
        results = [
            {
                "message": each.message_id,
                "name": str(each),
                "verdict": each.verdict,
                "error_rate": each.error_rate,
            }
            for each in sent
        ]
        return Response({"results": results})
