"""Read one file, but not its attachments."""

from importlib import import_module

from msi.documents import problems
from msi.documents.document import Document
from msi.documents.limits import MAX_MEMORY_BYTES
from msi.documents.signatures import Format


def read_as(kind: Format, data: bytes, name: str) -> Document:
    """Each reader is imported when it is first needed, because their libraries are slow to load."""
    try:
        document: Document = import_module(f"{__package__}.{kind}").read(data, name)
    except problems.UnreadableError as error:
        return unread(error.sentence, name, **error.parameters)
    except MemoryError:
        return out_of_memory(name)
    except ImportError:
        return unread(problems.NOT_STARTED, name)
    except Exception:  # A parser can raise anything at all for a damaged file.
        return unread(problems.DAMAGED, name)
    return document


def unread(sentence: str, name: str, **parameters: str | int) -> Document:
    return Document(problems=(problems.problem(sentence, name, **parameters),))


def out_of_memory(name: str) -> Document:
    return unread(problems.TOO_MUCH_MEMORY, name, limit=MAX_MEMORY_BYTES // 1_000_000)
