"""A coordinator's say over where a message goes, and an operator's own notices."""

from dataclasses import replace
from datetime import datetime, timedelta

from django.db.models import TextChoices
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

import msi
from broadcasts.air.carrying import locked, put_on_hand, recall, settle
from broadcasts.air.endings import brief_end
from broadcasts.air.handing_over import send_at_once
from broadcasts.air.prospects import prospect_of
from broadcasts.air.routing import (
    Route,
    carried_any,
    carrier_for,
    carriers_of,
    handling_of,
    may_carry,
    proposed_route,
)
from broadcasts.air.stock import new_carriage
from broadcasts.air.transmitters import require_operator
from broadcasts.models import Carriage, Routing, Transmitter
from msi.checks.declared import check_handling
from msi.findings import Finding
from msi.kinds import Kind
from msi.navtex.airtime import fits_a_slot
from msi.navtex.handling import Handling, Letter, Priority, propose_handling
from msi.subjects import Subject
from navwarnings.actors import Actor
from navwarnings.checking import check_waiting, read_in
from navwarnings.clearing import clear
from navwarnings.drafting import read_again
from navwarnings.errors import InvalidInputError, WrongStageError
from navwarnings.labels import translated
from navwarnings.logbook import Logbook, open_logbook
from navwarnings.models import Action, Message, Role, Status
from navwarnings.texts import MAX_REASON_LENGTH, clean_text

LONGEST_NOTICE = timedelta(days=42)


class NoticeKind(TextChoices):
    PILOT = "pilot", _("Pilot service (F)")
    VTS = "vts", _("VTS (F)")
    DISTRESS_RELAY = "distress-relay", _("Distress relay (D, VITAL)")


def set_route(message: Message, actor: Actor, route: Route) -> None:
    """For a message that is waiting or in force."""
    with open_logbook(message.series, actor) as logbook:
        actor.require(Role.COORDINATOR, logbook.series)
        message = logbook.fetch(message)
        if not (message.is_waiting or message.status == Status.IN_FORCE):
            raise WrongStageError(gettext("%s is not in force.") % message)
        carriers = carriers_of(logbook.series)
        on_offer = set(carriers)
        if strangers := route.carriers - on_offer:
            facts = {"transmitter": next(iter(strangers)), "series": logbook.series}
            raise InvalidInputError(
                gettext("%(transmitter)s does not carry %(series)s.") % facts, field="transmitters"
            )
        handling = {name: value.value for name, value in route.handling._asdict().items()}
        chosen, declined, kept = set(route.carriers), on_offer - route.carriers, handling
        if message.is_waiting:
            # Only what departs from the proposal is a choice. The rest follows the draft as it is edited.
            proposal = prospect_of(logbook.series, check_waiting(message)).route
            chosen, declined = chosen - proposal.carriers, declined & proposal.carriers
            _declare(logbook, message, route.handling, proposal.handling)
            kept = dict.fromkeys(handling, "")
        else:
            # One that would not have sent it anyway has not been left out.
            proposal = proposed_route(message, carriers, message.cancelled.all())
            declined &= proposal.carriers | carried_any(carriers, [message])
        routing, _new = Routing.objects.update_or_create(message=message, defaults=kept)
        for named, members in ((routing.chosen, chosen), (routing.declined, declined)):
            named.remove(*(carrier.pk for carrier in on_offer))
            named.add(*(carrier.pk for carrier in members))
        logbook.record(
            Action.BROADCAST_CHANGED, message, transmitters=sorted(map(str, route.carriers)), **handling
        )


def handling_findings(message: Message, handling: Handling) -> list[Finding]:
    """Whether a letter and a priority fit an issued message."""
    reading = read_in(message.series, message.text, message.issued_at or timezone.now())
    subject = Subject(message.subject) if message.subject else None
    decided = replace(reading, kind=Kind(message.kind), subject=subject, handling=handling)
    usual = propose_handling(
        kind=decided.kind, subject=subject, vital=message.vital, weather=message.series.is_weather
    )
    return [translated(each) for each in check_handling(message.text, decided, usual, reading.handling)]


