from broadcasts.air.handing_over import hand_over_transmissions, settle_transmitters
from broadcasts.calls.calling import call_contacts
from broadcasts.calls.heartbeat import send_heartbeat
from broadcasts.delivery.fast_lane import UrgentSender, VitalHandOver
from broadcasts.delivery.sending import send_deliveries
from broadcasts.rollover import record_rollovers
from navwarnings.jobs import poll, schedule

schedule(record_rollovers, every_seconds=10)
schedule(settle_transmitters, every_seconds=60)
schedule(hand_over_transmissions, every_seconds=2)
schedule(call_contacts, every_seconds=15)
# After the jobs above, so that `run_due` also sends what they have queued.
schedule(send_deliveries, every_seconds=2)
schedule(send_heartbeat, every_seconds=60, slow=True)

poll("broadcasts.hand_over_vital", VitalHandOver, every_seconds=0.1)
poll("broadcasts.send_urgent", UrgentSender, every_seconds=0.1)
