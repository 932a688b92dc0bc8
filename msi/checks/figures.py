"""The figures in a text of any language: its positions, message numbers, times and other numbers."""

from dataclasses import dataclass, field
from datetime import datetime

from msi.catalogue import ends
from msi.findings import Doubt, Span
from msi.geometry import Position, Shape
from msi.patterns import WORD, pattern
from msi.reader.distances import units_by_size
from msi.reader.message import Message, read_message
from msi.reader.months import MONTH, MONTH_NUMBERS
from msi.reader.normalise import blank, normalise
from msi.reader.numbers import NUMBER_WORD, full_year, quantity
from msi.reading import Fact

_SERIAL = pattern(r"(?<![\d/.]) (\d{1,5}) (?:[ ]?/[ ]?|[ ]OF[ ]) ((?:20)?\d\d) (?![\d/])", example="12/26")
_LABEL = pattern(r"(?m: ^ | (?<=[.:][ ]) ) [ ]*+ \d\d? [.)] -? (?=\s++\S)", example="2. CANCEL")
_DATE = pattern(
    r"\b (\d\d?) [./] (\d\d?) [./] ((?:20)?\d\d) \b | \b (20\d\d) - (\d\d) - (\d\d)", example="20.03.2026"
)
_CLOCK = pattern(
    r"""(?<![\d.,]) (?: (?P<day>[0-3]\d) (?=\d{4}(?!\d)) )? (?P<hour>[012]?\d)
    (?: [:H] | (?<=\d\d) | \. (?=\d\d[ ]?(?:UTC|Z\b)) ) (?P<minute>[0-5]\d) (?![\d]|[.,]\d)""",
    example="201430",
)
_NUMBER = pattern(rf"\d{{1,3}} (?:[ .]000)++ (?!\d) | \d++ (?:[.,]\d++)? | {NUMBER_WORD}", example="2,5")
_NAMED_DATE = pattern(
    rf"""(?: (?<![\d:H]) (?P<day>\d\d?) \s*+ (?:DE\s++)? )? \b {MONTH}
    (?: [ ] (?:DE[ ])? (?P<year>(?:20)?\d\d) \b (?![ ](?:H|DE|{MONTH})\b) )?""",
    example="20 MARS 2026",
)
_THOUSANDS = pattern(r"(?<=\d) [ .] (?=000)", example="1 000")


@dataclass(slots=True)
class Figures:
    """Each fact comes with the words that give it."""

    positions: list[tuple[str, Position]] = field(default_factory=list)
    faulty: list[str] = field(default_factory=list)
    has_line_or_area: bool = False
    serials: dict[tuple[int, int], str] = field(default_factory=dict)
    cancels: set[tuple[int, int]] = field(default_factory=set)
    cancel_at: datetime | None = None
    end_words: str = ""
    # Words that may cancel something, but are not understood.
    doubtful_orders: list[str] = field(default_factory=list)
    # A time of day counts as its four digits, and a day as its number.
    times: list[tuple[str, set[float]]] = field(default_factory=list)
    months: dict[int, str] = field(default_factory=dict)
    # Only those that stand beside a month's name.
    days: dict[int, str] = field(default_factory=dict)
    years: dict[int, str] = field(default_factory=dict)
    numbers: dict[float, str] = field(default_factory=dict)
    # By the figure, and then by the metres in its unit.
    distances: dict[float, dict[float, str]] = field(default_factory=dict)
    radii: set[float] = field(default_factory=set)
    # With those that need no counterpart: years, months in figures, and numbers in words.
    all_numbers: set[float] = field(default_factory=set)


def figures_in(text: str, issued_at: datetime, series: str | None) -> Figures:
    message, figures = read_message(text, issued_at, series, None, None), Figures()
    _note_positions(figures, message)
    _note_cancellations(figures, message)
    start, end = message.heading.body_span
    rest = blank(normalise(text)[:end], [(0, start), *(each.span for each in message.positions)])
    rest = blank(rest, [label.span() for label in _LABEL.finditer(rest)])
    for serial in _SERIAL.finditer(rest):
        figures.serials.setdefault(
            (int(serial[1]), full_year(serial[2])), message.source.words(serial.span())
        )
    cancelled = message.cancellations.references.values()
    rest = blank(rest, sorted([*cancelled, *(Span(*each.span()) for each in _SERIAL.finditer(rest))]))
    for size, units in units_by_size(rest).items():
        figures.distances[size] = {metres: message.source.words(span) for metres, span in units.items()}
    rest = _note_times(figures, message, rest)
    _note_numbers(figures, message, rest)
    return figures


