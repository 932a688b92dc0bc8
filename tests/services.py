"""A PostgreSQL and a Redis of the tests' own, on loopback, which may be killed at will."""

import os
import shutil
import signal
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import psycopg
import redis

from tests.processes import Process, free_port, wait_until


def postgresql_programs():
    """The folder with initdb, or None. Debian keeps it off the PATH."""
    found = shutil.which("initdb") or next(
        iter(sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))), None
    )
    return found and Path(found).resolve().parent


class PostgreSQL(Process):
    def __init__(self, folder):
        programs, self.port, self.names = postgresql_programs(), free_port(), count()
        # PostgreSQL refuses to run as root.
        owner = {"user": "postgres"} if os.geteuid() == 0 else {}
        if owner:
            shutil.chown(folder, **owner)
        data = folder / "data"
        initdb = [programs / "initdb", "--auth=trust", "--username=navwarn", "--no-sync", "-E", "UTF8", data]
        subprocess.run(initdb, check=True, capture_output=True, cwd=folder, **owner)
        command = [programs / "postgres", "-D", data, "-h", "127.0.0.1", "-p", self.port, "-k", folder]
        super().__init__(command, folder / "log", cwd=folder, **owner)

    def url(self, database):
        return f"postgres://navwarn@127.0.0.1:{self.port}/{database}"

    def start(self):
        def running():
            # After a kill it refuses to start for as long as an old backend lingers.
            if not hasattr(self, "popen") or self.popen.poll() is not None:
                Process.start(self)
            with suppress(psycopg.OperationalError), psycopg.connect(self.url("postgres")):
                return True

        wait_until(running, "PostgreSQL")

    def kill(self):
        """Its backends leave the process group, so they are killed by name."""
        children = Path(f"/proc/{self.popen.pid}/task/{self.popen.pid}/children")
        backends = children.read_text().split() if children.exists() else []
        super().kill()
        for pid in backends:
            with suppress(ProcessLookupError):
                os.kill(int(pid), signal.SIGKILL)

    def new_database(self):
        name = f"register_{next(self.names)}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)


class Redis(Process):
    def __init__(self, folder):
        port = free_port()
        self.url = f"redis://127.0.0.1:{port}/0"
        super().__init__(
            ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""], folder / "log", cwd=folder
        )

    def start(self):
        def running():
            with suppress(redis.ConnectionError), redis.from_url(self.url) as client:
                return client.ping()

        super().start()
        self.wait_until(running, "Redis")

    def flush(self):
        with redis.from_url(self.url) as client:
            client.flushall()


@contextmanager
def running(service):
    with tempfile.TemporaryDirectory(prefix="navwarn-service-") as folder:
        server = service(Path(folder))
        try:
            yield server
        finally:
            if server.popen.poll() is None:
                # A clean stop, so that PostgreSQL gives its shared memory back.
                server.popen.send_signal(signal.SIGINT)
                server.popen.wait()
