from django.urls import path

from coordinator.desk.editor.views import compose
from coordinator.desk.weather import views
from coordinator.desk.weather.sheets import ForecastSheet, WeatherWarningSheet

urlpatterns = [
    path("", views.overview, name="weather"),
    path("warning/", compose, {"sheet_class": WeatherWarningSheet}, name="weather-warning"),
    path("bulletin/", compose, {"sheet_class": ForecastSheet}, name="weather-bulletin"),
    path("series/<slug:slug>/times/", views.timetable, name="weather-timetable"),
]
