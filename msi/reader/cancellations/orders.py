"""Find each order to cancel, read what it names, and obey it only if all of it is understood."""

import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from msi.catalogue import ends
from msi.findings import Rule, Span
from msi.patterns import end_of, just_before, pattern
from msi.reader.cancellations import conditions
from msi.reader.cancellations.conditions import Objection
from msi.reader.cancellations.own_time import OwnTime, time_at, usual_time_at
from msi.reader.cancellations.targets import (
    ABBREVIATION,
    MESSAGE,
    THIS_MESSAGE,
    THIS_PARAGRAPH,
    Named,
    named_at,
    report_guesses,
)
from msi.reader.identity import Identity
from msi.reader.source import Source
from msi.reading import Fact
from msi.references import Reference
from msi.style import HouseStyle

MOST_CANCELLED = 1000
_FAR_AHEAD = timedelta(days=4 * 366)

_VERB = pattern(
    rf"""[AC] (?=[ANUX]) (?: (?<![A-Z/.@-].) | (?<=[\d\s][.-].) | (?<=\d\.-.) | (?<=[A-Z]\.C) (?=ANCEL\s) )
    # a word's start
    (?: (?P<passive> (?<=C) ANCEL (?:L?ED|AD[OA]S?)
            | (?<=A) (?: NNULEE?S? (?=\s*+(?:\.|$)) | NULAD[OA]S? | NNULLAT[OA] | UFGEHOBEN ) )
        | (?<=C) (?: ANCEL (?:L|S|AR|ESE|A|E)? | ANCLE | ANEL | ACEL | ANCE | ANCAL | ANX | NL | NCL | XL
            | ANC?\.? (?=\s++THIS\s++{MESSAGE}) )
        | (?<=A) (?: NNULE[RZ]? | NUL(?:AR|ESE|A) | NNULLA(?:RE)? )
    ) (?: (?![A-Z@]) | (?<=CANCEL) (?=THIS|NAVAREA|HYDRO) )""",
    example="2.-CANCEL THIS MSG",
)
_USUAL = "CANCEL THIS MSG"
_SPACE = pattern(r"[\s:]*+", example=": ")
_AND = pattern(
    r"\)? (?: \s*+ (?: [,;&] | (?:AND|ET|Y|UND|ALSO)\b ) ){1,3} \s*+ | \s*+ (?=THIS\s++M\w+\s*+(?:[.,]|$))",
    example=", AND ",
)
_DATED = pattern(r",? \s*+ (?:DTG|DATED|OF) \b", example=" DTG")
_NOT_BEFORE = pattern(r"\s++ (?: AFTER | BY | W\.?E\.?F\.? ) (?=\s++\d)", example=" AFTER 191900 UTC")
_AFTER_A_DAY = pattern(
    r"\s++ AFTER \s++ \d\d? \s*+ [A-Z]++ (?: \s++ (?:20)?\d\d )?", example=" AFTER 30 DEC 26"
)
_YEAR_OR_CLOCK = pattern(r"\b \d\d? \s*+ [A-Z]{3,9} \s++ 20[0-5]\d \Z", example="26 DEC 2030")
_PIECE_OF = pattern(
    r"\s (?:OF|FROM|IN) \s++ (?: NAV | HYDRO | WZ | WARNING | MSG | MESSAGE )", example="HALF OF WZ"
)
_OPENING = pattern(r"[ ,(]*+", example=" (")
_CLOSING = pattern(r"\)?", example=")")
_STARTS_SENTENCE = pattern(r"(?: ^ | [\n.:)=-] | PLEASE | \b\d\d? ) [ ]*+ \Z", example="2. ")
_SUBJECT_STARTS = pattern(
    rf"""(?: ^ | (?<![A-Z]) {ABBREVIATION}\. (?P<within>) | \.-? (?!\d)
        | \n (?<!,\n) (?<!AND\n) (?![ ]*+\d++[^.]) ) \s*+""",
    example="2. ",
)
_AUXILIARIES = pattern(
    r"""(?: \s++ (?: IS | ARE | HAS | HAVE | BEEN | WILL | SHALL | TO | BE | NOW | HEREBY | NOT | YET | PARTLY
        | PARTIALLY | EST | SONT | QUEDA | WIRD | IST ) \b )*+ \s++ \Z""",
    example=" IS HEREBY ",
)
_NAMES_A_NUMBER = pattern(r"[/(]\w+[/)] | \d/ | ^NAVAREA", example="NAVAREA I (NUMBER)")


