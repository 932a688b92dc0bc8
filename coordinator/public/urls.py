from django.urls import path

from coordinator.public import views
from coordinator.public.route_check import route_check
from navwarnings.models import Service

app_name = "public"

WEATHER = {"service": Service.WEATHER}

urlpatterns = [
    path("", views.in_force, name="in-force"),
    path("print/", views.for_print, name="print"),
    path("in-force.txt", views.plain_text, name="text"),
    path("route/", route_check, name="route"),
    path("weather/", views.in_force, WEATHER, name="weather"),
    path("weather/print/", views.for_print, WEATHER, name="weather-print"),
    path("weather/in-force.txt", views.plain_text, WEATHER, name="weather-text"),
    path("series/<slug:slug>/", views.in_force, name="series"),
    path("series/<slug:slug>/print/", views.for_print, name="series-print"),
    path("series/<slug:slug>/in-force.txt", views.plain_text, name="series-text"),
    path("series/<slug:slug>/bulletin/", views.bulletin, name="bulletin"),
    path("series/<slug:slug>/<int:year>/<int:number>/", views.message, name="message"),
    path("series/<slug:slug>/<int:year>/<int:number>/s124.gml", views.dataset, name="dataset"),
]
