from django.urls import path

from broadcasts.models import SatelliteSchedule, Station
from coordinator.desk.air import settings, views

urlpatterns = [
    path("", views.overview, name="air"),
    path("add-station/", settings.add, {"model": Station}, name="add-station"),
    path("add-schedule/", settings.add, {"model": SatelliteSchedule}, name="add-schedule"),
    path("messages/<int:pk>/", views.route, name="route"),
    path("<int:pk>/", views.transmitter, name="transmitter"),
    path("<int:pk>/settings/", settings.change, name="transmitter-settings"),
    path("<int:pk>/next-slot.wav", views.slot_audio, name="slot-audio"),
    path("<int:pk>/log/<int:transmission_id>/", views.transmitted_bytes, name="transmitted-bytes"),
    path("<int:pk>/notices/", views.add_notice, name="add-notice"),
    path("<int:pk>/notices/<int:notice_id>/end/", views.end_notice, name="end-notice"),
    path("<int:pk>/monitor/", views.monitor, name="monitor"),
]
