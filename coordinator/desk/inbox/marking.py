"""A report's text in pieces, each marked with the fact that came from it or the doubt about it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from inbox.proposing import in_words
from msi.findings import Span
from msi.reports.proposal import Field, Note, Proposal

# For each field, the style of its marks and what they mean.
FACTS = {
    Field.ACTION: ("hazard", _("What is asked for")),
    Field.SUBJECT: ("hazard", _("The hazard")),
    Field.GEOMETRIES: ("place", _("Its place")),
    Field.PERIODS: ("time", _("Its time")),
    Field.CANCEL_AT: ("time", _("When the warning ends")),
    Field.CANCELS: ("hazard", _("The warning to cancel")),
    Field.WORDS: ("words", _("Words of the draft")),
}


class Piece(NamedTuple):
    words: str
    style: str = ""
    title: StrOrPromise = ""
    in_doubt: bool = False
    # The id that a note's link leads to, if a note begins here.
    anchor: str = ""


class Remark(NamedTuple):
    """A question or a conversion, as it is shown."""

    sentence: str
    # Empty if it is about no one place.
    anchor: str


def remarks(notes: Sequence[Note]) -> list[Remark]:
    return list(dict.fromkeys(Remark(in_words(note), _anchor(note.span)) for note in notes))


def _anchor(span: Span) -> str:
    return f"at-{span.start}" if span.start < span.end else ""


def pieces(text: str, proposal: Proposal) -> Iterator[Piece]:
    """Joined, they are the text."""
    notes = (*proposal.questions, *proposal.conversions)
    anchors = {note.span.start: anchor for note in notes if (anchor := _anchor(note.span))}
    spans = [*(note.span for note in notes), *(mark.span for mark in proposal.marks)]
    edges = sorted({0, len(text), *(at for span in spans for at in span if at < len(text))})
    marks = iter(proposal.marks)
    mark = next(marks, None)
    for start, end in pairwise(edges):
        while mark and mark.span.end <= start:
            mark = next(marks, None)
        style, title = FACTS[mark.field] if mark and mark.span.start <= start else ("", "")
        doubt = next((each for each in proposal.questions if each.span.start <= start < each.span.end), None)
        yield Piece(
            text[start:end], style, in_words(doubt) if doubt else title, bool(doubt), anchors.get(start, "")
        )
