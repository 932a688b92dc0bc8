from django.urls import path

from coordinator.desk.forwarding import deliveries, subscribers

urlpatterns = [
    path("", subscribers.overview, name="subscribers"),
    path("series/<slug:slug>/add/", subscribers.add, name="subscriber-add"),
    path("subscribers/<int:pk>/", subscribers.change, name="subscriber"),
    path("subscribers/<int:pk>/test/", subscribers.test, name="subscriber-test"),
    path("subscribers/<int:pk>/remove/", subscribers.remove, name="subscriber-remove"),
    path("deliveries/", deliveries.overview, name="deliveries"),
    path("deliveries/<int:pk>/retry/", deliveries.retry, name="delivery-retry"),
    path("deliveries/<int:pk>/abandon/", deliveries.abandon, name="delivery-abandon"),
]
