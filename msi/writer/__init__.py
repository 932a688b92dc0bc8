"""Text in the manual's form (M 5.5, 6)."""

from msi.geometry import write_position
from msi.writer.cancellation import propose_cancel_at, write_cancellation
from msi.writer.geometry import write_geometry
from msi.writer.layout import wrap
from msi.writer.message import write

__all__ = [
    "propose_cancel_at",
    "wrap",
    "write",
    "write_cancellation",
    "write_geometry",
    "write_position",
]
