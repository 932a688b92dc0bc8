"""What an import did with every row, and what it noticed in the result."""

from collections import Counter
from dataclasses import dataclass, field

from navwarnings.errors import RegisterError

MOST_ROWS_IN_A_REFUSAL = 50


@dataclass
class Report:
    """Each row is imported, already in the register, a repeat, without a message, or bad."""

    imported: Counter[str] = field(default_factory=Counter)
    already_there: int = 0
    repeats: int = 0
    without_message: list[str] = field(default_factory=list)
    bad_rows: list[str] = field(default_factory=list)

    remarks: list[str] = field(default_factory=list)
    new_series: list[str] = field(default_factory=list)
    left_in_force: list[str] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
    disagreements: list[str] = field(default_factory=list)

    @property
    def rows(self) -> int:
        left_out = len(self.without_message) + len(self.bad_rows)
        return self.imported.total() + self.already_there + self.repeats + left_out


class ImportRefusedError(RegisterError):
    def __init__(self, bad_rows: list[str]) -> None:
        lines = bad_rows[:MOST_ROWS_IN_A_REFUSAL]
        if unlisted := len(bad_rows) - len(lines):
            lines.append(f"… and {unlisted:,} more.")
        advice = "Mend these rows, or give --skip-bad-rows to go on without them."
        super().__init__("\n".join([f"Nothing was imported. {advice}", *lines]))
