import json
from argparse import ArgumentParser
from typing import Any

from navwarnings.documents import message_document
from navwarnings.management.base import RegisterCommand
from navwarnings.models import Message
from navwarnings.series import find_series


class Command(RegisterCommand):
    help = "Print every issued message, oldest first, one JSON object a line."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--series", metavar="NAME", help="only this series")

    def handle(self, *args: Any, **options: Any) -> None:
        messages = Message.objects.issued().for_display().order_by("issued_at", "year", "number", "pk")
        if options["series"]:
            messages = messages.filter(series=find_series(options["series"]))
        for message in messages.iterator(chunk_size=500):
            self.stdout.write(json.dumps(message_document(message)))
