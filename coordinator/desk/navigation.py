"""What the desk's top bar offers, and to whom."""

from collections.abc import Callable
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from navwarnings.actors import Actor
from navwarnings.models import Role, Service


def anyone(actor: Actor) -> bool:
    return True


def serving(service: Service) -> Callable[[Actor], bool]:
    return lambda actor: actor.series().filter(service=service).exists()


def coordinators(actor: Actor) -> bool:
    return actor.administers_installation or any(role != Role.DRAFTER for role in actor.roles.values())


def administrators(actor: Actor) -> bool:
    return actor.administers_installation or Role.ADMINISTRATOR in actor.roles.values()


def installation_administrators(actor: Actor) -> bool:
    return actor.administers_installation


@dataclass(frozen=True)
class Entry:
    label: StrOrPromise
    route: str
    offered_to: Callable[[Actor], bool] = anyone
    key: str = ""

    @property
    def url(self) -> str:
        return reverse(self.route)


WATCH = Entry(_("Watch"), "desk:watch", key="w")
INBOX = Entry(_("Inbox"), "desk:inbox", key="g")

SECTIONS = [
    WATCH,
    INBOX,
    Entry(_("New warning"), "desk:compose", serving(Service.NAVIGATION), key="n"),
    Entry(_("Bulletin"), "desk:bulletins", key="b"),
    Entry(_("Weather"), "desk:weather", serving(Service.WEATHER), key="m"),
    Entry(_("On air"), "desk:air", key="o"),
    Entry(_("Forwarding"), "desk:subscribers", coordinators, key="f"),
    Entry(_("Archive"), "desk:archive", key="a"),
]

ADMINISTRATION = [
    Entry(_("Series"), "desk:series-list", administrators),
    Entry(_("Named areas"), "desk:named-areas", coordinators),
    Entry(_("Users"), "desk:users", installation_administrators),
    Entry(_("Mailboxes"), "desk:mailboxes", administrators),
    Entry(_("Alarm calls"), "desk:calls", administrators),
    Entry(_("API tokens"), "desk:tokens", administrators),
    Entry(_("Chart layer"), "desk:chart-layer", installation_administrators),
]

ACCOUNT: list[Entry] = [
    Entry(_("Change password"), "password_change"),
    Entry(_("Authenticator app"), "authenticator"),
]


def section_of(path: str) -> Entry | None:
    """Every address of the desk begins with the watch's, so that one counts only when exact."""
    if path == WATCH.url:
        return WATCH
    within = [entry for entry in SECTIONS if entry is not WATCH and path.startswith(entry.url)]
    return max(within, key=lambda entry: len(entry.url), default=None)
