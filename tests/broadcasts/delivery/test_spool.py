import os

import pytest

from broadcasts.delivery.queueing import queue
from broadcasts.delivery.sending import send_deliveries
from broadcasts.models import Delivery, DeliveryState
from tests.subscribers import make_destination

FRAME = b"ZCZC GA01\r\nTEXT\r\nNNNN\r\n"

pytestmark = pytest.mark.django_db


def test_files_hold_the_exact_bytes_and_sort_in_their_order(spool):
    destination = make_destination("navtex/north")
    for name in ("z.txt", "a.txt"):
        queue(destination, name, FRAME + name.encode(), topic="slot")

    send_deliveries()

    files = sorted((spool / "navtex/north").iterdir())
    assert [file.read_bytes() for file in files] == [FRAME + b"z.txt", FRAME + b"a.txt"]


def test_a_file_that_cannot_be_finished_never_appears(spool, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    (spool / "out").mkdir(parents=True)
    queue(make_destination("out"), "a.txt", FRAME, topic="slot")
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        send_deliveries()

    assert [file for file in (spool / "out").iterdir() if not file.name.startswith(".")] == []
    assert "No space left" in Delivery.objects.get().error

    Delivery.objects.update(retry_at=None)
    send_deliveries()
    assert [file.read_bytes() for file in (spool / "out").iterdir()] == [FRAME]


def test_a_file_name_cannot_leave_the_folder(spool):
    queue(make_destination("out"), "../../a b.txt", FRAME, topic="slot")

    send_deliveries()

    (file,) = (spool / "out").iterdir()
    assert file.name.endswith("-..-..-a-b.txt")


def test_a_link_out_of_the_spool_is_not_followed(spool, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    spool.mkdir()
    (spool / "out").symlink_to(tmp_path / "elsewhere")
    queue(make_destination("out"), "a.txt", FRAME, topic="slot")

    send_deliveries()

    assert Delivery.objects.get().state == DeliveryState.PENDING
    assert list((tmp_path / "elsewhere").iterdir()) == []
