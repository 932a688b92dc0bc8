"""The order in which an office issued its messages. Only their numbers show it: they arrive in any order."""

from django.db.models import Q

from msi.references import Reference


def rank(reference: Reference) -> tuple[int, int]:
    return reference.year, reference.number


def numbered_before(reference: Reference) -> Q:
    return Q(year__lt=reference.year) | Q(year=reference.year, number__lt=reference.number)


def numbered_after(reference: Reference) -> Q:
    return Q(year__gt=reference.year) | Q(year=reference.year, number__gt=reference.number)