@dataclass(slots=True)
class Cancellations:
    references: dict[Reference, Span] = field(default_factory=dict)
    cancel_at: datetime | None = None
    # Where the message cancels itself, even if the time there could not be read.
    self_span: Span | None = None
    # It says CANCEL THIS MSG with no time, and whether as AND THIS MSG after what it cancels.
    at_once: bool = False
    and_this_message: bool = False
    clauses: list[Span] = field(default_factory=list)
    # Some order was not obeyed.
    has_faults: bool = False


@dataclass(slots=True)
class _Order:
    start: int
    end: int
    named: list[Named] = field(default_factory=list)
    names_itself: bool = False
    time: OwnTime | None = None
    fault: Rule | None = None

    @property
    def is_empty(self) -> bool:
        return not (self.named or self.names_itself)


def read_cancellations(source: Source, plain: str, identity: Identity, *, in_bulletin: bool) -> Cancellations:
    """In a bulletin an office's own prose may speak of cancelling, so only what reads as an order counts."""
    return _Reader(source, plain, identity, in_bulletin).read()


class _Reader:
    def __init__(self, source: Source, plain: str, identity: Identity, in_bulletin: bool) -> None:
        self._source, self._plain, self._identity, self._in_bulletin = source, plain, identity, in_bulletin
        self._found = Cancellations()

    def read(self) -> Cancellations:
        done = count = 0
        while verb := _VERB.search(self._plain, done):
            order = self._passive(verb, done) if verb["passive"] else self._active(verb)
            for named in order.named if order else ():
                count += len(named.references)
            if order and count > MOST_CANCELLED:
                self._refuse(Span(order.start, len(self._plain)))
                break
            done = self._settle(order, verb.start()) if order else verb.end()
        for clause in self._found.clauses:
            self._source.claim(Fact.CANCELLATION, clause)
        return self._found

    def _refuse(self, rest: Span) -> None:
        self._found.references.clear()
        self._found.has_faults = True
        self._found.clauses.append(rest)
        self._source.report(ends.TOO_MANY, rest, number=MOST_CANCELLED)

    def _active(self, verb: re.Match[str]) -> _Order | None:
        plain = self._plain
        is_usual = plain.startswith(_USUAL, verb.start()) and not self._in_bulletin
        if is_usual and (time := usual_time_at(plain, verb.start() + len(_USUAL))):
            return _Order(verb.start(), time.end, names_itself=True, time=time)
        is_order = not verb[0].endswith("S") and bool(
            plain.endswith((". ", ".\n"), 0, verb.start())
            or _STARTS_SENTENCE.search(plain[max(0, verb.start() - 30) : verb.start()])
        )
        if self._in_bulletin and not is_order:
            return None
        order, at = _Order(verb.start(), verb.end()), end_of(_SPACE, plain, verb.end())
        self._read_targets(order, at, sure=is_order)
        if not order.is_empty:
            return order
        order.end = conditions.end_of_sentence(plain, at)
        if not is_order or (self._in_bulletin and not _NAMES_A_NUMBER.search(plain[at : order.end])):
            return None
        order.fault = ends.PARTIAL if conditions.names_a_part(plain, at, order.end) else ends.NOTHING_NAMED
        return order

    def _read_targets(self, order: _Order, at: int, *, sure: bool) -> None:
        """Read `A 1/26, 2/26 AND B 3/26 AND THIS MSG`."""
        plain = self._plain
        while not order.fault:
            if this := THIS_MESSAGE.match(plain, at):
                self._itself(order, this.end())
            elif (paragraph := THIS_PARAGRAPH.match(plain, at)) and (
                order.named or _AND.match(plain, paragraph.end())
            ):
                order.end = paragraph.end()
            elif named := named_at(plain, at, self._identity, sure=sure and order.is_empty):
                self._others(order, named)
            elif sure and order.is_empty and (time := self._time_at(at)):
                order.names_itself, order.time, order.end = True, time, time.end
            else:
                return
            if (at := end_of(_AND, plain, order.end)) == order.end:
                return

    def _passive(self, verb: re.Match[str], earliest: int) -> _Order | None:
        """`NAVAREA I 38/26 IS CANCELLED`: the sentence must be nothing but that."""
        plain, earliest = self._plain, max(earliest, verb.start() - 120)
        auxiliaries = just_before(_AUXILIARIES, plain, verb.start(), verb.start() - earliest)
        end = auxiliaries.start() if auxiliaries else verb.start()
        openings = [each for each in _SUBJECT_STARTS.finditer(plain[earliest:end]) if each["within"] is None]
        start = earliest + openings[-1].end()
        order = _Order(start, verb.end())
        if THIS_MESSAGE.fullmatch(plain, start, end):
            if self._in_bulletin:
                return None
            self._itself(order, verb.end())
            return order
        if named := named_at(plain, start, self._identity, sure=False):
            self._others(order, named)
            if this := THIS_MESSAGE.fullmatch(plain, end_of(_AND, plain, order.end), end):
                order.names_itself, order.end = True, this.end()
        if order.is_empty or order.end != end:
            return None
        order.end = verb.end()
        return order

    def _others(self, order: _Order, named: Named) -> None:
        """A time after the numbers may be that of their origin. One still to come is a condition."""
        plain, order.end = self._plain, named.end
        dated = _DATED.match(plain, named.end)
        at = dated.end() if dated else named.end
        time = None if plain.startswith(("\n", ",", ".", " AND "), at) else self._time_at(at)
        if time and all(map(self._identity.is_own, named.references)):
            order.names_itself, order.time, order.end = True, time, time.end
            return
        order.named.append(named)
        if named.name and (
            conditions.names_a_part(plain, *named.name) or _PIECE_OF.search(plain, *named.name)
        ):
            order.fault = ends.PARTIAL
        elif time:
            order.end = time.end
            if not dated and not (time.moment and time.moment <= self._identity.issued_at):
                order.fault = ends.CONDITIONAL

    def _itself(self, order: _Order, at: int) -> None:
        plain = self._plain
        order.names_itself, order.end = True, at
        order.time = self._time_at(end_of(_NOT_BEFORE, plain, at))
        if not order.time and plain.startswith(".", at):
            # A stray full stop may stand before the time.
            later = self._time_at(at + 1)
            order.time = later if later and later.moment and later.moment > self._identity.issued_at else None
        elif not order.time:
            own = named_at(plain, end_of(_OPENING, plain, at), self._identity, sure=False)
            if own and all(map(self._identity.is_own, own.references)):
                order.end = end_of(_CLOSING, plain, own.end)
                order.time = self._time_at(order.end)
        if order.time:
            order.end = order.time.end
            if order.time.moment and _AFTER_A_DAY.fullmatch(plain, at, order.end):
                order.time = order.time._replace(moment=order.time.moment + timedelta(days=1))

    def _time_at(self, at: int) -> OwnTime | None:
        return time_at(self._source, self._plain, at, self._identity.issued_at)

    def _settle(self, order: _Order, verb: int) -> int:
        """Obey the order or report why not, and say where it ends."""
        found, span = self._found, Span(order.start, order.end)
        if objection := self._objection(order, verb):
            span = objection.span
            if not (order.time and order.time.is_reported):
                self._source.report(objection.rule, span)
            found.has_faults = True
            found.self_span = found.self_span or (span if order.names_itself else None)
        else:
            self._obey(order, span)
            if order.named and order.start == verb and conditions.runs_on(self._plain, verb):
                self._source.report(ends.RUNS_ON, span)
            elif (
                order.named
                and not self._in_bulletin
                and (words := conditions.may_qualify(self._plain, span.end))
            ):
                self._source.report(ends.MAY_QUALIFY, words)
        found.clauses.append(span)
        return span.end

    def _objection(self, order: _Order, verb: int) -> Objection | None:
        plain, start, end = self._plain, order.start, order.end
        if order.fault:
            return Objection(order.fault, Span(start, end))
        if order.time and not order.time.moment:
            return Objection(ends.TIME_UNREADABLE, Span(start, conditions.end_of_sentence(plain, end)))
        at_once = order.names_itself and not order.time
        objection = conditions.objection_after(plain, start, end, ends_at_once=at_once)
        if objection and objection.rule is ends.NUMBER_UNREADABLE and order.names_itself:
            return objection._replace(rule=ends.TIME_UNREADABLE)
        if order.named and not objection:
            objection = conditions.objection_above(plain, start, end)
        # THIS MSG WILL BE CANCELLED AT a time is no condition.
        is_foretold = order.time and not order.named and start < verb and "NOT" not in plain[start:verb]
        return objection or (None if is_foretold else conditions.objection_before(plain, start, verb, end))

    def _obey(self, order: _Order, span: Span) -> None:
        found, issued_at = self._found, self._identity.issued_at
        for named in order.named:
            found.references.update(named.references)
            report_guesses(self._source, self._plain, named, self._identity)
        if not order.names_itself:
            return
        moment = (order.time and order.time.moment) or issued_at
        if not order.time:
            found.at_once = True
            found.and_this_message |= bool(order.named)
        elif order.named:
            self._source.report(ends.TWO_TIMES, span)
        elif moment - issued_at > _FAR_AHEAD or (
            moment.year > issued_at.year + 1 and _YEAR_OR_CLOCK.search(self._plain, *span)
        ):
            self._source.report(ends.FAR_AHEAD, span, time=HouseStyle().time(moment))
        if found.cancel_at is None or moment < found.cancel_at:
            found.cancel_at, found.self_span = moment, span
