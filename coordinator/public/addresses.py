"""Addresses that are printed in bulletins and kept in bookmarks, and so never change."""

from django.urls import reverse

from navwarnings.models import Message


def address_of(message: Message) -> str:
    """The path of an issued message on the public site."""
    return reverse("public:message", args=[message.series.slug, message.year, message.number])
