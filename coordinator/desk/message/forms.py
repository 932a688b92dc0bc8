"""What can be added to a message. Each form hands its value to the register, which has the last word."""

import hashlib

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from msi.checks.translation import check_translation
from msi.findings import Severity
from msi.navtex.alphabet import transliterate
from navwarnings import annotating
from navwarnings.actors import Actor
from navwarnings.cancelling import end_by_hand
from navwarnings.errors import InvalidInputError
from navwarnings.labels import translated
from navwarnings.models import Message, Role
from navwarnings.texts import MAX_REASON_LENGTH, clean_text


class AnnotationForm(forms.Form):
    name: str
    done: StrOrPromise
    role = Role.COORDINATOR

    def save(self, message: Message, actor: Actor) -> None:
        raise NotImplementedError


class NoticeForm(AnnotationForm):
    name = "notice_form"
    done = _("The Notice to Mariners is recorded.")

    notice = forms.CharField(
        label=_("Notice to Mariners"),
        max_length=100,
        help_text=_("Once a Notice carries the warning, it is not broadcast past its 42 days."),
    )

    def save(self, message: Message, actor: Actor) -> None:
        annotating.record_notice(message, actor, self.cleaned_data["notice"])


class EndForm(AnnotationForm):
    name = "end_form"
    done = _("It has ended, and leaves the broadcast.")

    reason = forms.CharField(
        label=_("Reason"),
        max_length=MAX_REASON_LENGTH,
        help_text=_("It is kept in the history. No cancellation is broadcast, and this cannot be undone."),
    )

    def save(self, message: Message, actor: Actor) -> None:
        end_by_hand(message, actor, self.cleaned_data["reason"])


class NationalTextForm(AnnotationForm):
    name = "national_text_form"
    done = _("The national-language text is added.")

    national_text = forms.CharField(
        label=_("National-language text"),
        widget=forms.Textarea({"rows": 6, "class": "mono", "data-kept": ""}),
        help_text=_("It goes on air beside the English, and cannot be changed afterwards."),
    )
    # Names the text whose doubts have been shown, so that sending it again adds it.
    seen = forms.CharField(required=False, widget=forms.HiddenInput)
    # Shown once it is needed.
    overrule = forms.CharField(
        label=_("Reason to add it with errors"), required=False, widget=forms.HiddenInput
    )

    def save(self, message: Message, actor: Actor) -> None:
        text = clean_text(self.cleaned_data["national_text"], field="national_text")
        findings = check_translation(
            message.text, text, issued_at=message.issued_at, series=message.series.name
        )
        doubts = [translated(finding).message for finding in findings]
        if (spelt := transliterate(text).text).count("?") > text.count("?"):
            doubts.append(gettext("NAVTEX has no spelling for some of it, and would send: %s") % spelt)
        digest = hashlib.sha256(text.encode()).hexdigest()
        overrule = self.cleaned_data["overrule"]
        has_errors = any(finding.severity is Severity.ERROR for finding in findings)
        if doubts and (self.cleaned_data["seen"] != digest or (has_errors and not overrule)):
            self.data = {"national_text": text, "seen": digest}
            advice = gettext("It is not added yet. Correct it, or send it again as it is.")
            if has_errors:
                self.fields["overrule"].widget = forms.TextInput()
                advice = gettext("It is not added, because it differs from the English. Correct it.")
            raise InvalidInputError(" ".join([advice, *doubts]), field="national_text")
        annotating.add_national_text(message, actor, text, confirm=True, overrule=overrule)


class SourceForm(AnnotationForm):
    name = "source_form"
    done = _("The source is attached.")
    role = Role.DRAFTER

    file = forms.FileField(
        label=_("Source document"), help_text=_("Up to 10 MB. It is kept for good, and never published.")
    )

    def clean_file(self) -> UploadedFile:
        file: UploadedFile = self.cleaned_data["file"]
        if (file.size or 0) > annotating.MAX_ATTACHMENT_BYTES:
            raise forms.ValidationError(
                _("%(name)s has %(size)s; the limit is 10 MB."),
                params={"name": file.name, "size": filesizeformat(file.size or 0)},
            )
        return file

    def save(self, message: Message, actor: Actor) -> None:
        file = self.cleaned_data["file"]
        annotating.attach_source(message, actor, file.name, file.read())


ANNOTATION_FORMS = (NoticeForm, EndForm, NationalTextForm, SourceForm)
