import re

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from coordinator.public.addresses import address_of
from navwarnings.models import Series, Service

register = template.Library()
register.filter("address", address_of)


@register.filter
def angles_unbroken(text: str) -> SafeString:
    """A narrow screen would break `57-24.60N` at its hyphen."""
    return mark_safe(
        re.sub(r"\b\d{2,3}-[\d.-]{2,9}[NSEW]\b", r'<span class="nowrap">\g<0></span>', escape(text))
    )


@register.simple_tag
def gives_weather() -> bool:
    return Series.objects.filter(service=Service.WEATHER).exists()
