"""Microsoft's compound file, which holds an Outlook message, an old workbook or an encrypted document."""

import io
from collections.abc import Iterator

from olefile import OleFileIO

from msi.documents import problems
from msi.documents.document import Document
from msi.documents.readers import stopped


def read(data: bytes, name: str) -> Iterator[Document]:
    storage = OleFileIO(io.BytesIO(data))
    if storage.exists("__properties_version1.0"):
        from msi.documents import eml, msg

        for document in eml.read(msg.as_eml(storage), name):
            is_whole = not storage.parsing_issues
            yield document if is_whole else stopped(document, problems.problem(problems.PARTLY_DAMAGED, name))
    elif storage.exists("Workbook") or storage.exists("Book"):
        from msi.documents import xls

        yield xls.read(data, name)
    elif storage.exists("EncryptedPackage"):
        raise problems.UnreadableError(problems.PROTECTED)
    elif storage.exists("WordDocument"):
        raise problems.UnreadableError(problems.OLD_WORD)
    else:
        raise problems.UnreadableError(problems.DAMAGED if storage.parsing_issues else problems.UNKNOWN)
