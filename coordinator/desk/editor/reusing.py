"""What the editor opens with when a message is copied or replaced."""

from typing import Any

from django.utils import timezone

from coordinator.desk.weather.sheets import WeatherWarningSheet
from msi.weather import revising as weather
from msi.writer import revising as navigational
from navwarnings.models import Message


def entries_to_copy(message: Message) -> dict[str, Any]:
    written_at = message.issued_at or message.created_at
    if message.series.is_weather:
        return {"text": weather.for_copy(message.body, issued_at=written_at)}
    return {"text": navigational.for_copy(message.text, issued_at=written_at, series=message.series.name)}


def entries_to_replace(message: Message) -> dict[str, Any]:
    """The old translation is only shown: filled in, it could go out beside English that has changed."""
    return _replacing(message) | {"earlier_national_text": message.national_text}


def _replacing(message: Message) -> dict[str, Any]:
    series, reference, now = message.series, message.reference, timezone.now()
    issued_at, style = message.issued_at or now, series.style
    if not series.is_weather:
        text = navigational.for_replacement(
            message.text, reference, issued_at=issued_at, now=now, style=style
        )
        return {"text": text}
    if items := WeatherWarningSheet.entries_of(message):
        return items | WeatherWarningSheet.fresh_entries(series) | {"replaces": str(message)}
    return {"text": weather.for_replacement(message.body, reference, issued_at=issued_at, style=style)}
