"""One collector at a time for each mailbox.

The lease spares the server and a rotating refresh token. No report depends on it: unique keys keep
two collectors from doubling one.
"""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import DatabaseError, connection
from django.db.models import Q, QuerySet
from django.utils import timezone

from inbox.models import Mailbox

logger = logging.getLogger(__name__)

# A collector renews its lease while it works, so this is only how long a killed one is waited for.
LEASE = timedelta(seconds=15)
RENEW_EVERY_SECONDS = 4.0


@contextmanager
def leased(pk: int) -> Iterator[Mailbox | None]:
    """The mailbox as it is stored now, or None if another collector has it."""
    now, key = timezone.now(), uuid.uuid4()
    # A lease that ends further ahead than any is given dates from before the clock was set back.
    free = Q(leased_until=None) | ~Q(leased_until__range=(now, now + 2 * LEASE))
    if not Mailbox.objects.filter(free, pk=pk).update(lease_key=key, leased_until=now + LEASE):
        yield None
        return
    ours, finished = Mailbox.objects.filter(pk=pk, lease_key=key), threading.Event()
    threading.Thread(target=_renew, args=(ours.all(), finished), daemon=True).start()
    try:
        yield ours.select_related("series").first()
    finally:
        finished.set()
        ours.update(lease_key=None, leased_until=None)


def _renew(ours: QuerySet[Mailbox], finished: threading.Event) -> None:
    while not finished.wait(RENEW_EVERY_SECONDS):
        try:
            ours.update(leased_until=timezone.now() + LEASE)
        except DatabaseError:
            logger.warning("The lease of a mailbox could not be renewed")
        finally:
            connection.close()
