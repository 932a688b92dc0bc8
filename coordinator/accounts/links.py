"""One-time links, printed only where an operator can see them. There is no default password."""

from datetime import timedelta

from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.urls import reverse
from django.utils.http import urlencode, urlsafe_base64_encode

from coordinator.accounts.models import User

SETUP_LINK_LASTS = timedelta(days=1)
SETUP_SALT = "navwarn.first-start"


def needs_administrator() -> bool:
    return not User.objects.filter(is_superuser=True).exists()


def setup_path() -> str:
    return f"{reverse('setup')}?{urlencode({'key': signing.dumps('setup', salt=SETUP_SALT)})}"


def is_setup_key(key: str) -> bool:
    """Creating the administrator is what uses the key up."""
    try:
        signing.loads(key, salt=SETUP_SALT, max_age=SETUP_LINK_LASTS)
    except signing.BadSignature:
        return False
    return needs_administrator()


def recovery_path(user: User) -> str:
    """Lets the user choose a password. Doing so uses it up."""
    return reverse(
        "recover",
        args=[urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)],
    )
