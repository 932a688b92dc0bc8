"""Store a small register as this release writes it: `python scripts/make_release_fixture.py 1.0`.

Run it once for a release that changes the database, and never change what an earlier one stored.
"""

import gzip
import os
import shutil
import sqlite3
import sys
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

RELEASES = Path(__file__).parent.parent / "tests" / "releases"


def fill_register() -> None:
    """The demo, and rows in tables that the demo leaves empty."""
    from django.core.management import call_command
    from django.utils import timezone
    from django_otp.plugins.otp_totp.models import TOTPDevice

    from broadcasts.air.directing import NoticeKind, add_notice, set_route
    from broadcasts.air.routing import carriers_of, route_of
    from broadcasts.forwarding.subscribing import save_subscriber
    from broadcasts.models import Channel, Destination, Station, Subscriber
    from coordinator.accounts.models import User
    from coordinator.api.models import TokenRole
    from coordinator.api.tokens import create_token
    from coordinator.demo.office import DEMO, add_demo
    from msi.subjects import Subject
    from navwarnings import annotating
    from navwarnings.models import Role, Series
    from navwarnings.series import set_role
    from weather.timetable import set_timetable

    call_command("migrate", verbosity=0)
    add_demo()
    ocean, now = Series.objects.get(name="DEMO OCEAN"), timezone.now()
    user = User.objects.create_user("watch")
    TOTPDevice.objects.create(user=user, key="00" * 20)
    set_role(ocean, DEMO, user, Role.COORDINATOR)
    create_token("Demo partner", TokenRole.PARTNER, [ocean], DEMO)
    save_subscriber(
        Subscriber(series=ocean), Destination(name="Neighbour", channel=Channel.SPOOL, address="out"), DEMO
    )
    warning = ocean.messages.in_force().filter(kind="warning").earliest("pk")
    annotating.attach_source(warning, DEMO, "report.bin", bytes(range(256)))
    annotating.add_national_text(warning, DEMO, "Farlig vrak på Fiskebanken.", confirm=True)
    annotating.keep_on_air(warning, DEMO)
    set_route(warning, DEMO, route_of(warning, carriers_of(ocean)))
    set_timetable(Series.objects.get(name="DEMO WEATHER"), DEMO, Subject.FORECAST, [now.time()])
    add_notice(Station.objects.get(), DEMO, NoticeKind.DISTRESS_RELAY, "EXERCISE", now + timedelta(days=1))
    fill_inbox()
    call_command("run_due")


def fill_inbox() -> None:
    """A mailbox, paused so that nothing connects to it, with one mail collected and one still to come."""
    from coordinator.demo.office import DEMO
    from inbox.mailbox.setting_up import save_mailbox
    from inbox.models import CollectedMail, Mailbox, PendingMail, Report
    from navwarnings.models import Series

    ocean = Series.objects.get(name="DEMO OCEAN")
    mailbox = Mailbox(series=ocean, address="warnings@example.org", host="imap.example.org", paused=True)
    mailbox = save_mailbox(mailbox, {"password": "not a secret"}, DEMO)
    PendingMail.objects.create(mailbox=mailbox, uid=2)
    report = Report.objects.earliest("pk")
    CollectedMail.objects.create(series=report.series, fingerprint="0" * 64, mailbox=mailbox, report=report)


def main(release: str) -> None:
    folder = RELEASES / release
    folder.mkdir(parents=True)
    with TemporaryDirectory() as data:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(NAVWARN_DATA_DIR=data, DJANGO_SETTINGS_MODULE="coordinator.settings")
        import django
        from django.core.management import call_command

        django.setup()
        fill_register()
        call_command("backup", folder / "register.backup")
        with closing(sqlite3.connect(Path(data) / "navwarn.sqlite3")) as database:
            database.execute("VACUUM INTO ?", [f"{data}/copy"])
        with Path(data, "copy").open("rb") as plain, gzip.open(folder / "navwarn.sqlite3.gz", "wb") as packed:
            shutil.copyfileobj(plain, packed)


if __name__ == "__main__":
    main(*sys.argv[1:])
