from django.urls import path

from coordinator.desk.editor import cancelling, confirming, views

urlpatterns = [
    path("compose/", views.compose, name="compose"),
    path("cancel/", cancelling.cancel, name="cancel"),
    path("messages/<int:pk>/edit/", views.edit, name="edit"),
    path("messages/<int:pk>/confirm/", confirming.confirm, name="confirm"),
    path("messages/<int:pk>/replace/", views.replace, name="replace"),
    path("messages/<int:pk>/copy/", views.copy, name="copy"),
]
