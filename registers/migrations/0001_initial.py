from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="NamedArea",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=80, verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=[("general_area", "General area"), ("locality", "Locality")],
                        max_length=15,
                        verbose_name="kind",
                    ),
                ),
                ("outlines", models.JSONField()),
                ("south", models.FloatField()),
                ("west", models.FloatField()),
                ("north", models.FloatField()),
                ("east", models.FloatField()),
                ("square_miles", models.FloatField()),
                ("changed_at", models.DateTimeField()),
                ("changed_by", models.CharField(max_length=170)),
            ],
            options={
                "ordering": ["kind", "name"],
                "constraints": [
                    models.UniqueConstraint(fields=("kind", "name"), name="an_area_is_named_once")
                ],
            },
        ),
    ]
