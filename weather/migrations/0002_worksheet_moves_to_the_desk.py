from django.db import migrations


class Migration(migrations.Migration):
    """The table stays, under the desk's name. The desk's own migration takes it over."""

    dependencies = [("weather", "0001_initial")]

    operations = [
        migrations.AlterModelTable("Worksheet", "desk_worksheet"),
        migrations.SeparateDatabaseAndState(state_operations=[migrations.DeleteModel("Worksheet")]),
    ]
