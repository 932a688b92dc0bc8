from django import template

from coordinator.public.addresses import address_of
from navwarnings.models import Series, Service

register = template.Library()
register.filter("address", address_of)


@register.simple_tag
def gives_weather() -> bool:
    return Series.objects.filter(service=Service.WEATHER).exists()
