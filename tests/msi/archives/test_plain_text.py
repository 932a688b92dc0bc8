from datetime import UTC, datetime

import pytest

from msi.archives.entries import BadRow, Entry, NoMessage

NOON = datetime(2026, 3, 4, 12, tzinfo=UTC)
WRECK = "041200 UTC MAR 26\nNAVAREA I 7/26\nNORTH SEA.\n\nWRECK IN 54-48.2N 002-11.6E."
CANCELLATION = "051200 UTC MAR 26\nNAVAREA I 8/26\nCANCEL NAVAREA I 7/26 AND THIS MSG."


@pytest.mark.parametrize("between", ["\n", "\n\n\n", "\n----------\n", "\nNNNN\n", "\n\f\n"])
def test_messages_are_told_apart_whatever_stands_between(read, between):
    first, second = read("warnings.txt", WRECK + between + CANCELLATION)
    assert (first.text, first.issued_at, second.text) == (WRECK, NOON, CANCELLATION)


@pytest.mark.parametrize(
    "body",
    [
        "1. BUOY UNLIT.\n2. CANCEL\nNAVAREA I 7/26.\n3. CANCEL THIS MSG\n051200 UTC MAR 26.",
        "WARNINGS IN FORCE\nNAVAREA I 5/26\nNAVAREA I 7/26\nCANCEL NAVAREA I 6/26.",
        "BUOY UNLIT.\nCANCEL NAVAREA I 7/26.\nWIDE BERTH.",
        "--------------\nBUOY UNLIT.",
    ],
)
def test_a_message_is_not_cut_where_it_names_another(read, body):
    text = f"NAVAREA I 9/26\n{body}"
    assert [entry.text for entry in read("warnings.txt", f"{text}\n{WRECK}")] == [text, WRECK]


def test_a_terminals_colours_are_no_part_of_a_message(read):
    coloured = "".join(f"\x1b[32m{line}\x1b[0m\n" for line in WRECK.splitlines())
    assert read("warnings.txt", coloured) == [Entry("line 1", WRECK, NOON)]


def test_a_title_is_no_message(read):
    title, entry = read("warnings.txt", f"Warnings of March\n\n{WRECK}")
    assert (type(title), entry.place) == (NoMessage, "line 3")


def test_a_text_with_no_series_line_is_one_message(read):
    assert read("draft.txt", "NORTH SEA.\n\nBUOY UNLIT.\n") == [Entry("line 1", "NORTH SEA.\n\nBUOY UNLIT.")]


@pytest.mark.parametrize("layout", ["2026-03-04 12:00\n{}", "{}\n\n(041200Z MAR 2026)"])
def test_a_time_noted_beside_a_message_dates_it(read, layout):
    text = "NAVAREA I 7/26\nBUOY UNLIT."
    assert read("warnings.txt", layout.format(text)) == [Entry("line 1", text, NOON)]


def test_a_navtex_log_gives_its_frames_and_loses_no_warning(read):
    log = (
        f"2026-03-04 16:00\nZCZC GA07\n{WRECK}\nNNNN\n"
        "2026-03-04 12:00\nZCZC GE01\nFORECAST: WEST 4.\nNNNN\n"
        f"ZCZC GA07\n{WRECK.replace('48', '*8')}\nNNNN\n"
        f"Z*ZC GA08\n{CANCELLATION}\nNNNN\n"
    )
    wreck, forecast, garbled, lost = read("receiver.log", log)
    assert wreck == Entry("line 2", WRECK, NOON)
    assert (forecast.unnumbered, forecast.issued_at, garbled.garbled) == (True, NOON, True)
    assert lost == BadRow("line 22", "“NAVAREA I 8/26” stands outside any ZCZC … NNNN frame")
