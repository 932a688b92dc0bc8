import pytest

from msi.navtex.frames import frame
from msi.navtex.reception import compare_frames, compare_texts

TEXT = (
    "COASTAL 7/26\nNORTH CHANNEL, APPROACHES TO THE SOUND.\nOUTER PILLAR BUOY 58-10.2N 006-31.0W NOW UNLIT."
)
SENT = frame("KA07", TEXT)


def verdicts(frames, log):
    return [heard.verdict for heard in compare_frames(frames, log)]


def corrupt(count):
    return SENT.replace("APPROACHES", "*" * count + "APPROACHES"[count:])


@pytest.mark.parametrize(
    ("log", "verdict"),
    [
        (SENT, "received"),
        (corrupt(3), "received"),
        (corrupt(4), "garbled"),
        (corrupt(9) + SENT + corrupt(9), "received"),
        (SENT[:50], "garbled"),
        ("ZCZC KA07\n" + "*" * 90 + "\nNNNN", "garbled"),
        (SENT.replace("KA07", "KA08"), "missing"),
        (frame("LA07", "SOMETHING ELSE"), "missing"),
        ("", "missing"),
    ],
)
def test_four_wrong_characters_in_a_hundred_make_a_message_garbled(log, verdict):
    assert verdicts([SENT], log) == [verdict]


@pytest.mark.parametrize(
    "log",
    [
        SENT.replace("ZCZC KA07", "Z*ZC K*07").replace("NNNN", "N**N"),
        SENT.replace("ZCZC ", ""),
        SENT.replace("NNNN", "") + "END OF MESSAGE, SIGNAL 42 DB",
        SENT.replace(", ", ",\n").lower(),
        "".join(f"2026-03-01 01:40:12 {line}\n" for line in SENT.splitlines()),
        "*E**T NOISE *\n\x01" + SENT + "\x03***",
    ],
)
def test_a_log_reads_the_same_however_the_receiver_prints_it(log):
    assert compare_frames([SENT], log)[0].error_rate == 0


def test_one_copy_does_not_prove_two_messages_that_are_nearly_alike():
    frames = [frame("KD00", TEXT), frame("KD00", TEXT.replace("7/26", "8/26"))]
    assert verdicts(frames, frames[1].replace("SOUND", "SO*ND")) == ["missing", "received"]


def test_a_satellite_log_is_searched_for_each_text():
    twin, other = TEXT.replace("7/26", "8/26"), "NAVAREA I 9/26\nDERELICT YACHT ADRIFT WEST OF THE BANK."
    log = f"MSG 4411\n{twin.replace('SOUND', 'SO*ND')}\n\nLES 112\n{other.replace('YACHT', '*****')}"
    assert [heard.verdict for heard in compare_texts([TEXT, twin, other], log)] == [
        "missing",
        "received",
        "garbled",
    ]
