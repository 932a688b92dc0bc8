from collections.abc import Sequence
from typing import Any

from django import template
from django.conf import settings

from broadcasts.models import DeliveryState
from coordinator.desk.access import actor_of
from coordinator.desk.mail.forms import ForwardForm, ReplyForm
from inbox import forwarding, replying
from inbox.models import OutgoingMail, Purpose, Report
from msi.geometry import Geometry
from navwarnings.models import Role

register = template.Library()


@register.inclusion_tag("desk/mail/panel.html", takes_context=True)
def report_mail(
    context: template.RequestContext, report: Report, places: Sequence[Geometry]
) -> dict[str, Any]:
    """What was sent about a report, and the forms to reply and forward. `places` are the report's."""
    sent = list(report.outgoing_mails.select_related("delivery").defer("delivery__body"))
    issued = report.messages.issued().order_by("pk").last()
    # Offered until a mail to the sender has named it.
    told = issued and any(_reaches_sender(each) and str(issued) in each.text for each in sent)
    untold = replying.words_about(issued) if issued and not told else ""
    panel = {
        "report": report,
        "sent": sent,
        "can_send": settings.EMAIL_CONFIGURED,
        "reply_address": replying.reply_address(report),
        "reply_form": ReplyForm(initial={"text": untold}),
        "reply_is_due": bool(untold) and not report.is_automatic,
        "offers_number": report.is_waiting and replying.can_be_told_number(report),
        "tells_number": hasattr(report, "number_request"),
    }
    if (
        report.is_waiting
        and not report.draft
        and actor_of(context.request).has(Role.COORDINATOR, report.series)
    ):
        neighbours = forwarding.neighbours(report.series, places or ())
        concerned = [each for each in neighbours if each.is_concerned]
        panel |= {
            "neighbours": neighbours,
            "concerned": [each.name for each in concerned],
            "forward_form": ForwardForm(initial={"address": concerned[0].address if concerned else ""}),
        }
    return panel


def _reaches_sender(mail: OutgoingMail) -> bool:
    return mail.purpose != Purpose.FORWARD and mail.delivery.state != DeliveryState.ABANDONED
