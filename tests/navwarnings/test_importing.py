import io
import json
from datetime import UTC, datetime, time

import pytest
from django.core.management import CommandError, call_command

from bulletins.issuing import issue_due_bulletins
from navwarnings.logbook import _listeners
from navwarnings.models import Event, Message, Series
from tests.factories import WRECK, issued, make_series

pytestmark = pytest.mark.usefixtures("db", "clock")

LIGHT = "NORTH SEA.\nOUTER SKERRY LIGHT 60-25.50N 000-43.70W UNLIT."


def row(number, text=WRECK, at="2026-01-05T10:00:00Z", year=2026, series="NAVAREA I", **more):
    return {"series": series, "number": number, "year": year, "issued_at": at, "text": text, **more}


@pytest.fixture
def load(tmp_path):
    def run(*rows, flags=(), name="history.jsonl", content=None):
        path = tmp_path / name
        path.write_text(content or "".join(json.dumps(each) + "\n" for each in rows))
        output = io.StringIO()
        call_command("import_messages", path, *flags, stdout=output, stderr=io.StringIO())
        return output.getvalue()

    return run


def exported(*flags):
    output = io.StringIO()
    call_command("export_messages", *flags, stdout=output)
    return [json.loads(line) for line in output.getvalue().splitlines()]


def ends():
    return {message["number"]: message["cancelled_at"] for message in exported()}


def test_a_message_keeps_its_number_its_time_and_its_faults(load):
    faulty = "NORTH SEA.\nWRECK IN 54-72.30N 002-21.40E."
    load(row(7, faulty))
    [message] = exported()
    assert message["text"] == f"NAVAREA I 7/26\n{faulty}"
    assert (message["issued_at"], message["status"]) == ("2026-01-05T10:00:00Z", "in_force")


def test_all_three_kinds_of_cancellation_are_followed(load):
    load(
        row(1),
        row(2, LIGHT),
        row(
            3,
            f"1. {LIGHT}\n2. CANCEL NAVAREA I 2/26.\n3. CANCEL THIS MSG 091200 UTC JAN 26.",
            "2026-01-06T00:00Z",
        ),
        row(4, "CANCEL NAVAREA I 1/26 AND THIS MSG.", "2026-01-07T00:00Z"),
    )
    assert ends() == {
        1: "2026-01-07T00:00:00Z",
        2: "2026-01-06T00:00:00Z",
        3: "2026-01-09T12:00:00Z",
        4: "2026-01-07T00:00:00Z",
    }


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 1, 0), (2, 0, 1), (1, 2, 0)])
def test_the_earliest_cancellation_counts_in_whatever_order_the_files_come(load, order):
    rows = [
        row(1),
        row(2, "CANCEL NAVAREA I 1/26 AND THIS MSG.", "2026-01-06T00:00Z"),
        row(3, "CANCEL NAVAREA I 1/26 AND THIS MSG.", "2026-01-07T00:00Z"),
    ]
    for index in order:
        load(rows[index])
    assert ends()[1] == "2026-01-06T00:00:00Z"
    assert Message.objects.get(number=1).cancelled_by.number == 2


def test_a_slip_that_names_a_later_number_or_another_series_ends_nothing(load):
    load(
        row(1, "CANCEL NAVAREA I 2/26, NAVAREA II 1/26 AND THIS MSG."),
        row(2, at="2026-01-06T00:00Z"),
        row(1, series="NAVAREA II", at="2026-01-01T00:00Z"),
    )
    assert {str(message) for message in Message.objects.in_force()} == {"NAVAREA I 2/26", "NAVAREA II 1/26"}


def test_an_end_that_the_file_records_counts_without_a_cancelling_text(load):
    load(row(1, cancelled_at="2026-02-01T00:00:00Z"))
    assert ends() == {1: "2026-02-01T00:00:00Z"}


def test_a_second_run_changes_nothing(load):
    rows = row(1), row(2, "CANCEL NAVAREA I 1/26 AND THIS MSG.", "2026-01-06T00:00Z")
    load(*rows)
    before = exported(), Event.objects.count(), list(Series.objects.values())
    assert "0 imported, 2 already in the register" in load(*rows)
    assert (exported(), Event.objects.count(), list(Series.objects.values())) == before


def test_an_export_imports_as_it_was(load, series):
    issued(series)
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    assert "2 already in the register" in load(*exported())


def test_the_same_number_with_another_text_names_both_and_stores_nothing(load):
    with pytest.raises(CommandError) as refusal:
        load(row(1), row(2), row(1, LIGHT))
    for words in ("line 3: NAVAREA I 1/26", "line 1", "DANGEROUS WRECK", "OUTER SKERRY"):
        assert words in str(refusal.value)
    assert not Series.objects.exists()


def test_a_clash_with_the_register_names_both(load, series):
    issued(series)
    with pytest.raises(
        CommandError, match=r"(?s)another text in the register.*OUTER SKERRY.*DANGEROUS WRECK"
    ):
        load(row(2), row(1, LIGHT))
    assert Message.objects.count() == 1


def test_bad_rows_stop_the_import_unless_they_are_skipped(load):
    rows = row(1), row(2, at="03/04/2026 10:00"), row(None), row(4, series="1 £"), row(5, "A" * 100_001)
    with pytest.raises(CommandError, match=r"line 2: .*ambiguous"):
        load(*rows)
    report = load(*rows, flags=["--skip-bad-rows"])
    for words in (
        "line 2: “03/04",
        "line 3: it has no number",
        "line 4: “1 £” cannot",
        "line 5: The text is longer",
    ):
        assert words in report
    assert "5 rows: 1 imported" in report


