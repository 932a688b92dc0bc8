from django.urls import path

from coordinator.desk.watch import views

urlpatterns = [
    path("", views.watch, name="watch"),
    path("changes/", views.changes, name="watch-changes"),
]
