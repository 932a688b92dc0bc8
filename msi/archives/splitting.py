"""Cut plain text into messages. `doubts` then looks at the result for signs of a wrong cut."""

from collections.abc import Iterable, Iterator, Sequence

from msi.archives.blocks import (
    Block,
    ends_sentence,
    has_position,
    is_name,
    is_of_series,
    leads_on,
    only_names,
)
from msi.archives.entries import ArchiveError
from msi.archives.habits import MOST_NAMES_ABOVE, Habits
from msi.archives.limits import MAX_STRETCH
from msi.archives.lines import Kind, Line
from msi.patterns import pattern

_AWAITS_A_TIME = pattern(
    r"(?: \b (?<!AND[ ]THIS[ ]) (?: MSG | MESSAGE | WARNING | FORCE ) | : ) $", example="CANCEL THIS MSG"
)
_MOST_LINES_ABOVE = 16


def split(lines: Iterable[Line], habits: Habits) -> Iterator[Block]:
    """Every line is in one block, but for the gaps between blocks and the lines that give a year."""
    block = Block()
    for piece in _pieces(lines, habits):
        first = piece[0]
        if first.is_gap and _ends_block(block, piece, habits):
            yield block
            block = Block(series=block.series, year=block.year)
            piece = piece[1:]
        elif block.heading and _repeats(first, block, block.heading):
            block.heading = block.heading if block.heading.series or not first.series else first
        elif not first.is_gap and (above := _start_of_message(block, piece, habits)) is not None:
            del block.lines[len(block.lines) - len(above) :]
            yield block
            block = _opened(block, above, first)
        block.add(piece)
        _require_room(block.lines, block.size)
    yield block


def _pieces(lines: Iterable[Line], habits: Habits) -> Iterator[list[Line]]:
    """Cut before every line at which a message could begin or end."""
    piece: list[Line] = []
    size = 0
    for line in lines:
        may_cut = line.number or line.kind in (Kind.RULE, Kind.END) or _is_mistyped(line, habits)
        is_underline = line.kind is Kind.RULE and piece and piece[-1].number and not piece[-1].is_inline
        if piece and may_cut and not is_underline:
            yield piece
            piece, size = [], 0
        if piece or line.kind is not Kind.BLANK:
            piece.append(line)
            size += len(line.text) + 1
            _require_room(piece, size)
    if piece:
        yield piece


def _require_room(lines: Sequence[Line], size: int) -> None:
    if size > MAX_STRETCH:
        raise ArchiveError(
            f"The text from line {lines[0].at} goes on for over {MAX_STRETCH:,} characters with no new "
            "message. One message may have 100 kB."
        )


def _is_mistyped(line: Line, habits: Habits) -> bool:
    """It begins as the file's series lines do, and has no number that can be read."""
    if not (habits.first and habits.names_series and line.kind in (Kind.TEXT, Kind.NAME)):
        return False
    words, usual = line.words.split(), habits.first.words.split()
    is_like = words[0] == usual[0] and len(words) <= min(len(usual) + 1, 6) and not ends_sentence(line)
    # DANISH WATERS is a place, in a file of the DANISH NAV WARN series.
    return is_like and (line.kind is Kind.NAME or any(map(str.isdigit, line.words)))


def _ends_block(block: Block, piece: list[Line], habits: Habits) -> bool:
    """A rule may also underline a time, or the header of a table."""
    if piece[0].kind is Kind.END:
        return True
    if not block.has_text:
        return not (block.heading or any(line.time for line in block.lines))
    if not (block.heading and any(line.has_text for line in piece)):
        return True
    above = block.lines[-1]
    is_in_table = above.has_text and piece[1].has_text and not (ends_sentence(above) or habits.is_ruled)
    return not (is_in_table or block.is_continued_by(piece))


def _start_of_message(block: Block, piece: list[Line], habits: Habits) -> list[Line] | None:
    """If the piece begins a message, the last lines of the block that belong to it."""
    line = piece[0]
    if not any(each.has_text for each in piece) or not (line.number or _is_mistyped(line, habits)):
        return None
    above = _lines_above(block, piece, habits)
    end = len(block.lines) - len(above)
    rest = block.lines[max(0, end - _MOST_LINES_ABOVE) : end]
    last = next((each for each in reversed(rest) if not each.is_gap), None)
    is_apart = not rest or rest[-1].is_gap or any(each.is_gap for each in above[:1])
    is_announced = any(each.time or each.kind in (Kind.CALL, Kind.NAME) or each.number for each in above)
    if line.number is None:
        return above if is_apart and block.heading and block.has_text else None
    if line.kind is Kind.NUMBER and line.is_certain and any(each.shape == line.shape for each in block.above):
        return above
    if not _may_number_a_message(line, habits, is_apart=is_apart, is_announced=is_announced):
        return None
    if last is None or is_announced or (line.time and line.is_certain and not block.is_bulletin):
        return above
    return above if _is_new_message(block, piece, last, is_apart=is_apart) else None


def _repeats(line: Line, block: Block, heading: Line) -> bool:
    """Some offices give the number again, below a title or a time."""
    if (
        not line.number
        or line.number != heading.number
        or (line.year and heading.year and line.year != heading.year)
    ):
        return False
    if len(block.lines) > _MOST_LINES_ABOVE:
        return False
    text = [each for each in block.lines if each.has_text]
    # Labels such as Subject: may stand between.
    return sum(":" not in each.words for each in text) <= 1 and not (has_position(text) or block.paragraph)


