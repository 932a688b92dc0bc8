"""Each feed is written once and served from memory, for exactly as long as it is true.

Two things can change what is in force: a write, which always moves the series' history on, and the clock.
Every request looks at both, so no process has to tell another anything.
"""

import hashlib
from dataclasses import dataclass
from datetime import UTC, datetime
from threading import Lock

from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone

from coordinator.api.feeds.formats import Format
from navwarnings.models import Series

FOR_EVER = datetime.max.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Edition:
    content: bytes
    etag: str
    history_digest: str
    written_at: datetime
    expires_at: datetime

    def is_true(self, history_digest: str) -> bool:
        return history_digest == self.history_digest and self.written_at <= timezone.now() < self.expires_at


_editions: dict[tuple[str, Format], Edition] = {}
# Readers that arrive together after an issue wait for one writing, rather than each doing it.
_writing = Lock()


def current_edition(slug: str, form: Format) -> Edition:
    """Raises Series.DoesNotExist."""
    edition = _editions.get((slug, form))
    if edition and edition.is_true(_history_digest(slug)):
        return edition
    with _writing:
        series = Series.objects.get(slug=slug)
        edition = _editions.get((slug, form))
        if not (edition and edition.is_true(series.history_digest)):
            edition = _editions[slug, form] = _write(series, form)
    return edition


def _history_digest(slug: str) -> str:
    """The only query of most requests, which the ORM and Django's test of the connection would triple."""
    connection.health_check_done = True  # type: ignore[attr-defined]
    try:
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT history_digest FROM {Series._meta.db_table} WHERE slug = %s", [slug])
            row = cursor.fetchone()
    except (InterfaceError, OperationalError):
        # The caller goes on to read the series, on a fresh connection.
        connection.close()
        return ""
    return str(row[0]) if row else ""


def _write(series: Series, form: Format) -> Edition:
    """The series was read before its messages, so a write in between only makes this edition expire."""
    now = timezone.now()
    messages = list(series.messages.in_force(now).for_display().newest_first())
    content = form.write(series, messages).encode()
    turning_points = (moment for message in messages for moment in (message.ends_at, message.off_air_at))
    return Edition(
        content,
        etag=f'"{hashlib.sha256(content).hexdigest()[:32]}"',
        history_digest=series.history_digest,
        written_at=now,
        expires_at=min((moment for moment in turning_points if moment and moment > now), default=FOR_EVER),
    )
