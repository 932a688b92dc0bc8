import pytest

from coordinator.desk.models import ChartLayer
from tests.desk_client import client_of

ADDRESS = "/desk/chart-layer/"
TILES = "https://charts.example.org:8443/{z}/{x}/{y}.png?key=abc"


@pytest.fixture
def desk(series):
    return client_of("administrator", is_superuser=True)


def image_sources(response):
    directives = (directive.split() for directive in response["Content-Security-Policy"].split(";"))
    return next(set(sources) for name, *sources in directives if name == "img-src")


def test_the_layers_origin_is_allowed_for_images_until_it_is_removed(desk):
    desk.post(ADDRESS, {"url": TILES})
    assert image_sources(desk.get("/desk/")) == {"'self'", "data:", "https://charts.example.org:8443"}

    desk.post(f"{ADDRESS}remove/")
    assert image_sources(desk.get("/desk/")) == {"'self'", "data:"}


@pytest.mark.parametrize("public", [False, True])
def test_mariners_get_the_layer_only_when_it_is_made_public(desk, client, public):
    desk.post(ADDRESS, {"url": TILES, "public": public})

    response = client.get("/")

    assert ("key=abc" in response.text) == public
    assert ("https://charts.example.org:8443" in image_sources(response)) == public


def test_saving_again_replaces_the_layer(desk):
    desk.post(ADDRESS, {"url": TILES})
    desk.post(
        ADDRESS, {"url": "https://wms.example.org/chart", "wms_layers": "cells", "attribution": "<i>HO"}
    )

    assert ChartLayer.objects.get().for_leaflet() == {
        "url": "https://wms.example.org/chart",
        "wms_layers": "cells",
        "attribution": "&lt;i&gt;HO",
    }


@pytest.mark.parametrize(
    "url",
    [
        "javascript:{z}{x}{y}",
        "https://example.org;script-src/{z}/{x}/{y}",
        "https://*.example.org/{z}/{x}/{y}",
        "https://user:secret@example.org/{z}/{x}/{y}",
        "https://example.org/{z}/{x}/{y}/{style}",
        "https://example.org/wms",
    ],
)
def test_an_address_that_would_not_work_or_would_bend_the_policy_is_refused(desk, url):
    assert "url" in desk.post(ADDRESS, {"url": url}).context["form"].errors
    assert not ChartLayer.objects.exists()
