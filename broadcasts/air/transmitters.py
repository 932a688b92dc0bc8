"""Setting transmitters up, and who may do what with them."""

from collections.abc import Sequence
from contextlib import ExitStack, nullcontext

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _

from broadcasts.air.carrying import CarrierT, locked, settle
from broadcasts.air.routing import may_carry
from broadcasts.delivery.destinations import save_destination
from broadcasts.delivery.owners import transmitter_of
from broadcasts.models import KINDS, Channel, Destination, Transmitter
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, NotAllowedError, validating
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Role, Series
from navwarnings.texts import clean_text


def transmitters_for(actor: Actor, role: Role = Role.DRAFTER) -> QuerySet[Transmitter]:
    """Those that carry a series in which the actor has this role."""
    serving = Transmitter.objects.filter(series__in=actor.series(role))
    return Transmitter.objects.filter(pk__in=serving.values("pk")).select_related(*KINDS)


def require_operator(actor: Actor, carrier: Transmitter) -> None:
    if not transmitters_for(actor, Role.COORDINATOR).filter(pk=carrier.pk).exists():
        raise NotAllowedError(_("This needs the role of coordinator in a series that %s carries.") % carrier)


def find_transmitter(name: str) -> Transmitter:
    found = Transmitter.objects.filter(slug=slugify(name, allow_unicode=True)).first()
    if found is None:
        known = ", ".join(Transmitter.objects.values_list("name", flat=True)) or _("none yet")
        raise InvalidInputError(
            _("There is no transmitter “%(name)s”. This installation has: %(known)s.")
            % {"name": name, "known": known}
        )
    return found.specific


def save_transmitter(
    carrier: CarrierT, series: Sequence[Series], actor: Actor, destination: Destination | None = None
) -> CarrierT:
    """For an administrator of all its series. With no destination, it hands over to a spool folder."""
    concerned = sorted({*series, *(carrier.series.all() if carrier.pk else ())}, key=lambda each: each.pk)
    carrier.name = " ".join(clean_text(carrier.name, field="name", max_length=60).split())
    carrier.slug = slugify(carrier.name, allow_unicode=True)
    with ExitStack() as stack:
        for one in concerned:
            actor.require(Role.ADMINISTRATOR, one)
            logbook = stack.enter_context(open_logbook(one, actor))
            logbook.record(Action.SERIES_CHANGED, transmitter_set_up=carrier.name)
        _validate(carrier, series)
        with locked(carrier) if carrier.pk else nullcontext() as before:
            _carry_on_from(before, carrier, series)
            carrier.validate(before, series)
            destination = destination or (before.destination if before else _spool_for(carrier))
            destination.name = carrier.name
            carrier.destination = save_destination(destination, actor, transmitter_of(series))
            carrier.save()
            carrier.series.set(series)
            settle(carrier, timezone.now())
    return carrier


def _carry_on_from(before: Transmitter | None, carrier: Transmitter, series: Sequence[Series]) -> None:
    """Nothing is owed, or missed, for the time before a timetable began."""
    now = timezone.now().replace(microsecond=0)
    for name in carrier.running_state if before else ():
        setattr(carrier, name, getattr(before, name))
    if carrier.in_service:
        carrier.standby, carrier.retired = None, False
    if before is None or not before.sender:
        carrier.in_service_since = carrier.settled_at = carrier.duties_since = now
    elif before.times_of_day != carrier.times_of_day:
        carrier.settled_at = carrier.duties_since = now
    elif (before.waters, set(before.series.all())) != (carrier.waters, set(series)):
        carrier.duties_since = now


def _spool_for(carrier: Transmitter) -> Destination:
    folder = f"{carrier.kind}/{slugify(carrier.name) or Transmitter.objects.count() + 1}"
    return Destination(channel=Channel.SPOOL, address=folder)


def _validate(carrier: Transmitter, series: Sequence[Series]) -> None:
    if not carrier.slug:
        raise InvalidInputError(_("The name needs a letter or a digit."), field="name")
    if twin := Transmitter.objects.filter(slug=carrier.slug).exclude(pk=carrier.pk).first():
        raise InvalidInputError(_("%s exists already.") % twin, field="name")
    if not series:
        raise InvalidInputError(_("Choose a series for it to carry."), field="series")
    for one in series:
        if not may_carry(carrier, one):
            raise InvalidInputError(
                _("%s is a local series, which never goes out on 518 kHz, on HF or by satellite.") % one,
                field="series",
            )
    own = [each.name for each in carrier._meta.fields if not each.editable]
    with validating():
        carrier.clean_fields(exclude=["destination", "transmitter_ptr", *own])
