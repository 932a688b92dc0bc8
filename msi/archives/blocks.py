"""The lines of one message in a plain-text archive, and what their wording shows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile

from msi.archives.lines import Kind, Line
from msi.patterns import pattern
from msi.reader.series import is_misspelling

_POSITION = pattern(
    r"\d [ ]? ['′’`\"]? [ ]? [NS] \b .{0,12}? \d [ ]? ['′’`\"]? [ ]? [EW] \b", example="10N 2E"
)

_IN_FORCE = pattern(r"(?<!REMAINS[ ]) \b (?: IN [ -]? FORCE | EN [ ] VIG(?:UEUR|OR) ) \b", example="IN FORCE")
_PARAGRAPH = pattern(r"(\d\d?) [.)] (?!\d)", example="2. CANCEL")
_LEADS_ON = pattern(
    r"""(?: \b (?: CANCELS? | AN+UL\w+ | AND | SEE (?:[ ]ALSO)? | TO | BY | OF | IN | WITH | REF | REPLACES
        | SUPERSEDES | AMENDS | UNTIL | FROM | THRU | AT | ON ) :? | , ) $""",
    example="2. CANCEL",
)


@dataclass(slots=True)
class Block:
    lines: list[Line] = field(default_factory=list)
    # The line that numbers it.
    heading: Line | None = None
    # Nothing stands between it and the message above.
    is_tight: bool = False
    # From the last line above that gave only a series, or only a year.
    series: str | None = None
    year: int | None = None
    # Kept up as lines are added, since a long list asks for them at each of its lines.
    has_text: bool = False
    is_bulletin: bool = False
    paragraph: int = 0
    size: int = 0

    def add(self, lines: Iterable[Line]) -> None:
        for line in lines:
            self.lines.append(line)
            self.size += len(line.text) + 1
            if line.has_text:
                self.has_text = True
                self.is_bulletin = self.is_bulletin or bool(_IN_FORCE.search(line.words))
                self.paragraph = paragraph_of(line) or self.paragraph

    @property
    def filled(self) -> list[Line]:
        return [line for line in self.lines if not line.is_gap]

    @property
    def head(self) -> list[Line]:
        """Down to the first words of the message itself."""
        start = self.lines.index(self.heading) + 1 if self.heading else 0
        below = [] if self.heading and self.heading.is_inline else islice(self.lines, start, None)
        return [*self.lines[:start], *takewhile(lambda line: not line.has_text, below)]

    @property
    def above(self) -> list[Line]:
        return self.lines[: self.lines.index(self.heading)] if self.heading else []

    @property
    def is_dated(self) -> bool:
        return any(line.time for line in self.head)

    def is_continued_by(self, lines: Sequence[Line]) -> bool:
        """Whether the first words among these are its next paragraph."""
        first = next((line for line in lines if line.kind is Kind.TEXT), None)
        return bool(first and self.paragraph and paragraph_of(first) == self.paragraph + 1)


def paragraph_of(line: Line) -> int:
    found = _PARAGRAPH.match(line.words)
    return int(found[1]) if found else 0


def leads_on(line: Line) -> bool:
    """Whether its sentence must go on in the next line."""
    return line.has_text and bool(_LEADS_ON.search(line.words[-20:]))


def is_of_series(line: Line, series: str | None) -> bool:
    """Even with a slip of the keys in its name."""
    return line.series == series or bool(series and line.series and is_misspelling(line.series, series))


def only_names(line: Line, series: str | None) -> bool:
    """As PREVIOUS WARNING NAVAREA I 7/26 does, which is no series of its own."""
    return bool(series and line.series and line.series.endswith(f" {series}") and "AREA " in series)


def ends_sentence(line: Line) -> bool:
    return line.words.endswith((".", "=", "NNNN", "//"))


def has_position(lines: Iterable[Line]) -> bool:
    return bool(_POSITION.search(" ".join(line.words for line in lines)))


def is_name(line: Line) -> bool:
    """Of an office or a sea, which some offices put above the series line."""
    is_short = line.kind is Kind.TEXT and line.words.count(" ") < 5
    return is_short and not (ends_sentence(line) or leads_on(line) or any(map(str.isdigit, line.words)))
