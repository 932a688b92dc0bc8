"""Runs the scheduled jobs without Celery."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import close_old_connections, connection

from navwarnings.jobs import Job, all_jobs

logger = logging.getLogger(__name__)

STOP_WAIT_SECONDS = 5


def attempt(job: Job) -> bool:
    """Whether the job finished. One that did not leaves its work for the next run."""
    try:
        job.run()
    except Exception:
        logger.exception("Scheduled job %s failed", job.name)
        return False
    return True


@contextmanager
def running_in_background() -> Iterator[None]:
    """A thread to each job, so that a slow receiver cannot delay a bulletin."""
    stopping = threading.Event()
    threads = [
        threading.Thread(target=_repeat, args=(job, stopping), name=job.name, daemon=True)
        for job in all_jobs()
    ]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stopping.set()
        for thread in threads:
            thread.join(STOP_WAIT_SECONDS)


def _repeat(job: Job, stopping: threading.Event) -> None:
    while not stopping.is_set():
        close_old_connections()
        attempt(job)
        stopping.wait(job.every_seconds)
    connection.close()
