"""Builds contacts through the product's own functions."""

from broadcasts.calls.contacts import save_contact
from broadcasts.models import Contact
from tests.factories import OPERATOR
from tests.subscribers import unsaved_destination


def make_contact(address, *series, name="Duty officer", actor=OPERATOR, **fields):
    return save_contact(Contact(**fields), unsaved_destination(address, name), series, actor)
