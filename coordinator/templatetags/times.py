from datetime import UTC, datetime, timedelta

from django import template
from django.utils import dateformat, timezone
from django.utils.html import format_html
from django.utils.timesince import timesince
from django.utils.translation import gettext as _

register = template.Library()

FORMATS = {
    "full": r"j M Y H:i \U\T\C",
    "weekday": "D j M H:i",
    "short": "j M H:i",
    "date": "j M Y",
    "day": "j M",
    "time": "H:i",
}


@register.filter
def utc(moment: datetime | None, length: str = "full") -> str:
    """A <time> element in UTC. "recent" gives the time of day in this year, and the year in others."""
    if not moment:
        return ""
    moment = moment.astimezone(UTC)
    if length == "recent":
        length = "short" if moment.year == timezone.now().year else "date"
    return format_html(
        '<time datetime="{}">{}</time>',
        moment.isoformat(timespec="seconds"),
        dateformat.format(moment, FORMATS[length]),
    )


def in_words(moment: datetime) -> str:
    """For a sentence that is not HTML."""
    return dateformat.format(moment.astimezone(UTC), FORMATS["full"])


@register.filter
def from_now(moment: datetime) -> str:
    now = timezone.now()
    if abs(moment - now) < timedelta(minutes=1):
        return _("now")
    if moment > now:
        return _("in %s") % timesince(now, moment, depth=1)
    return _("%s ago") % timesince(moment, now, depth=1)
