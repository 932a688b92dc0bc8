"""The shapes of the answers, for the OpenAPI description. Plain functions make the answers themselves."""

from typing import Any

from rest_framework import serializers as fields

from msi.findings import Doubt, Severity
from msi.geometry import Shape
from msi.navtex.handling import Priority
from msi.navtex.reception import Verdict
from navwarnings.labels import kind_choices, subject_choices
from navwarnings.models import Action, Channel, SeriesKind, Service, Status


class Output(fields.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        """A trailing underscore lets a member have a name that serializers use themselves."""
        return {name.removesuffix("_"): field for name, field in super().get_fields().items()}


def _text(**options: Any) -> fields.CharField:
    return fields.CharField(allow_blank=True, **options)


class Reference(Output):
    series = _text()
    number = fields.IntegerField()
    year = fields.IntegerField()


class Geometry(Output):
    type = fields.ChoiceField([shape.value for shape in Shape])
    positions = fields.ListField(
        child=fields.ListField(child=fields.FloatField()), help_text="Latitude first, unlike GeoJSON."
    )
    radius_nm = fields.FloatField(
        required=False, help_text="Of a circle or sector, or the reach to each side of a line."
    )
    bearings = fields.ListField(child=fields.FloatField(), required=False, help_text="Of a sector.")


class Finding(Output):
    code = _text()
    severity = fields.ChoiceField([severity.value for severity in Severity])
    message = _text()
    line = fields.IntegerField()
    start = fields.IntegerField(help_text="The offset of its first character in the text.")
    end = fields.IntegerField()
    clause = _text(help_text="Where the manuals have the rule.")
    correction = _text(allow_null=True, help_text="What to put between start and end.")
    doubt = fields.ChoiceField(
        [doubt.value for doubt in Doubt], allow_null=True, help_text="What the reading may have wrong."
    )
    needs_confirmation = fields.BooleanField(help_text="It stops an issue until a coordinator confirms it.")


class Handling(Output):
    letter = _text(help_text="B2.")
    priority = fields.ChoiceField([priority.value for priority in Priority])


class Content(Output):
    series = _text()
    kind = fields.ChoiceField(kind_choices())
    subject = fields.ChoiceField(subject_choices(), allow_null=True)
    handling = Handling()
    complete = fields.BooleanField(
        help_text="False if something that bears on its place, its end or what it cancels was not understood."
    )
    cancel_at = fields.DateTimeField(allow_null=True, help_text="When it cancels itself.")
    cancels = Reference(many=True)
    lists = Reference(many=True, help_text="What a bulletin lists.")
    geometries = Geometry(many=True)


class Reading(Content):
    number = fields.IntegerField(
        allow_null=True, help_text="The number that it would take now; null if a relayed text gives none."
    )
    year = fields.IntegerField(allow_null=True)
    text = _text(help_text="As it would go on air.")
    findings = Finding(many=True)


class PublicMessage(Content):
    id = fields.IntegerField()
    relayed = fields.BooleanField(help_text="Another office issued it. `issued_at` is when it was received.")
    number = fields.IntegerField(allow_null=True)
    year = fields.IntegerField(allow_null=True)
    status = fields.ChoiceField(Status.choices)
    text = _text(help_text="As broadcast. It gains its series line when it is issued.")
    national_text = _text()
    issued_at = fields.DateTimeField(allow_null=True)
    cancelled_at = fields.DateTimeField(allow_null=True)
    place_in_doubt = fields.BooleanField(help_text="It is only partly plotted, and may concern any waters.")
    on_broadcast = fields.BooleanField()
    notice_to_mariners = _text()


class ListedMessage(PublicMessage):
    """The optional members are for coordinators, and for the partner that pushed the message."""

    version = fields.IntegerField(required=False, help_text="In quotes, this is its ETag.")
    created_at = fields.DateTimeField(required=False)
    partner = _text(required=False, allow_null=True)
    source_ = _text(required=False)
    original_text = _text(required=False, help_text="As it was first received.")
    declared = fields.DictField(required=False, help_text="What its author declared.")
    approved = fields.BooleanField(required=False)
    rejection_reason = _text(required=False)
    question = _text(required=False, help_text="What a coordinator has asked the partner, until it answers.")
    kept_on_air = fields.BooleanField(required=False)


class Message(ListedMessage):
    findings = Finding(many=True, help_text="What a check says of a waiting message now; otherwise empty.")


class MessagePage(Output):
    results = ListedMessage(many=True)
    next = fields.CharField(allow_null=True, help_text="The address of the next page.")


class InForce(Output):
    results = PublicMessage(many=True)


class Event(Output):
    """Only coordinators are told the actor, the channel and the detail."""

    sequence = fields.IntegerField()
    action = fields.ChoiceField(Action.choices)
    at = fields.DateTimeField()
    actor = _text(required=False)
    channel = fields.ChoiceField(Channel.choices, required=False)
    detail = fields.DictField(required=False)


class History(Output):
    results = Event(many=True)


class Change(Event):
    message = ListedMessage(allow_null=True, help_text="As it stands now, not as it stood then.")


class Changes(Output):
    results = Change(many=True)
    cursor = fields.CharField(help_text="Keep this, and send it as `after`.")
    more = fields.BooleanField(help_text="Whether there is more to fetch at once.")


class Attachment(Output):
    id = fields.IntegerField()
    name = _text()
    size = fields.IntegerField()


class Attachments(Output):
    results = Attachment(many=True)


class BulletinPreview(Reference):
    text = _text()


class Series(Output):
    name = _text()
    slug = _text()
    kind = fields.ChoiceField(SeriesKind.choices)
    service = fields.ChoiceField(Service.choices)
    relayed = fields.BooleanField(help_text="Another office issues it, so it may be incomplete here.")


class SeriesList(Output):
    results = Series(many=True)


class Reception(Output):
    message = fields.IntegerField(allow_null=True, help_text="Its id; null for an operator's notice.")
    name = _text()
    verdict = fields.ChoiceField([verdict.value for verdict in Verdict])
    error_rate = fields.FloatField(help_text="The share of wrong characters in the best copy heard.")


class Receptions(Output):
    results = Reception(many=True)


class Fault(Output):
    field = _text(help_text="A member of the body, a query parameter or a header.")
    detail = _text()


class Problem(Output):
    """RFC 9457."""

    type = _text()
    title = _text()
    status = fields.IntegerField()
    code = _text(help_text="What went wrong, for a program to act on.")
    detail = _text()
    errors_ = Fault(many=True)
    findings = Finding(many=True, required=False)
