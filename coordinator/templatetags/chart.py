"""The chart: `{% chart_assets %}` once in a page's head, and `{% chart features %}` where it goes."""

from typing import Any

from django import template
from django.templatetags.static import static
from django.utils.translation import gettext as _

register = template.Library()


@register.inclusion_tag("chart/assets.html")
def chart_assets() -> dict[str, Any]:
    return {
        "settings": {
            "coastline": {"coarse": static("coastline/land-50m.json")},
            "labels": {
                "credit": _("Natural Earth. Not for navigation."),
                "zoom": {
                    "zoomInTitle": _("Zoom in"),
                    "zoomOutTitle": _("Zoom out"),
                    "fitTitle": _("Show all"),
                },
            },
        }
    }


@register.inclusion_tag("chart/chart.html")
def chart(
    features: dict[str, Any] | None = None, *, name: str = "chart", size: str = "", follow: bool = False
) -> dict[str, Any]:
    """Plot a FeatureCollection. To update it, swap in a JSON script with the id `<name>-features`."""
    return {"features": features, "id": name, "source": f"{name}-features", "size": size, "follow": follow}
