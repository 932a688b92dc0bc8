"""Scheduled work. Each app's `tasks.py` declares its jobs; Celery or the embedded scheduler runs them.

A job finds its own work in the database, so it is safe to run twice, late or side by side.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import timedelta
from typing import TypeVar

from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from navwarnings.models import JobRun

# Spares the disk a write for every idle run.
RECORD_AT_MOST_EVERY = timedelta(seconds=15)

T = TypeVar("T")
Work = Callable[[], None]


@dataclass(frozen=True)
class Job:
    name: str
    work: Work
    every_seconds: float
    # It may wait long for an outside server, so no other job must ever wait for it.
    slow: bool = False

    def run(self) -> None:
        self.work()
        now = timezone.now()
        if not JobRun.objects.filter(
            name=self.name, finished_at__range=(now - RECORD_AT_MOST_EVERY, now)
        ).exists():
            JobRun.objects.update_or_create(name=self.name, defaults={"finished_at": now})


_jobs: dict[str, Job] = {}


def job_name(work: Work) -> str:
    """A job, and its Celery task, are named after the function's app and the function."""
    return f"{work.__module__.partition('.')[0]}.{work.__name__}"


def schedule(work: Work, *, every_seconds: float, slow: bool = False) -> None:
    name = job_name(work)
    _jobs[name] = Job(name, work, every_seconds, slow)


@dataclass(frozen=True)
class Poller:
    """Does a part of some job's work sooner, in a thread of `serve` or of each Celery worker.

    It needs no broker and no free worker. Nothing may depend on it: `run_due` leaves it out.
    """

    name: str
    # Called once by each thread, which then repeats the work that it gives.
    start: Callable[[], Work]
    every_seconds: float


_pollers: dict[str, Poller] = {}


def poll(name: str, start: Callable[[], Work], *, every_seconds: float) -> None:
    _pollers[name] = Poller(name, start, every_seconds)


def all_pollers() -> list[Poller]:
    autodiscover_modules("tasks")
    return list(_pollers.values())


def all_jobs() -> list[Job]:
    """In the order of the installed apps, which leaves sending to the end. Slow jobs come last."""
    autodiscover_modules("tasks")
    return sorted(_jobs.values(), key=lambda job: job.slow)


def for_each(items: Iterable[T], work: Callable[[T], object]) -> None:
    """Do the work for every item, and only then raise: one series' fault must not hold up the others."""
    failures = []
    for item in items:
        try:
            work(item)
        except Exception as failure:
            failure.add_note(f"While working on {item}")
            failures.append(failure)
    if failures:
        raise ExceptionGroup("Scheduled work failed", failures)
