"""`import_messages` from start to exit, for 16,000 and 160,000 messages."""

import os
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from benchmarks import traffic
from benchmarks.figures import Figure
from benchmarks.offices import empty_offices
from tests.processes import Installation

MOST_SMALL_RUNS = 10


def run_import(office: Installation, count: int) -> tuple[float, float]:
    """Its seconds, and its peak memory in megabytes."""
    path = traffic.write_lines(office.folder / "history.jsonl", traffic.history(count))
    started = time.perf_counter()
    process = office.start(*office.program, "import_messages", path)
    _, status, usage = os.wait4(process.popen.pid, 0)
    process.popen.returncode = status
    if status:
        raise RuntimeError(process.output)
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def measure() -> Iterator[Figure]:
    """Small imports run on beside the large one, so that both meet the same swings in a machine's speed."""
    with empty_offices(1 + MOST_SMALL_RUNS) as [office, *others], ThreadPoolExecutor(1) as pool:
        running = pool.submit(run_import, office, 160_000)
        small = statistics.mean(run_import(other, 16_000)[0] for other in others if not running.done())
        large, megabytes = running.result()
    detail = f"{large:.0f} s against {small:.1f} s"
    yield Figure("import of 160,000 against 16,000", large / small, "×", at_most=11, detail=detail)
    yield Figure("import of 160,000, memory", megabytes, "MB", at_most=300)
