"""Offices' forms of heading, each with every way of setting messages apart."""

from datetime import UTC, datetime

import pytest

from msi.archives.entries import BadRow, Entry, NoMessage
from msi.archives.readings import check_row

BODIES = [
    "NORTH SEA.\nWRECK IN 54-48.2N 002-11.6E.",
    "1. SKAGERRAK\n2. BUOY 57-50.0N 009-10.0E UNLIT\n3. CANCEL THIS MSG 281200 UTC MAR 26",
    "IRISH SEA\nHULK ADRIFT IN 53-40.0N 004-50.0W",
]
NUMBERS_AND_DAYS = [(7, 13), (8, 14), (9, 15)]
HEADINGS = [
    "{day}0000 UTC MAR 26\nNAVAREA I {n}/26",
    "{day}0000 UTC MAR\nNAVAREA I {n}/26",
    "{day}0000Z MAR 2026\nNAVAREA I {n}/26(35).",
    "NAVAREA I {n}/26\n{day}0000 UTC MAR 26",
    "NAVAREA I {n}/26 {day}0000 UTC MAR 26",
    "NAVAREA I {n}/26\n{day}0000 UTC MAR\nNAVAREA I {n}/26",
    "NAVAREA I {n}\n{day}0000 UTC MAR 26\nNAVAREA I {n}/26",
    "NAVAREA I {n}/26\n==============\n{day} March 2026",
    "NAVAREA I - {n:04}/26\nMarch {day}, 2026 00:00 UTC",
    "NAVAREA I - {n:04}/26\n\n{day} de marzo de 2026",
    "NAVAREA I {n}/2026\nIssued: 2026-03-{day} 00:00",
    "NAVAREA I {n}/2026\n0000 UTC {day} MAR 2026",
    "NAVAREA I {n:03} OF 2026 ({day} MAR 26)",
    "NAVAREA I {n:03} OF 2026: [{day}.03.2026]",
    "NAVAREA I {n}/26, dated {day} March 2026",
    "NAVAREA I {n}/26 issued {day}0000Z MAR 26",
    "NAVAREA - {n:04}-2026 - {day}/03/2026",
    "NAVAREA I - {n:04}-2026 - {day} MAR 2026",
    "NAVAREA I 2026/{n:03}\nDate: {day}/03/2026",
    "NAVAREA I\nNO.26-{n:04} Date:2026/03/{day} 00 UTC",
    "NO.26-{n:04} Date:2026/03/{day} 00 UTC",
    "{n:04}/26\n{day}0000 UTC MAR 26",
    "No. {n}/2026 ({day} March 2026)",
    "Number:{n}/26\nDate:{day}0000 UTC mar 26\nNAVAREA I {n}/26",
    "Nr: {n}/26\nDato: {day}.03.2026\nStatus: Aktiv\n\nNAVAREA I {n}/26",
    "Message number: {n}/26\nDate of issue: {day} March 2026\nTime: 00:00",
    "Number: {n}/26\nDate: {day} March 2026\nSubject: Hazard\nSource: Coastguard\nNAVAREA I {n}/26",
    "ID: {n}/26\nPublished: {day} Mar 2026\nNAVAREA I {n}/26",
    "Ref: {n}/26\nDate:{day}0000 UTC mar 26\nNAVAREA I {n}/26",
    "{day} March 2026: NAVAREA I {n}/26",
    "PAN PAN\nFROM MRCC SKARV {day}0000 UTC MAR 2026\nTO ALL SHIPS\nNAVAREA I {n}/26",
    "NAVAREA I {n}/26\n{day} mars 2026 à 00h00 UTC",
    "Date: {day} March 2026\nNumber: {n}/26",
    "SECURITE\nFM JRCC SKARV {day}0000Z MAR 26\nNAVAREA I {n:03}/26",
    "SECURITE SECURITE\nFROM: MRCC SKARV {day}0000 UTC MAR 26\nNAVAREA I {n}/26",
    "SKARV RADIO {day}0000 UTC MAR 26\nNAVAREA I {n}/26",
    "** NAVAREA I {n}/26 **\n{day} March 2026",
    "navarea i {n}/26\n{day}0000 utc mar 26",
    "2026-03-{day} 00:00\n\nNAVAREA I {n}/26",
]
SEPARATORS = {"line": "\n", "blank": "\n\n", "rule": "\n\n-------\n", "NNNN": "\nNNNN\n", "page": "\n\f\n"}


def archive(heading, between="\n\n", order=1):
    messages = [
        f"{heading.format(n=number, day=day)}\n{body}"
        for (number, day), body in zip(NUMBERS_AND_DAYS, BODIES, strict=True)
    ]
    return between.join(messages[::order])


def reading(entry, series="NAVAREA I"):
    return check_row(entry, now=datetime(2026, 3, 20, tzinfo=UTC), series=series)


