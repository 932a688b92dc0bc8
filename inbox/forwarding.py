"""Passing a report on to the coordinator whose area it concerns (M 3.2.1)."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from broadcasts.models import Channel, Subscriber
from inbox import outgoing
from inbox.deciding import close_as_forwarded
from inbox.models import OutgoingMail, Purpose, Report
from inbox.texts import one_line
from msi.geometry import Geometry
from msi.shapes import touches
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.models import Series
from navwarnings.texts import clean_text

MAX_QUOTED_LENGTH = 20_000


class Neighbour(NamedTuple):
    name: str
    address: str
    # The report's place touches their area.
    is_concerned: bool


def neighbours(series: Series, places: Sequence[Geometry] = ()) -> list[Neighbour]:
    """The series' e-mail subscribers, with those whose area holds one of the places first."""
    subscribers = Subscriber.objects.filter(series=series, destination__channel=Channel.EMAIL)
    found = [
        Neighbour(
            each.destination.name,
            each.destination.address,
            any(touches(part, place) for part in each.area_geometries for place in places),
        )
        for each in subscribers.select_related("destination")
    ]
    return sorted(found, key=lambda each: (not each.is_concerned, each.name))


@transaction.atomic
def forward(report: Report, actor: Actor, address: str, note: str = "") -> OutgoingMail:
    """Mail it with its original, and close it as forwarded."""
    note = clean_text(note, field="note", required=False, max_length=outgoing.MAX_TEXT_LENGTH)
    address = address.strip()
    if not address or outgoing.plain_address(address) != address:
        raise InvalidInputError(_("Give one e-mail address, such as watch@example.org."), field="address")
    outgoing.require_mail_server()
    names = {each.address.lower(): f"{each.name} <{address}>" for each in neighbours(report.series)}
    report = close_as_forwarded(report, actor, names.get(address.lower(), address))
    if report.series.mailboxes.filter(address__iexact=address).exists():
        raise InvalidInputError(_("This is the series' own mailbox."), field="address")
    original = report.original
    return outgoing.send(
        report,
        Purpose.FORWARD,
        address,
        subject=outgoing.subject_of(report, "Fwd:"),
        text="\n\n".join(filter(None, [note, _covering_words(report), _quoted(report)])),
        written_by=str(actor),
        files=[(one_line(original.name), bytes(original.content))],
    )


def _covering_words(report: Report) -> str:
    sentence = _(
        "%(series)s received this report at %(time)s, and passes it on because it concerns your area. "
        "The original is attached."
    )
    return sentence % {"series": report.series, "time": report.series.style.time(report.received_at)}


def _quoted(report: Report) -> str:
    """Not marked with "> ", which a reader of reports would set aside as an earlier mail."""
    if len(report.text) <= MAX_QUOTED_LENGTH:
        return report.text
    return f"{report.text[:MAX_QUOTED_LENGTH]}\n\n{_('The rest is in the attachment.')}"
