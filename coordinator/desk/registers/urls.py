from django.urls import path

from coordinator.desk.registers import areas

urlpatterns = [
    path("areas/", areas.index, name="named-areas"),
    path("areas/new/", areas.add, name="add-named-area"),
    path("areas/import/", areas.import_file, name="import-named-areas"),
    path("areas/<int:pk>/", areas.change, name="named-area"),
    path("areas/<int:pk>/delete/", areas.delete, name="delete-named-area"),
]
