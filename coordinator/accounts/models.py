from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _


class User(AbstractUser):
    """A superuser administers the installation, and holds every role in every series."""

    must_use_totp = models.BooleanField(_("must use an authenticator app"), default=False)
