"""Plain text with many messages: one after another, or in the frames of a NAVTEX log."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

from msi.archives.blocks import Block, has_position
from msi.archives.dates import Clock, is_date
from msi.archives.doubts import with_doubts
from msi.archives.entries import BadRow, Entry, Item, NoMessage, Options, Remark, Role, SplitDoubt
from msi.archives.fields import entry_from
from msi.archives.habits import SAMPLE_LINES, habits_of
from msi.archives.lines import Kind, Line, classified
from msi.archives.navtex import Frame, split_frames, starts_frame
from msi.archives.splitting import split
from msi.catalogue.files import MAY_BEGIN, MAY_GO_ON
from msi.reader.heading import split_heading

Lines = Callable[[], Iterable[str]]

_LONGEST_TITLE = 3
_LONGEST_COVER = 15
# Subjects that always carry a number: navigational warnings and their overflow (N table 1).
_NUMBERED_SUBJECTS = ("A", "L")


def read_plain_text(lines: Lines, options: Options) -> Iterator[Item]:
    clock = Clock(options, lambda: (line.value for line in classified(lines(), options.series) if line.value))
    if any(map(starts_frame, lines())):
        frames = (_read_frame(frame, clock, options) for frame in split_frames(lines(), clock))
        return chain(chain.from_iterable(frames), _outside_frames(lines(), options))
    return _read_messages(classified(lines(), options.series), clock, options)


def _read_messages(lines: Iterator[Line], clock: Clock, options: Options) -> Iterator[Item]:
    sample = list(islice(lines, SAMPLE_LINES))
    habits = habits_of(sample)
    notes: list[Block] = []

    def messages() -> Iterator[Block]:
        for block in split(chain(sample, lines), habits):
            if habits.first and block.filled and _is_note(block):
                notes.append(block)
            elif block.filled:
                yield block

    cover_time = ""
    for block, doubt in with_doubts(messages(), habits):
        while notes and notes[0].lines[0].at < block.lines[0].at:
            note = notes.pop(0)
            times = (line.time for line in note.lines if note.is_bulletin and is_date(line.time))
            cover_time = next(times, "")
            yield _no_message(note)
        yield from _entry(block, doubt, clock, options, cover_time)
    yield from map(_no_message, notes)


def _is_note(block: Block) -> bool:
    """A title, a footer, or the cover of a broadcast, with its date and its list of what follows."""
    filled = block.filled
    words = " ".join(line.words for line in filled)
    if block.heading or re.search(r"\d ?['′]? ?[NS]\b|CANCEL", words):
        return False
    if block.is_bulletin and len(filled) <= _LONGEST_COVER:
        return not any(line.kind is Kind.SERIES_LINE for line in filled[:2])
    text = [line.words for line in filled if line.has_text or line.number]
    return len(text) <= _LONGEST_TITLE and not re.search(r"(?<![\d/])\d+/\d+(?![\d/])", " ".join(text))


def _no_message(note: Block) -> NoMessage:
    first = note.filled[0]
    return NoMessage(f"line {first.at}", f"it is a title or a note ({first})")


def _entry(
    block: Block, doubt: SplitDoubt | None, clock: Clock, options: Options, cover_time: str
) -> Iterator[Item]:
    place, head = f"line {block.filled[0].at}", block.head
    time, noted_below = _time(block)
    fields: dict[Role, object] = {line.role: line.value for line in head if line.role}
    lines = block.lines[: block.lines.index(noted_below)] if noted_below else block.lines
    text = _text(block, lines, options)
    written = split_heading(text, series=options.series)
    if heading := block.heading:
        years = (line.year for line in head if line.year and line.number == heading.number)
        if written.number is None and heading.number:
            fields |= {Role.SERIES: heading.series or block.series, Role.NUMBER: heading.number}
        if written.year is None and (year := next(years, block.year)):
            fields |= {Role.NUMBER: heading.number, Role.YEAR: year}
    if time and not is_date(time):
        # A date-time group may leave its year to the series line.
        its_year = written.year or fields.get(Role.YEAR)
        time = f"{time} {its_year}" if its_year else ""
    if not written.origin:
        fields[Role.ISSUED_AT] = time or cover_time
        if cover_time and not time:
            yield Remark(place, f"it has no time of issue, and takes the one above it, {cover_time}")
    for item in entry_from(place, fields | {Role.TEXT: text}, clock):
        if isinstance(item, Entry):
            item = replace(item, issued_at=written.origin or item.issued_at, doubt=doubt)
        yield item


def _time(block: Block) -> tuple[str, Line | None]:
    """The time in the heading; or else the one that the file's keeper noted below, with its line."""
    head = block.head
    # With no series line, a time below the first line may as well be the event's.
    times = [line.time for line in (head if block.heading else block.filled[:1]) if line.time]
    if times and len(block.filled) > 1:
        return times[0], None
    last = block.filled[-1]
    is_apart = last not in head and block.lines[block.lines.index(last) - 1].is_gap
    if (
        last.kind is Kind.TIME
        and is_date(last.time)
        and last not in head
        and (is_apart or last.words.startswith(("(", "ISSUED")))
    ):
        return last.time, last
    return "", None


