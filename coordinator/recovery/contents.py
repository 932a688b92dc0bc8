"""What a backup holds: gzipped JSON Lines, with a header, each table's columns and rows, and a count.

The header names the migrations that shaped the tables, so a later release can build those very
tables, fill them, and migrate on.
"""

from django.apps.registry import Apps
from django.db.models import Model

FORMAT = "navwarn-backup"
VERSION = 1

# Logins in progress, failed logins and what `migrate` writes by itself. No part of the register.
_LEFT_OUT_APPS = {"auth", "axes", "contenttypes", "sessions"}
_LEFT_OUT_MODELS = {
    # Restored, it would say that jobs are running when none is.
    "warnings.jobrun",
    # These open the office's mail, and a backup is not encrypted.
    "inbox.credentials",
}


def kept_models(apps: Apps) -> dict[str, type[Model]]:
    return {
        model._meta.label_lower: model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.label_lower not in _LEFT_OUT_MODELS and not _apps_of(model) & _LEFT_OUT_APPS
    }


def _apps_of(model: type[Model]) -> set[str]:
    related = (field.related_model for field in model._meta.local_concrete_fields)
    return {each._meta.app_label for each in (model, *related) if isinstance(each, type)}
