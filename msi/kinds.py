from enum import StrEnum


class Kind(StrEnum):
    """What a message is. A cancellation does nothing but cancel, and is never in force itself."""

    WARNING = "warning"
    CANCELLATION = "cancellation"
    BULLETIN = "bulletin"
