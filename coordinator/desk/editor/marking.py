"""The outgoing text in pieces, each marked as understood, as faulty, or as plain words."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from rapidfuzz.distance import Postfix

from msi.findings import Finding, Severity, Span
from msi.reader.heading import split_heading
from msi.reading import Fact, Passage

MEANINGS = {
    Fact.POSITION: _("Read as a position"),
    Fact.SHAPE: _("Read as a shape"),
    Fact.TIME: _("Read as a time"),
    Fact.CANCELLATION: _("Read as a cancellation"),
    Fact.LIST: _("Read as the list of messages in force"),
}
# Where findings overlap, the later of these shows.
WEIGHTS = ("advice", "question", "error")


class Mark(NamedTuple):
    # "understood", or one of WEIGHTS.
    style: str = ""
    title: StrOrPromise = ""
    # "latitude,longitude", for the chart.
    position: str = ""


def weight_of(finding: Finding) -> str:
    if finding.severity is Severity.ERROR:
        return "error"
    return "question" if finding.needs_confirmation else "advice"


def pieces(
    outgoing: str, typed: str, passages: Iterable[Passage], findings: Iterable[Finding]
) -> Iterator[tuple[str, Mark]]:
    """Places refer to the text as `typed`. They hold from the last thing that the register rewrote in it."""
    # A received text may close with NNNN, which does not go out.
    typed = typed[: split_heading(typed).body_span.end]
    kept = Postfix.similarity(outgoing, typed)
    first, marks = len(typed) - kept, [Mark()] * len(typed)

    def within(span: Span) -> range:
        return range(max(span.start, first), min(span.end, len(typed)))

    for span, fact, position in passages:
        mark = Mark("understood", MEANINGS[fact], f"{position.lat},{position.lon}" if position else "")
        for at in within(span):
            marks[at] = mark
    for finding in sorted(findings, key=lambda each: WEIGHTS.index(weight_of(each))):
        style = weight_of(finding)
        for at in within(finding.span):
            marks[at] = Mark(style, finding.message, marks[at].position)
    yield outgoing[: len(outgoing) - kept], Mark()
    for mark, run in groupby(range(first, len(typed)), marks.__getitem__):
        yield "".join(map(typed.__getitem__, run)), mark
