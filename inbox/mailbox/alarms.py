from collections.abc import Iterator, Sequence
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from inbox.models import Mailbox
from navwarnings.models import Series
from navwarnings.watch import Alarm

OVERDUE_AFTER = timedelta(minutes=5)


def trouble_with(mailbox: Mailbox) -> str:
    """Why its mail is not reaching the desk, if it is not."""
    if mailbox.paused:
        return ""
    if mailbox.error:
        return mailbox.error
    # A time far in the future dates from before the clock was set back, and proves nothing.
    moments = filter(None, [mailbox.started_at, mailbox.collected_at])
    if all(abs(timezone.now() - moment) > OVERDUE_AFTER for moment in moments):
        return _("It has not been collected in full for more than five minutes.")
    return ""


def mailbox_not_collected(series: Sequence[Series]) -> Iterator[Alarm]:
    for mailbox in Mailbox.objects.filter(series__in=series).order_by("pk"):
        if trouble := trouble_with(mailbox):
            sentence = _(
                "Reports may be waiting in the mailbox %(mailbox)s. %(trouble)s "
                "Read it in a mail program until this alarm ends."
            )
            text = sentence % {"mailbox": mailbox, "trouble": trouble}
            yield Alarm("mailbox-not-collected", text, "desk:mailboxes", about=str(mailbox.pk))
