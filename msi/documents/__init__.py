"""The text of a file that somebody sent: a mail, a letter, a table."""

from msi.documents.document import Attachment, Document, Mail, Problem
from msi.documents.limits import MAX_FILE_BYTES
from msi.documents.opening import open_document

__all__ = ["MAX_FILE_BYTES", "Attachment", "Document", "Mail", "Problem", "open_document"]
