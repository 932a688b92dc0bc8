"""Shared by the tests of the reader and the checker."""

from datetime import UTC, datetime

import msi

ISSUED_AT = datetime(2026, 3, 10, 12, tzinfo=UTC)


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


def checked(text, issued_at=ISSUED_AT, series="NAVAREA I", number=50):
    return msi.check(text, issued_at=issued_at, series=series, number=number, year=issued_at.year)


def codes(text, **options):
    return [finding.code for finding in checked(text, **options).findings]


def found(text, code, **options):
    """The one finding with this code, and the words that it points at."""
    [finding] = [finding for finding in checked(text, **options).findings if finding.code == code]
    return finding, text[slice(*finding.span)]


def shapes(text):
    return [(geometry.shape.value, len(geometry.positions)) for geometry in checked(text).geometries]
