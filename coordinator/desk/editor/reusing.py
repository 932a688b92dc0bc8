"""What the editor opens with when a message is edited, copied or replaced."""

from typing import Any

from django.utils import timezone

from broadcasts.air.routing import handling_of
from coordinator.desk.editor.sheet import Sheet, fingerprint
from coordinator.desk.editor.worksheets import entries_of
from coordinator.desk.weather.sheets import WeatherWarningSheet
from msi.kinds import Kind
from msi.weather import revising as weather
from msi.writer import revising as navigational
from navwarnings.models import Message


def entries_to_edit(message: Message) -> dict[str, Any]:
    parts = {name: getattr(message, name) for name in ("text", "national_text", "source", "version")}
    parts["source_questions"] = "\n".join(message.source_questions)
    entries = entries_of(message)
    if report := entries.get("report"):
        entries["report_read"] = fingerprint(report)
    return parts | _choices(message) | entries


def entries_to_copy(message: Message) -> dict[str, Any]:
    written_at = message.issued_at or message.created_at
    if message.series.is_weather:
        return {"text": weather.for_copy(message.body, issued_at=written_at)}
    text = navigational.for_copy(message.text, issued_at=written_at, series=message.series.name)
    return {"text": text, "subject": message.declared.get("subject")}


def entries_to_replace(message: Message) -> dict[str, Any]:
    """The old translation is only shown: filled in, it could go out beside English that has changed."""
    replacing = _replacing_weather(message) if message.series.is_weather else _replacing(message)
    return (
        _choices(message) | replacing | {"kind": Kind.WARNING, "earlier_national_text": message.national_text}
    )


def _choices(message: Message) -> dict[str, str]:
    """What its author chose, and any letter and priority that a coordinator gave it later."""
    choices = {
        name: message.declared[name] for name in (*Sheet.choices, "subject") if name in message.declared
    }
    on_air = handling_of(message)
    return choices if on_air == message.handling else choices | on_air.as_json()


def _replacing(message: Message) -> dict[str, Any]:
    reference, now, style = message.reference, timezone.now(), message.series.style
    if entries := entries_of(message):
        if not (message.cancel_at and message.cancel_at > now):
            entries.pop("cancel_at", None)
        entries.pop("report", None)
        return entries | {"cancels": style.number(reference.number, reference.year)}
    issued_at = message.issued_at or now
    return {
        "text": navigational.for_replacement(
            message.text, reference, issued_at=issued_at, now=now, style=style
        )
    }


def _replacing_weather(message: Message) -> dict[str, Any]:
    series = message.series
    if items := entries_of(message):
        return items | WeatherWarningSheet.fresh_entries(series) | {"replaces": str(message)}
    issued_at = message.issued_at or timezone.now()
    return {
        "text": weather.for_replacement(
            message.body, message.reference, issued_at=issued_at, style=series.style
        )
    }
