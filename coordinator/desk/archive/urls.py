from django.urls import path

from coordinator.desk.archive import views

urlpatterns = [
    path("", views.archive, name="archive"),
    path("messages.csv", views.archive, {"as_csv": True}, name="archive-csv"),
    path("statistics/", views.statistics, name="statistics"),
    path("statistics.csv", views.statistics, {"as_csv": True}, name="statistics-csv"),
]
