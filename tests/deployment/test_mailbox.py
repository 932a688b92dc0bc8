"""Collecting in real processes: killed, beside a broadcast, and after a restore."""

import gzip
import json

import pytest

from tests.deployment import compose
from tests.deployment.backups import tables_in
from tests.dovecot import CA_CERTIFICATE, PASSWORD
from tests.mailboxes import account, dovecot, make_mail  # noqa: F401
from tests.processes import Installation, free_port, wait_until
from tests.receivers import HangingServer, WebReceiver

# Delivers a mail, kills a collector at its first SQL statement, and lets another finish. Then the same
# with the second statement, and so on, until a collector reaches its end.
KILL_AT_EVERY_STATEMENT = """
import itertools, json, os, signal, ssl
from django.db import connection
from imapclient import IMAPClient
from inbox.mailbox.collecting import collect
from inbox.models import Mailbox, Report
from tests.mailboxes import make_mail

mailbox = Mailbox.objects.select_related("credentials").get()
tls = ssl.create_default_context(cadata=mailbox.ca_certificates)
sender = IMAPClient(mailbox.host, mailbox.port, ssl_context=tls)
sender.plain_login(mailbox.account, mailbox.credentials.password)
for last in itertools.count():
    sender.append("INBOX", make_mail(str(last)))
    connection.close()
    if not (child := os.fork()):
        def counting(execute, *arguments, statements=itertools.count(), last=last):
            if next(statements) == last:
                os.kill(os.getpid(), signal.SIGKILL)
            return execute(*arguments)
        with connection.execute_wrapper(counting):
            collect(mailbox.pk)
        os._exit(0)
    if not os.waitpid(child, 0)[1]:
        break
    Mailbox.objects.update(leased_until=None)
    collect(mailbox.pk)
print(json.dumps([last, [each.is_read_in_full and each.title for each in Report.objects.order_by("pk")]]))
"""


def set_up(office, account):  # noqa: F811
    (office.folder / "ca.pem").write_text(CA_CERTIFICATE)
    office.python(
        "from django.core.management import call_command as run\n"
        "run('migrate')\n"
        "run('create_series', 'NAVAREA I')"
    )
    place = ["--host=127.0.0.1", f"--port={account.server.port}", f"--ca-file={office.folder}/ca.pem"]
    office.run("create_mailbox", account.name, "--series=NAVAREA I", "--allow-private", *place, text=PASSWORD)


def test_a_kill_at_any_moment_loses_and_doubles_nothing_and_nor_does_a_restore(tmp_path, account):  # noqa: F811
    backup = tmp_path / "register.backup"
    with Installation(tmp_path / "live") as live, Installation(tmp_path / "standby") as standby:
        set_up(live, account)
        kills, titles = json.loads(live.python(KILL_AT_EVERY_STATEMENT))
        assert kills > 20
        assert titles == [str(number) for number in range(kills + 1)]

        live.run("backup", backup)
        assert json.dumps(PASSWORD).encode() not in gzip.decompress(backup.read_bytes())
        assert len(tables_in(backup)["inbox.collectedmail"]) == kills + 1
        standby.run("restore", backup)
        assert "must be entered again" in standby.attempt("run_due").stderr
        account.deliver(make_mail("During the move"))
        account.renumber(7)
        after = standby.python(
            "from django.core.management import call_command\n"
            "from inbox.mailbox.setting_up import save_mailbox\n"
            "from inbox.models import Mailbox, Report\n"
            "from tests.factories import OPERATOR\n"
            f"save_mailbox(Mailbox.objects.get(), {{'password': {PASSWORD!r}}}, OPERATOR)\n"
            "call_command('run_due')\n"
            "print(Report.objects.count(), Report.objects.last().title)"
        )
        assert after == f"{kills + 2} During the move"


@pytest.mark.parametrize("scheduler", ["embedded", "celery"])
def test_a_mailbox_that_hangs_delays_no_delivery_and_no_other_mailbox(tmp_path, request, account, scheduler):  # noqa: F811
    services = {}
    bind = f"--bind=127.0.0.1:{free_port()}"
    start = f"from django.core.management import call_command; call_command('serve', '{bind}')"
    if scheduler == "celery":
        start = "from coordinator.celery import app; app.worker_main(['worker', '--concurrency=1'])"
        services["DATABASE_URL"] = request.getfixturevalue("postgresql").new_database()
        services["REDIS_URL"] = request.getfixturevalue("redis_server").url
    account.deliver(make_mail())
    with Installation(tmp_path, **services) as office, HangingServer() as silent, WebReceiver() as receiver:
        set_up(office, account)
        office.python(f"""
from navwarnings.models import Series
from tests.mailboxes import make_mailbox
from tests.subscribers import subscribe
subscribe(Series.objects.get(), {receiver.url!r})
make_mailbox(Series.objects.get(), port={silent.port}, allow_private=True)
""")
        # With no time limit, this mailbox would hold the only worker process for ever.
        program = f"import inbox.mailbox.connecting as c; c.TIME_LIMIT_SECONDS = 600; {start}"
        office.start(*office.program, "shell", "--no-imports", "--command", program)
        if scheduler == "celery":
            compose.start(office, "beat")
        office.python("""
from inbox.models import Report
from tests.factories import issued
from tests.processes import wait_until
issued(wait_until(Report.objects.filter(is_read=True).first, "the report").series)
""")
        wait_until(lambda: receiver.requests, "the delivery")
        assert [each["type"] for each in receiver.payloads] == ["message.issued"]
