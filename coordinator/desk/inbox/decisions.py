"""What can be decided on a report's page. Each form hands over to the inbox, which has the last word."""

from typing import Any, cast

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from coordinator.desk.inbox.source import Source
from inbox import deciding
from inbox.reading import read
from inbox.receiving import series_with_inbox
from navwarnings.actors import Actor
from navwarnings.models import Message, Role, Series
from navwarnings.texts import MAX_REASON_LENGTH


class MessageField(forms.ModelChoiceField[Message]):
    def label_from_instance(self, obj: Message) -> str:
        return f"{obj}: {Truncator(' '.join(obj.body.split())).chars(90)}"


class DecisionForm(forms.Form):
    name: str
    done: StrOrPromise = ""
    role = Role.COORDINATOR

    def __init__(self, *args: Any, source: Source, actor: Actor, **options: Any) -> None:
        super().__init__(*args, **options)
        # Several forms share the page, and so their fields' ids must differ.
        self.auto_id = f"{self.name}_%s"
        self.source, self.report, self.actor = source, source.report, actor

    def save(self) -> HttpResponse:
        """Do it, and lead to the page that comes next."""
        raise NotImplementedError


class NoWarningForm(DecisionForm):
    name = "no_warning_form"
    done = _("%s needs no warning.")
    usual_reasons = (
        _("It reports no danger to navigation."),
        _("It is outside the waters of this series."),
        _("It repeats an earlier report."),
        _("A local warning or a Notice to Mariners is enough."),
    )

    reason = forms.CharField(
        label=_("Why no warning is needed"),
        max_length=MAX_REASON_LENGTH,
        widget=forms.TextInput({"list": "usual-reasons", "autocomplete": "off"}),
    )

    def save(self) -> HttpResponse:
        deciding.close_without_warning(self.report, self.actor, self.cleaned_data["reason"])
        return redirect("desk:inbox")


class CoveredForm(DecisionForm):
    name = "covered_form"
    done = _("%s is closed. Nothing new was issued.")

    message = MessageField(
        Message.objects.none(),
        label=_("The message that covers it"),
        empty_label=_("Choose…"),
        error_messages={"invalid_choice": _("That warning has ended meanwhile. Look again.")},
    )

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        offered = deciding.may_cover(self.report).for_display().newest_first()
        cast(MessageField, self.fields["message"]).queryset = offered

    def save(self) -> HttpResponse:
        deciding.close_as_covered(self.report, self.actor, self.cleaned_data["message"])
        return redirect("desk:report", self.report.pk)


class ForwardedForm(DecisionForm):
    name = "forwarded_form"
    done = _("%s is recorded as forwarded.")

    reason = forms.CharField(
        label=_("Who has it now"),
        max_length=MAX_REASON_LENGTH,
        help_text=_("This sends nothing. It records that you have passed the report on."),
    )

    def save(self) -> HttpResponse:
        deciding.close_as_forwarded(self.report, self.actor, self.cleaned_data["reason"])
        return redirect("desk:inbox")


class MoveForm(DecisionForm):
    name = "move_form"
    done = _("%s is moved.")

    series = forms.ModelChoiceField(Series.objects.none(), label=_("Series"), empty_label=None)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.others = series_with_inbox(self.actor).exclude(pk=self.report.series_id)
        cast("forms.ModelChoiceField[Series]", self.fields["series"]).queryset = self.others

    def save(self) -> HttpResponse:
        deciding.move(self.report, self.actor, self.cleaned_data["series"])
        return redirect("desk:report", self.report.pk)


class ReopenForm(DecisionForm):
    name = "reopen_form"
    done = _("%s waits again.")
    role = Role.DRAFTER

    def save(self) -> HttpResponse:
        deciding.reopen(self.report, self.actor)
        return redirect("desk:report", self.report.pk)


class ReadForm(DecisionForm):
    name = "read_form"
    role = Role.DRAFTER

    def save(self) -> HttpResponse:
        read(self.report)
        return redirect("desk:report", self.report.pk)
