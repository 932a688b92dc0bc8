from collections.abc import Iterator, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from msi.subjects import Subject
from navwarnings.models import Series
from navwarnings.watch import Alarm, alarm_source
from weather.timetable import expectations


@alarm_source
def forecast_overdue(series: Sequence[Series]) -> Iterator[Alarm]:
    sentences = {
        Subject.FORECAST: _("The forecast of %(series)s is overdue: it was due at %(time)s."),
        Subject.ICE_REPORT: _("The ice report of %(series)s is overdue: it was due at %(time)s."),
    }
    for expected in expectations(series, timezone.now()):
        if expected.overdue and expected.due_at:
            facts = {"series": expected.series, "time": expected.series.style.time(expected.due_at)}
            about = f"{expected.series.slug} {expected.subject}"
            yield Alarm("forecast-overdue", sentences[expected.subject] % facts, "desk:weather", about=about)
