"""What the writer of a draft is given, and what it gives."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from msi.geometry import Geometry
from msi.patterns import Phrases
from msi.reports.hazard.glossary import Hit, is_denied
from msi.reports.hazard.signs import Signs
from msi.reports.hazard.subject import Hazard
from msi.reports.hazard.vocabulary import Thing
from msi.reports.names import written
from msi.reports.place.choosing import Chosen
from msi.reports.proposal import Field
from msi.reports.source import Cue, Source


@dataclass
class Facts:
    source: Source
    hazard: Hazard
    chosen: Chosen
    geometries: list[Geometry]
    # The event has a start that is still to come.
    is_ahead: bool

    @property
    def signs(self) -> Signs:
        return self.hazard.signs

    def all(self, cue: Cue) -> Iterator[re.Match[str]]:
        plain = self.source.plain
        return (each for each in cue.finditer(plain) if not is_denied(plain, each.start()))

    def find(self, *cues: Cue) -> re.Match[str] | None:
        """The first place where the report says this and does not deny it. It is marked in the source."""
        match = next((each for cue in cues for each in self.all(cue)), None)
        if match:
            self.source.mark(match.span(), Field.WORDS)
        return match

    def first_of(self, choices: dict[str, Phrases], default: str = "") -> str:
        """The manual's words for the first of the choices that the report has."""
        return next((words for words, cue in choices.items() if self.find(cue)), default)

    def all_of(self, choices: dict[str, Phrases]) -> list[str]:
        return [words for words, cue in choices.items() if self.find(cue)]

    def name_of(self, thing: Hit[Thing] | None) -> str:
        """Of a vessel or a rig. It may follow a second word for it, as in `tug M/V ALPHA`."""
        if not thing:
            return ""
        starts = [each.span.start for each in self.signs.things if 0 <= each.span.start - thing.span.end < 3]
        return written(
            self.source, next(filter(None, map(self.signs.names.get, [thing.span.start, *starts])), None)
        )


@dataclass
class Wording:
    key_subject: str
    # The first may be a condition such as UNLIT, which runs on from the position.
    remarks: list[str] = field(default_factory=list)
    # The words give every position themselves.
    holds_places: bool = False


def spaced(*parts: str) -> str:
    return " ".join(filter(None, parts))


def listed(parts: Iterable[str]) -> str:
    """`A, B AND C`, each once."""
    *others, last = list(dict.fromkeys(filter(None, parts))) or [""]
    return f"{', '.join(others)} AND {last}" if others else last
