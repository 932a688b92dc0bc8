"""A report as JSON, and the shapes of that JSON for the OpenAPI description."""

from typing import Any

from rest_framework import serializers as fields

from coordinator.api.outputs import Output
from inbox import models
from inbox.proposing import propose_for
from msi.reports.proposal import Action, Field
from msi.style import iso_time
from navwarnings.labels import subject_choices


class Receipt(Output):
    id = fields.IntegerField()
    series = fields.CharField()
    received_at = fields.DateTimeField()


def receipt(report: models.Report) -> dict[str, Any]:
    return {"id": report.pk, "series": report.series.name, "received_at": iso_time(report.received_at)}


class ListedReport(Receipt):
    due_at = fields.DateTimeField(help_text="When its warning should be on air: 30 minutes after receipt.")
    via = fields.ChoiceField(models.Via.choices)
    title = fields.CharField(allow_blank=True, help_text="A mail's subject line, or a file's name.")
    sender = fields.CharField(allow_blank=True)
    excerpt = fields.CharField(allow_blank=True)
    may_be_urgent = fields.BooleanField()
    read_in_full = fields.BooleanField(help_text="If false, a person must read the original.")
    problems = fields.ListField(child=fields.CharField(), help_text="Why some of it could not be read.")
    repeat_of = fields.IntegerField(allow_null=True, help_text="An earlier report that says the same.")
    outcome = fields.ChoiceField(models.Outcome.choices)
    reason = fields.CharField(allow_blank=True, help_text="Why no warning is needed, or who was sent it.")
    closed_at = fields.DateTimeField(allow_null=True)


def listed(report: models.Report) -> dict[str, Any]:
    return receipt(report) | {
        "due_at": iso_time(report.due_at),
        "via": report.via,
        "title": report.title,
        "sender": report.sender,
        "excerpt": report.excerpt,
        "may_be_urgent": report.may_be_urgent,
        "read_in_full": report.is_read_in_full,
        "problems": report.problem_sentences,
        "repeat_of": report.repeat_of_id,
        "outcome": report.outcome,
        "reason": report.reason,
        "closed_at": report.closed_at and iso_time(report.closed_at),
    }


class ReportPage(Output):
    results = ListedReport(many=True)
    next = fields.CharField(allow_null=True, help_text="The address of the next page.")


class Note(Output):
    field = fields.ChoiceField([each.value for each in Field], help_text="The part of the draft.")
    message = fields.CharField()
    start = fields.IntegerField(help_text="The offset of its first character in the report's text.")
    end = fields.IntegerField()


class Proposal(Output):
    action = fields.ChoiceField([each.value for each in Action])
    subject = fields.ChoiceField(subject_choices(), allow_null=True)
    text = fields.CharField(allow_null=True, help_text="The draft, with no series line.")
    questions = Note(many=True, help_text="What a person must settle.")
    conversions = Note(many=True, help_text="Each change of datum, time zone or unit.")
    declared = fields.DictField(help_text="What the draft means.")
    may_be_urgent = fields.BooleanField()


class Report(ListedReport):
    text = fields.CharField(allow_blank=True, help_text="All that could be read, attachments included.")
    messages = fields.ListField(child=fields.IntegerField(), help_text="The ids of the drafts made from it.")
    proposal = Proposal(
        allow_null=True, help_text="As the office stands now. Null once the report is closed."
    )


def whole(report: models.Report) -> dict[str, Any]:
    return listed(report) | {
        "text": report.text,
        "messages": list(report.messages.order_by("pk").values_list("pk", flat=True)),
        "proposal": propose_for(report).as_json() if report.is_waiting else None,
    }
