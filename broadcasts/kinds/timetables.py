"""The rule for a timetable that an office chooses itself."""

from datetime import timedelta

from django.utils.translation import gettext as _

from broadcasts.models.transmitters import Transmitter
from navwarnings.errors import InvalidInputError

# M 2.4.1.3 asks for two broadcasts a day. Two that follow each other closely count as one.
LONGEST_GAP = timedelta(hours=20)


def require_two_a_day(transmitter: Transmitter, before: Transmitter | None, field: str) -> None:
    times = transmitter.times_of_day
    if before and before.times_of_day == times:
        return
    if not times or transmitter.longest_gap() > LONGEST_GAP:
        raise InvalidInputError(
            _("Give two broadcast times a day or more, spread over four hours at least."), field=field
        )
