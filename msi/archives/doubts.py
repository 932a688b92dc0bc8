"""Signs that a text was cut into too few messages, or too many.

These look at the result, by other evidence than the cutting used. So a form of heading that the cutting
does not know still comes to light.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise, takewhile

from msi.archives.blocks import Block, ends_sentence, has_position, leads_on, only_names, paragraph_of
from msi.archives.entries import SplitDoubt
from msi.archives.habits import Habits, habits_of
from msi.archives.lines import AREA_NAME, Kind, Line, classified
from msi.archives.splitting import split
from msi.catalogue import files as say
from msi.findings import Rule
from msi.patterns import pattern
from msi.reader.months import MONTH
from msi.reader.series import name_pattern
from msi.reading import MAX_MESSAGE_BYTES

_OWN_END = pattern(
    r"""\b (?:CANCEL|AN+UL\w+) [ ] (?:THIS|CE|ESTE) [ ] (?:MSG|MESSAGE|WARNINGS?|MENSAJE|AVISO) \b
    \D{0,9} (\d*)""",
    example="CANCEL THIS MSG 101700",
)
_REFERS = pattern(
    r"CANC | AN+UL | \b (?: SEE | REF\w* | CHARTS? | REPLACES | FORCE | NM | NTM ) \b", example="SEE"
)
_SERIES_LINE_AT_END = pattern(
    rf"^ .{{1,12}}? (?:{AREA_NAME.pattern}) \D{{1,12}} (\d+)/\d+ $", example="3. NAVAREA I 8/26"
)
_FIGURES = pattern(r"(?<![\d.,]) \d{1,6} (?![.,]?\d)", example="0132")
_MONTH = pattern(rf"\b {MONTH}", example="MAR")
_MOST_WORDS_IN_A_HEADING = 10
_NEAR_NUMBERS = 3
# How far below a line its message's first position is looked for.
_REACH = 30


def with_doubts(blocks: Iterable[Block], habits: Habits) -> Iterator[tuple[Block, SplitDoubt | None]]:
    """Each block with its first doubt. A doubtful cut counts against the blocks on both sides of it."""
    previous = cut_above = None
    for block, following in pairwise(chain(blocks, [None])):
        assert block  # Only the last of all is None.
        cut_below = following and _doubt_of_cut(block, following, habits)
        inside = chain(_hidden_messages(block), _missing_number(previous, block, following, habits))
        yield block, next(inside, None) or cut_above or cut_below or _lost_heading(previous, block)
        previous, cut_above = block, cut_below


def doubt_of_one(text: str, series: str | None) -> SplitDoubt | None:
    """For a text that should be one message, such as a log's cell: where a second one seems to begin."""
    lines = list(classified(text[:MAX_MESSAGE_BYTES].split("\n"), series))
    headings = [block.heading for block in split(lines, habits_of(lines)) if block.heading]
    others = (each for each in headings[1:] if each.number and each.number != headings[0].number)
    return next((_doubt(say.MAY_BEGIN, each) for each in others), None)


def _doubt(rule: Rule, line: Line) -> SplitDoubt:
    return SplitDoubt(rule, line.at, f"{' '.join(line.text.split()):.60}")


def _doubt_of_cut(above: Block, below: Block, habits: Habits) -> SplitDoubt | None:
    if not (above.heading and below.heading and below.heading.number):
        return None
    last = above.filled[-1]
    has_own_end = bool(_OWN_END.search(last.words)) and ends_sentence(last)
    is_unlike = habits.is_spaced or (
        above.is_dated and not ends_sentence(last) and not has_position(below.lines)
    )
    is_odd = below.is_tight and not below.is_dated and not has_own_end and is_unlike
    if is_odd or above.is_continued_by(below.lines) or (last.words.endswith(":") and not below.is_dated):
        return _doubt(say.MAY_GO_ON, below.heading)
    return None


def _lost_heading(previous: Block | None, block: Block) -> SplitDoubt | None:
    if previous and previous.heading and not block.heading and not any(each.number for each in block.head):
        return _doubt(say.MAY_GO_ON, block.filled[0])
    return None


def _hidden_messages(block: Block) -> Iterator[SplitDoubt]:
    lines, head = block.lines, block.head
    own = block.heading or block.filled[0]
    ends: set[str] = set()
    last = own
    for at in range(max(len(head), lines.index(own) + 1), len(lines)):
        line = lines[at]
        if line.is_gap:
            continue
        is_apart, below = lines[at - 1].is_gap, lines[at + 1 : at + _REACH]
        # A number after CANCEL or SEE is a reference, unless a whole warning follows it.
        is_free = not leads_on(last) or _heads_a_warning(line, below)
        if is_free and (
            _is_like_heading(block, own, line, below, is_apart=is_apart)
            or _ends_in_heading(own, line, below)
            or _ends_in_series_line(own, line, below)
            or (is_apart and _starts_again(head, last, line, below, has_ended=bool(ends)))
            or _follows_the_end(last, line, below)
            or _is_bare_name(own, line, is_apart=is_apart)
        ):
            yield _doubt(say.MAY_BEGIN, line)
        if end := _OWN_END.search(f"{line.words} {below[0].words if below else ''}"):
            if end.start() < len(line.words):
                ends.add(end[1])
            if len(ends - {""}) > 1:
                yield _doubt(say.ENDS_TWICE, line)
        last = line


