from argparse import ArgumentParser
from typing import Any

from coordinator.api.models import TokenRole
from coordinator.api.tokens import create_token
from navwarnings.actors import Actor
from navwarnings.management.base import RegisterCommand
from navwarnings.series import find_series


class Command(RegisterCommand):
    help = "Create a token for the API, and print it. It cannot be shown again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="the agency or system that will hold it")
        parser.add_argument("--role", choices=TokenRole.values, required=True)
        parser.add_argument(
            "--series", action="append", required=True, metavar="NAME", help="repeat it for each series"
        )
        parser.add_argument(
            "--trusted",
            action="store_true",
            help="issue this partner's pushes at once if they have no errors",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        series = [find_series(name) for name in options["series"]]
        _token, secret = create_token(
            options["name"],
            TokenRole(options["role"]),
            series,
            Actor.for_command(),
            trusted=options["trusted"],
        )
        self.stdout.write(secret)
