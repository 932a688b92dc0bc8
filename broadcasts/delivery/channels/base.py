from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar

from django import forms
from django_stubs_ext import StrOrPromise

if TYPE_CHECKING:
    from broadcasts.delivery.owners import Owner
    from broadcasts.models import Delivery, Destination


class ChannelHandler(ABC):
    """All that differs between channels, for one destination."""

    # Stored in `Destination.channel`, so it can never change.
    name: ClassVar[str]
    label: ClassVar[StrOrPromise]
    address_help: ClassVar[StrOrPromise]
    # Shown to whoever has just added a destination, if there is more for them to do on its page.
    next_step: ClassVar[StrOrPromise] = ""

    # Its fields beside the address. Each is stored in the destination's column of that name, or in `options`.
    form_class: ClassVar[type[forms.Form]] = forms.Form
    # Gets that `form`, and the stored `destination` if there is one. Without it, the fields are just listed.
    template_name: ClassVar[str] = ""

    # The address is a host that we connect to, so a private one needs permission.
    uses_network: ClassVar[bool] = False
    # The receiver is a register, which could issue whatever it gets. It is sent only warnings and their ends.
    is_installation: ClassVar[bool] = False
    can_call_people: ClassVar[bool] = False

    def __init__(self, destination: "Destination") -> None:
        self.destination = destination

    @property
    def place(self) -> str:
        """As much of the address as is safe to show."""
        return self.destination.address

    @abstractmethod
    def validate_address(self) -> None:
        """Raise `ValidationError` if the address is malformed."""

    def prepare(self, before: "Destination | None", owner: "Owner") -> None:
        """Set the secret before each save, or refuse with `InvalidInputError`.

        `before` is the stored row, if there is one.
        """
        self.destination.secret = ""

    @abstractmethod
    def send(self, delivery: "Delivery") -> str | None:
        """Give the receiver's receipt, if there is one, or raise `DeliveryError`.

        This runs in a thread of its own. It must have a time limit, and must not use the database.
        """
