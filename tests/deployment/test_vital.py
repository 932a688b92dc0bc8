"""The fast lane really runs, and needs neither a prompt nor the broker."""

from tests.deployment import compose
from tests.processes import Installation, free_port
from tests.stations import PIRACY


def test_a_celery_worker_sends_vital_while_redis_is_down_and_stops_cleanly(tmp_path, postgresql):
    services = {"DATABASE_URL": postgresql.new_database(), "REDIS_URL": f"redis://127.0.0.1:{free_port()}/0"}
    with Installation(tmp_path, **services) as office:
        office.run("migrate")
        office.run("create_series", "WZ")
        office.run("create_station", "North", "--b1", "G", "--series", "WZ")
        worker = compose.start(office, "worker")
        (tmp_path / "piracy.txt").write_text(PIRACY)
        office.run("issue", "--series", "WZ", tmp_path / "piracy.txt")
        worker.wait_until(lambda: list(tmp_path.glob("data/spool/navtex/north/*-vital.txt")), "the script")
        worker.popen.terminate()
        assert worker.popen.wait(60) == 0
