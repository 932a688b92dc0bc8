"""Prometheus gauges, read from the database at each scrape so that every web process agrees."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping

from django.utils import timezone
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from broadcasts.delivery.failures import stuck_backlog
from bulletins.timetable import overdue_by
from navwarnings.alarms import job_ages
from navwarnings.models import Message, Series
from navwarnings.watch import current_alarms


def gauge(name: str, meaning: str, label: str, values: Mapping[str, float]) -> GaugeMetricFamily:
    family = GaugeMetricFamily(f"navwarn_{name}", meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family


class RegisterCollector(Collector):
    def collect(self) -> Iterator[GaugeMetricFamily]:
        now, all_series = timezone.now(), list(Series.objects.all())
        yield gauge(
            "scheduled_run_age_seconds",
            "Time since the job last finished.",
            "job_name",
            {name: math.inf if age is None else age.total_seconds() for name, age in job_ages().items()},
        )
        lateness = {series.name: overdue_by(series, now) for series in all_series}
        yield gauge(
            "bulletin_overdue_seconds",
            "Time since a bulletin that has not gone out was due.",
            "series",
            {name: late.total_seconds() if late else 0 for name, late in lateness.items()},
        )
        in_force = Counter(Message.objects.in_force(now).values_list("series_id", flat=True))
        yield gauge(
            "messages_in_force",
            "Messages in force.",
            "series",
            {one.name: in_force[one.pk] for one in all_series},
        )
        stuck = stuck_backlog()
        yield GaugeMetricFamily(
            "navwarn_deliveries_stuck", "Deliveries that have not got through.", stuck.size
        )
        yield GaugeMetricFamily(
            "navwarn_oldest_stuck_delivery_seconds",
            "Time since the oldest was queued.",
            stuck.oldest_age.total_seconds(),
        )
        alarms = Counter(alarm.code for alarm in current_alarms(all_series))
        yield gauge("alarms", "Alarms showing on the desk.", "code", alarms)
