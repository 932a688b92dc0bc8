"""Read a phrase's tokens as stamps: days and clock times, each with as much of its date as is written."""

from dataclasses import dataclass

from msi.catalogue import times
from msi.findings import Fault, Span
from msi.patterns import pattern
from msi.reader.months import MONTH_NUMBERS
from msi.reader.numbers import full_year
from msi.reader.timewords import ZONES, Token, Word

_LINKS = (Word.TO, Word.UNTIL, Word.AND, Word.FROM, Word.BETWEEN, Word.AT)
_ZONE_OFFSET = pattern(r"([-+]) [ ]? (\d\d?) :? ([03]0|45)? $", example="UTC+5:30")
_NOT_A_MONTH = pattern(
    r"[ ]? (?!AND|FOR|PRN|VHF|THE|DUE|REF) ([A-Z]{3,4}) [ ]? (?:20)?\d\d (?= \.(?!\d) | [ ]*+(?:\n|$) )",
    example=" FEN 27.",
)
_LABEL_END = pattern(r"[.)] -? \s*+ [A-Z]", example=". CANCEL")
_DIGITS = pattern(r"\d+", example="18")


@dataclass(slots=True)
class Stamp:
    """`link` is the word that ties it to the stamp before; `offset` is its zone, in minutes east."""

    start: int
    end: int
    link: Word | None = None
    day: int | None = None
    clock: tuple[int, int] | None = None
    month: int | None = None
    year: int | None = None
    zone: str | None = None
    alternate: bool = False
    fault: Fault | None = None
    ambiguous: bool = False
    day_is_implied: bool = False

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def offset(self) -> int | None:
        if self.zone and self.zone not in ZONES and (offset := _ZONE_OFFSET.search(self.zone)):
            minutes = int(offset[2]) * 60 + int(offset[3] or 0)
            return minutes if offset[1] == "+" else -minutes
        return ZONES[self.zone or "UTC"]


