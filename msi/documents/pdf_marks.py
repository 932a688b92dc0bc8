"""What is drawn on a PDF page, and where. Places are in points, from the bottom left."""

import ctypes
import math
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

# Programs draw a line as a filled rectangle up to this thick.
_THIN = 2.5
_PRIVATE_SYMBOLS = range(0xF020, 0xF100)


class Glyph(NamedTuple):
    text: str
    # Where it starts on the baseline.
    x: float
    y: float
    width: float
    size: float
    # The direction of writing, in whole degrees.
    angle: int
    is_invisible: bool
    follows_space: bool


class Line(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float


@dataclass(slots=True)
class Marks:
    glyphs: list[Glyph]
    lines: list[Line] = field(default_factory=list)
    # Widths and heights.
    pictures: list[tuple[float, float]] = field(default_factory=list)
    # Of the shapes that are not straight lines or boxes.
    segments: int = 0


def marks_of(page: pdfium.PdfPage) -> Marks:
    marks = Marks(list(_glyphs(page)))
    # A form is a group of objects with a place of its own.
    frames = {0: pdfium.PdfMatrix()}
    for each in page.get_objects(
        filter=[raw.FPDF_PAGEOBJ_FORM, raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_PATH]
    ):
        matrix = each.get_matrix().multiply(frames[each.level])
        if each.type == raw.FPDF_PAGEOBJ_FORM:
            frames[each.level + 1] = matrix
        elif each.type == raw.FPDF_PAGEOBJ_IMAGE:
            marks.pictures.append((math.hypot(matrix.a, matrix.b), math.hypot(matrix.c, matrix.d)))
        else:
            _add_path(each, matrix, marks)
    return marks


def middle_line(left: float, bottom: float, right: float, top: float) -> Line:
    if right - left >= top - bottom:
        return Line(left, (bottom + top) / 2, right, (bottom + top) / 2)
    return Line((left + right) / 2, bottom, (left + right) / 2, top)


def _glyphs(page: pdfium.PdfPage) -> Iterator[Glyph]:
    text_page = page.get_textpage()
    handle, (left, bottom, right, top) = text_page.raw, page.get_bbox()
    x, y, box, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF(), raw.FS_MATRIX()
    follows_space = False
    for index in range(text_page.count_chars()):
        text = _character(handle, index)
        if text.isspace():
            # PDFium adds spaces and line ends by guess. The layout judges those by distance.
            follows_space |= not raw.FPDFText_IsGenerated(handle, index)
            continue
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        raw.FPDFText_GetMatrix(handle, index, matrix)
        angle = round(math.degrees(math.atan2(matrix.b, matrix.a))) % 360
        size = abs(raw.FPDFText_GetFontSize(handle, index)) * math.hypot(matrix.c, matrix.d)
        # To the far side of its box, since the letters of a ligature share one origin.
        reaches = (box.right - x.value, box.top - y.value, x.value - box.left, y.value - box.bottom)
        width = reaches[round(angle / 90) % 4]
        mode = raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(handle, index))
        is_on_page = left - size <= x.value <= right and bottom - size <= y.value <= top
        is_invisible = mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE or not is_on_page
        yield Glyph(
            text,
            x.value,
            y.value,
            abs(width),
            size or abs(box.top - box.bottom),
            angle,
            is_invisible,
            follows_space,
        )
        follows_space = False


def _character(handle: object, index: int) -> str:
    code = raw.FPDFText_GetUnicode(handle, index)
    if code == 2 and raw.FPDFText_IsHyphen(handle, index):
        return "-"
    # A font that does not say which letters its shapes are would give wrong figures that look right.
    if code > 0x10FFFF or (code != 32 and raw.FPDFText_HasUnicodeMapError(handle, index) == 1):
        return "\ufffd"
    text = chr(code)
    if text.isspace() or code in _PRIVATE_SYMBOLS or unicodedata.category(text) not in {"Cc", "Co"}:
        return "-" if text == "\xad" else text
    return "\ufffd"


def _add_path(path: pdfium.PdfObject, matrix: pdfium.PdfMatrix, marks: Marks) -> None:
    is_filled, is_stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, is_filled, is_stroked)
    x, y = ctypes.c_float(), ctypes.c_float()
    shapes: list[list[tuple[float, float]]] = [[]]
    curves = set()
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO:
            shapes.append([])
        elif kind == raw.FPDF_SEGMENT_BEZIERTO:
            curves.add(len(shapes) - 1)
        shapes[-1].append(matrix.on_point(x.value, y.value))
    for number, points in enumerate(shapes):
        if number in curves or (len(points) > 5 and not is_stroked.value):
            marks.segments += len(points)
        elif is_stroked.value:
            marks.lines += [Line(*start, *end) for start, end in pairwise(points)]
        elif is_filled.value and points:
            xs, ys = zip(*points, strict=True)
            if min(max(xs) - min(xs), max(ys) - min(ys)) <= _THIN:
                marks.lines.append(middle_line(min(xs), min(ys), max(xs), max(ys)))
