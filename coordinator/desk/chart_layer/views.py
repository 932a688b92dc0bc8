from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from coordinator.desk.access import actor_of, desk_view
from coordinator.desk.models import ChartLayer


class ChartLayerForm(forms.ModelForm[ChartLayer]):
    class Meta:
        model = ChartLayer
        fields = ["url", "wms_layers", "attribution", "public"]


@desk_view
def edit(request: HttpRequest) -> HttpResponse:
    actor_of(request).require_installation_administrator()
    layer = ChartLayer.objects.first()
    form = ChartLayerForm(request.POST or None, instance=layer)
    if form.is_valid():
        form.save()
        messages.success(request, _("The chart layer is saved."))
        return redirect("desk:chart-layer")
    return render(request, "desk/chart_layer.html", {"form": form, "layer": layer})


@desk_view
@require_POST
def remove(request: HttpRequest) -> HttpResponse:
    actor_of(request).require_installation_administrator()
    ChartLayer.objects.all().delete()
    messages.success(request, _("The chart layer is removed."))
    return redirect("desk:chart-layer")
