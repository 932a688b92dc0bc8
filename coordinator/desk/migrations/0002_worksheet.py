import django.db.models.deletion
from django.db import migrations, models

WORKSHEET = migrations.CreateModel(
    name="Worksheet",
    fields=[
        ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
        ("entries", models.JSONField()),
        ("text", models.TextField()),
        (
            "message",
            models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="worksheet", to="warnings.message"
            ),
        ),
    ],
)


class Migration(migrations.Migration):
    dependencies = [("desk", "0001_initial"), ("weather", "0002_worksheet_moves_to_the_desk")]

    operations = [migrations.SeparateDatabaseAndState(state_operations=[WORKSHEET])]
