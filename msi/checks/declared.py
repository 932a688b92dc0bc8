"""Two witnesses: what the author declared decides, and where the text reads otherwise there is a finding."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from msi.catalogue import declarations as say
from msi.catalogue import ends, places
from msi.checks.likeness import same_periods, shapes_not_among, to_the_minute
from msi.checks.timing import ends_too_soon
from msi.declaration import NOTHING_DECLARED, Declaration
from msi.findings import NOWHERE, Finding, Rule, Span, in_order
from msi.geometry import Geometry, Shape
from msi.kinds import Kind
from msi.navtex.handling import ALWAYS_RECEIVED, MAY_BE_VITAL, Handling, Letter, Priority, propose_handling
from msi.reader.message import Message
from msi.reader.reasons import is_reason
from msi.reading import Fact, Period, Reading
from msi.references import Reference
from msi.style import HouseStyle
from msi.subjects import REGULAR_SUBJECTS, Subject
from msi.writer.geometry import write_geometry
from msi.writer.periods import write_periods

_STYLE = HouseStyle()
_MOST_QUOTED = 600
# What the reader asks, and a declaration answers.
_ABOUT_KIND = (ends.MAY_STILL_WARN, ends.WARNING_OR_CANCELLATION, ends.STAYS_IN_FORCE)
_ABOUT_SHAPE = (places.TAKEN_AS_AREA, places.TAKEN_AS_POINTS)


def heed(message: Message, declared: Declaration) -> None:
    """Let the checks go by the declared subject, and let a reason stand in a declared cancellation."""
    found = message.cancellations
    only_cancels = found.references and not (found.self_span or found.has_faults)
    if declared.kind is Kind.CANCELLATION and message.kind is Kind.WARNING and only_cancels:
        said = message.plain[message.layout.start :]
        if is_reason(said) and (said.strip(" \n.0123456789") or not message.topic.subject):
            message.kind = Kind.CANCELLATION
    message.subject = declared.subject or message.subject


def as_declared(reading: Reading, text: str, declared: Declaration, *, weather: bool = False) -> Reading:
    """The reading with the declared facts in place of its own, and a finding for each difference."""
    if declared == NOTHING_DECLARED:
        return reading
    differences = _Differences(reading, text, declared)
    place = list(differences.in_place(may_have_more=weather))
    times = list(differences.in_times())
    findings = [*place, *times, *differences.in_cancels(), *differences.in_kind_or_end()]

    kind = declared.kind or reading.kind
    subject = None if kind is Kind.CANCELLATION else declared.subject or reading.subject
    vital = (reading.vital and subject is reading.subject) or declared.priority is Priority.VITAL
    usual = propose_handling(kind=kind, subject=subject, vital=vital, weather=weather)
    if (kind, subject, vital) == (reading.kind, reading.subject, reading.vital):
        # The reader may know more, as of a forecast that warns of a surge.
        usual = reading.handling
    decided = replace(
        reading,
        kind=kind,
        subject=subject,
        vital=vital,
        handling=declared.handling(usual),
        may_be_urgent=reading.may_be_urgent or declared.handling(usual).priority is not Priority.ROUTINE,
        # Where the two agree, the text's figures are kept: they are what ships get.
        geometries=declared.geometries if place and declared.geometries is not None else reading.geometries,
        periods=tuple(each for each in declared.periods or () if not each.is_moment)
        if times
        else reading.periods,
        cancels=reading.cancels if declared.cancels is None else declared.cancels,
        cancel_at=_end(reading, declared),
        supersedes=reading.supersedes and subject is reading.subject,
    )
    findings += [
        *check_handling(text, decided, usual, reading.handling),
        *differences.before_event_ends(decided),
        *differences.points_for_an_area(decided),
    ]
    answered = [*(_ABOUT_KIND if declared.kind else ()), *(_ABOUT_SHAPE if declared.geometries else ())]
    if any(each.code == say.ENDS_BEFORE_EVENT.code for each in findings):
        answered.append(ends.BEFORE_EVENT_ENDS)
    kept = [each for each in reading.findings if not any(rule.made(each) for rule in answered)]
    return replace(decided, findings=in_order([*findings, *kept]))


def _end(reading: Reading, declared: Declaration) -> datetime | None:
    if declared.cancel_at:
        return to_the_minute(declared.cancel_at)
    was_to_end_at_once = reading.kind is Kind.CANCELLATION and declared.kind not in (None, Kind.CANCELLATION)
    is_made_to_end = declared.kind is Kind.CANCELLATION and reading.kind is not Kind.CANCELLATION
    if was_to_end_at_once or is_made_to_end or (declared.no_end and reading.kind is not Kind.CANCELLATION):
        return None
    return reading.cancel_at


def check_handling(text: str, decided: Reading, usual: Handling, read: Handling) -> Iterator[Finding]:
    """The decided letter and priority, against those `usual` for the subject and `read` in the words."""
    letter, priority = decided.handling
    suggested = read if read.priority.outranks(usual.priority) else usual
    if decided.kind is not Kind.CANCELLATION and (
        suggested.priority.outranks(priority)
        or (suggested.letter is Letter.ALARM and letter is not Letter.ALARM)
    ):
        yield say.MORE_URGENT.at(
            text,
            letter=suggested.letter.value,
            priority=suggested.priority.name,
            declared_letter=letter.value,
            declared_priority=priority.name,
        )
    elif usual.letter in ALWAYS_RECEIVED and letter not in ALWAYS_RECEIVED:
        yield say.CAN_BE_SWITCHED_OFF.at(text, letter=letter.value, usual=usual.letter.value)
    if decided.subject not in MAY_BE_VITAL and suggested.letter is not Letter.ALARM:
        if letter is Letter.ALARM:
            yield say.SOUNDS_ALARM.at(text)
        if priority is Priority.VITAL:
            yield say.NOT_VITAL.at(text)


class _Differences:
    def __init__(self, reading: Reading, text: str, declared: Declaration) -> None:
        self._reading, self._text, self._declared = reading, text, declared

    def in_place(self, *, may_have_more: bool) -> Iterator[Finding]:
        """A weather text `may_have_more`: the centre of a low stands beside the area that is declared."""
        declared, read = self._declared.geometries, self._reading.geometries
        if declared is None:
            return
        unexpected = [] if may_have_more else shapes_not_among(read, declared)
        if unexpected or shapes_not_among(declared, read):
            span = self._reading.spans[unexpected[0]] if unexpected else self._span_of(Fact.POSITION)
            rules = say.PLACE_DIFFERS, say.PLACE_NOT_IN_TEXT, say.PLACE_NOT_DECLARED
            yield self._between(rules, span, _shapes_in_words(declared), _shapes_in_words(read))

    def in_times(self) -> Iterator[Finding]:
        declared = self._declared.periods or ()
        read = [*self._reading.periods, *(Period(each, each) for each in self._reading.moments)]
        if not same_periods(declared, read):
            rules = say.TIMES_DIFFER, say.TIMES_NOT_IN_TEXT, say.TIMES_DIFFER
            versions = write_periods(declared, _STYLE), write_periods(read, _STYLE)
            yield self._between(rules, self._span_of(Fact.TIME), *versions)

    def in_cancels(self) -> Iterator[Finding]:
        declared, read = self._declared, set(self._reading.cancels)
        meant = {
            *(read if declared.cancels is None else declared.cancels),
            *filter(None, [declared.replaces]),
        }
        if meant != read:
            if declared.cancels is None and declared.replaces:
                meant = {declared.replaces}
            rules = say.CANCELS_DIFFER, say.CANCELS_NOT_IN_TEXT, say.CANCELS_NOT_DECLARED
            yield self._between(rules, self._span_of(Fact.CANCELLATION), _listed(meant), _listed(read))

    def in_kind_or_end(self) -> Iterator[Finding]:
        declared, reading, span = self._declared, self._reading, self._span_of(Fact.CANCELLATION, last=True)
        if rule := _kind_rule(declared, reading):
            yield rule.at(self._text, span)
        elif declared.cancel_at or (declared.no_end and reading.kind is not Kind.CANCELLATION):
            meant, read = (
                _STYLE.time(each) if each else "" for each in (declared.cancel_at, reading.cancel_at)
            )
            if meant != read:
                yield self._between(
                    (say.END_DIFFERS, say.END_NOT_IN_TEXT, say.END_NOT_DECLARED), span, meant, read
                )

    def before_event_ends(self, decided: Reading) -> Iterator[Finding]:
        """Only advice in a typed text. Here the author has set the times, or has extended a warning."""
        declared, cancel_at = self._declared, decided.cancel_at
        end = max((period.end for period in decided.periods if period.end), default=None)
        if (declared.periods or declared.replaces) and cancel_at and end and ends_too_soon(cancel_at, end):
            span = self._span_of(Fact.CANCELLATION, last=True)
            yield say.ENDS_BEFORE_EVENT.at(
                self._text, span, time=_STYLE.time(cancel_at), end=_STYLE.time(end)
            )

    def points_for_an_area(self, decided: Reading) -> Iterator[Finding]:
        """A firing takes up water, so its positions are seldom meant as points."""
        shapes = [each.shape for each in self._declared.geometries or ()]
        if decided.subject is Subject.EXERCISE and len(shapes) > 2 and set(shapes) == {Shape.POINT}:
            yield say.POINTS_OR_AREA.at(self._text, self._span_of(Fact.POSITION), number=len(shapes))

    def _between(self, rules: tuple[Rule, Rule, Rule], span: Span, declared: str, read: str) -> Finding:
        """By the rule for two versions, for only a declared one, or for only a read one."""
        versions = {name: words for name, words in (("declared", declared), ("read", read)) if words}
        rule = rules[0] if declared and read else rules[1] if declared else rules[2]
        return rule.at(
            self._text, span, None, line=0, **{name: _cut(words) for name, words in versions.items()}
        )

    def _span_of(self, fact: Fact, *, last: bool = False) -> Span:
        spans = sorted(passage.span for passage in self._reading.passages if passage.fact is fact)
        return spans[-1 if last else 0] if spans else NOWHERE


def _kind_rule(declared: Declaration, reading: Reading) -> Rule | None:
    is_regular = declared.subject in REGULAR_SUBJECTS
    if declared.subject and is_regular and declared.subject is not reading.subject:
        return say.NOT_A_BULLETIN
    if declared.subject and not is_regular and reading.supersedes:
        return say.IS_A_BULLETIN
    if declared.kind in (None, reading.kind):
        return None
    if declared.kind is Kind.BULLETIN:
        return say.NOT_A_BULLETIN
    if reading.kind is Kind.BULLETIN:
        return say.IS_A_BULLETIN
    return say.NOT_A_WARNING if declared.kind is Kind.WARNING else say.NOT_A_CANCELLATION


def _shapes_in_words(geometries: Sequence[Geometry]) -> str:
    return "; ".join(" ".join(write_geometry(each).split()) for each in geometries)


def _listed(references: set[Reference]) -> str:
    return ", ".join(map(str, sorted(references, key=lambda each: (each.series, each.year, each.number))))


def _cut(words: str) -> str:
    return words if len(words) <= _MOST_QUOTED else f"{words[:_MOST_QUOTED]}..."
