import getpass
import sys
from argparse import ArgumentParser, ArgumentTypeError
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from inbox.mailbox.errors import MailboxError
from inbox.mailbox.setting_up import SETTINGS, check_connection, remove_mailbox, save_mailbox
from inbox.mailbox.validation import MAX_SECRET_LENGTH, SECRETS_OF
from inbox.models import Login, Mailbox, Security
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.management.base import RegisterCommand
from navwarnings.series import find_series

PORTS = {Security.TLS: 993, Security.STARTTLS: 143}
MAX_CA_BYTES = 50_000


class Command(RegisterCommand):
    help = (
        "Collect a series' reports from an IMAP mailbox. The secrets are asked for, or read from standard "
        "input, one a line: the password; or the client secret; or the refresh token and the client secret."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("address", help="the mailbox's e-mail address")
        parser.add_argument("--series", required=True, metavar="NAME")
        parser.add_argument("--host", required=True, help="the IMAP server")
        parser.add_argument("--port", type=int, help="default: 993, or 143 with STARTTLS")
        parser.add_argument("--security", choices=Security.values, default=Security.TLS)
        parser.add_argument(
            "--ca-file", type=_certificates, dest="ca_certificates", metavar="PEM", help="your own CA"
        )
        parser.add_argument("--allow-private", action="store_true", help="it may be on a private network")
        parser.add_argument("--folder", help="default: INBOX")
        parser.add_argument("--login", choices=Login.values, default=Login.PASSWORD)
        parser.add_argument("--username", help="default: the address")
        parser.add_argument("--token-url", metavar="URL", help="for OAuth 2")
        parser.add_argument("--client-id", metavar="ID", help="for OAuth 2")
        parser.add_argument("--scope", help="for OAuth 2")
        parser.add_argument(
            "--since", type=_time, metavar="TIME", help="skip mail that arrived earlier (default: a day ago)"
        )
        parser.add_argument(
            "--tell-number",
            action="store_true",
            dest="tells_number",
            help="tell each sender the number of the warning",
        )
        parser.add_argument("--no-test", action="store_true", help="add it without testing the connection")

    def handle(self, *args: Any, **options: Any) -> None:
        options["series"] = find_series(options["series"])
        if options["port"] is None:
            options["port"] = PORTS[options["security"]]
        mailbox = Mailbox(**{name: options[name] for name in SETTINGS if options.get(name) is not None})
        actor, secrets = Actor.for_command(), {name: _secret(name) for name in SECRETS_OF[mailbox.login]}
        try:
            mailbox = save_mailbox(mailbox, secrets, actor)
        except InvalidInputError as error:
            place = f"{error.field.replace('_', ' ').capitalize()}: " if error.field else ""
            raise CommandError(f"{place}{error}") from None
        if not options["no_test"]:
            try:
                self.stdout.write(f"Connected. Mails in the folder: {check_connection(mailbox, actor)}.")
            except MailboxError as error:
                remove_mailbox(mailbox, actor)
                raise CommandError(f"{error} The mailbox was not added.") from None
        self.stdout.write(f"{mailbox.series} now collects its reports from {mailbox}.")


def _secret(name: str) -> str:
    """Never a flag: other users of the machine can see a command line."""
    if sys.stdin.isatty():
        return getpass.getpass(f"{name.replace('_', ' ').capitalize()}: ")
    return sys.stdin.readline(MAX_SECRET_LENGTH + 2).removeprefix("\ufeff").rstrip("\r\n")


def _certificates(path: str) -> str:
    try:
        with Path(path).open("rb") as file:
            content = file.read(MAX_CA_BYTES + 1)
    except OSError as error:
        raise ArgumentTypeError(f"{path} cannot be read: {error.strerror}") from None
    if len(content) > MAX_CA_BYTES:
        raise ArgumentTypeError(f"{path} is larger than 50 kB. Give only the certificate of your own CA.")
    return content.decode("ascii", errors="ignore").replace("\0", "")


def _time(text: str) -> datetime:
    try:
        moment = datetime.fromisoformat(text)
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        raise ArgumentTypeError("write it like 2026-03-10 or 2026-03-10T12:00Z") from None
