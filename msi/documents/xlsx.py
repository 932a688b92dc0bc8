"""An Excel workbook."""

import io
import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from xml.etree.ElementTree import Element

from openpyxl import load_workbook
from openpyxl.cell.cell import Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles.fonts import Font
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.datetime import to_excel
from openpyxl.utils.escape import unescape
from openpyxl.worksheet.worksheet import Worksheet

from msi.documents import cell_formats, problems
from msi.documents.document import Document
from msi.documents.package import Package
from msi.documents.sheets import Sheet, check_cells, write_sheets
from msi.documents.transcript import Look, Transcript, is_logo_size

_END_OF_CELL = re.compile(rb"</(?:\w+:)?c>")
_UNITS_PER_PIXEL = 9525


def read(package: Package, main: str, data: bytes, name: str) -> Document:
    paths = package.links(main, "worksheet")
    check_cells(sum(1 for path in paths.values() for _ in _END_OF_CELL.finditer(package.read(path))))
    parts = {each.get("name"): paths.get(each.get("id", "")) for each in package.xml(main).iter("sheet")}
    # The read-only mode is quicker, but does not say which rows are hidden or which cells are joined.
    workbook = load_workbook(io.BytesIO(data), data_only=True, rich_text=True, keep_links=False)
    transcript, sheets = Transcript(name), []
    for source in workbook.worksheets:
        part = parts[source.title] or ""
        root = package.xml(part)
        sheet = _sheet(source, root, workbook.epoch, transcript)
        sheet.comments = _survey(package, part, root, transcript)
        sheets.append(sheet)
    write_sheets(sheets, transcript)
    return transcript.document()


def _survey(package: Package, part: str, root: Element, transcript: Transcript) -> list[str]:
    """Reports what openpyxl would pass over in silence, and gives the sheet's comments and text boxes."""
    formulas = (cell for cell in root.iter("c") if cell.find("f") is not None)
    if any(not cell.findtext("v") and cell.get("t") not in {"str", "inlineStr"} for cell in formulas):
        transcript.report(problems.NO_RESULT)
    if root.find("oleObjects") is not None:
        transcript.report(problems.HAS_OBJECT)
    drawings = [package.xml(each) for each in package.related(part, "drawing")]
    for picture in (each for drawing in drawings for each in drawing.iter("pic")):
        size = picture.find("spPr/xfrm/ext")
        if size is None or not is_logo_size(*(int(size.get(x, 0)) / _UNITS_PER_PIXEL for x in ("cx", "cy"))):
            transcript.report(problems.HAS_PICTURE)
    notes = [each for path in package.related(part, "comments") for each in package.xml(path).iter("text")]
    return ["".join(each.text or "" for each in note.iter("t")) for note in notes] + [
        "".join(
            transcript.shown(
                run.findtext("t", ""), Look(struck=run.find("rPr[@strike='sngStrike']") is not None)
            )
            for run in paragraph
        )
        for drawing in drawings
        for paragraph in drawing.iterfind(".//txBody/p")
    ]


def _sheet(source: Worksheet, root: Element, epoch: datetime, transcript: Transcript) -> Sheet:
    sheet = Sheet(source.title, is_hidden=source.sheet_state != "visible")
    sheet.hidden_rows = {number for number, row in source.row_dimensions.items() if row.hidden}
    for columns in source.column_dimensions.values():
        if columns.hidden and columns.min and columns.max:
            sheet.hidden_columns.update(range(columns.min, columns.max + 1))
    sheet.merged = [(each.min_col, each.min_row, each.max_row) for each in source.merged_cells.ranges]
    for formats in source.conditional_formatting:
        if any(rule.dxf and rule.dxf.font and rule.dxf.font.strike for rule in formats.rules):
            transcript.report(problems.STRUCK_BY_RULE)
    for row, column in _filled(root):
        if isinstance(cell := source.cell(row, column), Cell) and cell.value is not None:
            sheet.put(row, column, _text(cell, epoch, transcript))
    return sheet


def _filled(root: Element) -> Iterator[tuple[int, int]]:
    """Not `iter_rows`, which makes a cell for every empty place up to the farthest one that has a colour."""
    row = 0
    for cells in root.iterfind("sheetData/row"):
        row, column = int(cells.get("r", row + 1)), 0
        for cell in cells:
            column = coordinate_to_tuple(place)[1] if (place := cell.get("r")) else column + 1
            if len(cell):
                yield row, column


def _text(cell: Cell, epoch: datetime, transcript: Transcript) -> str:
    value, look = cell.value, _look(cell.font)  # type: ignore[arg-type]
    if isinstance(value, CellRichText):
        runs = [
            (each.text, _look(each.font)) if isinstance(each, TextBlock) else (each, look) for each in value
        ]
        return "".join(transcript.shown(unescape(text), look) for text, look in runs)
    if isinstance(value, date | time | timedelta):
        value = to_excel(value, epoch)  # type: ignore[no-untyped-call]
    if isinstance(value, int | float) and not isinstance(value, bool):
        if not (text := cell_formats.shown(value, cell.number_format, epoch)) and value:
            transcript.report(problems.HIDDEN_CELLS)
        return transcript.shown(text, look)
    return transcript.shown(str(value).upper() if isinstance(value, bool) else unescape(str(value)), look)


def _look(font: Font | InlineFont) -> Look:
    family = font.rFont if isinstance(font, InlineFont) else font.name
    return Look(struck=bool(font.strike), raised=font.vertAlign == "superscript", symbol=family == "Symbol")
