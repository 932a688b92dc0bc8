"""Bringing an office's history in. It records what went on air, faults and all, and announces nothing."""

from navwarnings.importing.report import ImportRefusedError, Report
from navwarnings.importing.run import import_files

__all__ = ["ImportRefusedError", "Report", "import_files"]
