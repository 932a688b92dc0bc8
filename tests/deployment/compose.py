"""Starts the very commands that docker-compose.yml names, as processes."""

import shlex
import sys
from pathlib import Path

import yaml

from tests.processes import ROOT, answers, free_port

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def start(installation, service):
    program, *arguments = shlex.split(SERVICES[service]["command"])
    # The one change: a free port on loopback in place of the container's.
    bind = f"127.0.0.1:{free_port()}"
    arguments = [argument.replace("0.0.0.0:8000", bind) for argument in arguments]
    process = installation.start(Path(sys.executable).with_name(program), *arguments)
    if service == "web":
        process.url = f"http://{bind}"
        process.wait_until(lambda: answers(f"{process.url}/healthz"), "the web process")
    return process
