import django.db.models.deletion
from django.db import migrations, models

import navwarnings.labels


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("warnings", "0004_relayed_series"),
    ]

    operations = [
        migrations.CreateModel(
            name="Report",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("received_at", models.DateTimeField()),
                (
                    "via",
                    models.CharField(
                        choices=[
                            ("mail", "Mailbox"),
                            ("upload", "Uploaded"),
                            ("paste", "Pasted"),
                            ("api", "API"),
                        ],
                        max_length=10,
                    ),
                ),
                ("title", models.CharField(blank=True, max_length=300)),
                ("sender", models.CharField(blank=True, max_length=300)),
                ("reply_to", models.CharField(blank=True, max_length=300)),
                ("mail_id", models.CharField(blank=True, max_length=1000)),
                ("mail_references", models.JSONField(default=list)),
                ("sent_at", models.DateTimeField(null=True)),
                ("is_automatic", models.BooleanField(default=False)),
                ("text", models.TextField(blank=True)),
                ("problems", models.JSONField(default=list)),
                ("is_read", models.BooleanField(default=False)),
                (
                    "subject",
                    models.CharField(blank=True, choices=navwarnings.labels.subject_choices, max_length=30),
                ),
                ("excerpt", models.CharField(blank=True, max_length=200)),
                ("may_be_urgent", models.BooleanField(default=False)),
                ("fingerprint", models.CharField(blank=True, max_length=64)),
                ("facts_fingerprint", models.CharField(blank=True, max_length=64)),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("warning", "Warning issued"),
                            ("cancellation", "Cancellation issued"),
                            ("no_warning", "No warning needed"),
                            ("forwarded", "Forwarded"),
                        ],
                        default="waiting",
                        max_length=15,
                    ),
                ),
                ("reason", models.TextField(blank=True)),
                ("closed_at", models.DateTimeField(null=True)),
                ("messages", models.ManyToManyField(related_name="reports", to="warnings.message")),
                (
                    "repeat_of",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="repeats",
                        to="inbox.report",
                    ),
                ),
                (
                    "series",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reports",
                        to="warnings.series",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ReportEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "step",
                    models.CharField(
                        choices=[
                            ("received", "Received"),
                            ("moved", "Moved to another series"),
                            ("drafted", "Drafted"),
                            ("draft_discarded", "Draft discarded"),
                            ("draft_rejected", "Draft rejected"),
                            ("issued", "Issued"),
                            ("covered", "Covered by a message that was already issued"),
                            ("no_warning", "No warning needed"),
                            ("forwarded", "Forwarded"),
                            ("replied", "Replied to the sender"),
                            ("reopened", "Reopened"),
                        ],
                        max_length=20,
                    ),
                ),
                ("at", models.DateTimeField()),
                ("actor", models.CharField(max_length=170)),
                ("detail", models.TextField(blank=True)),
                (
                    "message",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="warnings.message",
                    ),
                ),
                (
                    "report",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="events", to="inbox.report"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ReportFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("is_original", models.BooleanField(default=False)),
                ("name", models.CharField(max_length=200)),
                ("media_type", models.CharField(blank=True, max_length=200)),
                ("size", models.PositiveIntegerField()),
                ("digest", models.CharField(max_length=64)),
                ("content", models.BinaryField()),
                (
                    "report",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="files", to="inbox.report"
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="report",
            index=models.Index(fields=["outcome", "received_at"], name="report_by_outcome"),
        ),
        migrations.AddIndex(
            model_name="report",
            index=models.Index(fields=["received_at"], name="report_by_receipt"),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("closed_at", None), ("outcome", "waiting")),
                    models.Q(models.Q(("outcome", "waiting"), _negated=True), ("closed_at__isnull", False)),
                    _connector="OR",
                ),
                name="closed_exactly_with_an_outcome",
            ),
        ),
        migrations.AddConstraint(
            model_name="reportfile",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_original", True)), fields=("report",), name="one_original"
            ),
        ),
    ]
