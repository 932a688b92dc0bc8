from django.urls import URLPattern, URLResolver, include, path  # noqa: F401

app_name = "desk"

urlpatterns: list[URLPattern | URLResolver] = [
    path("", include("coordinator.desk.watch.urls")),
    path("messages/", include("coordinator.desk.message.urls")),
    path("bulletin/", include("coordinator.desk.bulletin.urls")),
    path("archive/", include("coordinator.desk.archive.urls")),
    path("chart-layer/", include("coordinator.desk.chart_layer.urls")),
    #
    # editor
    #
    # radio
    #
    # weather
    #
    # delivery
    #
    # api
    #
    # history
    #
    path("administration/", include("coordinator.desk.administration.urls")),
]
