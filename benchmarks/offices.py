"""Installations to measure, each on a PostgreSQL of the benchmark's own, with its default settings."""

import http.client
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from benchmarks import traffic
from tests.processes import Installation
from tests.services import PostgreSQL, running

IN_FORCE = 500
CSRF_TOKEN = "a" * 32
LOG_IN = """
from django.test import Client
from coordinator.accounts.models import User
from navwarnings.models import Series
user = User.objects.create_user("watch")
user.memberships.create(series=Series.objects.get(), role="coordinator")
client = Client()
client.force_login(user, "django.contrib.auth.backends.ModelBackend")
print(client.cookies["sessionid"].value)
"""


@contextmanager
def empty_offices(count: int, **variables: str) -> Iterator[list[Installation]]:
    with running(PostgreSQL) as postgresql, TemporaryDirectory() as folder:
        offices = [
            Installation(Path(folder, str(index)), DATABASE_URL=postgresql.new_database(), **variables)
            for index in range(count)
        ]
        try:
            for office in offices:
                office.run("migrate")
            yield offices
        finally:
            for office in offices:
                office.__exit__()


def put_in_force(office: Installation, count: int = IN_FORCE) -> None:
    office.run(
        "import_messages", traffic.write_lines(office.folder / "in-force.jsonl", traffic.in_force(count))
    )


class Caller:
    """A coordinator with a token and a login, on one connection to a server that it starts."""

    def __init__(self, office: Installation) -> None:
        self.token = office.run("create_token", "bench", "--role", "coordinator", "--series", traffic.SERIES)
        session = office.python(LOG_IN)
        self.server = office.serve()
        self._connection = http.client.HTTPConnection(urlsplit(self.server.url).netloc)
        self._headers = {
            "Authorization": f"Bearer {self.token}",
            "Cookie": f"sessionid={session}; csrftoken={CSRF_TOKEN}",
            "X-CSRFToken": CSRF_TOKEN,
        }

    def seconds_for(
        self, path: str, body: str | None = None, content_type: str = "application/json"
    ) -> float:
        started = time.perf_counter()
        headers = self._headers | {"Content-Type": content_type}
        self._connection.request("GET" if body is None else "POST", path, body, headers)
        with self._connection.getresponse() as answer:
            content = answer.read()
        if answer.status not in (200, 201):
            raise RuntimeError(f"{path} answered {answer.status}: {content[:500]!r}")
        return time.perf_counter() - started

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.server.popen.pid}/status").read_text()
        return int(re.findall(r"VmHWM:\s+(\d+)", status)[0]) / 1024
