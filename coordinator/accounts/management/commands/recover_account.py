from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError

from coordinator.accounts.models import User
from coordinator.accounts.users import recover
from navwarnings.actors import Actor
from navwarnings.management.base import RegisterCommand


class Command(RegisterCommand):
    help = "Lift a user's lock-out, forget their password and authenticator, and print a one-time link."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, **options: Any) -> None:
        user = User.objects.filter(username=options["username"]).first()
        if user is None:
            administrators = ", ".join(map(str, User.objects.filter(is_superuser=True))) or "none yet"
            raise CommandError(f"There is no user “{options['username']}”. Administrators: {administrators}.")
        self.stdout.write((settings.SITE_URL or "http://127.0.0.1:8000") + recover(user, Actor.for_command()))
