"""Signs that an imported history is not whole: missing numbers, and bulletins that tell another story."""

import heapq
from collections.abc import Iterable, Iterator, Set
from datetime import datetime

from msi.kinds import Kind
from msi.references import ReferenceJson
from navwarnings.importing.linking import Lifetimes
from navwarnings.models import Series
from navwarnings.numbering import missing_numbers

MOST_NAMED = 12

_Key = tuple[int, int]


def gaps(series: Series, years: Iterable[int]) -> Iterator[str]:
    for year in sorted(years):
        if missing := missing_numbers(series, year):
            runs = ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in missing)
            yield f"{series} has no number {runs} in {year}."


def left_in_force(series: Series, imported: Lifetimes) -> Iterator[str]:
    for (year, number), lifetime in imported.items():
        if lifetime.marked_ended and lifetime.ends_at is None:
            yield f"{series.reference(number, year)} is marked as ended, but no text or usable date ends it."


def disagreeing_bulletins(series: Series, imported: Set[_Key]) -> Iterator[str]:
    """One pass through the series' time, keeping what is in force."""
    bulletins = series.messages.filter(kind=Kind.BULLETIN, imported=True)
    in_force: set[_Key] = set()
    ends: list[tuple[datetime, _Key]] = []
    timeline = series.messages.issued().order_by("issued_at", "year", "number")
    for year, number, issued_at, ends_at, kind in timeline.values_list(
        "year", "number", "issued_at", "ends_at", "kind"
    ).iterator():
        assert year and number and issued_at  # noqa: PT018 - a constraint holds issued messages to it
        while ends and ends[0][0] <= issued_at:
            in_force.discard(heapq.heappop(ends)[1])
        if kind == Kind.BULLETIN and (year, number) in imported:
            lists, cancels = bulletins.values_list("lists", "cancels").get(year=year, number=number)
            listed = _keys(series, lists) - {(year, number)}
            if fault := _difference(series, listed - in_force - _keys(series, cancels), in_force - listed):
                yield f"The bulletin {series.reference(number, year)} {fault}."
        in_force.add((year, number))
        if ends_at:
            heapq.heappush(ends, (ends_at, (year, number)))


def _keys(series: Series, stored: list[ReferenceJson]) -> set[_Key]:
    return {(each["year"], each["number"]) for each in stored if each["series"] == series.name}


def _difference(series: Series, not_in_force: Set[_Key], left_out: Set[_Key]) -> str:
    def names(keys: Set[_Key]) -> str:
        named = ", ".join(
            series.style.number(number, year) for year, number in heapq.nlargest(MOST_NAMED, keys)[::-1]
        )
        return named + (f" and {len(keys) - MOST_NAMED:,} more" if len(keys) > MOST_NAMED else "")

    faults = [f"lists {names(not_in_force)}, not in force by the register"] if not_in_force else []
    faults += [f"leaves out {names(left_out)}, in force by the register"] if left_out else []
    return "; it ".join(faults)
