from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from msi.style import iso_time
from navwarnings.actors import Actor
from navwarnings.clock import confirm_clock
from navwarnings.management.base import RegisterCommand


class Command(RegisterCommand):
    help = "Confirm that the server's clock is right, although messages are dated ahead of it."

    def handle(self, *args: Any, **options: Any) -> None:
        if concerned := confirm_clock(Actor.for_command()):
            facts = {"time": iso_time(timezone.now()), "series": ", ".join(map(str, concerned))}
            self.stdout.write(_("The time %(time)s is recorded as right in %(series)s.") % facts)
        else:
            self.stdout.write(_("The clock is not in doubt. Nothing was recorded."))