def _note_positions(figures: Figures, message: Message) -> None:
    for found in message.positions:
        words = message.source.words(found.span)
        if found.fault:
            figures.faulty.append(words)
        figures.positions += [(words, each) for each in found.corners or filter(None, [found.position])]
    shapes = [figure.geometry for figure in message.figures]
    figures.has_line_or_area = any(each.shape in (Shape.LINE, Shape.AREA) for each in shapes)
    figures.radii = {each.radius_nm for each in shapes if each.radius_nm}


def _note_cancellations(figures: Figures, message: Message) -> None:
    found, source = message.cancellations, message.source
    for reference, span in found.references.items():
        figures.cancels.add((reference.number, reference.year))
        figures.serials[reference.number, reference.year] = source.words(span)
    if found.cancel_at and found.self_span:
        figures.cancel_at, figures.end_words = found.cancel_at, found.self_span.quoted_from(source.text)
    figures.doubtful_orders = [
        finding.span.quoted_from(source.text)
        for finding in source.findings
        if finding.code.startswith("cancel") and finding.doubt in (Doubt.CANCELS, Doubt.END)
        if not ends.NUMBER_LEFT.made(finding)
    ]


def _note_times(figures: Figures, message: Message, rest: str) -> str:
    """The text without them."""
    words, done = message.source.words, []
    for date in _DATE.finditer(rest):
        day, month, year = date.group(1, 2, 3) if date[1] else date.group(6, 5, 4)
        figures.times.append((words(date.span()), {float(day)}))
        figures.months[int(month)] = words(date.span())
        figures.all_numbers |= {float(day), float(year)}
        done.append(date.span())
    rest = blank(rest, done)
    understood = [
        each.span for each in message.source.passages if each.fact in (Fact.TIME, Fact.CANCELLATION)
    ]
    for span in understood:
        figures.months |= {
            MONTH_NUMBERS[each]: words(span) for each in WORD.findall(rest, *span) if each in MONTH_NUMBERS
        }
        for date in _NAMED_DATE.finditer(rest, *span):
            figures.days |= {int(date["day"]): words(span)} if date["day"] else {}
            figures.years |= {full_year(date["year"]): words(span)} if date["year"] else {}
    done = []
    for clock in _CLOCK.finditer(rest):
        if len(clock[0]) != 4 or not clock[0].isdigit():
            parts = {float(clock["hour"] + clock["minute"]), *([float(clock["day"])] if clock["day"] else [])}
            figures.times.append((words(clock.span()), parts))
            figures.all_numbers |= parts
            done.append(clock.span())
    rest = blank(rest, done)
    # Days, and times of day in four digits, where the reader has found them to be that.
    for span in understood:
        for number in _NUMBER.finditer(rest, *span):
            if number[0].isdigit() and not _is_about_this_year(number[0], message.issued_at):
                figures.times.append((words(span), {float(number[0])}))
    return rest


def _note_numbers(figures: Figures, message: Message, rest: str) -> None:
    in_times = set().union(*(parts for _, parts in figures.times))
    for number in _NUMBER.finditer(rest):
        value = quantity(_THOUSANDS.sub("", number[0]))
        figures.all_numbers.add(value)
        is_needed = number[0][0].isdigit() and not _is_about_this_year(number[0], message.issued_at)
        if is_needed and value not in in_times:
            figures.numbers.setdefault(value, message.source.words(number.span()))
    # Other languages write a decimal comma where English parts thousands.
    figures.all_numbers |= {
        float(each[0].replace(",", ".")) for each in _NUMBER.finditer(rest) if "," in each[0]
    }


def _is_about_this_year(digits: str, issued_at: datetime) -> bool:
    """Such a number is not required of the other text, which may leave the year out or write it in full."""
    return (
        digits.isdigit()
        and len(digits) in (2, 4)
        and int(digits) % 2000
        in (
            issued_at.year % 100,
            (issued_at.year + 1) % 100,
        )
    )
