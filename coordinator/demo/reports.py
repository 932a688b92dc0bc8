"""The reports in the demo's inbox. Every sender, vessel and event in them is invented."""

from datetime import timedelta
from email.message import EmailMessage

from django.utils import timezone

from inbox.deciding import close_without_warning
from inbox.models import Report, Via
from inbox.receiving import receive
from navwarnings.actors import Actor
from navwarnings.models import Series

CONTAINERS = """Good day,

At {time:%H%M} UTC on {time:%d %B %Y} we lost 4 containers overboard in heavy weather, in position
58 21.5 N 001 42.0 E. They were last seen afloat.
Our present position is 58 40.0 N 002 20.0 E, course 045, speed 12 knots.

Best regards,
Master, MV Example Trader
Tel +44 20 7946 0000
"""
BUOY_RESTORED = """Dear colleagues,

The lightbuoy in position 57-47.90N 010-14.30E is back on station. Please cancel the warning.

Kind regards,
Aids to navigation office
"""
SURVEY = """Our vessel EXAMPLE EXPLORER will carry out a survey
from {start:%d %B %Y} 0600 UTC to {end:%d %B %Y} 1800 UTC,
within 10 km of 56.5000 N, 3.2500 E. Please ask ships to give her a wide berth.
"""
MEETING = """Dear all,

The yearly meeting of harbour masters has moved to the large hall. Lunch will be served.
"""


def add_reports(actor: Actor, ocean: Series, coast: Series) -> None:
    now = timezone.now()

    def mailed(series: Series, minutes_ago: int, sender: str, subject: str, body: str) -> Report:
        mail = EmailMessage()
        mail["From"], mail["Subject"] = sender, subject
        mail["Date"] = received_at = now - timedelta(minutes=minutes_ago)
        mail.set_content(body)
        return receive(series, bytes(mail), actor, via=Via.UPLOAD, name="mail.eml", received_at=received_at)

    meeting = mailed(coast, 12, "Harbour office <harbour@example.org>", "Yearly meeting", MEETING)
    close_without_warning(meeting, actor, "It reports no danger to navigation.")
    containers = CONTAINERS.format(time=now - timedelta(hours=1))
    mailed(ocean, 4, "Master <master@example.org>", "Containers lost overboard", containers)
    mailed(coast, 2, "Aids to navigation <aids@example.org>", "Lightbuoy back on station", BUOY_RESTORED)
    survey = SURVEY.format(start=now + timedelta(days=6), end=now + timedelta(days=9))
    receive(ocean, survey, actor, via=Via.PASTE, sender="Survey company")
