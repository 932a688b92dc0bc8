from django.urls import path

from coordinator.desk.message import views
from coordinator.desk.message.forms import EndForm, NationalTextForm, NoticeForm, SourceForm

urlpatterns = [
    path("<int:pk>/", views.show, name="message"),
    path("<int:pk>/keep-on-air/", views.keep_on_air, {"keep": True}, name="keep-on-air"),
    path("<int:pk>/release/", views.keep_on_air, {"keep": False}, name="release-from-air"),
    path("<int:pk>/notice/", views.annotate, {"form_class": NoticeForm}, name="record-notice"),
    path("<int:pk>/end/", views.annotate, {"form_class": EndForm}, name="end-by-hand"),
    path(
        "<int:pk>/national-text/", views.annotate, {"form_class": NationalTextForm}, name="add-national-text"
    ),
    path("<int:pk>/sources/", views.annotate, {"form_class": SourceForm}, name="attach-source"),
    path("<int:pk>/sources/<int:attachment_id>/", views.download, name="download-source"),
]
