from typing import Any

from django.core.management.base import CommandError

from coordinator.schedule import attempt
from navwarnings.jobs import all_jobs
from navwarnings.management.base import RegisterCommand


class Command(RegisterCommand):
    help = "Do all scheduled work that is due now, once."

    def handle(self, *args: Any, **options: Any) -> None:
        if failed := [job.name for job in all_jobs() if not attempt(job)]:
            raise CommandError(f"These jobs failed, as logged above: {', '.join(failed)}.")