@pytest.mark.parametrize("between", SEPARATORS)
@pytest.mark.parametrize("heading", HEADINGS)
def test_each_message_has_its_own_number_time_and_text(read, heading, between):
    for order in (1, -1):
        entries = read("a.txt", archive(heading, SEPARATORS[between], order), series="NAVAREA I")[::order]
        assert [type(entry) for entry in entries] == [Entry] * 3
        for entry, (number, day), body in zip(entries, NUMBERS_AND_DAYS, BODIES, strict=True):
            found = reading(entry)
            assert (found.series, found.number, found.year) == ("NAVAREA I", number, 2026)
            assert entry.issued_at == datetime(2026, 3, day, tzinfo=UTC)
            assert entry.text.endswith(body)
            assert (len(found.geometries), entry.doubt, found.errors) == (1, None, [])


@pytest.mark.parametrize(
    "year_line", ["YEAR {}", "AÑO {}:", "{} SERIES", "--- {} ---", "Warnings of {}", "\n{}"]
)
def test_a_line_with_a_year_holds_for_the_numbers_below_it(read, year_line):
    text = (
        f"{year_line.format(2026)}\n\nNAVAREA XV 0041.\n{BODIES[0]}\n\nNAVAREA XV 0040\n{BODIES[2]}\n"
        f"{year_line.format(2025)}\n\nNAVAREA XV 0207\n{BODIES[0]}"
    )
    entries = read("a.txt", text)
    assert [(reading(each).number, reading(each).year) for each in entries] == [
        (41, 2026),
        (40, 2026),
        (207, 2025),
    ]
    assert entries[1].text.endswith(BODIES[2])


@pytest.mark.parametrize(
    "listed",
    [
        "AREA A 061/26, 064/26\nAREA H 058/26",
        "AREA H 058/26\nAREA J NIL",
        "\nAREA H 058/26\n",
        "SKARVCOAST WARNING 58/26\nAND NO OTHERS",
        "028/26\n029/26",
        "\n028/26\n\n029/26\n",
        "NAVAREA X 28/26 TASMAN SEA. WRECK.\nNAVAREA X 29/26 CORAL SEA. BUOY.",
        "NAVAREA X 28/26\nWRECK\nNAVAREA X 29/26\nBUOY",
        "YEAR 2025\nNAVAREA X 0207",
    ],
)
def test_a_bulletins_list_begins_no_message(read, listed):
    bulletin = (
        f"120000 UTC MAR 26\nNAVAREA X 030/26\n1. WARNINGS IN FORCE AT 120000 UTC MAR 26\n{listed}\n"
        "2. CANCEL THIS MESSAGE 190000 UTC MAR 26"
    )
    first, second = read("a.txt", f"{bulletin}\n\n130000 UTC MAR 26\nNAVAREA X 031/26\n{BODIES[0]}")
    assert (first.text, first.doubt, reading(second, None).number) == (bulletin, None, 31)


@pytest.mark.parametrize(
    "body",
    [
        "RIG MOVES\nNAME     POSITION\n-----------------\nHERON    55-10.0N 002-30.0E",
        "SURVEY IN\nLICENCE 204/19\nNEAR 55-10.0N 002-30.0E.",
        f"{BODIES[0]}\n\nPREVIOUS WARNING NAVAREA I 3/26",
        "GALE WARNING 88\nLOW 55N 010W.",
        "1. BUOY 55-10.0N 002-30.0E UNLIT.\n\n2. CANCEL\n\nNAVAREA I 3/26.\n\n3. WIDE BERTH.",
    ],
)
def test_what_only_looks_like_a_heading_stays_in_its_message(read, body):
    text = f"130000 UTC MAR 26\nNAVAREA I 7/26\n{body}"
    first, _ = read("a.txt", f"{text}\n\n140000 UTC MAR 26\nNAVAREA I 8/26\n{BODIES[0]}")
    assert (first.text, first.doubt) == (text, None)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (archive("Warning #{n} (2026)"), 5),
        (archive("{n}. NAVAREA I {n}/26"), 5),
        (archive("W2026.{n} of {day} March"), 5),
        (archive("[{n}] SKARV", "\n"), 4),
        (f"NAVAREA I 7/26\n{BODIES[0]}\n\nVarsel 8 for 2026\n{BODIES[2]}", 5),
        (f"NAVAREA I 7/26\n{BODIES[0]}\n\n8/26\n{BODIES[2]}", 5),
        (f"NAVAREA I 7/26\n{BODIES[0]}NAVAREA I 8/26\n{BODIES[2]}", 3),
        (f"NAVAREA I 7/26\n{BODIES[1]}\n\n{BODIES[2]}", 6),
        (f"NAVAREA I 7/26\n{BODIES[1]}\n1. FIRING.\n2. CANCEL THIS MSG 291200 UTC MAR 26.", 5),
        (
            "NAVAREA I 7/26\nCANCEL THIS MSG 281200 UTC MAR 26.\nFIRING.\nCANCEL THIS MSG 291200 UTC MAR 26.",
            4,
        ),
        (f"130000 UTC MAR 26\nNAVAREA I 7/26\n{BODIES[0]}\n\n140000 UTC MAR 26\n{BODIES[2]}", 6),
        (f"NAVAREA I 7/26\n{BODIES[0]}\n\n{BODIES[2]}\n\nNAVAREA I 9/26\n{BODIES[0]}", 5),
        (f"NAVAREA I 7/26\nSHOALS LOCATED AT:\n\nNAVAREA I 8/26\n{BODIES[0]}", 4),
        (f"NAVAREA I 7/26\n{BODIES[0]}\n\nNAVAREA I 8/26", 5),
        (f"ZCZC GA07\nNAVAREA I 7/26\n{BODIES[1]}\n\n{BODIES[2]}\nNNNN", 7),
    ],
    ids=[
        "unknown heading",
        "counted heading",
        "unknown dated heading",
        "unknown heading with no gap",
        "next number in other words",
        "bare number",
        "files joined with no line end",
        "a place after the end",
        "paragraphs start again",
        "two ends",
        "second time of origin",
        "missing number",
        "unfinished sentence",
        "heading with no text",
        "in a frame",
    ],
)
def test_a_message_that_may_be_two_speaks_up_with_the_line(read, text, line):
    entry = read("a.txt", text)[0]
    found = reading(entry)
    assert (entry.doubt.line, found.complete, found.findings[0].code) == (line, False, "split-doubtful")
    assert f"line {line}" in found.findings[0].message