class StampReader:
    def __init__(self, plain: str, tokens: list[Token], this_year: int) -> None:
        self._plain, self._tokens, self._this_year = plain, tokens, this_year
        self._stamps: list[Stamp] = []
        self._link: Word | None = None
        self._alternate = False
        # Where the stamps begin that still wait for a month, a year and a zone.
        self._no_month = self._no_year = self._no_zone = 0
        self._month_ahead: Token | None = None
        self._at = 0

    def read(self) -> list[Stamp]:
        while self._at < len(self._tokens):
            token = self._tokens[self._at]
            self._at += 1
            self._take(token)
        return self._without_strays()

    def _take(self, token: Token) -> None:
        if token.kind is Word.NUMBER:
            self._number(token)
        elif token.kind is Word.ZONE:
            self._zone(token)
        elif token.kind is Word.MONTH:
            self._month(token)
        elif token.kind in _LINKS:
            # `AND FROM` begins anew, but the comma in `TO MONDAY, 5 MAY` does not.
            self._link = self._link if token.text == "," and self._link else token.kind
        elif token.kind is Word.CLOCK:
            self._add(token).clock = _clock(token.text)
        elif token.kind is Word.DATE:
            self._date(token)
        elif token.kind is Word.ALTERNATE:
            self._alternate, self._link = True, Word.AND

    def _peek(self, ahead: int = 0) -> Token | None:
        return self._tokens[self._at + ahead] if self._at + ahead < len(self._tokens) else None

    def _next_is(self, kind: Word, ahead: int = 0) -> bool:
        token = self._peek(ahead)
        return token is not None and token.kind is kind

    def _add(self, token: Token) -> Stamp:
        stamp = Stamp(token.start, token.end, self._link, alternate=self._alternate)
        self._stamps.append(stamp)
        self._link = None
        return stamp

    def _number(self, token: Token) -> None:
        digits = token.text
        if len(digits) == 4 and self._month_ahead and self._stamps and self._is_year(token):
            self._year(token)
            return
        stamp = self._add(token)
        if len(digits) <= 2:
            stamp.day = int(digits)
        elif len(digits) == 4:
            stamp.clock = int(digits[:2]), int(digits[2:])
        elif len(digits) == 6:
            stamp.day, stamp.clock = int(digits[:2]), (int(digits[2:4]), int(digits[4:]))
        elif len(digits) == 3 and self._next_is(Word.ZONE):
            stamp.clock = int(digits[0]), int(digits[1:])
        elif self._next_is(Word.ZONE) or (len(digits) in (5, 7) and self._next_is(Word.MONTH)):
            stamp.fault = Fault(times.WRONG_LENGTH, {"number": len(digits)})
        if self._month_ahead and stamp.day is not None:
            stamp.month = MONTH_NUMBERS[self._month_ahead.text]
            if self._at > 1 and self._tokens[self._at - 2] is self._month_ahead:
                stamp.start = self._month_ahead.start
            self._no_month = len(self._stamps)

    def _zone(self, token: Token) -> None:
        if not self._stamps:
            return
        last = self._stamps[-1]
        if last.clock is None and not last.fault and not any(each.clock for each in self._stamps[-3:]):
            return
        for stamp in self._stamps[self._no_zone :]:
            stamp.zone = token.text
        self._no_zone = len(self._stamps)
        last.end = token.end
        if self._at > 1 and self._tokens[self._at - 2].kind is Word.MONTH:
            # As in 241600 MAR UTC 26.
            self._year_after_month(hyphened=False)
        lacks_month = not self._peek() and last.day and not last.month
        if lacks_month and (word := _NOT_A_MONTH.match(self._plain, token.end)):
            last.end, last.fault = word.end(), Fault(times.NO_SUCH_MONTH, {"month": word[1]})

    def _month(self, token: Token) -> None:
        waiting = [stamp for stamp in self._stamps[self._no_month :] if stamp.day is not None or stamp.fault]
        hyphened = self._link is Word.TO and self._plain[token.start - 1] == "-"
        if not waiting or (self._link and not hyphened and self._next_is(Word.NUMBER)):
            self._month_ahead = token
            following = self._peek()
            if (
                self._stamps
                and following
                and self._is_year(following)
                and not self._stamps[-1].month
                and not self._link
            ):
                self._month_ahead = None
                self._at += 1
            return
        self._month_ahead = self._link = None
        month, later_day = MONTH_NUMBERS[token.text], 99
        ranged = False
        for stamp in reversed(waiting):
            # `30 TO 02 APR` begins in March.
            if ranged and later_day < (stamp.day or 0) <= 31 and (stamp.day or 0) - later_day > 14:
                month = (month - 2) % 12 + 1
            stamp.month, later_day, ranged = month, stamp.day or 99, stamp.link is not None
        self._no_month = len(self._stamps)
        self._stamps[-1].end = token.end
        self._year_after_month(hyphened=hyphened)

    def _year_after_month(self, *, hyphened: bool) -> None:
        between, first = self._peek(), self._at
        if (between and (between.text in ("DE", "DEL", "OF") or (hyphened and between.text == "-"))) or (
            between and between.text == "," and (after := self._peek(1)) and len(after.text) == 4
        ):
            self._at += 1
        token = self._peek()
        self._at += 1
        if token and self._is_year(token):
            self._year(token)
        else:
            self._at = first

    def _is_year(self, token: Token) -> bool:
        """Whether the number just passed is a year, and not a day, a clock time or a paragraph's number."""
        if token.kind is not Word.NUMBER or len(token.text) not in (2, 4) or self._next_is(Word.MONTH):
            return False
        distance = abs(full_year(token.text) - self._this_year)
        if len(token.text) == 4:
            following = self._peek(1)
            starts_window = (
                self._next_is(Word.TO) and following is not None and len(following.text) == 4 and distance > 1
            )
            return token.text[:2] in ("19", "20") and not self._next_is(Word.ZONE) and not starts_window
        if distance <= 1:
            return True
        starts_line = self._plain[max(0, token.start - 9) : token.start].rstrip(" ").endswith("\n")
        if starts_line and _LABEL_END.match(self._plain, token.end):
            return False
        is_listed = self._next_is(Word.TO) or self._next_is(Word.AND)
        return not (is_listed and distance > 5 and self._next_is(Word.NUMBER, 1))

    def _year(self, token: Token) -> None:
        year, later_month = full_year(token.text), 12
        for stamp in reversed(self._stamps[self._no_year :]):
            if stamp.month:
                year -= stamp.month > later_month
                stamp.year, later_month = year, stamp.month
        self._no_year = len(self._stamps)
        self._stamps[-1].end = token.end
        self._link = None

    def _date(self, token: Token) -> None:
        stamp = self._add(token)
        first, month, last = map(int, _DIGITS.findall(token.text))
        stamp.year, stamp.day = (first, last) if token.text[:4].isdigit() else (last, first)
        stamp.month = month
        if "/" in token.text and month > 12:
            stamp.day, stamp.month = month, first
        stamp.ambiguous = "/" in token.text and first != month and max(first, month) <= 12
        self._no_month = self._no_year = len(self._stamps)

    def _without_strays(self) -> list[Stamp]:
        """Drop numbers that only stand beside a time: a channel, a chart, the next paragraph's label."""
        kept: list[Stamp] = []
        for at, stamp in enumerate(self._stamps, 1):
            following = self._stamps[at] if at < len(self._stamps) else None
            is_time = _is_clock if stamp.clock else _is_day
            if stamp.fault or is_time(stamp, following, bool(kept)):
                kept.append(stamp)
        return kept


def _is_day(stamp: Stamp, following: Stamp | None, after_a_time: bool) -> bool:
    if stamp.day is None or stamp.month is None:
        return False
    if following is None or stamp.end - stamp.start > 2:
        return True
    if following.day is None and not (following.clock or following.fault):
        return False
    if following.day is None or following.link in (Word.TO, Word.AND, Word.UNTIL):
        return stamp.day <= 31 or following.link is not Word.AND
    # The 16 of `CHANNEL 16 FROM 20 MAR` has taken a month that is not its own.
    return after_a_time and following.link is None and following.clock is None


def _is_clock(stamp: Stamp, following: Stamp | None, after_a_time: bool) -> bool:
    assert stamp.clock
    digits = 4 if stamp.day is None else 6
    if stamp.end - stamp.start > digits:
        return True
    in_range = stamp.link is Word.TO or (following is not None and following.link in (Word.TO, Word.UNTIL))
    if in_range and (stamp.zone or stamp.month):
        return True
    is_sound = stamp.clock <= (24, 0) and stamp.clock[1] < 60 and (stamp.day or 1) <= 31
    leads_on = following is not None and (following.day is not None or following.clock or following.fault)
    return is_sound and bool(after_a_time or leads_on)


def _clock(text: str) -> tuple[int, int]:
    hour, minute, *_ = [*map(int, _DIGITS.findall(text)), 0]
    if text.endswith("M") and hour <= 12:
        hour = hour % 12 + (12 if text.endswith("PM") else 0)
    return hour, minute
