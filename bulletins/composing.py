"""The text of an in-force bulletin (M 7)."""

import textwrap
from datetime import datetime
from itertools import groupby

from msi.kinds import Kind
from msi.references import Reference
from navwarnings.models import Series

LINE_WIDTH = 60


def compose(series: Series, reference: Reference, now: datetime) -> str:
    """Lists all that is in force once the bulletin is out: itself, but not the bulletin it cancels."""
    in_force = series.messages.in_force(now)
    listed = [reference, *in_force.exclude(kind=Kind.BULLETIN).references()]
    earlier_bulletins = in_force.filter(kind=Kind.BULLETIN).references()

    style = series.style
    lines = [f"1. {series.name} WARNINGS IN FORCE AT {style.time(now)}:"]
    for year, references in groupby(sorted(listed, key=_in_order), key=lambda listing: listing.year):
        numbers = ", ".join(style.serial(listing.number) for listing in references)
        lines += textwrap.wrap(f"{year} SERIES: {numbers}.", LINE_WIDTH)
    lines.append(f"2. {series.bulletin_wording}")
    for paragraph, earlier in enumerate(sorted(earlier_bulletins, key=_in_order), start=3):
        lines.append(f"{paragraph}. CANCEL {style.reference(earlier)}.")
    return "\n".join(lines)


def _in_order(reference: Reference) -> tuple[int, int]:
    return reference.year, reference.number
