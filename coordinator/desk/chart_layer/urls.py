from django.urls import path

from coordinator.desk.chart_layer import views

urlpatterns = [
    path("", views.edit, name="chart-layer"),
    path("remove/", views.remove, name="remove-chart-layer"),
]
