"""The XML in which the US National Geospatial-Intelligence Agency publishes its broadcast warnings."""

import io
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from msi.archives.dates import Clock
from msi.archives.entries import ArchiveError, Item, Options, Role
from msi.archives.fields import entry_from, plain
from msi.archives.limits import MAX_STRETCH

_SERIES = {"4": "NAVAREA IV", "12": "NAVAREA XII", "A": "HYDROLANT", "P": "HYDROPAC", "C": "HYDROARC"}
_TAGS = {
    Role.TEXT: "text",
    Role.ISSUED_AT: "issuedate",
    Role.SERIES: "navarea",
    Role.NUMBER: "msgnumber",
    Role.YEAR: "msgyear",
    Role.CANCELLED_AT: "canceldate",
}


class _DecodedFile:
    """Hands the parser text, so that a file saved again in another encoding reads despite its declaration."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = iter(lines)
        self.in_this_record = 0
        self._rest = next((line.lstrip() for line in self._lines if line.strip()), "")

    def read(self, size: int = io.DEFAULT_BUFFER_SIZE, /) -> str:
        text = self._rest or next(self._lines, "")
        self._rest = text[size:]
        self.in_this_record += len(text[:size])
        if self.in_this_record > MAX_STRETCH:
            raise ArchiveError(f"A record of the XML is longer than {MAX_STRETCH:,} characters.")
        return text[:size]


def read_nga(lines: Iterable[str], options: Options) -> Iterator[Item]:
    clock = Clock(options)
    for count, record in enumerate(_records(lines), start=1):
        values = {_name(child): "".join(child.itertext()) for child in record}
        if count == 1 and not {_TAGS[Role.NUMBER], _TAGS[Role.ISSUED_AT]} & values.keys():
            raise ArchiveError("This XML is not NGA's list of broadcast warnings: it has no <msgNumber>.")
        fields = {role: values.get(tag) for role, tag in _TAGS.items()}
        area = plain(fields[Role.SERIES]).upper()
        yield from entry_from(f"record {count}", fields | {Role.SERIES: _SERIES.get(area, area)}, clock)


def _records(lines: Iterable[str]) -> Iterator[Element]:
    """The root's children, each dropped from memory once it is read."""
    parents: list[Element] = []
    file = _DecodedFile(lines)
    try:
        for event, element in iterparse(file, events=("start", "end"), forbid_dtd=True):
            if event == "start":
                parents.append(element)
                continue
            parents.pop()
            if len(parents) == 1:
                yield element
                parents[0].remove(element)
                file.in_this_record = 0
    except DefusedXmlException:
        raise ArchiveError("XML with a DOCTYPE or entities is refused.") from None
    except ParseError as error:
        raise ArchiveError(f"The XML is damaged: {error}.") from None


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2].lower()
