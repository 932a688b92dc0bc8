"""The XML parts of a DOCX, XLSX or OpenDocument file."""

import posixpath
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from msi.documents import limits, problems


class Package:
    def __init__(self, archive: ZipFile) -> None:
        # zipfile never gives more bytes than a member declares.
        if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            limit = limits.MAX_UNPACKED_BYTES // 1_000_000
            raise problems.UnreadableError(problems.UNPACKS_TOO_LARGE, limit=limit)
        self.archive = archive
        self.names = set(archive.namelist())

    def xml(self, name: str) -> Element:
        """A part with its namespaces taken off, since those differ between editions of one format."""
        try:
            root: Element = fromstring(self.read(name))
        except DefusedXmlException:
            raise problems.UnreadableError(problems.ENTITIES) from None
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
            element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
        return root

    def read(self, name: str) -> bytes:
        with self.archive.open(name) as part:
            return part.read(self.archive.getinfo(name).file_size + 1)

    def related(self, source: str, kind: str) -> list[str]:
        """The parts of one kind, such as "header", that an Office part refers to. "" is the package."""
        return list(self.links(source, kind).values())

    def links(self, source: str, kind: str) -> dict[str, str]:
        """As `related`, by the identifier that the source uses."""
        folder, name = posixpath.split(source)
        index = posixpath.join(folder, "_rels", f"{name}.rels")
        targets = {
            link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            for link in (self.xml(index) if index in self.names else ())
            if link.get("Type", "").endswith(f"/{kind}")
        }
        return {key: target for key, target in targets.items() if target in self.names}
