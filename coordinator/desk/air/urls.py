from django.urls import path

from broadcasts.models import Transmitter
from coordinator.desk.air import service, settings, views

urlpatterns = [
    path("", views.overview, name="air"),
    *(
        path(f"add-{each.kind}/", settings.add, {"model": each}, name=f"add-{each.kind}")
        for each in Transmitter.kinds()
    ),
    path("messages/<int:pk>/", views.route, name="route"),
    path("<int:pk>/", views.transmitter, name="transmitter"),
    path("<int:pk>/settings/", settings.change, name="transmitter-settings"),
    path("<int:pk>/out-of-service/", service.take_out, name="take-out"),
    path("<int:pk>/back-in-service/", service.put_back, name="put-back"),
    path("<int:pk>/send/<int:message_id>/", views.send_now, name="send-now"),
    path("<int:pk>/read/", views.log_as_read, name="log-as-read"),
    path("<int:pk>/next-slot.wav", views.slot_audio, name="slot-audio"),
    path("<int:pk>/log/<int:transmission_id>/", views.transmitted_bytes, name="transmitted-bytes"),
    path("<int:pk>/notices/", views.add_notice, name="add-notice"),
    path("<int:pk>/notices/<int:notice_id>/end/", views.end_notice, name="end-notice"),
    path("<int:pk>/monitor/", views.monitor, name="monitor"),
]
