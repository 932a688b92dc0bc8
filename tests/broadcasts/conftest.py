import pytest

from tests.factories import make_series
from tests.receivers import MailServer, WebReceiver


@pytest.fixture(autouse=True)
def spool(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    return tmp_path / "spool"


@pytest.fixture
def coastal(db, clock):
    return make_series("WZ", kind="coastal")


@pytest.fixture
def receiver():
    with WebReceiver() as server:
        yield server


@pytest.fixture
def mail_server(settings):
    with MailServer() as server:
        settings.EMAIL_CONFIGURED = True
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
        yield server
