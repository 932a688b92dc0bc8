"""What a dataset needs to know of a message beside its reading."""

import re
import zlib
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from msi.references import Reference


class Scope(StrEnum):
    NAVAREA = "navarea"
    SUB_AREA = "sub-area"
    COASTAL = "coastal"
    LOCAL = "local"


def producer_code(typed: str) -> str:
    """The agency's code as S-124 writes it."""
    if not re.fullmatch(r"[A-Za-z0-9]{4}", typed.strip()):
        raise ValueError(f"A producer code is four letters or digits, such as NO00; {typed!r} is not.")
    return typed.strip().upper()


@dataclass(frozen=True, slots=True)
class Publication:
    reference: Reference
    text: str
    issued_at: datetime
    scope: Scope
    producer: str
    # Which of the messages that it names are in-force bulletins: the text does not say.
    bulletins: frozenset[Reference] = frozenset()

    @property
    def file_name(self) -> str:
        series, number, year = self.reference.series, self.reference.number, self.reference.year
        name = re.sub(r"[^A-Z0-9]+", "_", series)
        if name.replace("_", " ") != series:
            # Two series that differ only in what a file name cannot hold must not share files.
            name += f"_{zlib.crc32(series.encode(errors='replace')):08X}"
        return f"124{producer_code(self.producer)}{name}_{year}_{number:04}.GML"
