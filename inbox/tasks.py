from inbox.mailbox.collecting import collect_mail
from navwarnings.jobs import schedule

schedule(collect_mail, every_seconds=20, slow=True)
