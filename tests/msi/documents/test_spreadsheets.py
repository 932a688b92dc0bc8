import io
from datetime import date, time

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils.datetime import MAC_EPOCH

from msi.documents import open_document, problems
from msi.documents.cell_formats import shown
from tests.msi.documents.making import read, sample, sentences

TABLE = """Area\tDate\tFrom\tUntil\tRemarks
North\t4 Mar 2026\t08:00 UTC\t0930\tFlares
North\t20 Mar 2026\t13:30 UTC\t1700
South\t22 Mar 2026\t00:00 UTC\t0015
Comment: Not yet confirmed"""
MARCH_4 = 46085


def saved(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_table_reads_the_same_in_every_format_and_under_a_wrong_name(suffix):
    document = open_document(sample(f"table.{suffix}"), "table.csv")
    assert document.text.replace("\n\n", "\n") == TABLE
    assert [each.message for each in document.problems] == [
        "Hidden sheets, rows, columns or cells in “table.csv” were left out.",
        "Text that is struck through or deleted in “table.csv” was left out: “Guns … Rockets”.",
    ]


@pytest.mark.parametrize(
    ("value", "pattern", "text"),
    [
        (0.1 + 0.2, "General", "0.3"),
        (-0.00001, "General", "-0.00001"),
        (800, "0000", "0800"),
        (800, r"00\:00", "08:00"),
        (2.5, "000.00", "002.50"),
        (2.675, "0.00", "2.68"),
        (1500, '#,##0" m"', "1500 m"),
        (0.25, "0%", "25%"),
        (5510.5, "00°00.00\\'\\N", "55°10.50'N"),
        (-2.5, '0.0"E";0.0"W"', "2.5W"),
        (-2.5, '[<0]0.0"W";0.0', "-2.5"),
        (0.5, "# ?/?", "0.5"),
        (5, ";;;", ""),
        (MARCH_4, "mm-dd-yy", "4 Mar 2026"),
        (MARCH_4, "dd.mm.yyyy", "4 Mar 2026"),
        (MARCH_4, "ddd d/m", "Wed 4 Mar"),
        (MARCH_4, "yyyy-mm-dd", "2026-03-04"),
        (MARCH_4, "[$-F800]dddd, mmmm dd, yyyy", "Wednesday, March 04, 2026"),
        (MARCH_4 + 0.5625, "m/d/yy h:mm AM/PM", "4 Mar 2026 1:30 PM"),
        (MARCH_4 + 0.5625, 'ddhhmm"Z" mmm yy', "041330Z Mar 26"),
        (MARCH_4 + 3.05 / 24, "dd mmm hh.mm", "04 Mar 03.03"),
        (0.33333333, "hh:mm", "08:00"),
        (1, "[h]:mm", "24:00"),
        (55.175 / 24, "[h]°mm\\'ss.0", "55°10'30.0"),
        (1e20, "yyyy", "1e+20"),
    ],
)
def test_a_number_is_shown_by_its_format(value, pattern, text):
    assert shown(value, pattern) == text


def test_several_sheets_the_1904_calendar_and_a_formula_with_no_result():
    workbook = Workbook()
    workbook.epoch = MAC_EPOCH
    workbook.active.title = "North"
    workbook.active.append([None, date(2026, 3, 4), time(8, 30), "=1+1", True])
    workbook.active["XFD1000000"].font = Font(bold=True)
    workbook.create_sheet("South")["C9"] = "None"
    document = read(saved(workbook))
    assert document.text == "North\n2026-03-04\t8:30:00\tTRUE\n\nSouth\nNone"
    assert sentences(document) == [problems.NO_RESULT]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('Area,Depth,Note\r\nNorth,"5,5","Two\nlines"\r\n', "a.csv"),
        ("Area;Depth;Note\nNorth;5,5;Two lines\n;;\n", ""),
        ('"Area","Depth","Note"\n"North","5,5","Two lines"', ""),
        ("sep=|\nArea|Depth|Note\nNorth|5,5|Two lines", ""),
    ],
)
def test_csv(text, name):
    assert read(text.encode(), name).text == "Area\tDepth\tNote\nNorth\t5,5\tTwo lines"


@pytest.mark.parametrize(("text", "name"), [("55,5N 2,5E\n55,6N 2,6E", ""), ('A,"open\nB,2', "a.csv")])
def test_what_is_not_surely_csv_stays_as_it_is(text, name):
    assert read(text.encode(), name).text == text
