from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from navwarnings import permanence


class WarningsConfig(AppConfig):
    name = "navwarnings"
    label = "warnings"

    def ready(self) -> None:
        pre_migrate.connect(permanence.before_migrating, sender=self)
        post_migrate.connect(permanence.after_migrating, sender=self)
