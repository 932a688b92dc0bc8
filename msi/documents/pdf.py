"""A PDF file: its pages, filled-in forms, comments and attached files."""

import ctypes
import mimetypes
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

import pypdfium2 as pdfium
from pypdfium2 import raw

from msi.documents import limits, pdf_layout, pdf_marks, problems
from msi.documents.document import Attachment, Document
from msi.documents.names import file_name
from msi.documents.transcript import Transcript, is_logo_size

_STEP_PAGES = 10
_PIXELS_PER_POINT = 96 / 72
# A picture over this share of the page is a scan, even with a fax's line or a stamp as text above it.
_SCAN_SHARE = 0.5
_STAMP_CHARACTERS = 150
# Letters that were turned into outlines are many small shapes.
_DRAWING_SEGMENTS = 1000


def read(data: bytes, name: str) -> Iterator[Document]:
    with closing(_open(data)) as pdf:
        transcript = Transcript(name)
        _check(pdf, data, transcript)
        pdf.init_forms()
        scanned = []
        for index in range(min(len(pdf), limits.MAX_PAGES)):
            try:
                if not _read_page(pdf, index, transcript):
                    scanned.append(str(index + 1))
            except pdfium.PdfiumError:
                transcript.report(problems.PARTLY_DAMAGED)
            # If the next page passes a limit, these still count.
            if index < _STEP_PAGES or (index + 1) % _STEP_PAGES == 0:
                yield transcript.document()
        if scanned and transcript.document().text:
            transcript.report(problems.SCANNED_PAGES, pages=", ".join(scanned))
        elif scanned:
            transcript.report(problems.SCAN)
        yield (document := transcript.document())
        if pdf.count_attachments():
            yield replace(document, attachments=tuple(_attachments(pdf)))


def _open(data: bytes) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        is_locked = error.err_code in {raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY}
        raise problems.UnreadableError(problems.PROTECTED if is_locked else problems.DAMAGED) from None


def _check(pdf: pdfium.PdfDocument, data: bytes, transcript: Transcript) -> None:
    if b"%%EOF" not in data[-2048:]:
        transcript.report(problems.PARTLY_DAMAGED)
    if pdf.get_formtype() == raw.FORMTYPE_XFA_FULL:
        transcript.report(problems.HAS_OBJECT)
    if len(pdf) > limits.MAX_PAGES:
        transcript.report(problems.TOO_MANY_PAGES, limit=limits.MAX_PAGES)


def _read_page(pdf: pdfium.PdfDocument, index: int, transcript: Transcript) -> bool:
    """False for a page that shows something other than text."""
    with closing(pdf[index]) as page:
        strikes, comments = _annotations(page)
        # This makes the values of a form, and text typed over the page, part of the page.
        raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY)
    with closing(pdf[index]) as page:
        marks = pdf_marks.marks_of(page)
        width, height = page.get_size()
    covered = sum(across * down for across, down in marks.pictures) / (width * height or 1)
    glyphs = marks.glyphs
    is_recognised = covered > _SCAN_SHARE and sum(each.is_invisible for each in glyphs) > len(glyphs) / 2
    if is_recognised:
        transcript.report(problems.RECOGNISED)
        glyphs = [each._replace(is_invisible=False) for each in glyphs]
    transcript.write_lines(pdf_layout.page_text(glyphs, marks.lines, strikes, transcript))
    for comment in comments:
        transcript.comment(comment)
    transcript.write("\n")

    if is_recognised:
        return True
    if not glyphs:
        return not (marks.pictures or marks.segments)
    if len(glyphs) < _STAMP_CHARACTERS and (covered > _SCAN_SHARE or marks.segments > _DRAWING_SEGMENTS):
        return False
    sizes = ((across * _PIXELS_PER_POINT, down * _PIXELS_PER_POINT) for across, down in marks.pictures)
    if not all(is_logo_size(*size) for size in sizes):
        transcript.report(problems.HAS_PICTURE)
    return True


def _annotations(page: pdfium.PdfPage) -> tuple[list[pdf_marks.Line], list[str]]:
    """The lines with which somebody struck text out, and the comments."""
    strikes, comments = [], []
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        if kind == raw.FPDF_ANNOT_STRIKEOUT:
            quad = raw.FS_QUADPOINTSF()
            for each in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
                raw.FPDFAnnot_GetAttachmentPoints(annotation, each, quad)
                xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
                strikes.append(pdf_marks.middle_line(min(xs), min(ys), max(xs), max(ys)))
        if kind not in {raw.FPDF_ANNOT_POPUP, raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_WIDGET}:
            is_on_page = kind == raw.FPDF_ANNOT_FREETEXT and raw.FPDFAnnot_HasKey(annotation, b"AP")
            comments.append("" if is_on_page else _contents(annotation))
        raw.FPDFPage_CloseAnnot(annotation)
    return strikes, comments


def _contents(annotation: object) -> str:
    size = raw.FPDFAnnot_GetStringValue(annotation, b"Contents", None, 0)
    buffer = ctypes.create_string_buffer(size)
    raw.FPDFAnnot_GetStringValue(
        annotation, b"Contents", ctypes.cast(buffer, ctypes.POINTER(raw.FPDF_WCHAR)), size
    )
    return buffer.raw.decode("utf-16-le", "replace").rstrip("\0")


def _attachments(pdf: pdfium.PdfDocument) -> Iterator[Attachment]:
    room = limits.MAX_UNPACKED_BYTES
    # One more than the limit shows the caller that it was passed.
    for index in range(min(pdf.count_attachments(), limits.MAX_ATTACHMENTS + 1)):
        attached = pdf.get_attachment(index)
        name, data = file_name(attached.get_name(), f"attachment-{index + 1}"), attached.get_data()
        if (room := room - len(data)) < 0:
            limit = limits.MAX_UNPACKED_BYTES // 1_000_000
            raise problems.UnreadableError(problems.UNPACKS_TOO_LARGE, limit=limit)
        yield Attachment(name, mimetypes.guess_type(name)[0] or "application/octet-stream", bytes(data))
