"""Setting series up, and giving people their roles in them."""

from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _

import msi
from msi.reader.heading import series_name
from msi.weather import names_weather_series
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, validating
from navwarnings.logbook import open_logbook
from navwarnings.models import Action, Membership, Role, Series, Service
from navwarnings.numbering import start_at
from navwarnings.relaying.endings import end_what_is_over
from navwarnings.texts import UNSTORABLE, clean_text

FIXED_SETTINGS = ("name", "service")


def find_series(name: str) -> Series:
    """By its name, however that is spelt, or by its slug."""
    name = UNSTORABLE.sub("\ufffd", name[:200])
    series = (
        Series.objects.filter(name=series_name(name)).first()
        or Series.objects.filter(slug=slugify(name)).first()
    )
    if series is None:
        known = ", ".join(Series.objects.values_list("name", flat=True)) or _("none yet")
        raise InvalidInputError(
            _("There is no series “%(name)s”. This installation has: %(known)s.")
            % {"name": name, "known": known},
            field="series",
        )
    return series


def service_named(name: str) -> Service:
    return Service.WEATHER if names_weather_series(name) else Service.NAVIGATION


@transaction.atomic
def create_series(name: str, actor: Actor, *, next_number: int | None = None, **settings: Any) -> Series:
    """`settings` are further fields of `Series`. Without a `service`, the name tells which it is."""
    actor.require_installation_administrator()
    name = series_name(clean_text(name, field="name", max_length=60))
    settings["service"] = settings.get("service") or service_named(name)
    series = Series(name=name, slug=slugify(name), **settings)
    if twin := Series.objects.filter(slug=series.slug).first():
        raise InvalidInputError(_("The series %s exists already.") % twin, field="name")
    _validate(series)
    series.save()
    with open_logbook(series, actor) as logbook:
        if next_number is not None:
            start_at(logbook, next_number)
        logbook.record(Action.SERIES_CREATED, name=name, next_number=next_number, **_described(settings))
    return logbook.series


def change_series(series: Series, actor: Actor, *, next_number: int | None = None, **settings: Any) -> Series:
    with open_logbook(series, actor) as logbook:
        series = logbook.series
        actor.require(Role.ADMINISTRATOR, series)
        changes = {name: value for name, value in settings.items() if getattr(series, name) != value}
        if "relayed" in changes and not may_change_owner(series):
            raise InvalidInputError(
                _("%s already has messages, so it is too late to change whose series it is.") % series,
                field="relayed",
            )
        for name, value in changes.items():
            if name in FIXED_SETTINGS:
                raise InvalidInputError(_("A series' name and service cannot change."), field=name)
            setattr(series, name, value)
        if changes.get("relayed"):
            end_what_is_over(logbook)
        if changes.keys() & {"bulletin_weekday", "bulletin_time"}:
            series.bulletin_settled_at = logbook.now
        _validate(series)
        if next_number is not None:
            start_at(logbook, next_number)
            changes["next_number"] = next_number
        if changes:
            logbook.record(Action.SERIES_CHANGED, **_described(changes))
    return series


def may_change_owner(series: Series) -> bool:
    """An import makes a series as our own, so one with imported messages only can still become relayed."""
    issued = series.messages.issued()
    return not (issued if series.relayed else issued.filter(imported=False)).exists()


def set_role(series: Series, actor: Actor, user: AbstractUser, role: Role | None) -> None:
    """Give a user a role in a series, or with None take it away."""
    with open_logbook(series, actor) as logbook:
        actor.require(Role.ADMINISTRATOR, series)
        held = Membership.objects.filter(series=series, user_id=user.pk)
        if held.values_list("role", flat=True).first() == role:
            return
        held.delete()
        if role:
            Membership.objects.create(series=series, user_id=user.pk, role=role)
        logbook.record(Action.ROLE_CHANGED, user=user.get_username(), role=role)


def _described(settings: dict[str, Any]) -> dict[str, str]:
    return {name: str(value) for name, value in settings.items()}


def _validate(series: Series) -> None:
    series.bulletin_wording = clean_text(series.bulletin_wording, field="bulletin_wording", max_length=2000)
    with validating():
        series.full_clean(exclude=["slug"])
    # The wording goes out unattended every week, and the register obeys whatever a text says.
    reading = msi.read(f"2. {series.bulletin_wording}", issued_at=timezone.now(), series=series.name)
    if reading.cancels or reading.cancel_at or reading.lists or reading.errors:
        raise InvalidInputError(
            " ".join(
                [
                    _("The wording must not cancel or list messages, or hold an error."),
                    *map(str, reading.errors),
                ]
            ),
            field="bulletin_wording",
        )
