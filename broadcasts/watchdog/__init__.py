"""Silence is an alarm: the register, held against the bytes in the log of transmissions.

Nothing here may use the planner's code or its state, such as what a transmitter has on hand. A fault there
must not be able to hide itself. import-linter keeps the two apart.
"""

from broadcasts.watchdog.checks import silences

__all__ = ["silences"]
