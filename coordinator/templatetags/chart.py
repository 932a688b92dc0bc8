"""The chart: `{% chart_assets %}` once in a page's head, and `{% chart features %}` where it goes."""

from typing import Any

from django import template
from django.templatetags.static import static
from django.utils.translation import gettext as _

from coordinator.desk.chart_layer.policy import layer_for

register = template.Library()


@register.inclusion_tag("chart/assets.html", takes_context=True)
def chart_assets(context: template.RequestContext, *, public: bool = True) -> dict[str, Any]:
    layer = layer_for(context.request, public=public)
    zoom_titles = {"zoomInTitle": _("Zoom in"), "zoomOutTitle": _("Zoom out"), "fitTitle": _("Show all")}
    return {
        "settings": {
            "coastline": {
                "coarse": static("coastline/land-50m.json.gzip"),
                "fine": static("coastline/land-10m.json.gzip"),
            },
            "layer": layer and layer.for_leaflet(),
            "labels": {"credit": _("Natural Earth. Not for navigation."), "zoom": zoom_titles},
        }
    }


@register.inclusion_tag("chart/chart.html")
def chart(
    features: dict[str, Any] | None = None, *, name: str = "chart", size: str = "", follow: bool = False
) -> dict[str, Any]:
    """Plot a FeatureCollection. To update it, swap in a JSON script with the id `<name>-features`."""
    return {"features": features, "id": name, "source": f"{name}-features", "size": size, "follow": follow}