def _may_number_a_message(line: Line, habits: Habits, *, is_apart: bool, is_announced: bool) -> bool:
    """The less a line says of itself, the more it must be like the file's other headings."""
    first = habits.first or line
    if line.kind is Kind.NUMBER:
        if habits.names_series:
            return bool(line.year and line.is_certain and is_apart)
        if line.year and (line.is_certain or ":" not in line.words):
            return True
        return is_apart and line.shape == first.shape
    if only_names(line, first.series):
        return False
    if line.is_whole or is_of_series(line, first.series):
        return True
    if line.is_certain:
        return is_apart and (is_announced or habits.series[line.series] > 1 or not first.year)
    return not first.is_certain or (is_apart and (is_announced or habits.series[line.series] > 1))


def _is_new_message(block: Block, piece: list[Line], last: Line, *, is_apart: bool) -> bool:
    """Not where a cancellation, a reference or a bulletin's list has a number on a line of its own."""
    line, heading = piece[0], block.heading
    if leads_on(last) and not (is_apart and last.words.endswith(",")):
        return False
    if heading is None:
        return is_apart or not (line.is_inline or last.number)
    if block.is_continued_by(piece):
        return False
    if block.is_bulletin and _may_be_listed(line, heading):
        is_like_own = is_of_series(line, heading.series) and line.is_inline == heading.is_inline
        is_over = ends_sentence(last) or "CANCEL" in last.words
        return (is_like_own or (is_apart and not line.is_inline)) and (
            is_over or (is_apart and not last.number)
        )
    if is_apart:
        return True
    if (last.number and not last.is_inline) or last.words.endswith(":"):
        return False
    if line.is_inline:
        return heading.is_inline and (ends_sentence(last) or line.shape == heading.shape)
    # A number that ends a sentence is the end of one, unless the office ends its headings so.
    return ends_sentence(heading) or not ends_sentence(line)


def _may_be_listed(line: Line, bulletin: Line) -> bool:
    is_later = (line.year or 0, line.number or 0) > (bulletin.year or 0, bulletin.number or 0)
    return line.series != bulletin.series or not is_later


def _lines_above(block: Block, piece: list[Line], habits: Habits) -> list[Line]:
    """The calls, times and labels above a heading."""
    lines, heading = block.lines, piece[0]
    has_time = any(line.time for line in Block(piece, heading).head)
    start, names = len(lines), 0
    for at in range(len(lines) - 1, max(-1, len(lines) - _MOST_LINES_ABOVE), -1):
        line = lines[at]
        before = lines[at - 1] if at else None
        is_adjoining = at == start - 1
        if line.is_gap:
            continue
        if line is block.heading:
            break
        if habits.has_names_above and is_name(line) and is_adjoining and names < MOST_NAMES_ABOVE:
            names += 1
        elif line.kind is Kind.TIME:
            if block.has_text and not _dates_the_next(block, line, before, is_adjoining, has_time):
                break
        elif not _stands_above(block, line, before, heading, is_adjoining):
            break
        has_time = has_time or bool(line.time)
        start = at
    return lines[start:]


def _stands_above(block: Block, line: Line, before: Line | None, heading: Line, is_adjoining: bool) -> bool:
    if line.has_text or (before and leads_on(before)):
        return False
    is_apart = before is None or not before.has_text
    if line.number:
        return line.number == heading.number and not (ends_sentence(line) or only_names(line, heading.series))
    if line.kind is Kind.YEAR:
        return is_apart or not line.words.rstrip(".").isdigit()
    if line.kind is Kind.FIELD:
        # It may end a message, so it must not pass to the wrong one.
        return not block.has_text or any(each.kind in (Kind.FIELD, Kind.NUMBER) for each in block.above)
    if line.kind is Kind.NAME:
        return is_apart or (is_adjoining and heading.series is None)
    # Below a message's text, it may be that message's signature or note.
    return not block.has_text or (is_adjoining and (is_apart or line.words.startswith(("SECURITE", "PAN"))))


def _dates_the_next(
    block: Block, line: Line, before: Line | None, is_adjoining: bool, has_time: bool
) -> bool:
    """A time between two messages may end the first one's last sentence, or date either."""
    is_apart = before is None or not before.has_text
    if line.words.startswith("(") or (has_time and not (is_apart and is_adjoining)):
        return False
    if before and not is_apart:
        ends_it = ends_sentence(line) and not ends_sentence(before)
        is_near = is_adjoining or any(each.time for each in block.above)
        return is_near and not (leads_on(before) or _AWAITS_A_TIME.search(before.words) or ends_it)
    return is_adjoining or block.heading is None or block.is_dated


def _opened(previous: Block, above: list[Line], line: Line) -> Block:
    is_closed = any(last.is_gap or last.words.endswith(("NNNN", "=")) for last in previous.lines[-1:])
    block = Block(
        heading=line,
        is_tight=previous.has_text and not is_closed and all(each.has_text for each in above),
        series=next((each.series for each in above if each.kind is Kind.NAME), previous.series),
        year=next((each.year for each in reversed(above) if each.kind is Kind.YEAR), previous.year),
    )
    block.lines += [each for each in above if each.kind is not Kind.YEAR]
    return block
