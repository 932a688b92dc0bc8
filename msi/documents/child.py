"""The process that `isolation` starts. It reads files from its input until that closes."""

import os
import pickle
import sys
import threading
import time

import psutil

from msi.documents.isolation import EXIT_OUT_OF_MEMORY, READY
from msi.documents.readers import read_as

_WATCH_SECONDS = 0.02
_GRACE_SECONDS = 5
# The watch should act first, because it can name the cause. A library that is refused memory only aborts.
_KERNEL_MARGIN = 1.5


def main(memory_bytes: int, seconds: float) -> None:
    _cap(int(memory_bytes * _KERNEL_MARGIN))
    threading.Thread(target=_watch, args=(memory_bytes, seconds + _GRACE_SECONDS), daemon=True).start()
    # What a library prints must not get among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    answers.write(b"\n" + READY + b"\n")
    answers.flush()
    try:
        while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
            for reading in read_as(*pickle.load(sys.stdin.buffer)):
                pickle.dump(reading, answers)
                answers.flush()
            pickle.dump(None, answers)
            answers.flush()
    except MemoryError:
        os._exit(EXIT_OUT_OF_MEMORY)


def _cap(memory_bytes: int) -> None:
    if sys.platform == "linux":
        import resource

        current, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if current == resource.RLIM_INFINITY or current > memory_bytes:
            resource.setrlimit(resource.RLIMIT_DATA, (memory_bytes, hard))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _watch(memory_bytes: int, seconds: float) -> None:
    """Holds the limits on every system, and also after the parent was killed."""
    process, deadline = psutil.Process(), time.monotonic() + seconds
    try:
        while time.monotonic() < deadline:
            if process.memory_info().rss > memory_bytes:
                raise MemoryError
            time.sleep(_WATCH_SECONDS)
    except MemoryError:
        os._exit(EXIT_OUT_OF_MEMORY)
    os._exit(1)


if __name__ == "__main__":
    main(int(sys.argv[1]), float(sys.argv[2]))
