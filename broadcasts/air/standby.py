"""Taking a transmitter out of service, and putting it back (M 2.3.7)."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from broadcasts.air.carrying import locked, recall, settle
from broadcasts.air.routing import CHOICES, Duty, concerns, may_carry
from broadcasts.air.transmitters import require_operator
from broadcasts.models import Routing, Transmitter
from msi.declaration import Declaration
from msi.kinds import Kind
from msi.subjects import Subject
from msi.writer import wrap, write_cancellation
from navwarnings import drafting
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, WrongStageError
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Message, Series, Stage, Status


def take_out_of_service(
    carrier: Transmitter,
    actor: Actor,
    *,
    standby: Transmitter | None,
    retire: bool = False,
    warn_in: Series | None = None,
    back_at: datetime | None = None,
) -> Message | None:
    """Gives the draft of the warning that it is off air, if it is to be issued in a series.

    For one that is out of service already, this changes who takes its traffic.
    """
    require_operator(actor, carrier)
    with _changing(carrier, standby, actor, also=warn_in, out_of_service=carrier.name) as all_held:
        held, standby = all_held[carrier.pk], standby and all_held[standby.pk]
        if standby:
            _require_able(standby, held, actor)
            if not standby.can_send_as(held):
                _include(standby, held)
        elif retire and held.carriages.valid_notices(timezone.now()).exists():
            # One that is closed raises no alarm, so its notices would be lost in silence.
            raise InvalidInputError(
                _("%s still has notices to send. Send them another way and end them, before you close it.")
                % held,
                field="standby",
            )
        was_on_air = held.sender is not None
        held.in_service, held.standby, held.retired = False, standby, retire and not standby
        _carry_on(held, was_on_air=was_on_air)
        if warn_in:
            held.off_air_warning = _draft_warning(held, warn_in, actor, back_at)
            held.save(update_fields=["off_air_warning"])
    return held.off_air_warning if warn_in else None


def put_back(carrier: Transmitter, actor: Actor) -> Message | None:
    """Gives the draft that cancels the warning that it is off air, if that is in force."""
    require_operator(actor, carrier)
    carrier.refresh_from_db()
    warning = _latest(carrier.off_air_warning)
    with _changing(
        carrier, None, actor, also=warning.series if warning else None, back_in_service=carrier.name
    ) as all_held:
        held = all_held[carrier.pk]
        if held.in_service:
            raise WrongStageError(_("%s is in service already.") % held)
        before, was_on_air = type(held)._default_manager.get(pk=held.pk), held.sender is not None
        held.in_service, held.standby, held.retired, held.off_air_warning = True, None, False, None
        held.validate(before, list(held.series.all()))
        _carry_on(held, was_on_air=was_on_air)
        return _take_back(warning, actor)


@contextmanager
def _changing(
    carrier: Transmitter, standby: Transmitter | None, actor: Actor, *, also: Series | None, **detail: str
) -> Iterator[dict[int, Transmitter]]:
    """Locks the series and then the transmitters, in the order of their ids. Then settles the standbys."""
    served = list(carrier.series.all())
    earlier = Transmitter.objects.get(pk=carrier.pk).standby
    concerned = {each.pk: each.specific for each in (carrier, standby, earlier) if each}
    with transaction.atomic(), ExitStack() as stack:
        for series in sorted({*served, *filter(None, [also])}, key=lambda each: each.pk):
            # The logbook is closed so that a draft can open it. Its lock lasts until the commit.
            with open_logbook(series, actor) as logbook:
                if series in served:
                    logbook.record(
                        Action.SERIES_CHANGED, **detail, **({"standby": standby.name} if standby else {})
                    )
        held = {pk: stack.enter_context(locked(each)) for pk, each in sorted(concerned.items())}
        yield held
        for pk, other in held.items():
            if pk != carrier.pk:
                settle(other, timezone.now())


def _require_able(standby: Transmitter, carrier: Transmitter, actor: Actor) -> None:
    require_operator(actor, standby)
    if standby.pk == carrier.pk or not standby.in_service:
        raise InvalidInputError(_("Choose another transmitter that is in service."), field="standby")
    if barred := [series for series in carrier.series.all() if not may_carry(standby, series)]:
        raise InvalidInputError(
            _("%(transmitter)s is an international service, and cannot carry the local series %(series)s.")
            % {"transmitter": standby, "series": barred[0]},
            field="standby",
        )


def _include(standby: Transmitter, carrier: Transmitter) -> None:
    """It was left out of some messages while the other sent them. That choice does not hold now."""
    now = timezone.now()
    duties, own = ([Duty(series, each) for series in each.series.all()] for each in (carrier, standby))
    live = Q(message__issued_at=None) | Q(message__in=Message.objects.in_force(now))
    routings = Routing.objects.filter(live, declined=standby, message__series__in=carrier.series.all())
    for routing in routings.select_related("message__series").prefetch_related(*CHOICES):
        says = routing.says_of(carrier)
        if says or (says is None and concerns(routing.message, duties)):
            routing.declined.remove(standby.pk)
            # It was not to send this before, so it is not late with it.
            if routing.message.is_issued and concerns(routing.message, own):
                standby.duties_since = now
    standby.save(update_fields=["duties_since"])


def _carry_on(carrier: Transmitter, *, was_on_air: bool) -> None:
    """What waits for the old sender is planned again for the new. Nothing is owed for a time off the air."""
    now = timezone.now().replace(microsecond=0)
    if not was_on_air:
        carrier.in_service_since = carrier.settled_at = now
    if not (was_on_air and carrier.sender):
        carrier.duties_since = now
    carrier.save()
    recall(carrier, None, now, "a change of standby")
    settle(carrier, now)


def _draft_warning(carrier: Transmitter, series: Series, actor: Actor, back_at: datetime | None) -> Message:
    """It does not cancel itself: the transmitter may stay off for longer than is expected."""
    earlier = _latest(carrier.off_air_warning)
    replaced = (
        earlier.reference
        if earlier and earlier.status == Status.IN_FORCE and earlier.series == series
        else None
    )
    if earlier and earlier.stage == Stage.DRAFT:
        drafting.withdraw(earlier, actor, version=None)
    lines = [f"{carrier.off_air_words()} OFF AIR."]
    if back_at:
        lines.append(f"EXPECTED BACK ON AIR AT {series.style.time(back_at)}, TO BE CONFIRMED.")
    if standby := carrier.standby and carrier.standby.specific:
        at_times = " AT THE USUAL TIMES" if carrier.sender else ""
        lines.append(f"MESSAGES ARE SENT{at_times} BY {standby.off_air_words()}.")
    if replaced:
        lines.append(f"CANCEL {series.style.reference(replaced)}.")
    declared = Declaration(Kind.WARNING, Subject.RADIO_SERVICE, replaces=replaced)
    return drafting.draft(series, _text(lines), actor, declared=declared)


def _text(lines: Iterable[str]) -> str:
    return "\n".join(wrap(line.upper()) for line in lines)


def _latest(warning: Message | None) -> Message | None:
    """A coordinator may have replaced it."""
    while warning and warning.cancelled_by and warning.cancelled_by.kind == Kind.WARNING:
        warning = warning.cancelled_by
    return warning


def _take_back(warning: Message | None, actor: Actor) -> Message | None:
    if warning is None or warning.series_id not in {each.pk for each in actor.series()}:
        return None
    warning.refresh_from_db()
    if warning.stage == Stage.DRAFT:
        drafting.withdraw(warning, actor, version=None)
    elif warning.status == Status.IN_FORCE:
        text = write_cancellation([warning.reference], warning.series.style, "BROADCASTS RESUMED")
        declared = Declaration(Kind.CANCELLATION, cancels=(warning.reference,))
        return drafting.draft(warning.series, text, actor, declared=declared)
    return None
