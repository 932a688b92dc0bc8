"""Read files in a child process, which can be stopped whatever a library does.

It is a plain subprocess: a Celery worker may not use `multiprocessing`, and Windows cannot fork.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress

from msi.documents import limits, problems
from msi.documents.document import Document
from msi.documents.readers import NOTHING, out_of_memory, stopped, unread
from msi.documents.signatures import Format

READY = b"R"
EXIT_OUT_OF_MEMORY = 71

_COMMAND = (sys.executable, "-P", "-m", f"{__package__}.child")


class IsolatedReader:
    """One child serves a file and its attachments. If one of them ends it, the next gets a new child."""

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None

    def read(self, kind: Format, data: bytes, name: str, seconds: float) -> Document:
        is_ready = self._child is not None
        try:
            child = self._child = self._child or _start()
        except OSError:
            return unread(problems.NOT_STARTED, name)
        assert child.stdin
        assert child.stdout
        is_late = threading.Event()

        def stop() -> None:
            is_late.set()
            child.kill()

        # Windows cannot wait on a pipe with a timeout. The kill ends any read or write below.
        timer = threading.Timer(seconds, stop)
        timer.start()
        so_far, is_done = NOTHING, False
        try:
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                # Python's own start-up may print first.
                is_ready = is_ready or any(line.strip() == READY for line in child.stdout)
                pickle.dump((kind, data, name), child.stdin)
                child.stdin.flush()
                while (reading := pickle.load(child.stdout)) is not None:
                    so_far = reading
                is_done = True
            if not is_done:
                child.wait()
        finally:
            timer.cancel()
            timer.join()
            if is_late.is_set() or not is_done:
                self.close()

        if is_done:
            return so_far
        if is_late.is_set():
            return stopped(so_far, problems.problem(problems.TOO_SLOW, name))
        if child.returncode == EXIT_OUT_OF_MEMORY:
            return stopped(so_far, out_of_memory(name))
        return stopped(so_far, problems.problem(problems.CRASHED if is_ready else problems.NOT_STARTED, name))

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            # Leaving the block closes the pipes and waits.
            with suppress(OSError), child:
                child.kill()


def _start() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [*_COMMAND, str(limits.MAX_MEMORY_BYTES), str(limits.MAX_SECONDS)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        # NumPy, which openpyxl loads, would set memory aside for every core.
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
