from datetime import UTC, datetime

import pytest

from msi.archives.navtex import Frame, split_frames

NOON = datetime(2026, 3, 9, 12, tzinfo=UTC)


def frames(log):
    return list(split_frames(log.splitlines()))


def test_noise_between_frames_is_dropped():
    log = "R*YRY\nZCZC GA17\nWZ 7/26\nBUOY UNLIT.\nNNNN\n\n**E\nzczc gb02\nGALE. NNNN\n"
    assert frames(log) == [
        Frame("GA17", "WZ 7/26\nBUOY UNLIT.", 2, None, True),
        Frame("GB02", "GALE.", 8, None, True),
    ]


def test_a_frame_that_lost_its_end_is_incomplete():
    found = frames("ZCZC GA17\nBUOY UN\nZCZC G*18\nWRECK.\nNNNN ZCZC GA19\nLIGHT")
    assert [(frame.identity, frame.text, frame.complete) for frame in found] == [
        ("GA17", "BUOY UN", False),
        ("G*18", "WRECK.", True),
        ("GA19", "LIGHT", False),
    ]


@pytest.mark.parametrize(
    "start",
    [
        "2026-03-09 12:00:00\nZCZC GA17",
        "[2026-03-09T12:00Z] ZCZC GA17",
        "--- Received 09.03.2026 12:00 UTC ---\n\nZCZC GA17",
        "ZCZC GA17  2026-03-09 12:00",
    ],
)
def test_the_receivers_stamp_dates_its_frame_alone(start):
    first, second = frames(f"{start}\nBUOY UNLIT.\nNNNN\nZCZC GA18\nWRECK.\nNNNN")
    assert (first.text, first.received_at, second.received_at) == ("BUOY UNLIT.", NOON, None)
