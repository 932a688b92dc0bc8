from datetime import UTC, datetime

from django import template
from django.utils import dateformat
from django.utils.html import format_html

register = template.Library()

FORMATS = {"full": r"j M Y H:i \U\T\C", "short": "j M H:i", "date": "j M Y", "time": "H:i"}


@register.filter
def utc(moment: datetime | None, length: str = "full") -> str:
    """A <time> element in UTC, whatever zone is active."""
    if not moment:
        return ""
    moment = moment.astimezone(UTC)
    return format_html(
        '<time datetime="{}">{}</time>',
        moment.isoformat(timespec="seconds"),
        dateformat.format(moment, FORMATS[length]),
    )
