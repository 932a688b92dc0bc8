from collections.abc import Iterator, Sequence

from django.utils import timezone
from django.utils.translation import ngettext

from broadcasts.air.troubles import troubles_of
from broadcasts.delivery.failures import stuck_backlog
from broadcasts.models import KINDS, Delivery, Transmitter
from navwarnings.models import Series
from navwarnings.watch import Alarm, alarm_source


@alarm_source
def deliveries_stuck(series: Sequence[Series]) -> Iterator[Alarm]:
    if size := stuck_backlog(Delivery.objects.concerning(list(series))).size:
        text = ngettext("%d delivery has not got through.", "%d deliveries have not got through.", size)
        yield Alarm("deliveries-stuck", text % size, "desk:deliveries")


@alarm_source
def trouble_on_the_air(series: Sequence[Series]) -> Iterator[Alarm]:
    now = timezone.now()
    serving = Transmitter.objects.filter(in_service=True, series__in=series).values("pk")
    for transmitter in Transmitter.objects.filter(pk__in=serving).select_related(*KINDS):
        for code, sentence in troubles_of(transmitter.specific, now):
            yield Alarm(code, sentence, "desk:transmitter", (transmitter.pk,))
