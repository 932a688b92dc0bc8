import gzip
import re
from pathlib import Path

import pytest

from tests.deployment.backups import tables_in, tables_of
from tests.deployment.clients import Load
from tests.factories import WRECK
from tests.processes import Installation, wait_until

RELEASES = sorted((Path(__file__).parent.parent / "releases").iterdir())
LATEST_BACKUP = RELEASES[-1] / "register.backup"
RENAMED = {"weather.worksheet": "desk.worksheet"}


def assert_holds_all_of(backup, installation):
    """Later releases may add tables and columns, and lose none of this."""
    now = tables_of(installation)
    for table, rows in tables_in(backup).items():
        assert [
            {name: kept[name] for name in row}
            for row, kept in zip(rows, now[RENAMED.get(table, table)], strict=True)
        ] == rows
    assert installation.run("verify").endswith("The register is whole.")


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_releases_database_migrates_whole(release, tmp_path):
    with Installation(tmp_path) as office:
        (tmp_path / "data").mkdir()
        (tmp_path / "data/navwarn.sqlite3").write_bytes(
            gzip.decompress((release / "navwarn.sqlite3.gz").read_bytes())
        )
        office.run("migrate")
        assert_holds_all_of(release / "register.backup", office)


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_releases_backup_restores_into_either_database_and_work_goes_on(release, tmp_path, database):
    with Installation(tmp_path, **database) as office:
        office.run("restore", release / "register.backup")
        assert_holds_all_of(release / "register.backup", office)
        office.run("issue", "--series", "DEMO OCEAN", "-", text=WRECK)
        office.run("verify")
        assert "not empty" in office.attempt("restore", release / "register.backup").stderr


def test_a_backup_is_consistent_while_the_service_issues(tmp_path, database):
    with Installation(tmp_path / "live", **database) as live, Installation(tmp_path / "standby") as standby:
        server = live.serve()
        live.run("create_series", "NAVAREA I")
        with Load(
            [server.url], live.run("create_token", "load", "--role", "coordinator", "--series", "NAVAREA I")
        ) as load:
            wait_until(lambda: len(load.acknowledged) > 20, "some traffic")
            before = len(load.acknowledged)
            live.run("backup", tmp_path / "live.backup")
            assert len(load.acknowledged) > before
        assert (tmp_path / "live.backup").stat().st_mode & 0o077 == 0
        standby.run("migrate")
        standby.run("restore", tmp_path / "live.backup")
        standby.run("verify")
        assert len(standby.messages()) >= before


def test_a_damaged_backup_restores_nothing(tmp_path):
    whole = LATEST_BACKUP.read_bytes()
    without_its_end = gzip.compress(b"".join(gzip.decompress(whole).splitlines(keepends=True)[:-3]))
    from_the_future = gzip.compress(gzip.decompress(whole).replace(b'"version": 1', b'"version": 99', 1))
    damaged = {"damaged": whole[:-200], "cut short": without_its_end, "later release": from_the_future}
    with Installation(tmp_path) as office:
        for words, content in damaged.items():
            (tmp_path / "bad.backup").write_bytes(content)
            refusal = office.attempt("restore", tmp_path / "bad.backup")
            assert (refusal.returncode, words in refusal.stderr) == (1, True)
        office.run("restore", LATEST_BACKUP)
        (tmp_path / "other.gz").write_bytes(gzip.compress(b"something else"))
        for precious in ("data/navwarn.sqlite3", "other.gz"):
            assert (
                "is not a backup, so it is left alone" in office.attempt("backup", tmp_path / precious).stderr
            )
        office.run("backup", tmp_path / "bad.backup")


def test_a_backup_from_before_a_migration_is_migrated_as_it_is_restored(tmp_path, database):
    content = gzip.decompress(LATEST_BACKUP.read_bytes())
    older = re.sub(rb'\["axes", "\w+"\]', b'["axes", "0001_initial"]', content)
    assert older != content
    (tmp_path / "older.backup").write_bytes(gzip.compress(older))
    with Installation(tmp_path, **database) as office:
        office.run("migrate")
        office.run("restore", tmp_path / "older.backup")
        assert_holds_all_of(LATEST_BACKUP, office)


def test_the_inbox_is_restored_whole(tmp_path, database):
    with Installation(tmp_path / "live") as live, Installation(tmp_path / "standby", **database) as standby:
        live.run("migrate")
        live.run("shell", "-c", "from tests.reports import fill_inbox; fill_inbox()")
        kept = tables_of(live)
        assert all(
            kept[f"inbox.{name}"] for name in ("report", "reportfile", "reportevent", "report_messages")
        )
        standby.run("restore", live.folder / "latest.backup")
        assert_holds_all_of(live.folder / "latest.backup", standby)
