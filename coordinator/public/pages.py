"""What every public page has in common."""

from collections.abc import Callable

from django.http import HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.gzip import gzip_page

Page = Callable[..., HttpResponse]


def public_page(view: Page) -> Page:
    """Compressed for satellite links, and never served stale: a stored list would hide a new danger."""
    return gzip_page(cache_control(no_cache=True)(view))
