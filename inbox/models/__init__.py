from inbox.models.history import ReportEvent, Step
from inbox.models.reports import TIME_ALLOWED, Outcome, Report, ReportFile, ReportQuerySet, Via

__all__ = [
    "TIME_ALLOWED",
    "Outcome",
    "Report",
    "ReportEvent",
    "ReportFile",
    "ReportQuerySet",
    "Step",
    "Via",
]
