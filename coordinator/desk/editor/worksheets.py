"""Keeping the editor's entries with a draft, so that they reopen as they were typed."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django import forms

from coordinator.desk.models import Worksheet
from msi.style import HouseStyle, iso_time
from navwarnings.form_fields.times import MomentField
from navwarnings.models import Message

# Among the entries: the moment that each typed time then meant.
MOMENTS = "moments"


def keep(message: Message, typed: Mapping[str, Any], cleaned: Mapping[str, Any]) -> None:
    moments = {name: iso_time(cleaned[name]) for name in typed if isinstance(cleaned.get(name), datetime)}
    Worksheet.objects.update_or_create(
        message=message, defaults={"entries": {**typed, MOMENTS: moments}, "text": message.text}
    )


def add_entry(message: Message, name: str, typed: str) -> None:
    """For a change that was made to the text as that entry would have made it."""
    worksheet = Worksheet.objects.get(message=message)
    worksheet.entries[name], worksheet.text = typed, message.text
    worksheet.entries.get(MOMENTS, {}).pop(name, None)
    worksheet.save()


def entries_of(message: Message) -> dict[str, Any]:
    """Those that gave a message's text, unless it has since been changed by hand."""
    if not (worksheet := Worksheet.objects.filter(message=message, text=message.body).first()):
        return {}
    entries: dict[str, Any] = worksheet.entries | {"way": "fields"}
    for name, meant in entries.pop(MOMENTS, {}).items():
        entries[name] = _still_meaning(entries[name], datetime.fromisoformat(meant))
    return entries


def _still_meaning(typed: str, moment: datetime) -> str:
    """A time with no month means the nearest such day, which is another day some weeks later."""
    try:
        is_unchanged = MomentField().clean(typed) == moment
    except forms.ValidationError:
        is_unchanged = False
    return typed if is_unchanged else HouseStyle().time(moment)
