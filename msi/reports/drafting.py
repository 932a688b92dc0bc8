"""Write the draft, declare its facts, and read it back as the editor will."""

from dataclasses import replace

from msi.checks import check
from msi.declaration import Declaration
from msi.findings import Doubt, Severity
from msi.geometry import Geometry, Position
from msi.kinds import Kind
from msi.reading import Elements, Period
from msi.references import Reference
from msi.reports import notes
from msi.reports.office import PlaceNames
from msi.reports.proposal import Action, Proposal
from msi.reports.source import Source
from msi.reports.time.timing import Timing
from msi.reports.wording import Facts, word
from msi.style import HouseStyle
from msi.writer import write, write_cancellation, write_geometry
from msi.writer.layout import sentence
from msi.writer.listed import in_manual_order
from msi.writer.reports import Particulars

_ABOUT_THE_PLACE = ("position-on-land", "position-outlier", "area-self-crossing", "area-too-few-positions")
_STEPS_IN_A_DEGREE = 6000


def as_written(geometry: Geometry) -> Geometry:
    """To a hundredth of a minute, with an area's corners in the manual's order."""

    def rounded(angle: float) -> float:
        steps = int(round(abs(angle) * _STEPS_IN_A_DEGREE, 6) + 0.5)
        return (steps if angle >= 0 else -steps) / _STEPS_IN_A_DEGREE

    positions = tuple(Position(rounded(each.lat), rounded(each.lon)) for each in geometry.positions)
    return in_manual_order(replace(geometry, positions=positions))


def draft_warning(
    facts: Facts, timing: Timing, names: PlaceNames, cancels: list[Reference], style: HouseStyle
) -> Proposal:
    source, subject = facts.source, facts.hazard.subject
    wording = word(facts)
    remarks = list(filter(None, wording.remarks))
    key, period, when = wording.key_subject, timing.period, timing.in_words(style)
    if wording.holds_places:
        when, period = when or (write(Elements(), periods=[period], style=style) if period else ""), None
        remarks[0] = f"{remarks[0]} {when}".rstrip(" .")
    elif (
        when
        and remarks
        and not key.endswith(("ESTABLISHED", "AIR"))
        and subject
        and subject.startswith("aid")
    ):
        remarks[0] = f"{remarks[0]} {when}"
    elif when:
        key = f"{key} {when}"
    # "Sample Bay" says nothing more before "Sample Bay light".
    names = PlaceNames(*("" if f"{key} {' '.join(remarks)}".startswith(each) else each for each in names))
    elements = Elements(*names, key_subject=key, remarks="\n".join(map(sentence, remarks)))
    where = "" if wording.holds_places else write_geometry(facts.geometries)
    periods = [*filter(None, [period]), *([Period(timing.seen_at, timing.seen_at)] if timing.seen_at else [])]
    text = write(elements, where, periods=periods, cancels=cancels, cancel_at=timing.cancel_at, style=style)
    declaration = Declaration(
        Kind.WARNING,
        subject,
        geometries=tuple(facts.geometries) or None,
        cancels=tuple(cancels),
        cancel_at=timing.cancel_at,
        no_end=not timing.cancel_at,
    )
    _read_back(source, text, declaration)
    particulars = Particulars(
        subject, elements, where, tuple(cancels), timing.cancel_at, period, timing.seen_at
    )
    return Proposal(Action.WARN, subject, text, declaration, particulars)


def draft_cancellation(cancels: list[Reference], style: HouseStyle) -> Proposal:
    """It has no text until the warning that it ends is known."""
    text = write_cancellation(cancels, style) if cancels else None
    return Proposal(Action.CANCEL, None, text, Declaration(Kind.CANCELLATION, cancels=tuple(cancels) or None))


def _read_back(source: Source, text: str, declaration: Declaration) -> None:
    for finding in check(
        text, issued_at=source.received_at, series=source.series, declared=declaration
    ).findings:
        if finding.doubt is Doubt.PLACE or finding.code in _ABOUT_THE_PLACE:
            source.questions.append(notes.from_finding(notes.PLACE, finding))
        elif finding.doubt or finding.severity is Severity.ERROR:
            source.questions.append(
                notes.from_finding(
                    notes.END if finding.doubt is Doubt.END or "cancel" in finding.code else notes.WORDS,
                    finding,
                )
            )
