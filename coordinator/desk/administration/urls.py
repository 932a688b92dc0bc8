from django.urls import path

from coordinator.desk.administration import series, users

urlpatterns = [
    path("series/", series.index, name="series-list"),
    path("new-series/", series.add, name="add-series"),
    path("series/<slug:slug>/", series.settings, name="series-settings"),
    path("series/<slug:slug>/area/", series.area, name="series-area"),
    path("series/<slug:slug>/roles/", series.roles, name="series-roles"),
    path("users/", users.index, name="users"),
    path("users/new/", users.add, name="add-user"),
    path("users/<int:pk>/", users.change, name="user"),
    path("users/<int:pk>/reset/", users.reset, name="reset-user"),
]
