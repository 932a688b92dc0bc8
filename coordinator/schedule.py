"""Runs scheduled work in threads: all of it without Celery, and the pollers in a Celery worker."""

import logging
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.db import close_old_connections, connection

from navwarnings.jobs import Job, Poller, Work

logger = logging.getLogger(__name__)

STOP_WAIT_SECONDS = 5
# So that a poller does not flood the log while the database is down.
REST_AFTER_FAILURE_SECONDS = 2


def attempt(job: Job) -> bool:
    """Whether the job finished. One that did not leaves its work for the next run."""
    return _attempt(job.name, job.run)


def starter_of(job: Job) -> Work:
    """A function that starts the job in a thread and returns. It does nothing while that thread runs."""
    running = threading.Lock()

    def run() -> None:
        try:
            attempt(job)
        finally:
            running.release()
            connection.close()

    def start() -> None:
        if running.acquire(blocking=False):
            threading.Thread(target=run, name=job.name, daemon=True).start()

    return start


@contextmanager
def running_in_background(tasks: Sequence[Job | Poller]) -> Iterator[None]:
    """A thread to each, so that a slow receiver cannot delay a bulletin."""
    stopping = threading.Event()
    threads = [
        threading.Thread(target=_repeat, args=(task, stopping), name=task.name, daemon=True) for task in tasks
    ]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stopping.set()
        for thread in threads:
            thread.join(STOP_WAIT_SECONDS)


def _attempt(name: str, work: Work) -> bool:
    try:
        work()
    except Exception:
        logger.exception("Scheduled job %s failed", name)
        return False
    return True


def _repeat(task: Job | Poller, stopping: threading.Event) -> None:
    work = task.run if isinstance(task, Job) else task.start()
    while not stopping.is_set():
        close_old_connections()
        finished = _attempt(task.name, work)
        stopping.wait(task.every_seconds if finished else max(task.every_seconds, REST_AFTER_FAILURE_SECONDS))
    connection.close()
