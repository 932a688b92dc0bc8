"""The drafts that are made on a report's page. Each is then reviewed like any other."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, cast
from uuid import uuid4

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from coordinator.desk.editor.preview import Preview
from coordinator.desk.editor.sheet import fingerprint, words_field
from coordinator.desk.editor.warning_sheet import WarningSheet
from coordinator.desk.inbox.decisions import DecisionForm, MessageField
from coordinator.desk.inbox.marking import Remark
from inbox.drafting import draft_from
from msi.declaration import Declaration
from msi.kinds import Kind
from msi.reports import Action
from msi.writer import write_cancellation
from navwarnings.errors import WrongStageError
from navwarnings.models import Message, Role


class DraftForm(DecisionForm):
    role = Role.DRAFTER

    key = forms.UUIDField(initial=uuid4, widget=forms.HiddenInput)


class ProposalForm(DraftForm):
    """A coordinator ticks each question here. A drafter's draft keeps them for whoever issues it."""

    name = "proposal_form"

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.settles = self.actor.has(Role.COORDINATOR, self.report.series)
        unticked = {"required": _("Check this against the report, and tick it. If it is wrong, choose Edit.")}
        for question in self.source.questions if self.settles else ():
            self.fields[_box_for(question)] = forms.BooleanField(error_messages=unticked)

    def questions(self) -> Iterator[tuple[Remark, forms.BoundField | None]]:
        for question in self.source.questions:
            yield question, self[_box_for(question)] if self.settles else None

    @cached_property
    def preview(self) -> Preview | None:
        """None if there is no draft, or it only cancels what is not in force."""
        proposal = self.source.proposal
        if not proposal.text:
            return None
        preview = Preview(self.report.series, proposal.text, "", proposal.declaration)
        return None if proposal.action is Action.CANCEL and not preview.check.ends else preview

    def save(self) -> HttpResponse:
        proposal, asked = self.source.proposal, [each.sentence for each in self.source.questions]
        if not self.preview:
            raise WrongStageError(gettext("No draft is proposed for this report now. Look at it again."))
        message = draft_from(
            self.report,
            self.preview.text,
            self.actor,
            declared=proposal.declaration,
            source_questions=() if self.settles else asked,
            checked=asked if self.settles else (),
            key=self.cleaned_data["key"],
        )
        sheet = WarningSheet.proposing(proposal, self.report.series)
        if message.is_waiting and sheet.written() == message.text:
            sheet.remember(message)
        return redirect("desk:confirm", message.pk)


def _box_for(question: Remark) -> str:
    """Named by its words, so that a tick never counts for a question that came after the page was shown."""
    return f"checked_{fingerprint(' '.join(question))[:12]}"


class CancellationForm(DraftForm):
    name = "cancellation_form"

    warning = MessageField(
        Message.objects.none(),
        label=_("Warning to cancel"),
        empty_label=_("Choose…"),
        error_messages={"invalid_choice": _("That warning has ended meanwhile. Look again.")},
    )
    reason = words_field(_("Reason (optional, broadcast)"), placeholder="LIGHT RESTORED")

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        in_force = self.report.series.messages.in_force().filter(kind=Kind.WARNING)
        cast(MessageField, self.fields["warning"]).queryset = in_force.for_display().newest_first()

    def save(self) -> HttpResponse:
        entries = self.cleaned_data
        cancels = (entries["warning"].reference,)
        text = write_cancellation(cancels, self.report.series.style, entries["reason"])
        declared = Declaration(Kind.CANCELLATION, cancels=cancels)
        message = draft_from(self.report, text, self.actor, declared=declared, key=entries["key"])
        return redirect("desk:confirm", message.pk)
