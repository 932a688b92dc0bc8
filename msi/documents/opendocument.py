"""An OpenDocument spreadsheet or letter. Each cell is stored with the text that it shows."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date
from xml.etree.ElementTree import Element

from msi.documents import problems
from msi.documents.cell_formats import with_month_named
from msi.documents.document import Document
from msi.documents.package import Package
from msi.documents.sheets import Sheet, check_cells, write_sheets
from msi.documents.transcript import PLAIN, Look, Transcript, is_logo_size

_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}
_NOT_TEXT = {"change-info", "creator", "date", "date-string", "creator-initials", "desc", "title", "forms"}
_ROW_GROUPS = {"table-header-rows", "table-rows", "table-row-group"}
_COLUMN_GROUPS = {"table-header-columns", "table-columns", "table-column-group"}
_PIXELS = {"cm": 37.8, "mm": 3.78, "in": 96, "pt": 4 / 3, "px": 1}
_MAX_COLUMNS = 16_384


def read(package: Package, name: str) -> Document:
    if package.xml("META-INF/manifest.xml").find(".//encryption-data") is not None:
        raise problems.UnreadableError(problems.PROTECTED)
    content = package.xml("content.xml")
    parts = [package.xml("styles.xml"), content] if "styles.xml" in package.names else [content]
    transcript = Transcript(name)
    walk = _Walk(transcript, {each.get("name", ""): each for part in parts for each in part.iter("style")})
    if (workbook := content.find("body/spreadsheet")) is not None:
        write_sheets([walk.sheet(each) for each in workbook.findall("table")], transcript)
    elif (letter := content.find("body/text")) is not None:
        for piece in (
            *parts[0].iterfind(".//master-page/header"),
            letter,
            *parts[0].iterfind(".//master-page/footer"),
        ):
            transcript.write_lines(walk.text_of(piece, PLAIN))
    else:
        raise problems.UnreadableError(problems.UNKNOWN)
    for comment in walk.comments:
        transcript.comment(comment)
    return transcript.document()


class _Walk:
    def __init__(self, transcript: Transcript, styles: dict[str, Element]) -> None:
        self.transcript = transcript
        self.styles = styles
        self.comments: list[str] = []
        self.cells = 0

    def text_of(self, element: Element, look: Look) -> str:
        self.transcript.begin()
        self._content(element, look)
        return self.transcript.end()

    def sheet(self, table: Element) -> Sheet:
        is_hidden = self._properties(table.get("style-name"), "table-properties").get("display") == "false"
        sheet = Sheet(table.get("name", ""), is_hidden)
        column_styles: list[str | None] = []
        for column in _members(table, "table-column", _COLUMN_GROUPS):
            first = len(column_styles)
            count = min(int(column.get("number-columns-repeated", 1)), _MAX_COLUMNS - first)
            column_styles += [column.get("default-cell-style-name")] * count
            if column.get("visibility", "visible") != "visible":
                sheet.hidden_columns.update(range(first, first + count))
        number = 0
        for row in _members(table, "table-row", _ROW_GROUPS):
            count = int(row.get("number-rows-repeated", 1))
            self._row(row, number, sheet, column_styles)
            if cells := sheet.rows.get(number):
                self._count(len(cells) * (count - 1))
                sheet.rows.update({each: dict(cells) for each in range(number + 1, number + count)})
                if row.get("visibility", "visible") != "visible":
                    sheet.hidden_rows.update(range(number, number + count))
            number += count
        sheet.comments += [self.text_of(each, PLAIN) for each in table.iterfind("shapes")]
        return sheet

    def _row(self, row: Element, number: int, sheet: Sheet, column_styles: list[str | None]) -> None:
        column = 0
        for cell in row:
            count = int(cell.get("number-columns-repeated", 1))
            inherited = column_styles[column] if column < len(column_styles) else None
            style = cell.get("style-name") or row.get("default-cell-style-name") or inherited
            if cell.tag == "table-cell" and (text := self._cell(cell, self._look(style, PLAIN))):
                self._count(count)
                for each in range(column, column + count):
                    sheet.put(number, each, text)
                if (rows := int(cell.get("number-rows-spanned", 1))) > 1:
                    sheet.merged.append((column, number, number + rows - 1))
            column += count

    def _cell(self, cell: Element, look: Look) -> str:
        text = self.text_of(cell, look)
        if cell.find("p") is None:
            # Some programs store the value alone.
            stored = (
                cell.get("string-value") or cell.get("value") or cell.get("date-value", "").replace("T", " ")
            )
            stored = stored or re.sub(r"PT(\d+)H(\d\d)M.*", r"\1:\2", cell.get("time-value", ""))
            if cell.get("formula") and not stored and not cell.get("value-type"):
                self.transcript.report(problems.NO_RESULT)
            text += self.transcript.shown(stored, look)
        with suppress(ValueError):
            text = with_month_named(text, date.fromisoformat(cell.get("date-value", "")[:10]))
        return text

    def _count(self, cells: int) -> None:
        self.cells += cells
        check_cells(self.cells)

    def _content(self, element: Element, look: Look) -> None:
        is_text = element.tag in {"p", "h", "span", "a"} or not len(element)
        self._write(element.text if is_text else "", look)
        for child in element:
            if child.tag not in _NOT_TEXT or (child.tag == "date" and element.tag != "annotation"):
                self._element(child, self._look(child.get("style-name"), look))
            self._write(child.tail if is_text else "", look)

    def _write(self, text: str | None, look: Look) -> None:
        self.transcript.write(re.sub(r"[ \t\r\n]+", " ", text or ""), look)

    def _element(self, element: Element, look: Look) -> None:
        match element.tag:
            case "annotation" | "note-body":
                self.comments.append(self.text_of(element, PLAIN))
            case "note-citation":
                self._content(element, replace(look, raised=True))
            case "deletion":
                self.transcript.shown(self.text_of(element, PLAIN), Look(struck=True))
            case "table":
                write_sheets([self.sheet(element)], self.transcript)
            case "p" | "h":
                self.transcript.end_line()
                self._content(element, look)
                self.transcript.end_line()
            case "object" | "object-ole":
                self.transcript.report(problems.HAS_OBJECT)
            case "frame" if element.find("image") is not None:
                if not is_logo_size(_pixels(element.get("width", "")), _pixels(element.get("height", ""))):
                    self.transcript.report(problems.HAS_PICTURE)
            case tag:
                self.transcript.write(_CHARACTERS.get(tag, ""), look)
                self._content(
                    element, replace(look, hidden=True) if element.get("display") == "none" else look
                )

    def _look(self, style: str | None, outer: Look) -> Look:
        properties = self._properties(style, "text-properties")
        look = outer
        if line := properties.get("text-line-through-style") or properties.get("text-line-through-type"):
            look = replace(look, struck=line != "none")
        if position := properties.get("text-position"):
            look = replace(look, raised=bool(re.match(r"super|[1-9]", position)))
        if font := properties.get("font-name"):
            look = replace(look, symbol=font == "Symbol")
        return replace(look, hidden=True) if properties.get("display") == "none" else look

    def _properties(self, name: str | None, kind: str) -> dict[str, str]:
        found: dict[str, str] = {}
        seen = set()
        while name in self.styles and name not in seen:
            seen.add(name)
            style = self.styles[name]
            if (own := style.find(kind)) is not None:
                found = own.attrib | found
            name = style.get("parent-style-name")
        return found


def _members(element: Element, tag: str, groups: set[str]) -> list[Element]:
    return [
        member
        for child in element
        for member in (_members(child, tag, groups) if child.tag in groups else [child])
        if member.tag == tag
    ]


def _pixels(length: str) -> float:
    found = re.fullmatch(r"(\d*\.?\d+)(cm|mm|in|pt|px)", length)
    return float(found[1]) * _PIXELS[found[2]] if found else float("inf")
