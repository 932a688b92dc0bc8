from bulletins.issuing import issue_due_bulletins
from navwarnings.jobs import schedule

schedule(issue_due_bulletins, every_seconds=10)
