"""Another office's message, pasted as it was received."""

from django.utils.translation import gettext_lazy as _

from coordinator.desk.editor.sheet import Sheet, choice_field, words_field
from navwarnings.labels import SUBJECTS


class RelaySheet(Sheet):
    title = _("Relay a message")
    has_entries = False
    choices = ("subject", *Sheet.choices)

    subject = choice_field(_("Subject"), _("From the text"), SUBJECTS)
    text = words_field(_("Text as it was received, with its series line"), rows=17)

    @property
    def is_typed(self) -> bool:
        return True
