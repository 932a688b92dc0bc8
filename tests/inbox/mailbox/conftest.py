import pytest

from tests.mailboxes import account, dovecot, mail_server, make_mailbox  # noqa: F401


@pytest.fixture
def mailbox(series, account):  # noqa: F811
    return make_mailbox(series, **account.settings)
