"""A Word document, as it would print with its tracked changes accepted.

The libraries for this format pass over inserted text, text boxes or hidden text, so the XML is read here.
"""

from dataclasses import replace
from xml.etree.ElementTree import Element

from msi.documents import problems
from msi.documents.document import Document
from msi.documents.numbering import Numbering
from msi.documents.package import Package
from msi.documents.tables import Table
from msi.documents.transcript import PLAIN, Look, Transcript, is_logo_size

_UNITS_PER_PIXEL = 9525
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Properties, a field's code, a second copy for old programs, and text that is now in another place.
_NOT_TEXT = {"pPr", "rPr", "sdtPr", "tblPr", "trPr", "tcPr", "instrText", "Fallback", "moveFrom", "rt"}
_OBJECTS = {"OLEObject", "altChunk", "chart", "relIds"}
_OFF = {"0", "false", "off"}


def read(package: Package, main: str, name: str) -> Document:
    def parts(kind: str) -> list[Element]:
        return [package.xml(each) for each in package.related(main, kind)]

    styles = {style.get("styleId", ""): style for part in parts("styles") for style in part.iter("style")}
    transcript = Transcript(name)
    walk = _Walk(transcript, styles, Numbering(parts("numbering")))
    # The first, odd and even pages may each have the same header.
    texts = [*dict.fromkeys(map(walk.text_of, parts("header"))), walk.text_of(package.xml(main))]
    texts += map(walk.text_of, parts("footnotes") + parts("endnotes"))
    texts += dict.fromkeys(map(walk.text_of, parts("footer")))
    transcript.write("\n\n".join(texts))
    for comment in (each for part in parts("comments") for each in part):
        transcript.comment(walk.text_of(comment))
    return transcript.document()


class _Walk:
    def __init__(self, transcript: Transcript, styles: dict[str, Element], numbering: Numbering) -> None:
        self.transcript = transcript
        self.styles = styles
        self.numbering = numbering

    def text_of(self, element: Element, look: Look = PLAIN) -> str:
        self.transcript.begin()
        self._children(element, look)
        return self.transcript.end()

    def _children(self, element: Element, look: Look) -> None:
        for child in element:
            if child.tag not in _NOT_TEXT:
                self._element(child, look)

    def _element(self, element: Element, look: Look) -> None:
        match element.tag:
            case "p":
                self._paragraph(element, look)
            case "r":
                self._children(element, self._look(element, "rPr/rStyle", look))
            case "del":
                self._children(element, replace(look, struck=True))
            case "tbl":
                self._table(element, look)
            case "txbxContent":
                self.transcript.write_lines(self.text_of(element, look))
            case "sdt" if element.find("sdtPr/showingPlcHdr") is not None:
                pass  # A form's prompt, such as "Click here to enter a date".
            case _:
                self.transcript.write(_characters(element), look)
                self._note_picture(element)
                self._children(element, look)

    def _paragraph(self, paragraph: Element, outer: Look) -> None:
        look = self._look(paragraph, "pPr/pStyle", outer)
        is_joined_to_next = paragraph.find("pPr/rPr/del") is not None
        self.transcript.begin()
        self._children(paragraph, look)
        text = self.transcript.end(tidied=False)
        holders = [paragraph, *reversed(self._styles(paragraph.find("pPr/pStyle")))]
        numbers = next((found for each in holders if (found := each.find("pPr/numPr")) is not None), None)
        label = "" if numbers is None or is_joined_to_next else self.numbering.next_label(numbers)
        # A table's column of numbers is often a list of empty paragraphs, but a struck item has no number.
        has_lost_text = not text.strip() and any(each.text for each in paragraph.iter("t"))
        if not has_lost_text:
            self.transcript.write(f"{label} {text}" if label else text)
            self.transcript.write("" if is_joined_to_next else "\n")

    def _table(self, element: Element, outer: Look) -> None:
        table = Table()
        for row in _within(element, "tr"):
            look = outer if row.find("trPr/del") is None else replace(outer, struck=True)
            if skipped := _number(row.find("trPr/gridBefore"), 0):
                table.add_cell("", skipped)
            for cell in _within(row, "tc"):
                columns, merge = _number(cell.find("tcPr/gridSpan"), 1), cell.find("tcPr/vMerge")
                if merge is not None and merge.get("val") != "restart":
                    table.continue_cell(columns)
                else:
                    table.add_cell(self.text_of(cell, look), columns)
            line = table.end_row()
            self.transcript.write_lines("" if look.struck else line)

    def _styles(self, reference: Element | None) -> list[Element]:
        """A style and those that it is based on, the most general first."""
        chain: list[Element] = []
        while reference is not None:
            style = self.styles.get(reference.get("val", ""))
            if style is None or style in chain:
                break
            chain.insert(0, style)
            reference = style.find("basedOn")
        return chain

    def _look(self, element: Element, style_path: str, outer: Look) -> Look:
        holders = [*self._styles(element.find(style_path)), element]
        properties = {each.tag: each for holder in holders for each in holder.findall("rPr/*")}
        is_on = {tag: each.get("val") not in _OFF for tag, each in properties.items()}
        look = replace(
            outer,
            struck=outer.struck or is_on.get("strike", False) or is_on.get("dstrike", False),
            hidden=is_on.get("vanish", outer.hidden),
        )
        if "vertAlign" in properties:
            look = replace(look, raised=properties["vertAlign"].get("val") == "superscript")
        if "rFonts" in properties:
            look = replace(look, symbol=properties["rFonts"].get("ascii") == "Symbol")
        return look

    def _note_picture(self, element: Element) -> None:
        if element.tag in _OBJECTS:
            self.transcript.report(problems.HAS_OBJECT)
        elif element.tag == "pic" and (size := element.find("spPr/xfrm/ext")) is not None:
            if not is_logo_size(*(int(size.get(side, 0)) / _UNITS_PER_PIXEL for side in ("cx", "cy"))):
                self.transcript.report(problems.HAS_PICTURE)
        elif element.tag == "imagedata" and element.get("id"):
            self.transcript.report(problems.HAS_PICTURE)


def _characters(element: Element) -> str:
    match element.tag:
        case "t" | "delText":
            return element.text or ""
        case "sym":
            code = int(element.get("char", "FFFD"), 16)
            return chr(code | 0xF000) if element.get("font") == "Symbol" else _dingbat(code)
        case "checkBox":
            state = next(iter(element.findall("checked") + element.findall("default")), None)
            return "☐" if state is None or state.get("val") in _OFF else "☒"
        case "ddList":
            entries = element.findall("listEntry")[_number(element.find("result"), 0) :]
            return entries[0].get("val", "") if entries else ""
    return _CHARACTERS.get(element.tag, "")


def _dingbat(code: int) -> str:
    """Forms use the boxes and ticks of Wingdings."""
    if code < 0xF000:
        return chr(code)
    return {0x6F: "☐", 0xA8: "☐", 0x78: "☒", 0xFD: "☒", 0xFE: "☒", 0xFC: "✓"}.get(code & 0xFF, "\ufffd")


def _within(element: Element, tag: str) -> list[Element]:
    """Rows and cells may be wrapped in a form's control."""
    return [found for child in element for found in ([child] if child.tag == tag else _within(child, tag))]


def _number(element: Element | None, otherwise: int) -> int:
    return otherwise if element is None else int(element.get("val", otherwise))
