"""The public feed and issuing, each against a bare view in the same server process. Needs wrk."""

import json
import re
import shutil
import statistics
import subprocess
from collections.abc import Iterator
from pathlib import Path

from benchmarks import traffic
from benchmarks.figures import Figure
from benchmarks.offices import Caller, empty_offices, put_in_force
from tests.processes import http

CLIENTS, SECONDS, ROUNDS = 16, 3, 7
FEED = "/api/v1/series/navarea-i/in-force/"
POST = """
wrk.method, wrk.body = "POST", [[{body}]]
wrk.headers["Content-Type"], wrk.headers["Authorization"] = "application/json", "Bearer {token}"
"""


def _rate(url: str, script: Path | None) -> float:
    command = [
        "wrk",
        "-t1",
        f"-c{CLIENTS}",
        f"-d{SECONDS}s",
        "--timeout=30s",
        *([f"-s{script}"] if script else []),
        url,
    ]
    report = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    if "Non-2xx" in report:
        raise RuntimeError(report)
    return float(re.findall(r"Requests/sec:\s+([\d.]+)", report)[0])


def _side_by_side(name: str, own: str, bare: str, share: float, script: Path | None = None) -> Figure:
    # The first round opens each thread's connection to the database, and does not count.
    _, *rounds = [(_rate(own, script), _rate(bare, script)) for _ in range(1 + ROUNDS)]
    ours, theirs = (statistics.median(rates) for rates in zip(*rounds, strict=True))
    ratio = statistics.median(own_rate / bare_rate for own_rate, bare_rate in rounds)
    return Figure(name, ratio, "×", at_least=share, detail=f"{ours:,.0f}/s against {theirs:,.0f}/s")


def measure() -> Iterator[Figure]:
    if not shutil.which("wrk"):
        raise SystemExit("This benchmark needs wrk: apt-get install wrk")
    with empty_offices(1, DJANGO_SETTINGS_MODULE="benchmarks.baseline.settings") as [office]:
        office.run("migrate", "--run-syncdb")
        office.python("from benchmarks.baseline.models import Row; Row.objects.create()")
        put_in_force(office)
        caller = Caller(office)
        site = caller.server.url
        (office.folder / "data/feed.json").write_bytes(http.open(site + FEED).read())
        yield _side_by_side("in-force feed, against a bare view", site + FEED, f"{site}/bare/feed", 0.5)

        body = json.dumps({"series": traffic.SERIES, "text": traffic.WRECK, "issue": True})
        script = office.folder / "post.lua"
        script.write_text(POST.format(body=body, token=caller.token))
        yield _side_by_side(
            "issuing, against a bare view", f"{site}/api/v1/messages/", f"{site}/bare/insert", 0.25, script
        )
