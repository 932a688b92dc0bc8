"""The ping to an outside dead-man's switch, which calls someone when this installation cannot."""

import logging

from django.conf import settings

from broadcasts.delivery import outbound
from broadcasts.delivery.errors import DeliveryError
from navwarnings.alarms import STOPPED_AFTER, job_ages
from navwarnings.jobs import job_name

logger = logging.getLogger(__name__)


def send_heartbeat() -> None:
    """Only while every other job is running. If the database does not answer, this fails before the ping."""
    if not settings.HEARTBEAT_URL:
        return
    ages = job_ages()
    del ages[job_name(send_heartbeat)]
    if stopped := [name for name, age in ages.items() if age is None or age > STOPPED_AFTER]:
        logger.warning("No heartbeat is sent until these jobs have run: %s", ", ".join(stopped))
        return
    try:
        # The operator chose the address, so it may be on the office's own network.
        outbound.request("GET", settings.HEARTBEAT_URL, headers={}, allow_private=True).require_success()
    except DeliveryError as error:
        # The switch raises its own alarm. A failed job would also take the service out of readiness.
        logger.warning("The heartbeat failed: %s", error)
