from inbox.models.history import ReportEvent, Step
from inbox.models.mailboxes import CollectedMail, Credentials, Login, Mailbox, PendingMail, Security
from inbox.models.outgoing import NumberRequest, OutgoingMail, Purpose
from inbox.models.reports import TIME_ALLOWED, Outcome, Report, ReportFile, ReportQuerySet, Via

__all__ = [
    "TIME_ALLOWED",
    "CollectedMail",
    "Credentials",
    "Login",
    "Mailbox",
    "NumberRequest",
    "Outcome",
    "OutgoingMail",
    "PendingMail",
    "Purpose",
    "Report",
    "ReportEvent",
    "ReportFile",
    "ReportQuerySet",
    "Security",
    "Step",
    "Via",
]
