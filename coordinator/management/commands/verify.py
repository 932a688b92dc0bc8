from itertools import chain
from typing import Any

from django.core.management.base import CommandError

from coordinator.recovery.snapshot import snapshot
from inbox.verifying import faults as inbox_faults
from navwarnings.management.base import RegisterCommand
from navwarnings.models import Series
from navwarnings.verifying import faults


class Command(RegisterCommand):
    help = "Check the numbers, the cancellations, the hash chain and the inbox, and name what was altered."

    def handle(self, *args: Any, **options: Any) -> None:
        found = 0
        with snapshot():
            for fault in chain(faults(), inbox_faults()):
                found += 1
                self.stdout.write(fault)
            heads = list(Series.objects.values_list("name", "history_length", "history_digest"))
        if found:
            raise CommandError(f"The register is not as its history says. Faults: {found:,}.")
        for name, length, digest in heads:
            self.stdout.write(f"{name}: event {length} has the digest {digest}")
        self.stdout.write("The register is whole.")
