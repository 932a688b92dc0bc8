from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("warnings", "0004_relayed_series"),
    ]

    operations = [
        migrations.AddField(
            model_name="message",
            name="question",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="message",
            name="source_questions",
            field=models.JSONField(default=list),
        ),
        migrations.AlterField(
            model_name="event",
            name="action",
            field=models.CharField(
                choices=[
                    ("series_created", "Series created"),
                    ("series_changed", "Series changed"),
                    ("role_changed", "Role changed"),
                    ("drafted", "Drafted"),
                    ("submitted", "Submitted"),
                    ("edited", "Edited"),
                    ("asked", "Question to the partner"),
                    ("answered", "The partner's answer"),
                    ("approved", "Approved"),
                    ("rejected", "Rejected"),
                    ("withdrawn", "Withdrawn"),
                    ("issued", "Issued"),
                    ("imported", "Imported"),
                    ("cancelled", "Cancelled"),
                    ("self_cancelled", "Cancelled itself"),
                    ("off_air", "Left the broadcast"),
                    ("still_in_force", "Still in force: the clock was wrong"),
                    ("still_on_air", "Still on the broadcast: the clock was wrong"),
                    ("kept_on_air", "Kept on air"),
                    ("released", "No longer kept on air"),
                    ("notice_recorded", "Notice to Mariners recorded"),
                    ("national_text_added", "National-language text added"),
                    ("source_attached", "Source attached"),
                    ("broadcast_changed", "Broadcast changed"),
                ],
                max_length=30,
            ),
        ),
    ]
