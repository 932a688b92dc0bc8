import importlib
import sys

NAMES = ("reading", "reports", "slots", "live_check", "http", "importing", "scale", "vital")


def main(chosen: list[str]) -> int:
    if unknown := set(chosen) - {*NAMES, "fuzz"}:
        sys.exit(f"No benchmark is called {', '.join(unknown)}. There are: {', '.join(NAMES)}, fuzz.")
    missed = 0
    for name in chosen or NAMES:
        for figure in importlib.import_module(f"benchmarks.{name}").measure():
            print(figure, flush=True)
            missed += not figure.holds
    return bool(missed)


sys.exit(main(sys.argv[1:]))
