"""Managing who is called. This takes an administrator of every series that the contact hears about."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from broadcasts.delivery.destinations import save_destination
from broadcasts.delivery.queueing import queue
from broadcasts.models import Contact, Delivery, Destination
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, validating
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Role, Series

TEST = "test"


def contacts_of(series: QuerySet[Series] | Sequence[Series]) -> QuerySet[Contact]:
    """Those that are called for any of these series."""
    called = Contact.objects.filter(series__in=series).values("pk")
    return Contact.objects.filter(pk__in=called).select_related("destination")


def require_manager(contact: Contact, actor: Actor) -> None:
    for series in contact.series.all():
        actor.require(Role.ADMINISTRATOR, series)


def save_contact(
    contact: Contact, destination: Destination, series: Sequence[Series], actor: Actor
) -> Contact:
    if not series:
        raise InvalidInputError(_("Choose a series whose alarms call this contact."), field="series")
    with validating():
        contact.clean_fields(exclude=["destination"])
    earlier = contact.series.all() if contact.pk else []
    with _recording([*series, *earlier], actor, contact_set_up=destination.name):
        contact.destination = save_destination(destination, actor)
        if not destination.handler.can_call_people:
            raise InvalidInputError(_("This channel cannot call a person."), field="channel")
        contact.save()
        contact.series.set(series)
    return contact


def remove_contact(contact: Contact, actor: Actor) -> None:
    """Its calls go with it, sent or not."""
    with _recording(list(contact.series.all()), actor, contact_removed=str(contact)):
        contact.destination.delete()


@transaction.atomic
def send_test(contact: Contact, actor: Actor) -> Delivery:
    """A call that is backing off is tried at once, since the test waits behind it."""
    require_manager(contact, actor)
    contact.destination.deliveries.pending().update(retry_at=None)
    names = ", ".join(map(str, contact.series.all()))
    text = _("This is a test. Nothing is wrong. The alarms of %s will reach you in this way.") % names
    return queue(contact.destination, "test.txt", f"{text}\n".encode(), topic=TEST, title=_("Test call"))


@contextmanager
def _recording(series: Sequence[Series], actor: Actor, **change: str) -> Iterator[None]:
    with ExitStack() as stack:
        for one in sorted(set(series), key=lambda each: each.pk):
            actor.require(Role.ADMINISTRATOR, one)
            stack.enter_context(open_logbook(one, actor)).record(Action.SERIES_CHANGED, **change)
        yield
