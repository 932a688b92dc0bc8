from collections.abc import Iterator, Sequence
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from bulletins.timetable import overdue_by
from navwarnings.models import Series
from navwarnings.watch import Alarm, alarm_source

GRACE = timedelta(minutes=2)


@alarm_source
def bulletin_overdue(series: Sequence[Series]) -> Iterator[Alarm]:
    now = timezone.now()
    for one in series:
        late = overdue_by(one, now)
        if late and late > GRACE:
            yield Alarm(
                "bulletin-overdue",
                _("The bulletin of %(series)s was due at %(time)s. Issue it by hand.")
                % {"series": one, "time": one.style.time(now - late)},
                "desk:bulletin",
                (one.slug,),
            )