def test_a_dry_run_reports_and_stores_nothing(load):
    report = load(row(1), row(4), flags=["--dry-run"])
    assert "NAVAREA I (a new series): 2 to import." in report
    assert "NAVAREA I has no number 2–3 in 2026." in report
    assert not Series.objects.exists()


def test_a_bulletin_that_disagrees_with_the_register_is_reported(load):
    def bulletin(number, listed, day):
        text = (
            f"1. NAVAREA I WARNINGS IN FORCE AT {day}0000 UTC JAN 26:\n2026 "
            f"SERIES: {listed}.\n2. CANCEL NAVAREA I 3/26."
        )
        return row(number, text, f"2026-01-{day}T00:00Z")

    report = load(
        row(1),
        row(2, f"1. {LIGHT}\n2. CANCEL THIS MSG 120000 UTC JAN 26."),
        bulletin(3, "1, 2, 3", 10),
        bulletin(4, "2, 4", 17),
    )
    assert "3/26" not in report
    assert "4/26 lists 2/26, not in force by the register; it leaves out 1/26, in force" in report


@pytest.mark.parametrize("next_number", [None, 5])
def test_numbering_carries_on_after_the_highest_number(load, next_number):
    series = make_series(next_number=next_number)
    load(row(41), row(900, year=2025, at="2025-12-30T00:00Z"))
    assert issued(series).number == 42


def test_nothing_is_announced_and_no_bulletin_is_owed(load, clock, monkeypatch):
    make_series(bulletin_weekday=4, bulletin_time=time(18, 30))
    clock.move_to(datetime(2026, 6, 1, tzinfo=UTC))
    heard = []
    monkeypatch.setattr("navwarnings.logbook._listeners", [*_listeners, heard.extend])
    load(row(1), row(2, f"1. {LIGHT}\n2. CANCEL THIS MSG 120000 UTC JAN 26."))
    call_command("run_due")
    issue_due_bulletins()
    assert heard == []
    assert Message.objects.count() == 2


def test_the_series_line_outweighs_the_log_unless_another_message_has_that_number(load):
    report = load(row(328700, f"NAVAREA I 1/26\n{WRECK}"), row(3, f"NAVAREA I 2/26\n{LIGHT}"), row(2))
    assert sorted(ends()) == [1, 2, 3]
    assert "filed as NAVAREA I 328700/26 but its text says NAVAREA I 1/26" in report


def test_a_navtex_log_gives_each_message_once_from_its_whole_copy(load):
    def frame(identity, text):
        return f"ZCZC {identity}\n051000 UTC JAN 26\n{text}\nNNNN\n\n"

    whole = frame("GA12", f"NAVAREA I 7/26\n{WRECK}")
    log = whole.replace("DOGGER", "DO**ER") + whole + whole + frame("GZ01", "NO MESSAGES ON HAND")
    report = load(name="receiver.log", content=log)
    assert "4 rows: 1 imported, 0 already in the register, 2 repeated, 1 with no issued message" in report
    assert "DOGGER" in exported()[0]["text"]


def test_a_log_in_local_time_is_stored_in_utc(load):
    log = f'Log of 2025\n\nNr;Dato;Tekst\n4;14.07.2025 12:00;"{WRECK}"\n'
    load(name="log.csv", content=log, flags=["--series", "Coastal West", "--timezone", "Europe/Oslo"])
    [message] = exported("--series", "coastal-west")
    assert (message["number"], message["issued_at"]) == (4, "2025-07-14T10:00:00Z")
    assert Series.objects.get().kind == "coastal"


def test_read_prints_a_reading_for_every_row_whatever_it_finds(tmp_path):
    path = tmp_path / "messages.jsonl"
    path.write_text(json.dumps(row(1, f"NAVAREA XIX 31/26\n{WRECK}")) + "\nnot JSON\n")
    output = io.StringIO()
    call_command("read", path, stdout=output)
    first, second = map(json.loads, output.getvalue().splitlines())
    assert (first["series"], first["number"], first["geometries"][0]["type"]) == ("NAVAREA XIX", 31, "point")
    assert [finding["code"] for finding in second["findings"]] == ["row-unreadable"]


def test_a_file_with_no_messages_is_no_success(load):
    with pytest.raises(CommandError, match="holds no messages"):
        load(name="log.csv", content="Number,Issued,Text\n")


@pytest.mark.parametrize(
    ("line", "words"),
    [("NAVAREA I 2/2G", "no number"), ("NAVAREA I", "no number"), ("NAVAERA I 2/26", "much like NAVAREA I")],
)
def test_a_mistyped_series_line_neither_joins_the_message_above_nor_makes_a_series(load, line, words):
    content = (
        f"101200 UTC JAN 26\nNAVAREA I 1/26\n{WRECK}\n\n111200 UTC JAN 26\n{line}\n"
        f"1. {LIGHT}\n2. CANCEL THIS MSG 151200 UTC JAN 26.\n"
    )
    report = load(name="history.txt", content=content, flags=["--skip-bad-rows"])
    assert "1 bad" in report
    assert words in report or "names no series" in report
    assert ends() == {1: None}


def test_what_a_log_marks_as_ended_with_no_usable_date_is_reported_and_so_are_unused_columns(load):
    log = (
        "Number;Issued;Latitude;Text;Status;Cancelled\n"
        "1/26;2026-01-16 10:00;54-10N;DANGEROUS WRECK REPORTED.;Cancelled;\n"
        "2/26;2026-01-16 11:00;54-10N;DANGEROUS WRECK LOCATED.;Active;2025-01-20\n"
    )
    report = load(name="log.csv", content=log, flags=["--series", "NAVAREA I"])
    assert ends() == {1: None, 2: None}
    for words in ("1/26 is marked as ended", "2/26 is marked as ended", "not imported: Latitude"):
        assert words in report
