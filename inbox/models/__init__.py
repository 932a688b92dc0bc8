from inbox.models.history import ReportEvent, Step
from inbox.models.reports import Outcome, Report, ReportFile, ReportQuerySet, Via

__all__ = [
    "Outcome",
    "Report",
    "ReportEvent",
    "ReportFile",
    "ReportQuerySet",
    "Step",
    "Via",
]
