"""Read one file, but not its attachments."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module

from msi.documents import limits, problems
from msi.documents.document import Document, Problem
from msi.documents.signatures import Format

NOTHING = Document()


def read_as(kind: Format, data: bytes, name: str) -> Iterator[Document]:
    """Ever fuller readings of a file. The last one counts, even if the process ends before the next.

    Each reader is imported when it is first needed, because their libraries are slow to load.
    """
    so_far = NOTHING
    try:
        readings = import_module(f"{__package__}.{kind}").read(data, name)
        for so_far in [readings] if isinstance(readings, Document) else readings:
            # One character more than the limit shows the caller that it was passed.
            yield replace(so_far, text=so_far.text[: limits.MAX_TEXT_CHARACTERS + 1])
    except problems.UnreadableError as error:
        yield stopped(so_far, problems.problem(error.sentence, name, **error.parameters))
    except MemoryError:
        yield stopped(so_far, out_of_memory(name))
    except ImportError:
        yield stopped(so_far, problems.problem(problems.NOT_STARTED, name))
    except Exception:  # A parser can raise anything at all for a damaged file.
        sentence = problems.PARTLY_DAMAGED if so_far.text else problems.DAMAGED
        yield stopped(so_far, problems.problem(sentence, name))


def stopped(so_far: Document, why: Problem) -> Document:
    return replace(so_far, problems=(*so_far.problems, why))


def unread(sentence: str, name: str, **parameters: str | int) -> Document:
    return stopped(NOTHING, problems.problem(sentence, name, **parameters))


def out_of_memory(name: str) -> Problem:
    return problems.problem(problems.TOO_MUCH_MEMORY, name, limit=limits.MAX_MEMORY_BYTES // 1_000_000)
