from django.urls import include, path

from coordinator.operations import views as operations

urlpatterns = [
    path("healthz", operations.health, name="health"),
    path("readyz", operations.readiness, name="readiness"),
    path("metrics", operations.metrics, name="metrics"),
    path("accounts/", include("coordinator.accounts.urls")),
    path("api/v1/", include("coordinator.api.urls")),
    path("desk/", include("coordinator.desk.urls")),
    path("", include("coordinator.public.urls")),
]
