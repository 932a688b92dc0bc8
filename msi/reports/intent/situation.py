"""What is known of a report when its intent is decided."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from msi.reports.hazard.glossary import is_denied
from msi.reports.hazard.subject import Hazard
from msi.reports.place.roles import Role
from msi.reports.place.runs import Run
from msi.reports.references import REFERENCE_MARK
from msi.reports.source import Cue, Source

_MOST_MATCHES = 50


@dataclass
class Situation:
    source: Source
    hazard: Hazard
    runs: list[Run]
    # The newest letter gives times that are still to come.
    is_ahead: bool
    is_long_ago: bool
    # How many of the office's own warnings it names.
    warnings_named: int

    @property
    def names_a_warning(self) -> bool:
        return self.warnings_named > 0

    @cached_property
    def own_age(self) -> int:
        """The age of the oldest letter that speaks for the sender. One that is only quoted does not."""
        source = self.source
        places = [each.span.start for each in self.hazard.evidence]
        ages = [source.age_at(at) for at in places if not source.is_title(at)]
        titles = [source.at(each.span) for each in source.statements[:9] if each.is_title and not each.age]
        is_reply = self.names_a_warning or any(each.lstrip().startswith("RE") for each in titles)
        if source.is_forwarded or not (0 in ages or is_reply):
            return max(1, min(ages, default=1))
        return 0

    def is_own(self, at: int) -> bool:
        return self.source.age_at(at) <= self.own_age

    def is_in_own_body(self, at: int) -> bool:
        return self.is_own(at) and not self.source.is_title(at)

    def all(self, cue: Cue) -> Iterator[re.Match[str]]:
        matches = islice(cue.finditer(self.source.plain), _MOST_MATCHES)
        return (each for each in matches if self.is_own(each.start()))

    def find(self, cue: Cue) -> re.Match[str] | None:
        """The first place where the sender says this and does not deny it."""
        return next((each for each in self.all(cue) if not is_denied(self.source.plain, each.start())), None)

    @property
    def names_it_itself(self) -> bool:
        """The number of the warning is in the sender's own letter."""
        return any(self.is_own(each.start()) for each in re.finditer(REFERENCE_MARK + "+", self.source.plain))

    @property
    def has_own_place(self) -> bool:
        return any(run.age <= self.own_age for run in self.runs)

    @property
    def has_news(self) -> bool:
        return self.is_ahead or self.has_own_place

    @property
    def has_moved(self) -> bool:
        return any(run.role in (Role.NOW, Role.CORRECTED) for run in self.runs)
