import io
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from openpyxl import Workbook

from msi.archives.entries import ArchiveError, BadRow, DateOrder, Entry, NoMessage, Role

BUOY = "VARDØ.\nBUOY 70-22.5N 031-08.0E UNLIT."
WRECK = "NORTH SEA.\nWRECK IN 54-48.2N 002-11.6E."
FIRST, SECOND = datetime(2026, 3, 4, 12, tzinfo=UTC), datetime(2026, 3, 5, 6, 30, tzinfo=UTC)
LOG = (
    "Series,Number,Issued,Text\n"
    f'NAVAREA XIX,7/26,2026-03-04 12:00,"{BUOY}"\n'
    f'navarea 19,8/26,2026-03-05 06:30,"{WRECK}"\n'
)
FACTS = [("NAVAREA XIX", 7, 2026, FIRST, BUOY), ("NAVAREA XIX", 8, 2026, SECOND, WRECK)]


def facts(entries):
    return [(entry.series, entry.number, entry.year, entry.issued_at, entry.text) for entry in entries]


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("log.csv", LOG),
        ("log.csv", LOG.replace("\n", "\r\n").encode("cp1252")),
        ("log.csv", LOG.replace(",", ";")),
        ("log.csv", "sep=;\n" + LOG.replace(",", ";")),
        ("log.csv", LOG.replace(",", " , ")),
        ("log.txt", LOG.replace(",", "\t").encode("utf-16")),
        ("log.csv", f"Warnings of 2026,,,\nPrinted,2026-04-01\n\n{LOG},,,\n\n"),
        ("log.csv", LOG.replace("Series,Number,Issued,Text", "Série,Numéro,Date d'émission,Texte")),
        ("log.csv", LOG.replace("Number,Issued,Text", "Tunnus,Aika,Sanoma")),
    ],
    ids=["clean", "cp1252", "semicolons", "sep line", "padded", "utf-16 tabs", "title", "French", "Finnish"],
)
def test_a_log_reads_the_same_however_it_was_saved(read, name, content):
    assert facts(read(name, content)) == FACTS


def test_a_log_with_no_header_loses_no_row(read):
    entries = read("log.csv", LOG.partition("\n")[2])
    assert [(entry.number, entry.text) for entry in entries] == [(7, BUOY), (8, WRECK)]


def test_the_columns_that_were_found_are_told(read):
    remark = read("log.csv", LOG, remarks=True)[0]
    assert remark.reason == "columns read as text=Text, issued_at=Issued, series=Series, number=Number"


def test_of_two_unknown_dates_the_user_names_the_time_of_issue(read):
    log = f'Alku,Loppu,Sanoma\n2026-03-04 12:00,2026-03-05 06:30,"NAVAREA I 7/26\n{WRECK}"\n'
    with pytest.raises(ArchiveError, match="Is “Alku” or “Loppu” the time of issue"):
        read("log.csv", log)
    [entry] = read("log.csv", log, columns={Role.ISSUED_AT: "alku", Role.CANCELLED_AT: "B"})
    assert (entry.issued_at, entry.cancelled_at) == (FIRST, SECOND)


def test_a_column_that_is_not_there_is_refused_with_those_that_are(read):
    with pytest.raises(ArchiveError, match=r"“Body”\. There are: Series, Number, Issued, Text"):
        read("log.csv", LOG, columns={Role.TEXT: "Body"})


def test_a_column_that_counts_the_rows_is_not_the_number(read):
    [entry] = read("log.csv", f'No,Date,Time,Text\n1,2026-03-04,1200,"NAVAREA I 7/26\n{WRECK}"\n')
    assert (entry.number, entry.issued_at) == (None, FIRST)


def test_an_ambiguous_date_names_its_row_until_a_flag_settles_it(read):
    log = LOG.replace("2026-03-05", "05/03/2026")
    bad = read("log.csv", log)[1]
    assert (bad.place, "ambiguous" in bad.reason) == ("row 3", True)
    assert facts(read("log.csv", log, date_order=DateOrder.DAY_FIRST)) == FACTS


def test_a_row_of_units_and_a_total_are_no_messages(read):
    log = LOG.replace("Text\n", "Text\n,(no.),(UTC),\n") + "Total,two,,\n,9/26,,\n"
    assert [type(item) for item in read("log.csv", log)] == [NoMessage, Entry, Entry, NoMessage, BadRow]


def test_a_text_that_spilt_over_its_commas_is_a_bad_row(read):
    assert isinstance(read("log.csv", f"{LOG}NAVAREA XIX,9/26,2026-03-06,BUOY UNLIT, ADRIFT.\n")[2], BadRow)


def test_a_quotation_mark_left_open_swallows_no_rows(read):
    with pytest.raises(ArchiveError, match="Row 2 is not valid CSV"):
        read("log.csv", LOG.replace('UNLIT."', "UNLIT."))


def test_every_row_of_an_offices_own_workbook_is_accounted_for(read):
    def row(number, text, status="Kansellert"):
        return [f"Varsel : {number}/26", text, None, datetime.fromisoformat("2026-03-04 13:00"), status]

    rows = [
        ["Beskrivelse", "KommentarEN", "AvsluttetDato", "PlanlagtDato"],
        *(row(number, f"NAVAREA XIX {number}/26<br>{BUOY}") for number in range(1, 10)),
        [],
        row(10, f"NAVARE XIX 10/26\n{BUOY}"),
        row(11, BUOY, "Aktiv"),
        row(12, f"NAVAREA XIX 12/26\n{BUOY}", "Annullert"),
        row(13, "<o:p></o:p>"),
        row(14, None),
    ]
    items = read("log.xlsx", workbook(Logg=rows), zone=ZoneInfo("Europe/Oslo"))
    assert [type(item) for item in items] == [Entry] * 11 + [NoMessage, NoMessage, BadRow]
    assert {(entry.series, entry.issued_at) for entry in items[:11]} == {("NAVAREA XIX", FIRST)}
    assert [entry.number for entry in items[:11]] == list(range(1, 12))
    assert items[-1].place == "row 16"


def test_every_sheet_that_is_a_log_is_read(read):
    def log(number):
        return [["Number", "Date", "Text"], [number, "2026-03-04", WRECK]]

    book = workbook(Notes=[["Kept by the watch, one sheet a month."]], March=log(7), April=log(8))
    assert [(entry.place, entry.number) for entry in read("log.xlsx", book)] == [
        ("sheet “March”, row 2", 7),
        ("sheet “April”, row 2", 8),
    ]
    assert "passed over" in read("log.xlsx", book, remarks=True)[0].reason


def test_a_damaged_workbook_is_refused(read):
    with pytest.raises(ArchiveError, match="not an XLSX workbook"):
        read("log.xlsx", workbook(Log=[["Text"]])[:500])