def _text(block: Block, lines: list[Line], options: Options) -> str:
    """As it is written, without the keeper's notes that would hide its series line from the reader."""
    heading = block.heading
    if heading is None or heading.number is None:
        text = _joined(lines)
        is_noted = is_date(block.filled[0].time) and not split_heading(text, series=options.series).origin
        return _joined(lines[lines.index(block.filled[0]) + 1 :]) or text if is_noted else text
    at = lines.index(heading)
    above = [line for line in lines[:at] if line.kind not in (Kind.NUMBER, Kind.FIELD)]
    series = block.series if heading.series is None else None
    # Words that stand above the series line are kept, below it if need be.
    texts = [
        _joined(
            [*above[start:], heading, *(line for line in above[:start] if line.has_text), *lines[at + 1 :]]
        )
        for start in range(len(above) + 1)
    ]
    texts += [f"{series}\n{texts[-1]}"] if series else []
    # The reader would take the label of Number: 22/26 for a series.
    names = {series, options.series, *(line.series for line in block.head)}
    for text in texts:
        written = split_heading(text, series=options.series)
        if written.number == heading.number and written.series in names:
            return text
    # The entry's fields hold all that such a heading says.
    return _joined([*(line for line in above if line.has_text), *lines[at + (not heading.is_inline) :]])


def _joined(lines: Iterable[Line]) -> str:
    return "\n".join(line.text for line in lines).strip()


def _read_frame(frame: Frame, clock: Clock, options: Options) -> Iterator[Item]:
    """Most frames hold one message, but some offices send all their warnings in one."""
    place = f"line {frame.line}"
    yield from clock.remarks(place)
    lines = classified(frame.text.split("\n"), options.series, frame.text_line)
    items = list(_read_messages(lines, clock, options))
    entries = [item for item in items if isinstance(item, Entry)]
    heading = split_heading(frame.text, series=options.series)
    numbered = [
        each for each in entries if each.number or split_heading(each.text, series=options.series).number
    ]
    if len(numbered) > 1 or (numbered and not heading.number) or any(isinstance(i, BadRow) for i in items):
        for item in items:
            if isinstance(item, Entry):
                garbled = "*" in item.text or (item is entries[-1] and not frame.complete)
                item = replace(item, issued_at=item.issued_at or frame.received_at, garbled=garbled)
            yield item
        return
    first = next(iter(numbered or entries), Entry(place, frame.text))
    issued_at = heading.origin or first.issued_at or frame.received_at
    is_numbered = bool(heading.number or frame.identity[1:2] in _NUMBERED_SUBJECTS)
    yield from (item for item in items if isinstance(item, Remark))
    yield Entry(
        place,
        frame.text,
        issued_at,
        garbled=is_numbered and (not frame.complete or "*" in frame.text),
        unnumbered=not is_numbered,
        doubt=_doubt_of_whole(entries) if is_numbered else None,
    )


def _doubt_of_whole(parts: list[Entry]) -> SplitDoubt | None:
    """The frame stays whole, so a doubtful cut in it is where another message may begin."""
    doubt = next((part.doubt for part in parts if part.doubt), None)
    return replace(doubt, rule=MAY_BEGIN) if doubt and doubt.rule is MAY_GO_ON else doubt


def _outside_frames(lines: Iterable[str], options: Options) -> Iterator[Item]:
    """A message whose ZCZC was lost must not vanish as noise."""
    inside = is_reported = False
    for at, text in enumerate(lines, start=1):
        if starts_frame(text):
            inside, is_reported = True, False
        if not inside:
            [line] = classified([text], options.series, at)
            if (line.kind is Kind.SERIES_LINE and line.year) or (has_position([line]) and not is_reported):
                is_reported = True
                yield BadRow(f"line {at}", f"{line} stands outside any ZCZC … NNNN frame")
        inside = inside and "NNNN" not in text.upper().rpartition("ZCZC")[2]