def send_now(carrier: Transmitter, message: Message, actor: Actor) -> None:
    """Hand over a message in force, a cancellation, or the end of a warning, without the planner.

    For a transmitter that is out of service, it goes to the standby.
    """
    require_operator(actor, carrier)
    actor.require(Role.DRAFTER, message.series)
    carrier.refresh_from_db()
    through = carrier_for(carrier) or carrier
    if not carrier.series.contains(message.series):
        require_operator(actor, through)
    with locked(through) as held:
        if not (held.sender and held.is_automatic and message.is_issued and may_carry(held, message.series)):
            raise WrongStageError(
                gettext("%(transmitter)s cannot send %(message)s.")
                % {"transmitter": held, "message": message}
            )
        now, message = timezone.now(), Message.objects.get(pk=message.pk)
        is_end = message.status != Status.IN_FORCE and message.kind == Kind.WARNING
        on_hand = held.carriages.open().filter(**{"end_of" if is_end else "message": message})
        if not (carriage := on_hand.first()):
            if not (is_end or message.kind == Kind.CANCELLATION or message.status == Status.IN_FORCE):
                raise WrongStageError(gettext("%s is not in force.") % message)
            carriage = (
                brief_end(held, message, now)
                if is_end
                else new_carriage(held, message, handling_of(message), now)
            )
            put_on_hand(held, [carriage], now)
        if not send_at_once(held, carriage, now):
            raise WrongStageError(gettext("%s has no identity free for it.") % held)


def _declare(logbook: Logbook, message: Message, chosen: Handling, before: Handling) -> None:
    if chosen.priority is not before.priority:
        message.declared = replace(message.declaration, priority=chosen.priority).as_json()
    read_again(logbook, message)
    # The priority may bring another letter with it, as VITAL does for a distress relay.
    if chosen.letter is not message.handling.letter:
        message.declared = replace(message.declaration, letter=chosen.letter).as_json()
        read_again(logbook, message)
    message.save()


def add_notice(
    station: Transmitter,
    actor: Actor,
    kind: NoticeKind,
    text: str,
    valid_until: datetime,
    *,
    confirm: bool = False,
    overrule: str = "",
) -> Carriage:
    """It belongs to no series and takes no number. It replaces any notice that has the same text.

    It is checked as a warning is (N 12.1).
    """
    require_operator(actor, station)
    text, now = clean_text(text), timezone.now()
    if not fits_a_slot(text):
        raise InvalidInputError(gettext("This is too long for a ten-minute slot."), field="text")
    if not now < valid_until <= now + LONGEST_NOTICE:
        raise InvalidInputError(gettext("A notice must end within the next 42 days."), field="valid_until")
    overrule = clean_text(overrule, field="overrule", required=False, max_length=MAX_REASON_LENGTH)
    cleared = clear(msi.check(text, issued_at=now).findings, confirm=confirm, overrule=overrule)
    relay = kind == NoticeKind.DISTRESS_RELAY
    handling = Handling(Letter.ALARM, Priority.VITAL) if relay else Handling(Letter.PILOT_AND_VTS)
    with locked(station) as held:
        if not held.sender:
            raise WrongStageError(gettext("%s is out of service.") % held)
        for earlier in held.carriages.open().filter(message=None, text=text, valid_until__gt=now):
            if (earlier.handling, earlier.valid_until) == (handling, valid_until):
                return earlier
            end_notice(held, actor, earlier)
        held.refresh_from_db()
        notice = Carriage(
            transmitter=held,
            text=text,
            letter=handling.letter.value,
            priority=handling.priority.value,
            at_once=relay,
            since=now,
            author=str(actor),
            valid_until=valid_until,
            cleared=cleared,
        )
        put_on_hand(held, [notice], now)
    return notice


def end_notice(station: Transmitter, actor: Actor, notice: Carriage) -> None:
    require_operator(actor, station)
    with locked(station) as held:
        now = timezone.now()
        held.carriages.filter(pk=notice.pk, message=None, valid_until__gt=now).update(valid_until=now)
        recall(held, [notice], now, str(actor))
        settle(held, now)
