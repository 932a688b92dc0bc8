"""A year's traffic by subject and month, for the annual report."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from django.db.models import Count
from django.db.models.functions import ExtractMonth
from django.utils.dates import MONTHS_3
from django.utils.translation import gettext as _

from msi.kinds import Kind
from msi.subjects import Subject
from navwarnings.labels import SUBJECTS
from navwarnings.models import MessageQuerySet

SHADES = 4


@dataclass
class Row:
    label: str
    subject: str = ""
    months: list[int] = field(default_factory=lambda: [0] * 12)

    @property
    def total(self) -> int:
        return sum(self.months)


class Bar(NamedTuple):
    month: str
    warnings: int
    percent: int


@dataclass(frozen=True)
class YearCounts:
    subjects: list[Row]
    warnings: Row
    kinds: list[Row]

    @property
    def bars(self) -> list[Bar]:
        """The warnings of each month, against the busiest."""
        busiest = max(self.warnings.months) or 1
        return [
            Bar(str(name).capitalize(), count, math.ceil(100 * count / busiest))
            for name, count in zip(MONTHS_3.values(), self.warnings.months, strict=True)
        ]

    @property
    def shaded_subjects(self) -> list[tuple[Row, list[tuple[int, int]]]]:
        """Each subject's months as (count, shade), from shade 0 for none to SHADES for the table's most."""
        most = max((count for row in self.subjects for count in row.months), default=1)
        return [(row, [(n, math.ceil(SHADES * n / most)) for n in row.months]) for row in self.subjects]


def count_year(messages: MessageQuerySet, year: int) -> YearCounts:
    groups = messages.filter(issued_at__year=year).values_list("kind", "subject", ExtractMonth("issued_at"))
    by_subject: dict[str, list[int]] = defaultdict(lambda: [0] * 12)
    by_kind = {
        Kind.WARNING: Row(_("All warnings")),
        Kind.CANCELLATION: Row(_("Cancellations")),
        Kind.BULLETIN: Row(_("Bulletins and forecasts")),
    }
    for kind, subject, month, count in groups.annotate(Count("pk")):
        by_kind[Kind(kind)].months[month - 1] += count
        if kind == Kind.WARNING:
            by_subject[subject][month - 1] += count
    subjects = [
        Row(str(SUBJECTS[Subject(subject)]) if subject else _("Other"), subject, months)
        for subject, months in by_subject.items()
    ]
    subjects.sort(key=lambda row: (not row.subject, -row.total, row.label))
    return YearCounts(subjects, by_kind[Kind.WARNING], list(by_kind.values()))
