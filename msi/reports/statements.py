"""Split a report into sentences, rows of tables and fields of forms."""

from collections.abc import Iterator

from msi.findings import Span
from msi.patterns import Phrases, just_before, pattern
from msi.reports.letters import Layout, Line, Role
from msi.reports.source import Source, Statement

_FULL_STOP = pattern(r"[.!?] (?=\s) | //", example=". ")
_ABBREVIATION = pattern(
    r"""\b (?: NOS? | NR | ST | STE | PT | MT | APPROX | APROX | ENV | ABT | CA | POSN? | PSN | LAT | LONG?
        | REF
        | CAPT | MRS? | MS | DR | CDR | SRA? | TEL | EXT | INCL | EST | MAX | MIN | VSL | [A-Z]\.[A-Z] | NUM
        | JANV? | FEBR? | FEVR? | APR | AUG | SEPT? | OCT | NOV | ENE | DIC | MON | TUES? | WED | THU
        | FRI ) \Z""",
    example="APPROX",
)
_IN_A_DATE = pattern(r"\b 20\d\d (?: \.[ ]\d\d? ){1,2} \Z | - [ ] 20\d\d \Z", example="2027. 1. 5")
_STARTS_ANEW = pattern(
    r"""\s* (?: [-*?] \s | \(? (?:\d\d?|[A-Z]) [.)] \s | ([A-Z])\1\1 \s | [A-Z]/
        | [A-Z][A-Z ()/.'-]{0,34} : (?:\s|$) )""",
    example="LAT: ",
)
_CELLS = pattern(r"\S (?: \t | [ ]{3} | [ ]?\|[ ] ) \s* \S", example="A\tB")
_JOINS = Phrases("AND, TO, FROM, OF, IN, AT, ON, THE, BY, UNTIL, BETWEEN, DE, DU, AU, AL, ET, EN, LA, LE, EL")
_RUNS_ON = pattern(rf"(?: {_JOINS} | , ) \Z", example="BOUND BY")
_FULL_LINE = 50


def split_statements(source: Source, layout: Layout) -> list[Statement]:
    """There is always at least one."""
    found = [
        Statement(span, first.age, first.role is Role.TITLE, first.role is Role.DATE)
        for first, last in _paragraphs(source, layout)
        for span in _sentences(source, Span(first.span.start, last.span.end))
    ]
    return found or [Statement(Span(0, 0))]


def _paragraphs(source: Source, layout: Layout) -> Iterator[tuple[Line, Line]]:
    """The first and the last line of each."""
    held: list[Line] = []
    for line in layout.lines:
        is_empty = not source.at(line.span).strip()
        if held and (is_empty or not _is_wrapped(source, held[-1], line)):
            yield held[0], held[-1]
            held = []
        if not is_empty:
            held.append(line)
    if held:
        yield held[0], held[-1]


def _is_wrapped(source: Source, line: Line, following: Line) -> bool:
    if (line.role, following.role, line.age) != (Role.BODY, Role.BODY, following.age):
        return False
    written, written_next = source.text[slice(*line.span)], source.text[slice(*following.span)]
    words, words_next = source.at(line.span).strip(), source.at(following.span)
    if (
        _has_bullet(source, following)
        or "|" in words
        or _CELLS.search(written)
        or _CELLS.search(written_next)
        or _STARTS_ANEW.match(words_next)
    ):
        return False
    if written_next[:1].islower() or just_before(_RUNS_ON, words, len(words)):
        return True
    # Rows of a list begin alike.
    begin_alike = words[:1].isdigit() and words_next[:1].isdigit()
    is_field = _STARTS_ANEW.match(words) and ":" in words[:36] and not written.isupper()
    return len(words) >= _FULL_LINE and not (words.endswith(":") or begin_alike or is_field)


def _has_bullet(source: Source, line: Line) -> bool:
    return source.text[max(0, line.span.start - 2) : line.span.start] == "* "


def _sentences(source: Source, paragraph: Span) -> Iterator[Span]:
    start = paragraph.start
    for stop in _FULL_STOP.finditer(source.plain, *paragraph):
        following = source.text[stop.end() : stop.end() + 3].lstrip()[:1]
        is_label = stop.start() - start < 4 or just_before(_IN_A_DATE, source.plain, stop.start(), 14)
        if is_label or (following.islower() and not source.text[start : stop.start()].islower()):
            continue
        if not just_before(_ABBREVIATION, source.plain, stop.start(), 8):
            yield Span(start, stop.end())
            start = stop.end()
    if source.plain[start : paragraph.end].strip():
        yield Span(start, paragraph.end)
