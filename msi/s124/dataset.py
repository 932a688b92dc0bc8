"""One message as one file."""

from datetime import UTC
from typing import NamedTuple
from xml.etree.ElementTree import Element, tostring

from msi.reading import Reading
from msi.s124.markup import LANGUAGE, NAMESPACES, leaf, node
from msi.s124.members import members
from msi.s124.publication import Publication
from msi.s124.spatial import bounds
from msi.subjects import Subject

MEDIA_TYPE = "application/gml+xml"
MAX_DATASET_BYTES = 50 * 1024


class Dataset(NamedTuple):
    file_name: str
    content: bytes


class NotExpressibleError(ValueError):
    def __init__(self, publication: Publication, reason: str) -> None:
        super().__init__(f"{publication.reference} cannot be expressed in S-124: {reason}.")


def write_dataset(publication: Publication, reading: Reading) -> Dataset:
    """Every part shows the whole text; where that is too much, only the first part does."""
    if reading.subject is Subject.FORECAST:
        raise NotExpressibleError(
            publication, "the standard carries warnings, and has no type for a forecast"
        )
    for repeat_text in (True, False):
        content = _serialise(publication, reading, repeat_text)
        if len(content) <= MAX_DATASET_BYTES:
            return Dataset(publication.file_name, content)
    raise NotExpressibleError(
        publication,
        f"it takes {len(content):,} bytes, and a dataset may have 50 KB ({MAX_DATASET_BYTES:,} bytes). "
        f"Geometries: {len(reading.geometries)}; "
        f"messages named: {len(reading.cancels) + len(reading.lists)}; "
        f"characters of text: {len(publication.text):,}",
    )


def _serialise(publication: Publication, reading: Reading, repeat_text: bool) -> bytes:
    root = node(
        "Dataset",
        *bounds(reading.geometries),
        _identification(publication),
        members(publication, reading, repeat_text=repeat_text),
        gml_id="DS" + publication.file_name.removesuffix(".GML"),
        **NAMESPACES,
    )
    content: bytes = tostring(root, encoding="UTF-8", xml_declaration=True)
    return content + b"\n"


def _identification(publication: Publication) -> Element:
    values = {
        "encodingSpecification": "S-100 Part 10b",
        "encodingSpecificationEdition": "1.0",
        "productIdentifier": "S-124",
        "productEdition": "2.0.0",
        "applicationProfile": "1",
        "datasetFileIdentifier": publication.file_name,
        "datasetTitle": str(publication.reference),
        "datasetReferenceDate": publication.issued_at.astimezone(UTC).date().isoformat(),
        "datasetLanguage": LANGUAGE,
        "datasetTopicCategory": "oceans",
        "datasetPurpose": "base",
        "updateNumber": "0",
    }
    return node(
        "S100:DatasetIdentificationInformation", *(leaf(f"S100:{tag}", v) for tag, v in values.items())
    )
