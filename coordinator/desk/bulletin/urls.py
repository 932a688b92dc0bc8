from django.urls import path

from coordinator.desk.bulletin import views

urlpatterns = [
    path("", views.first_series, name="bulletins"),
    path("<slug:slug>/", views.bulletin, name="bulletin"),
]
