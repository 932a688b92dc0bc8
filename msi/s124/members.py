"""The objects of a dataset: its preamble, its references and its parts."""

from collections.abc import Iterator, Sequence
from datetime import UTC
from xml.etree.ElementTree import Element

from msi.kinds import Kind
from msi.reading import Period, Reading
from msi.references import Reference
from msi.s124 import codes
from msi.s124.markup import coded, flag, leaf, link, node, wording
from msi.s124.publication import Publication, Scope, producer_code
from msi.s124.spatial import geometry_elements
from msi.style import iso_time
from msi.subjects import Subject

PREAMBLE_ID = "preamble"
ONLY_WHILE_THEY_LAST = (Subject.EXERCISE, Subject.UNDERWATER_WORK)


def members(publication: Publication, reading: Reading, *, repeat_text: bool) -> Element:
    references = list(_references(publication, reading))
    preamble = node("NavwarnPreamble", *_preamble(publication, reading), gml_id=PREAMBLE_ID)
    preamble.extend(link("theReferences", group.attrib["gml:id"]) for group in references)
    return node("members", preamble, *references, *_parts(publication, reading, repeat_text))


def _preamble(publication: Publication, reading: Reading) -> Iterator[Element]:
    elements = reading.elements
    # The general area is mandatory; a message that names none concerns its whole series.
    area = elements.general_area or publication.reference.series
    yield node("generalArea", wording("locationName", area))
    if elements.locality:
        yield node("locality", wording("locationName", elements.locality))
    yield _identifier(publication.reference, publication, reading)
    if elements.key_subject:
        yield wording("navwarnTitle", elements.key_subject)
    ends = publication.issued_at if reading.kind is Kind.CANCELLATION else reading.cancel_at
    # A time already past is a slip. A display that obeyed it would never show the warning.
    if ends and ends >= publication.issued_at:
        yield leaf("cancellationDate", iso_time(ends))
    yield flag("intService", publication.scope is not Scope.LOCAL)
    yield coded("navwarnTypeGeneral", codes.general_type(reading, publication.text))
    yield leaf("publicationTime", iso_time(publication.issued_at))


def _identifier(reference: Reference, publication: Publication, reading: Reading) -> Element:
    is_bulletin = reference in publication.bulletins or (
        reference == publication.reference and codes.is_in_force_bulletin(reading)
    )
    types = codes.BULLETIN_TYPES if is_bulletin else codes.WARNING_TYPES
    return node(
        "messageSeriesIdentifier",
        leaf("agencyResponsibleForProduction", producer_code(publication.producer)),
        leaf("nameOfSeries", reference.series),
        leaf("warningNumber", reference.number),
        coded("warningType", types[publication.scope]),
        leaf("year", reference.year),
    )


def _references(publication: Publication, reading: Reading) -> Iterator[Element]:
    def group(category: codes.Coded, named: Sequence[Reference], *, none_on_hand: bool = False) -> Element:
        return node(
            "References",
            *(_identifier(reference, publication, reading) for reference in named),
            flag("noMessageOnHand", none_on_hand),
            coded("referenceCategory", category),
            link("theWarning", PREAMBLE_ID),
            gml_id=f"references.{category.code}",
        )

    itself = publication.reference
    if cancelled := [reference for reference in reading.cancels if reference != itself]:
        yield group(codes.CANCELLATION, cancelled)
    if codes.is_in_force_bulletin(reading):
        others = [reference for reference in reading.lists if reference != itself]
        yield group(codes.IN_FORCE, [*others, itself], none_on_hand=not others)


def _parts(publication: Publication, reading: Reading, repeat_text: bool) -> Iterator[Element]:
    """A part for each geometry. A message without any still has one, to carry its text."""
    geometries = () if codes.is_in_force_bulletin(reading) else reading.geometries
    for count, geometry in enumerate(geometries or [None], 1):
        part = node("NavwarnPart", gml_id=f"p{count}")
        if repeat_text or count == 1:
            part.extend(_date_range(period) for period in _periods_of_danger(publication, reading))
            part.append(node("warningInformation", wording("information", publication.text)))
        else:
            part.append(node("warningInformation"))
        part.append(link("header", PREAMBLE_ID))
        part.extend(geometry_elements(geometry, f"p{count}") if geometry else ())
        yield part


def _periods_of_danger(publication: Publication, reading: Reading) -> list[Period]:
    """A display hides a part outside these. A wreck is there before its salvage, and after its sinking."""
    if not (reading.cancel_at or reading.subject in ONLY_WHILE_THEY_LAST):
        return []
    dated = [period for period in reading.periods if period.start or period.end]
    past = any(period.end and period.end < publication.issued_at for period in dated)
    return [] if past else dated


def _date_range(period: Period) -> Element:
    """From first start to last end: S-124 has no daily hours, so those stay in the text."""
    limits = {"End": period.end, "Start": period.start}
    moments = {name: moment.astimezone(UTC) for name, moment in limits.items() if moment}
    return node(
        "fixedDateRange",
        *(node(f"date{name}", leaf("S100:date", f"{moment.date()}")) for name, moment in moments.items()),
        *(leaf(f"timeOfDay{name}", f"{moment:%H:%M:%SZ}") for name, moment in moments.items()),
    )
