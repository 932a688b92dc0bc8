from navwarnings.models.access import Membership, Partner, Role
from navwarnings.models.history import Action, Channel, Event
from navwarnings.models.jobs import JobRun
from navwarnings.models.messages import Attachment, Message, Retention
from navwarnings.models.queries import MessageQuerySet
from navwarnings.models.series import Series, SeriesKind, Service, Weekday
from navwarnings.models.stages import Stage, Status

__all__ = [
    "Action",
    "Attachment",
    "Channel",
    "Event",
    "JobRun",
    "Membership",
    "Message",
    "MessageQuerySet",
    "Partner",
    "Retention",
    "Role",
    "Series",
    "SeriesKind",
    "Service",
    "Stage",
    "Status",
    "Weekday",
]
