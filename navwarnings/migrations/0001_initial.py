import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import navwarnings.labels


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="JobRun",
            fields=[
                ("name", models.CharField(max_length=100, primary_key=True, serialize=False)),
                ("finished_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Partner",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=150, unique=True, verbose_name="name")),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Message",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                            ("issued", "Issued"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                ("number", models.PositiveIntegerField(null=True)),
                ("year", models.PositiveSmallIntegerField(null=True)),
                ("issued_at", models.DateTimeField(null=True)),
                ("text", models.TextField(verbose_name="text")),
                ("national_text", models.TextField(blank=True, verbose_name="national-language text")),
                ("source", models.CharField(blank=True, max_length=300, verbose_name="source")),
                ("original_text", models.TextField(blank=True, verbose_name="as received")),
                ("imported", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("draft_key", models.UUIDField(null=True)),
                ("version", models.PositiveIntegerField(default=1)),
                ("edited_by", models.CharField(blank=True, max_length=170)),
                ("approved_by", models.CharField(blank=True, max_length=170)),
                ("rejection_reason", models.TextField(blank=True)),
                (
                    "kind",
                    models.CharField(
                        choices=navwarnings.labels.kind_choices, default="warning", max_length=15
                    ),
                ),
                (
                    "subject",
                    models.CharField(
                        blank=True,
                        choices=navwarnings.labels.subject_choices,
                        max_length=30,
                        verbose_name="subject",
                    ),
                ),
                ("vital", models.BooleanField(default=False)),
                ("cancel_at", models.DateTimeField(null=True)),
                ("cancels", models.JSONField(default=list)),
                ("lists", models.JSONField(default=list)),
                ("geometries", models.JSONField(default=list)),
                ("south", models.FloatField(null=True)),
                ("west", models.FloatField(null=True)),
                ("north", models.FloatField(null=True)),
                ("east", models.FloatField(null=True)),
                ("ends_at", models.DateTimeField(null=True)),
                ("off_air_at", models.DateTimeField(null=True)),
                (
                    "notice_to_mariners",
                    models.CharField(blank=True, max_length=100, verbose_name="Notice to Mariners"),
                ),
                ("end_recorded", models.BooleanField(default=False)),
                ("off_air_recorded", models.BooleanField(default=False)),
                (
                    "cancelled_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cancelled",
                        to="warnings.message",
                    ),
                ),
                (
                    "partner",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="messages",
                        to="warnings.partner",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("size", models.PositiveIntegerField()),
                ("content", models.BinaryField()),
                (
                    "message",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="warnings.message",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Series",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="The first words of every message, such as NAVAREA XIX.",
                        max_length=60,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Z][A-Z0-9 .'()-]*\\Z",
                                "Begin with a letter, and use only A to Z, digits, spaces and . ' ( ) -",
                            )
                        ],
                        verbose_name="name",
                    ),
                ),
                ("slug", models.SlugField(editable=False, max_length=60, unique=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("navarea", "NAVAREA"),
                            ("sub-area", "Sub-area"),
                            ("coastal", "Coastal"),
                            ("local", "Local"),
                        ],
                        default="navarea",
                        max_length=10,
                        verbose_name="kind",
                    ),
                ),
                (
                    "service",
                    models.CharField(
                        choices=[("navigation", "Navigational warnings"), ("weather", "Weather")],
                        default="navigation",
                        max_length=10,
                        verbose_name="service",
                    ),
                ),
                ("area", models.JSONField(blank=True, default=list, verbose_name="area")),
                (
                    "requires_approval",
                    models.BooleanField(default=False, verbose_name="a second person approves each message"),
                ),
                (
                    "producer_code",
                    models.CharField(
                        blank=True,
                        max_length=4,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Z0-9]{4}\\Z", "Give four capital letters or digits."
                            )
                        ],
                        verbose_name="S-124 producer code",
                    ),
                ),
                (
                    "number_width",
                    models.PositiveSmallIntegerField(
                        default=1,
                        help_text="3 writes number 7 as 007.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(5),
                        ],
                        verbose_name="digits in a number",
                    ),
                ),
                (
                    "year_style",
                    models.CharField(
                        choices=navwarnings.labels.year_style_choices,
                        default="/YY",
                        max_length=10,
                        verbose_name="year in a number",
                    ),
                ),
                (
                    "long_year_in_times",
                    models.BooleanField(default=True, verbose_name="four-digit year in times"),
                ),
                (
                    "bulletin_weekday",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        choices=[
                            (0, "Monday"),
                            (1, "Tuesday"),
                            (2, "Wednesday"),
                            (3, "Thursday"),
                            (4, "Friday"),
                            (5, "Saturday"),
                            (6, "Sunday"),
                        ],
                        null=True,
                        verbose_name="bulletin day",
                    ),
                ),
                (
                    "bulletin_time",
                    models.TimeField(blank=True, null=True, verbose_name="bulletin time (UTC)"),
                ),
                (
                    "bulletin_wording",
                    models.TextField(
                        default="WARNINGS OLDER THAN 42 DAYS ARE NOT NORMALLY BROADCAST.\nTHE FULL TEXT OF EVERY WARNING IN FORCE IS ON THE\nCOORDINATOR'S WEBSITE.",
                        help_text="Paragraph 2 of the bulletin: the 42 days, and where to get the full texts.",
                        max_length=2000,
                        verbose_name="bulletin wording",
                    ),
                ),
                (
                    "bulletin_settled_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                ("numbering_year", models.PositiveSmallIntegerField(default=0, editable=False)),
                ("last_number", models.PositiveIntegerField(default=0, editable=False)),
                ("last_issued_at", models.DateTimeField(editable=False, null=True)),
                ("history_length", models.PositiveBigIntegerField(default=0, editable=False)),
                ("history_digest", models.CharField(default="", editable=False, max_length=64)),
            ],
            options={
                "verbose_name": "series",
                "verbose_name_plural": "series",
                "ordering": ["name"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("bulletin_time", None), ("bulletin_weekday", None)),
                            models.Q(("bulletin_time__isnull", False), ("bulletin_weekday__isnull", False)),
                            _connector="OR",
                        ),
                        name="bulletin_has_day_and_time",
                        violation_error_message="Give the bulletin both a day and a time, or neither.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("service", "navigation"), ("bulletin_weekday", None), _connector="OR"
                        ),
                        name="weather_has_no_in_force_bulletin",
                        violation_error_message="A weather series has no in-force bulletin.",
                    ),
                ],
            },
        ),
        migrations.AddField(
            model_name="message",
            name="series",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="messages",
                to="warnings.series",
            ),
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("drafter", "Drafter"),
                            ("coordinator", "Coordinator"),
                            ("administrator", "Administrator"),
                        ],
                        max_length=15,
                        verbose_name="role",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "series",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to="warnings.series",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("sequence", models.PositiveBigIntegerField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("series_created", "Series created"),
                            ("series_changed", "Series changed"),
                            ("role_changed", "Role changed"),
                            ("drafted", "Drafted"),
                            ("submitted", "Submitted"),
                            ("edited", "Edited"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                            ("issued", "Issued"),
                            ("imported", "Imported"),
                            ("cancelled", "Cancelled"),
                            ("self_cancelled", "Cancelled itself"),
                            ("off_air", "Left the broadcast"),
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
                ("at", models.DateTimeField()),
                ("actor", models.CharField(max_length=150)),
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("desk", "Desk"),
                            ("api", "API"),
                            ("command", "Command line"),
                            ("schedule", "Schedule"),
                        ],
                        max_length=10,
                    ),
                ),
                ("detail", models.JSONField(default=dict)),
                ("seal", models.CharField(blank=True, max_length=64)),
                ("digest", models.CharField(max_length=64)),
                (
                    "message",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="warnings.message",
                    ),
                ),
                (
                    "series",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="warnings.series",
                    ),
                ),
            ],
            options={
                "ordering": ["series_id", "sequence"],
            },
        ),
        migrations.CreateModel(
            name="Retention",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("since", models.DateTimeField()),
                ("until", models.DateTimeField(null=True)),
                (
                    "message",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="retentions",
                        to="warnings.message",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("until", None)), fields=("message",), name="one_open_retention"
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="message",
            index=models.Index(fields=["ends_at"], name="message_by_end"),
        ),
        migrations.AddIndex(
            model_name="message",
            index=models.Index(fields=["issued_at", "year", "number"], name="message_by_issue"),
        ),
        migrations.AddIndex(
            model_name="message",
            index=models.Index(fields=["stage"], name="message_by_stage"),
        ),
        migrations.AddIndex(
            model_name="message",
            index=models.Index(
                condition=models.Q(("end_recorded", False), ("ends_at__isnull", False)),
                fields=["ends_at"],
                name="message_end_to_record",
            ),
        ),
        migrations.AddConstraint(
            model_name="message",
            constraint=models.UniqueConstraint(
                fields=("series", "year", "number"), name="a_number_is_used_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="message",
            constraint=models.UniqueConstraint(
                condition=models.Q(("draft_key__isnull", False)),
                fields=("draft_key",),
                name="one_draft_from_a_form",
            ),
        ),
        migrations.AddConstraint(
            model_name="message",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(
                        ("issued_at__isnull", False),
                        ("number__isnull", False),
                        ("stage", "issued"),
                        ("year__isnull", False),
                    ),
                    models.Q(
                        models.Q(("stage", "issued"), _negated=True),
                        ("ends_at", None),
                        ("issued_at", None),
                        ("number", None),
                        ("year", None),
                    ),
                    _connector="OR",
                ),
                name="numbered_exactly_when_issued",
            ),
        ),
        migrations.AddConstraint(
            model_name="message",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_at__gte", models.F("issued_at"))), name="ends_after_issue"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(fields=("user", "series"), name="one_role_in_a_series"),
        ),
        migrations.AddConstraint(
            model_name="event",
            constraint=models.UniqueConstraint(fields=("series", "sequence"), name="history_has_one_order"),
        ),
    ]
