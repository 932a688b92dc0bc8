from navwarnings.cancelling import record_self_cancellations
from navwarnings.jobs import schedule

schedule(record_self_cancellations, every_seconds=10)
