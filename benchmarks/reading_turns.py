"""One side of the `reading` benchmark: the `msi` in a given folder, timed on the messages that it is told."""

import importlib
import pickle
import sys
import time
from pathlib import Path


def main(source: str, file: str) -> None:
    # In place of this script's folder, whose `http` would hide the standard library's.
    sys.path[0] = source
    messages = pickle.loads(Path(file).read_bytes())
    # The first turn includes the import, since one release compiles its patterns then and the other later.
    started = time.process_time()
    msi = importlib.import_module("msi")
    assert Path(msi.__path__[0]).parent == Path(source)
    for line in sys.stdin:
        start, end = map(int, line.split())
        for text, issued_at, series, number, year in messages[start:end]:
            msi.check(text, issued_at=issued_at, series=series, number=number, year=year)
        print(time.process_time() - started, flush=True)
        started = time.process_time()


if __name__ == "__main__":
    main(*sys.argv[1:])
