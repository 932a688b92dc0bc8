from django.urls import path

from coordinator.desk.mail import mailboxes, writing

urlpatterns = [
    path("mailboxes/", mailboxes.overview, name="mailboxes"),
    path("mailboxes/add/", mailboxes.add, name="mailbox-add"),
    path("mailboxes/<int:pk>/", mailboxes.change, name="mailbox"),
    path("mailboxes/<int:pk>/remove/", mailboxes.remove, name="mailbox-remove"),
    path("reports/<int:pk>/reply/", writing.reply, name="mail-reply"),
    path("reports/<int:pk>/number/", writing.tell_number, name="mail-number"),
    path("reports/<int:pk>/forward/", writing.forward, name="mail-forward"),
]
