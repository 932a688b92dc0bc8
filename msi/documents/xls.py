"""A workbook in Excel's format of 1997 to 2003."""

import io
from itertools import pairwise

import xlrd
from xlrd.book import Book
from xlrd.sheet import Sheet as Source

from msi.documents import cell_formats, problems
from msi.documents.document import Document
from msi.documents.sheets import Sheet, check_cells, write_sheets
from msi.documents.transcript import Look, Transcript

_SUPERSCRIPT = 1
_BLANK = {xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK}
# xlrd has no text for the date and time formats of East Asian editions.
_LOCAL_DATE = "yyyy-mm-dd hh:mm"


def read(data: bytes, name: str) -> Document:
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise problems.UnreadableError(problems.PROTECTED) from None
        raise
    check_cells(
        sum(
            kind not in _BLANK
            for each in book.sheets()
            for row in range(each.nrows)
            for kind in each.row_types(row)
        )
    )
    transcript = Transcript(name)
    write_sheets([_sheet(book, each, transcript) for each in book.sheets()], transcript)
    return transcript.document()


def _sheet(book: Book, source: Source, transcript: Transcript) -> Sheet:
    sheet = Sheet(source.name, is_hidden=bool(source.visibility))
    sheet.hidden_rows = {number for number, row in source.rowinfo_map.items() if row.hidden}
    sheet.hidden_columns = {number for number, column in source.colinfo_map.items() if column.hidden}
    sheet.merged = [(left, top, bottom - 1) for top, bottom, left, _ in source.merged_cells]
    sheet.comments = [note.text for note in source.cell_note_map.values()]
    for row in range(source.nrows):
        for column, kind in enumerate(source.row_types(row)):
            if kind not in _BLANK:
                sheet.put(row, column, _text(book, source, row, column, transcript))
    return sheet


def _text(book: Book, source: Source, row: int, column: int, transcript: Transcript) -> str:
    cell, style = source.cell(row, column), book.xf_list[source.cell_xf_index(row, column)]
    if cell.ctype == xlrd.XL_CELL_TEXT:
        text = cell.value
    elif cell.ctype == xlrd.XL_CELL_ERROR:
        text = xlrd.error_text_from_code.get(cell.value, "#N/A")
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        text = "TRUE" if cell.value else "FALSE"
    else:
        pattern = book.format_map[style.format_key].format_str
        pattern = pattern or (_LOCAL_DATE if cell.ctype == xlrd.XL_CELL_DATE else "")
        epoch = cell_formats.EPOCH_1904 if book.datemode else cell_formats.EPOCH_1900
        if not (text := cell_formats.shown(cell.value, pattern, epoch)) and cell.value:
            transcript.report(problems.HIDDEN_CELLS)
    runs = [(0, style.font_index), *source.rich_text_runlist_map.get((row, column), ()), (len(text), 0)]
    return "".join(
        transcript.shown(text[start:end], _look(book, font)) for (start, font), (end, _) in pairwise(runs)
    )


def _look(book: Book, index: int) -> Look:
    font = book.font_list[index]
    return Look(
        struck=bool(font.struck_out), raised=font.escapement == _SUPERSCRIPT, symbol=font.name == "Symbol"
    )
