from django.urls import path

from coordinator.desk.relay import views

urlpatterns = [
    path("", views.paste, name="relay"),
    path("series/<slug:slug>/", views.gaps, name="relayed-series"),
]
