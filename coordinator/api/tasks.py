from coordinator.api.idempotency import forget_old_answers
from navwarnings.jobs import schedule

schedule(forget_old_answers, every_seconds=60)
