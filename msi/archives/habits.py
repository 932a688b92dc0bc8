"""How a file sets its messages out. A cut that breaks the file's own habit is a doubtful one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from msi.archives.blocks import is_name, leads_on
from msi.archives.lines import Kind, Line

SAMPLE_LINES = 3000
MOST_NAMES_ABOVE = 2


@dataclass(frozen=True, slots=True)
class Habits:
    # The first line that numbers a message, with its series if any line has one.
    first: Line | None = None
    # How many messages each series seems to have.
    series: Counter[str | None] = field(default_factory=Counter)
    is_ruled: bool = False
    is_spaced: bool = False
    has_names_above: bool = False

    @property
    def names_series(self) -> bool:
        return self.first is not None and self.first.kind is Kind.SERIES_LINE


def habits_of(sample: Sequence[Line]) -> Habits:
    starts = [at for at, line in enumerate(sample) if line.number and _may_start(sample, at)]
    named = [at for at in starts if sample[at].kind is Kind.SERIES_LINE]
    # Where the first message has a bare number, a series line further down may be only a quotation.
    if named and (named[0] == starts[0] or not sample[starts[0]].year or len(named) * 2 >= len(starts)):
        starts = named
    if not starts:
        return Habits()
    above = [_above(sample, at) for at in starts]
    between = [gap for gap, _ in above[1:]]
    return Habits(
        first=sample[starts[0]],
        series=Counter(sample[at].series for at in starts),
        is_ruled=2 * sum(Kind.RULE in gap for gap in between) > len(between),
        is_spaced=2 * sum(map(bool, between)) > len(between),
        has_names_above=len(above) > 1 and 4 * sum(has_names for _, has_names in above) >= 3 * len(above),
    )


def _may_start(sample: Sequence[Line], at: int) -> bool:
    line = sample[at]
    above = sample[at - 1] if at else None
    if above and (leads_on(above) or (above.number and above.number != line.number)):
        return False
    if above and above.has_text and not line.is_whole:
        return at <= MOST_NAMES_ABOVE
    below = next((each for each in sample[at + 1 : at + 9] if each.has_text or each.number), None)
    return line.is_inline or (below is not None and below.number is None)


def _above(sample: Sequence[Line], at: int) -> tuple[set[Kind], bool]:
    """The gaps above a heading, and whether names stand between them and it."""
    gaps: set[Kind] = set()
    names = 0
    for line in reversed(sample[max(0, at - 12) : at]):
        if line.is_gap:
            gaps.add(line.kind)
        elif is_name(line) and not gaps and names < MOST_NAMES_ABOVE:
            names += 1
        elif line.has_text:
            break
    else:
        return gaps, names > 0
    return gaps, bool(names and gaps)
