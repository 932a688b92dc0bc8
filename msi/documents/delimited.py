"""A CSV file, whatever mark is between its cells."""

import re
from dataclasses import replace

from msi.archives.entries import ArchiveError
from msi.archives.sheets import csv_sheet
from msi.documents import plain
from msi.documents.document import Document
from msi.documents.tables import table_row


def read(data: bytes, name: str) -> Document:
    document = plain.read(data, name)
    lines = document.text.splitlines(keepends=True)
    try:
        rows = [table_row([str(cell) for cell in row.cells]) for row in csv_sheet(lambda: lines).rows()]
    except ArchiveError:
        # A quotation mark is left open, perhaps as the sign for seconds. As plain text, nothing is lost.
        return document
    if rows and re.fullmatch(r"sep=.?", rows[0], re.I):
        del rows[0]
    return replace(document, text="\n".join(rows))
