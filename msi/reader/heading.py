"""What stands around a message's body: the NAVTEX frame, the time of origin and the series line."""

import re
from datetime import UTC, datetime
from typing import NamedTuple

from msi.findings import NOWHERE, Span
from msi.patterns import WORD, end_of, is_near, pattern
from msi.reader.months import MONTH
from msi.reader.normalise import normalise
from msi.reader.series import series_name
from msi.reader.series_line import SeriesLine, series_line_at
from msi.reader.times import find_times

__all__ = ["Heading", "series_name", "split_heading"]

# A weather service puts a channel or a product after ZCZC, and then the heading that routes a WMO bulletin.
PRODUCT = r"(?: \d{3,5} | [A-Z][A-Z\d]{6,8} (?:[ ][A-Z]{3})? )"
ROUTING = r"(?: [A-Z]{4}\d\d [ ] [A-Z]{4} [ ] (?:\d{6}|DDHHMM) (?:[ ][A-Z]{3})? )"
_FRAME_START = pattern(
    rf"""\s*+ ( ZCZC (?: [ ]*+[A-Z]{{2}}[ ]?\d\d\b | [ ]*+(?=\n) | [ ]++ {PRODUCT} (?=\s++{ROUTING}) ) )?
    (?: \s*+ {ROUTING} [ ]*+ (?=\n) )? \s*+""",
    example="ZCZC GA17\n",
)
_TIME = rf"\d\d[ ]?\d{{4}} [ ]? (?:UTC|Z|GMT) [ ]{{0,3}} {MONTH}"
_ORIGIN = pattern(rf"{_TIME} (?: [ ]{{0,3}} (?:\d{{4}}|\d\d) \b )?", example="091402 UTC MAR 26")
_ORIGIN_AFTER = pattern(
    rf"(?: [ ]++ (?={_TIME}) | [\s.]*+ (?={_TIME}[ ]{{0,3}}\d) ) ({_ORIGIN.pattern}) (?=[ ]*+\n)",
    example="\n091402 UTC MAR 26\n",
)
# What a radio station, a satellite terminal or a naval signal puts above the message.
_CALL = pattern(
    r"""(?: (?:SECURITE|PAN[ -]PAN) [ ,.]*+ )++
    | (?:FM|LES[ ]\d|TO[ ]ALL) \b .{0,100} \n
    | [A-Z ]{3,30} RADIO (?:/\w{3,5})? [ ]*+ (?: \n | (?=\d{6}) )
    | (?: BT | UNCLAS\w*+ | ALL[ ](?:SHIPS|STATIONS) ) [ .]*+ \n | [ROPZ][ ] (?=\d{6}Z)
    | NAVAREA [ ] [IVX]{1,5} [ ]*+ \n (?=\s*+(?:COASTAL|LOCAL))
    | (?: UNCLAS\w* | MSGID/ | SUBJ/ ) .{0,100} //[ ]*+ \n | RMKS/""",
    example="SECURITE",
)
_ORIGIN_OR_CALL = pattern(f"{_ORIGIN.pattern} | {_CALL.pattern}", example="SECURITE")
# The name of an office or a sea, which some offices put above the series line.
_NAME_LINE = pattern(r"[A-Z] [A-Z '/-]{2,40} \.? [ ]*+ \n [\s.]*+", example="NORTH SEA\n")
# A short cut: lines with no figures, and then a chart, a paragraph or a cancellation.
_PLAINLY_THE_BODY = pattern(
    r"(?!ZCZC) (?: [A-Z] [A-Z ,-]++ \. [ ]*+ \n ){0,8}+ (?: DNC | CHART | CANCEL | 1\. ) [ ]",
    example="NORTH SEA.\nCHART 1234.",
)
_LEADS_TO_A_NUMBER = frozenset(
    ["SEE", "REF", "REFER", "TO", "REPLACES", "SUPERSEDES", "AMENDS", "AND", "OF", "IN"]
)
_MORE_TEXT = pattern(
    r"[ .]*+ \n \s*+ (?:\d\d?\.\s*+)? (?!NNNN|IS\b|CANCELL?ED) [A-Z]", example=".\nNORTH SEA"
)
_LINE_END = pattern(r"[ ]*+ (?:\n|$)", example="\n")
_SPACE = pattern(r"[\s.]*+", example=".\n")
_AFTER_HEADING = pattern(
    r"[ .,:;-]*+ (?: \n (?: [ ]*+ -{3,}+ [ ]*+ (?=\n) )? )? (?: [ ]*+\n )*+", example=".\n-----\n"
)
_MOST_LINES_ABOVE = 12
_MOST_NAMES_ABOVE = 2


