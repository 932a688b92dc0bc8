from broadcasts.air.handing_over import hand_over_transmissions, settle_transmitters
from broadcasts.delivery.sending import send_deliveries
from broadcasts.rollover import record_rollovers
from navwarnings.jobs import schedule

schedule(record_rollovers, every_seconds=10)
schedule(settle_transmitters, every_seconds=60)
schedule(hand_over_transmissions, every_seconds=2)
# Last, so that `run_due` also sends what the jobs above have queued.
schedule(send_deliveries, every_seconds=2)
