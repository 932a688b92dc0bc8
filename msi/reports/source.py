"""A report while it is read: its text, and what has been noted about it."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from msi.findings import NOWHERE, Span
from msi.patterns import Phrases, words_in
from msi.reader.normalise import blank
from msi.reports.notes import Sentence
from msi.reports.proposal import Field, Mark, Note

# A cue is looked for only this near its fact, so that a text with no full stops is still read quickly.
REACH = 300

# Words that tell what a fact beside them means.
Cue = Phrases | re.Pattern[str]


class Statement(NamedTuple):
    """A sentence, a row of a table or a field of a form."""

    span: Span
    # 0 in the newest letter and its attachments, 1 in the letter that it quotes or forwards, and so on.
    age: int = 0
    is_title: bool = False
    # The header that says when the letter was sent.
    is_date_line: bool = False


@dataclass
class Source:
    text: str
    # In capitals, of the same length as `text`. What is set aside or already read is overwritten.
    plain: str
    series: str
    received_at: datetime
    # Its older letters were passed on to be acted on, and not quoted in a reply.
    is_forwarded: bool = False
    statements: list[Statement] = field(default_factory=list)
    questions: list[Note] = field(default_factory=list)
    conversions: list[Note] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(words_in(self.plain))

    def hide(self, spans: Iterable[tuple[int, int]], filler: str = " ") -> None:
        self.plain = blank(self.plain, sorted(spans), filler)

    def note(self, sentence: Sentence, span: Span = NOWHERE, /, **parameters: object) -> Note:
        return sentence.at(self.text, span, **parameters)

    def ask(self, sentence: Sentence, span: tuple[int, int] = NOWHERE, /, **parameters: object) -> None:
        self.questions.append(self.note(sentence, Span(*span), **parameters))

    def show(self, sentence: Sentence, span: tuple[int, int], /, **parameters: object) -> None:
        self.conversions.append(self.note(sentence, Span(*span), **parameters))

    def mark(self, span: tuple[int, int], part: Field) -> None:
        self.marks.append(Mark(Span(*span), part))

    def index_at(self, at: int) -> int:
        return max(0, bisect_right(self.statements, at, key=lambda each: each.span.start) - 1)

    def statement_at(self, at: int) -> Statement:
        return self.statements[self.index_at(at)]

    def at(self, span: tuple[int, int]) -> str:
        return self.plain[slice(*span)]

    def is_title(self, at: int) -> bool:
        return self.statement_at(at).is_title

    def in_one_statement(self, at: int, other: int) -> bool:
        return self.index_at(at) == self.index_at(other)

    def age_at(self, at: int) -> int:
        return self.statement_at(at).age

    def before(self, at: int, since: int = 0) -> str:
        """The words of the same statement before a place."""
        return self.plain[max(self.statement_at(at).span.start, since, at - REACH) : at]

    def after(self, at: int, until: int | None = None) -> str:
        """The words of the same statement after a place."""
        end = min(self.statement_at(max(0, at - 1)).span.end, at + REACH)
        return self.plain[at : end if until is None else min(end, until)]

    def around(self, at: int) -> str:
        return self.before(at) + self.plain[at : at + 1] + self.after(at + 1)

    def above(self, at: int, since: int = 0, count: int = 1) -> str:
        """The statements before the one at this place, which may be its heading."""
        index = self.index_at(at)
        end = self.statements[index].span.start
        return self.plain[max(self.statements[max(0, index - count)].span.start, since, end - REACH) : end]
