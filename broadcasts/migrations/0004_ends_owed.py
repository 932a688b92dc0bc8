from django.apps.registry import Apps
from django.db import migrations


def mark_warnings_not_yet_cancelled(apps: Apps, schema_editor: object) -> None:
    """Release 1.0 has dealt with the ends of the others."""
    carriages = apps.get_model("broadcasts", "Carriage").objects
    carriages.filter(message__kind="warning", message__cancelled_by=None).update(owes_end=True)


class Migration(migrations.Migration):
    dependencies = [("broadcasts", "0003_kinds_standby_and_calls")]

    operations = [migrations.RunPython(mark_warnings_not_yet_cancelled, migrations.RunPython.noop)]
