"""What a message cancels, and when it cancels itself."""

from msi.reader.cancellations.orders import Cancellations, read_cancellations

__all__ = ["Cancellations", "read_cancellations"]
