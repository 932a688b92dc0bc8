from broadcasts.rollover import record_rollovers
from navwarnings.jobs import schedule

schedule(record_rollovers, every_seconds=10)