class Heading(NamedTuple):
    """`span` covers the time of origin and series line, and is empty where the text has neither.

    Names that stand above the series line are the first lines of `body`, but lie outside `body_span`.
    """

    series: str | None
    number: int | None
    year: int | None
    origin: datetime | None
    span: Span
    body: str
    body_span: Span

    @property
    def has_names_above(self) -> bool:
        return len(self.body) > self.body_span.end - self.body_span.start


def split_heading(text: str, *, series: str | None = None) -> Heading:
    """Take a message apart. `series` helps to recognise a name that an office chose for itself."""
    return find_heading(text, normalise(text), series and series_name(series), None)


def find_heading(text: str, plain: str, series: str | None, issued_at: datetime | None) -> Heading:
    if _PLAINLY_THE_BODY.match(plain):
        end = _body_end(plain, framed=False)
        return Heading(None, None, None, None, NOWHERE, text[:end], Span(0, end))
    frame = _FRAME_START.match(plain)
    assert frame  # The pattern matches the empty string.
    start = end = frame.end()
    line, written_origin, names = _down_to_series_line(text, plain, start, series)
    if line:
        end = line.end
        if not written_origin and (after := _ORIGIN_AFTER.match(plain, end)):
            written_origin, end = after[1], after.end()
    elif frame[1] and (first := _ORIGIN.match(plain, start)) and _LINE_END.match(plain, first.end()):
        written_origin, end = first[0], first.end()
    body_start = end_of(_AFTER_HEADING, plain, end) if end > start else start
    body = Span(body_start, max(body_start, _body_end(plain, framed=bool(frame[1]))))
    words = "\n".join([*names, text[body.start : body.end]])
    origin = _moment(written_origin, issued_at, line and line.year) if written_origin else None
    if line is None:
        return Heading(None, None, None, origin, Span(start, end), words, body)
    return Heading(line.series, line.number, line.year, origin or line.origin, Span(start, end), words, body)


def _down_to_series_line(
    text: str, plain: str, at: int, series: str | None
) -> tuple[SeriesLine | None, str, list[str]]:
    """The series line, with the time of origin and the names that stand above it."""
    origin = ""
    names: list[re.Match[str]] = []
    for _ in range(_MOST_LINES_ABOVE):
        above: re.Match[str] | None
        if above := _ORIGIN_OR_CALL.match(plain, at):
            time = _ORIGIN.search(plain, at, above.end())
            origin = origin or (time[0] if time else "")
        elif (line := series_line_at(text, plain, at, series)) is not None:
            # Lower down, a number may as well be part of a sentence.
            stands_apart = line.is_certain and _MORE_TEXT.match(plain, _with_origin(plain, line.end))
            if not names or (stands_apart and all(_is_a_name(name[0]) for name in names)):
                return line, origin, [text[name.start() : name.end()].strip() for name in names]
            break
        elif len(names) < _MOST_NAMES_ABOVE and (above := _NAME_LINE.match(plain, at)):
            names.append(above)
            at = above.end()
            continue
        else:
            break
        at = end_of(_SPACE, plain, above.end())
    # With no series line, a leading time may as well be the event's.
    return None, "", []


def _with_origin(plain: str, at: int) -> int:
    return end_of(_ORIGIN_AFTER, plain, at)


def _is_a_name(line: str) -> bool:
    words = WORD.findall(line)
    return words[-1] not in _LEADS_TO_A_NUMBER and not any(
        is_near(word[:6], "CANCEL") or word.startswith(("ANNUL", "ANUL"))
        for word in (*words, "".join(words[-2:]))
    )


def _body_end(plain: str, *, framed: bool) -> int:
    """NNNN closes a frame, or stands apart. After `TUG`, in an unframed text, it is a fault to report."""
    body = plain.rstrip()
    if body.endswith("NNNN"):
        before = body[:-4]
        if framed or before.rstrip(" ").endswith(("\n", ".", "=")):
            body = before.rstrip()
    return len(body)


def _moment(group: str, issued_at: datetime | None, year: int | None) -> datetime | None:
    if issued_at is None and year is None and not group[-1].isdigit():
        return None
    times = find_times(group, issued_at or datetime(year or 2000, 7, 2, tzinfo=UTC))
    return times[0].moment if times else None
