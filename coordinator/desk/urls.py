from django.urls import include, path

app_name = "desk"

urlpatterns = [
    path("", include("coordinator.desk.watch.urls")),
    path("", include("coordinator.desk.editor.urls")),
    path("inbox/", include("coordinator.desk.inbox.urls")),
    path("messages/", include("coordinator.desk.message.urls")),
    path("bulletin/", include("coordinator.desk.bulletin.urls")),
    path("relay/", include("coordinator.desk.relay.urls")),
    path("weather/", include("coordinator.desk.weather.urls")),
    path("air/", include("coordinator.desk.air.urls")),
    path("forwarding/", include("coordinator.desk.forwarding.urls")),
    path("mail/", include("coordinator.desk.mail.urls")),
    path("calls/", include("coordinator.desk.calls.urls")),
    path("archive/", include("coordinator.desk.archive.urls")),
    path("registers/", include("coordinator.desk.registers.urls")),
    path("administration/", include("coordinator.desk.administration.urls")),
    path("chart-layer/", include("coordinator.desk.chart_layer.urls")),
    path("tokens/", include("coordinator.desk.tokens.urls")),
]