def test_a_cut_that_breaks_the_files_habit_is_in_doubt_on_both_sides(read):
    text = archive("NAVAREA I {n}/26") + "\nAS GIVEN EARLIER UNDER\nNAVAREA I 3/26\nWIDE BERTH"
    assert [entry.doubt and entry.doubt.line for entry in read("a.txt", text)] == [None, None, 14, 14]


def test_text_that_a_rule_cuts_off_from_its_number_is_in_doubt(read):
    _, rest = read("a.txt", f"NAVAREA I 7/26\n{BODIES[0]}\n-----\n{BODIES[2]}")
    assert rest.doubt.line == 5


def test_a_frame_with_several_messages_gives_each_the_time_of_its_cover(read):
    cover = "NAVAREA I\nDATE: 10 MAR 2026 0500 UTC\nIN FORCE: 7, 8, 9"
    note, *entries = read("a.txt", f"ZCZC\n{cover}\n\n{archive('NAVAREA I {n}/26')}\nNNNN")
    assert type(note) is NoMessage
    assert [(entry.place, entry.issued_at.hour) for entry in entries] == [
        ("line 6", 5),
        ("line 10", 5),
        ("line 15", 5),
    ]


def test_two_frames_that_lost_the_marks_between_them_are_two_messages(read):
    entries = read("a.txt", f"ZCZC GA07\n{archive(HEADINGS[0])}\nNNNN")
    assert [entry.issued_at.day for entry in entries] == [13, 14, 15]


def test_a_position_outside_any_frame_is_no_noise(read):
    _, lost = read("a.txt", f"ZCZC GA07\nNAVAREA I 7/26\n{BODIES[0]}\nNNNN\n*C*C\n{BODIES[2]}\nNNNN")
    assert (type(lost), lost.place) == (BadRow, "line 8")


def test_a_date_below_each_message_does_not_move_to_the_next(read):
    text = "\n\n".join(f"NAVAREA I {n}/26\n{BODIES[0]}\n\n{day} March 2026" for n, day in NUMBERS_AND_DAYS)
    assert [entry.issued_at.day for entry in read("a.txt", text)] == [13, 14, 15]


def test_an_ambiguous_date_in_a_heading_is_settled_by_another_or_refused(read):
    first = f"NAVAREA I - 0007-2026 - 04/03/2026\n{BODIES[0]}"
    assert "ambiguous" in read("a.txt", first)[0].reason
    assert (
        read("a.txt", f"{first}\n\nNAVAREA I - 0008-2026 - 14/03/2026\n{BODIES[0]}")[0].issued_at.month == 3
    )


def test_an_offices_name_above_each_heading_goes_with_that_message(read):
    entries = read("a.txt", archive("NCC-SKARV\n{day}0000 UTC MAR 26\nNAV. WARN. NO. {n}"), series="SKARV")
    assert [entry.text.split("\n")[0] for entry in entries] == ["NCC-SKARV"] * 3
    assert [reading(entry, "SKARV").number for entry in entries] == [7, 8, 9]


def test_messages_of_one_line_each_are_told_apart(read):
    text = "\n".join(f"NAVAREA XX {n}/26 KARA SEA. BUOY 72-1{n}.0N 072-09.0E UNLIT." for n in (7, 8, 9))
    assert [reading(entry, None).number for entry in read("a.txt", text)] == [7, 8, 9]


def test_a_logs_cell_with_two_messages_is_in_doubt(read):
    [entry] = read("log.csv", f'Issued,Text\n2026-03-13,"{archive("NAVAREA I {n}/26")}"\n')
    assert entry.doubt.words == "NAVAREA I 8/26"
