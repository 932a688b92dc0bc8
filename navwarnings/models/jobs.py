from django.db import models


class JobRun(models.Model):
    """When a scheduled job last finished its work."""

    name = models.CharField(max_length=100, primary_key=True)
    finished_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