def _heads_a_warning(line: Line, below: Sequence[Line]) -> bool:
    if not line.number or ends_sentence(line):
        return False
    return has_position(below) or any(paragraph_of(each) == 1 for each in below[:3])


def _is_like_heading(block: Block, own: Line, line: Line, below: Sequence[Line], *, is_apart: bool) -> bool:
    if (line.number and line.number == own.number) or only_names(line, own.series):
        return False
    following = next((each for each in below if not each.is_gap), None)
    if following and paragraph_of(following) > 1:
        return False
    if line.number and (line.year or line.is_whole or line.series == own.series):
        is_placed = has_position([line, *below]) or _heads_a_warning(line, below)
        if block.is_bulletin:
            return is_placed
        return is_apart or (is_placed and (line.is_whole or line.series == own.series))
    if following is None or block.is_bulletin or paragraph_of(line) or has_position([line]):
        return False
    if line.words.count(" ") >= _MOST_WORDS_IN_A_HEADING or _REFERS.search(line.words):
        return False
    if line.words != own.words and "9" in own.shape and _form(line) == _form(own):
        return True
    return is_apart and _has_next_number(line, own)


def _follows_the_end(last: Line, line: Line, below: Sequence[Line]) -> bool:
    """Below the paragraph that cancels, the numbering starts again, or a place follows the message's end."""
    if last.words.endswith("NNNN"):
        return True
    if paragraph_of(last) > 1 and "CANCEL" in last.words and paragraph_of(line) == 1:
        return True
    rest = takewhile(lambda each: paragraph_of(each) <= 1, [line, *below])
    return bool(_OWN_END.search(last.words)) and has_position(rest)


def _is_bare_name(own: Line, line: Line, *, is_apart: bool) -> bool:
    """A new paragraph that opens with the series' name, and has no number."""
    opens_so = bool(own.series) and line.words.startswith(f"{own.series} ") and not line.number
    return opens_so and (is_apart or bool(_OWN_END.search(line.words)))


def _form(line: Line) -> str:
    return _MONTH.sub("M", line.shape).rstrip(".")


def _has_next_number(line: Line, own: Line) -> bool:
    """Whether it has the message's year, and a number next to the message's."""
    if not (own.number and own.year) or _MONTH.search(line.words):
        return False
    figures = [int(each) for each in _FIGURES.findall(line.words)]
    return any(
        year in (own.year, own.year % 100) and 0 < abs(number - own.number) <= _NEAR_NUMBERS
        for pair in pairwise(figures)
        for number, year in (pair, pair[::-1])
    )


def _ends_in_heading(own: Line, line: Line, below: Sequence[Line]) -> bool:
    """As where files were joined, and one had no line end after its last word."""
    if not own.series or own.series.split()[0] not in line.words[1:]:
        return False
    joined = re.search(
        rf"(?:[.=] ?|\w){name_pattern(own.series)}\D{{1,12}}(\d+)/\d+(?:\.?$| (?=[A-Z]))", line.words
    )
    if (
        joined is None
        or int(joined[1]) == own.number
        or re.search(r"CANCEL$", line.words[: joined.start() + 1])
    ):
        return False
    return joined.start() > 2 and (has_position(below) or has_position([line]))


def _ends_in_series_line(own: Line, line: Line, below: Sequence[Line]) -> bool:
    """Behind a bullet or a count, as in 3. NAVAREA I 8/26, with a warning below it."""
    found = _SERIES_LINE_AT_END.search(line.words)
    if found is None or line.number or int(found[1]) == own.number or _REFERS.search(line.words):
        return False
    return has_position(below) and paragraph_of(below[0]) <= 1


def _starts_again(
    head: Sequence[Line], last: Line, line: Line, below: Sequence[Line], *, has_ended: bool
) -> bool:
    """After a gap: a time like the message's own, or a new place after the message has given its end."""
    if line.kind is Kind.TIME and any(each.has_text for each in below[:3]):
        return any(each.kind is Kind.TIME and _form(each) == _form(line) for each in head) and (
            has_ended or ends_sentence(last)
        )
    return has_ended and paragraph_of(line) <= 1 and has_position([line, *below])


def _missing_number(
    previous: Block | None, block: Block, following: Block | None, habits: Habits
) -> Iterator[SplitDoubt]:
    """The next number is missing, and this message alone has a gap with a position on each side."""
    own, next_one = block.heading, following and following.heading
    if not (own and own.number and following and next_one and next_one.number and habits.is_spaced):
        return
    if (own.series, own.year, 2) != (next_one.series, next_one.year, abs(own.number - next_one.number)):
        return
    if any(each and _inner_gaps(each) for each in (previous, following)):
        return
    for at in _inner_gaps(block)[:1]:
        line = block.lines[at]
        is_new = not paragraph_of(line) > 1 and not has_position([line]) and not line.words.endswith(":")
        if is_new and has_position(block.lines[:at]) and has_position(block.lines[at:]):
            yield _doubt(say.MAY_BEGIN, line)


def _inner_gaps(block: Block) -> list[int]:
    lines = block.lines
    return [at for at in range(len(block.head) + 1, len(lines)) if lines[at - 1].is_gap and lines[at].words]
