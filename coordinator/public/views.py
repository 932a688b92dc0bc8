from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from coordinator import plotting
from coordinator.downloads import dataset_download
from coordinator.public.addresses import address_of
from coordinator.public.listing import Listing
from coordinator.public.pages import public_page
from msi.kinds import Kind
from msi.subjects import Subject
from navwarnings.datasets import NotExpressibleError, dataset_of
from navwarnings.models import Message, Service

PLAIN_TEXT = "text/plain; charset=utf-8"


@public_page
def in_force(
    request: HttpRequest, slug: str | None = None, service: Service = Service.NAVIGATION
) -> HttpResponse:
    listing = Listing.of(slug, service)
    features = plotting.features(listing.warnings, address_of)
    return render(request, "public/in_force.html", {"listing": listing, "features": features})


@public_page
def for_print(
    request: HttpRequest, slug: str | None = None, service: Service = Service.NAVIGATION
) -> HttpResponse:
    return render(request, "public/print.html", {"listing": Listing.of(slug, service)})


@public_page
def plain_text(
    request: HttpRequest, slug: str | None = None, service: Service = Service.NAVIGATION
) -> HttpResponse:
    return HttpResponse(Listing.of(slug, service).as_text(), PLAIN_TEXT)


@public_page
def message(request: HttpRequest, slug: str, year: int, number: int) -> HttpResponse:
    return _page_of(request, _issued_or_404(slug, year, number))


@public_page
def bulletin(request: HttpRequest, slug: str) -> HttpResponse:
    """With the warnings that were issued after it, which it cannot list."""
    listing = Listing.of(slug)
    bulletins = Message.objects.filter(series=listing.chosen, kind=Kind.BULLETIN).issued().for_display()
    if listing.is_weather:
        # One that came after its valid period was never sent.
        bulletins = bulletins.filter(subject=Subject.FORECAST, cancel_at__gt=F("issued_at"))
    if not (latest := bulletins.order_by("-year", "-number").first()):
        return render(request, "public/no_bulletin.html", {"listing": listing})
    place = latest.reference.year, latest.reference.number
    since = [each for each in listing.warnings if (each.reference.year, each.reference.number) > place]
    return _page_of(request, latest, issued_since=since)


@public_page
def dataset(request: HttpRequest, slug: str, year: int, number: int) -> HttpResponse:
    try:
        return dataset_download(dataset_of(_issued_or_404(slug, year, number)))
    except NotExpressibleError as refusal:
        return HttpResponse(f"{refusal}\n", PLAIN_TEXT, status=422)


def _issued_or_404(slug: str, year: int, number: int) -> Message:
    return get_object_or_404(Message.objects.for_display(), series__slug=slug, year=year, number=number)


def _page_of(request: HttpRequest, message: Message, **more: object) -> HttpResponse:
    context = {
        "message": message,
        "features": plotting.features([message]),
        "cancelled": message.cancelled.select_related("series").order_by("year", "number"),
    }
    return render(request, "public/message.html", context | more)
