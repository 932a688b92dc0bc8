from django.urls import path

from coordinator.desk.calls import views

urlpatterns = [
    path("", views.overview, name="calls"),
    path("add/", views.add, name="contact-add"),
    path("<int:pk>/", views.change, name="contact"),
    path("<int:pk>/test/", views.test, name="contact-test"),
    path("<int:pk>/remove/", views.remove, name="contact-remove"),
]
