import signal
import sys
from argparse import ArgumentParser, ArgumentTypeError
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection
from waitress.server import create_server

from coordinator.accounts.links import needs_administrator, setup_path
from coordinator.demo.office import add_demo
from coordinator.schedule import running_in_background
from navwarnings.jobs import all_jobs, all_pollers
from navwarnings.management.base import RegisterCommand

THREADS = 8
EVERY_INTERFACE = ("0.0.0.0", "[::]")


def address(value: str) -> tuple[str, int]:
    host, _, port = value.rpartition(":")
    if not host or not port.isdecimal() or not 0 < int(port) < 2**16:
        raise ArgumentTypeError(f"“{value}” is not HOST:PORT, such as 127.0.0.1:8000")
    return host, int(port)


class Command(RegisterCommand):
    help = "Migrate, then serve. Without REDIS_URL, also do the scheduled work."
    requires_register = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--bind", type=address, default="127.0.0.1:8000", metavar="HOST:PORT")
        parser.add_argument(
            "--demo", action="store_true", help="add a fictional office to a register with no messages"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        host, port = options["bind"]
        call_command("migrate", interactive=False, verbosity=0, skip_checks=False)
        if options["demo"]:
            add_demo()
        server = self.listen(host, port)
        self.greet(settings.SITE_URL or f"http://{'localhost' if host in EVERY_INTERFACE else host}:{port}")
        connection.close()

        # Waitress finishes the requests in hand on SystemExit.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        with running_in_background([] if settings.REDIS_URL else [*all_jobs(), *all_pollers()]):
            server.run()

    def listen(self, host: str, port: int) -> Any:
        proxy: dict[str, Any] = {}
        if settings.BEHIND_TLS_PROXY:
            proxy = {"trusted_proxy": "*", "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"}}
        try:
            return create_server(
                get_wsgi_application(),
                listen=f"{host}:{port}",
                threads=THREADS,
                connection_limit=1000,
                asyncore_use_poll=True,
                max_request_body_size=settings.MAX_REQUEST_BYTES,
                ident="navwarn",
                **proxy,
            )
        except (OSError, ValueError) as error:
            raise CommandError(
                f"Cannot listen on {host}:{port} ({error}). Choose another with --bind."
            ) from error

    def greet(self, site: str) -> None:
        self.stdout.write(f"Navwarn Coordinator is serving {site}/ (desk: {site}/desk/).")
        if needs_administrator():
            self.stdout.write(
                f"Open this one-time link to create the administrator:\n\n    {site}{setup_path()}\n"
            )
        self.stdout.flush()
