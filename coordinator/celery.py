"""Celery's application: `celery --app coordinator worker` and `celery --app coordinator beat`.

A task carries no work, only the prompt to look for some, so the broker may lose any of them.
"""

import os
import time
from contextlib import ExitStack
from datetime import UTC, datetime
from typing import Any

import django
from celery import Celery, bootsteps
from celery.beat import Scheduler
from celery.signals import setup_logging
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "coordinator.settings")
django.setup()

# These need the apps loaded.
from coordinator.schedule import running_in_background, starter_of  # noqa: E402
from navwarnings.jobs import Job, all_jobs, all_pollers  # noqa: E402

if not settings.REDIS_URL:
    raise SystemExit(
        "Set REDIS_URL to run Celery. Without it, `navwarn serve` does the scheduled work itself."
    )

# After an outage, stale prompts are dropped rather than worked through.
PROMPT_EXPIRES_SECONDS = 60


class SteadyScheduler(Scheduler):
    """Keeps no state on disk, and does not fall silent for as long as the clock was set back."""

    _last_tick = 0.0

    def tick(self, *args: Any, **kwargs: Any) -> float:
        now = time.time()
        if now < self._last_tick:
            for entry in self.schedule.values():
                entry.last_run_at = entry.default_now()
            self.populate_heap()
        self._last_tick = now
        return float(super().tick(*args, **kwargs))


class Pollers(bootsteps.StartStopStep):
    """Runs the pollers in the worker's main process, which stays free while every task process is busy."""

    # No thread may be running yet when the pool forks its processes.
    requires = ("celery.worker.components:Pool",)

    def __init__(self, parent: Any, **options: Any) -> None:
        super().__init__(parent, **options)
        self._running = ExitStack()

    def start(self, parent: Any) -> None:
        self._running.enter_context(running_in_background(all_pollers()))

    def stop(self, parent: Any) -> None:
        self._running.close()


@setup_logging.connect
def keep_djangos_logging(**_: Any) -> None:
    """Having a receiver at all is what stops Celery from replacing the root logger."""


app = Celery("coordinator")
app.conf.update(
    beat_scheduler=SteadyScheduler,
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    broker_url=settings.REDIS_URL,
    result_expires=None,
    task_ignore_result=True,
    worker_enable_remote_control=False,
    worker_prefetch_multiplier=1,
)
app.steps["worker"].add(Pollers)


def _add(job: Job) -> None:
    # A slow job must not hold a worker process, which a broadcast may need.
    work = starter_of(job) if job.slow else job.run

    @app.task(name=job.name)
    def task() -> None:
        work()

    app.conf.beat_schedule[job.name] = {
        "task": task.name,
        "schedule": job.every_seconds,
        # So that each runs as soon as beat starts.
        "last_run_at": datetime.fromtimestamp(0, UTC),
        "options": {"expires": PROMPT_EXPIRES_SECONDS},
    }


for each in all_jobs():
    _add(each)
