"""Real processes of the product, on loopback, each installation with a data folder of its own."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

ROOT = Path(__file__).parent.parent
PATIENCE_SECONDS = 120
PRODUCT_VARIABLES = ("NAVWARN_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DJANGO_")

# A proxy named in the environment must not carry loopback traffic.
http = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, what, seconds=PATIENCE_SECONDS):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return result


def answers(url):
    try:
        with http.open(url, timeout=5):
            return True
    except OSError:
        return False


class Process:
    """A server that can be killed with all its children, and started again."""

    def __init__(self, command, log, **options):
        self.command, self.log, self.options = list(map(str, command)), log, options
        self.start()

    def start(self):
        with self.log.open("ab") as log:
            self.popen = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self.options,
            )

    def kill(self):
        if self.popen.poll() is None:
            os.killpg(self.popen.pid, signal.SIGKILL)
            self.popen.wait()

    @property
    def output(self):
        return self.log.read_text()

    def wait_until(self, condition, what):
        def still_trying():
            assert self.popen.poll() is None, f"{self.command} ended:\n{self.output}"
            return condition()

        return wait_until(still_trying, what)


class Installation:
    """Use it in a `with` block, which stops every process that it started."""

    def __init__(self, folder, *, program=(sys.executable, ROOT / "manage.py"), cwd=ROOT, **variables):
        self.folder, self.program, self.cwd = Path(folder), program, cwd
        self.folder.mkdir(parents=True, exist_ok=True)
        inherited = {
            name: value for name, value in os.environ.items() if not name.startswith(PRODUCT_VARIABLES)
        }
        self.environment = (
            inherited | {"NAVWARN_DATA_DIR": str(self.folder / "data"), "PYTHONPATH": str(cwd)} | variables
        )
        self.processes = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()

    def attempt(self, *arguments, text=None, **variables):
        return subprocess.run(
            [*map(str, self.program), *map(str, arguments)],
            input=text or "",
            env=self.environment | variables,
            cwd=self.cwd,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )

    def run(self, *arguments, **options):
        """The output of a `navwarn` command, which must succeed."""
        done = self.attempt(*arguments, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def python(self, code):
        return self.run("shell", "--no-imports", "--command", code)

    def messages(self):
        return [json.loads(line) for line in self.run("export_messages").splitlines()]

    def start(self, *command):
        log = self.folder / f"process-{len(self.processes)}.log"
        self.processes.append(Process(command, log, env=self.environment, cwd=self.cwd))
        return self.processes[-1]

    def serve(self, *arguments, port=None):
        """A running `navwarn serve`, with its address as `url`."""
        bind = f"127.0.0.1:{port or free_port()}"
        server = self.start(*self.program, "serve", "--bind", bind, *arguments)
        server.url = f"http://{bind}"
        server.wait_until(lambda: answers(f"{server.url}/healthz"), "the server to answer")
        return server
