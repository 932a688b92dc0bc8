"""What a message cancels, and when it cancels itself."""

import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import lru_cache

from msi.findings import Span
from msi.reader.identity import Identity
from msi.reader.serials import read_serials, with_shared_years
from msi.reader.series import AREA_NUMBER, is_misspelling, is_short_for, name_pattern, series_name
from msi.reader.source import Source
from msi.reader.times import RECENTLY, moment_of, read_stamps, report_stamps
from msi.reader.timewords import Token, Word, is_time, tokens_from
from msi.references import Reference

# A date alone means 0001 UTC on that date.
_START_OF_DAY = timedelta(minutes=1)

_VERB = re.compile(
    r"(?=[AC])(?<![A-Z/.@-](?<![\d\s][.-]))(?:(?P<passive>CANCELL?ED|ANNULEE?S?(?=\s*+(?:\.|$))|(?:ANUL|CANCEL)AD[OA]S?)"
    r"|CANCEL(?:L|S|AR|ESE|A)?|CANCLE|CANEL|CACEL|CANCE|CANCAL|CANX|CNL|ANNULE[RZ]?|ANUL(?:AR|ESE|A))(?![A-Z@])"
    r"|CANCEL(?=THIS|NAVAREA|HYDRO)|(?<=[A-Z]\.)CANCEL(?=\s)"
)
# How every verb begins, which is far quicker to look for.
_VERB_START = re.compile("CA[NC]|CNL|ANN?UL")
_MESSAGE = (
    r"(?:(?:NAV\w*+|COASTAL|LOCAL)\s++)?(?:MSGS?|MESSAGES?|WARNINGS?|WARN|WNG|NAVWARN|BULLETIN|NOTICE|ONE)\b"
)
_THIS = (
    rf"A?(?:THIS|THS|TIHS)\b(?:\s*+{_MESSAGE}){{0,2}}|THIS(?:MSG|MESSAGE)|(?:MSG|MESSAGE)(?=\s++\d{{6}})"
    r"|(?:CE|CET|LE\sPRESENT)\s++(?:MESSAGE|MSG|AVIS|AVURNAV|AVERTISSEMENT)|(?:ESTE|EL\sPRESENTE)\s++(?:MENSAJE|MSG|\w*AVISO)"
)
_THIS_MESSAGE = re.compile(_THIS)
_NAME = (
    rf"(?:NAV|MET)\s?AREA[\s-]{{0,9}}{AREA_NUMBER}(?:\s++WARNINGS?)?(?=[\s.:(#-]*+(?:N[OR]S?\b[\s.]*+)?\d(?!\.\s))(?<!\d,)"
    r"|(?:(?!(?:AND|THIS|CANCEL|AT|ON|IN|DTG)\b)[A-Z][A-Z'-]{0,24}+\s{0,9}+){0,6}"
)
_BEFORE_NUMBER = (
    r"[\s:#(-]{0,20}(?:\.\s{1,3}(?=\d+/))?(?:(?:NOS?|NR|N°|NUMBERS?|WARNINGS?)"
    r"[\s.:]{0,9})?(?:(?<=N[OR])\.\s?|°\s?)?(?=\d)"
)
_SPACE = re.compile(r"[\s:]*+")
_AND = re.compile(r"\)?(?:\s*+(?:[,;&]|(?:AND|ET|Y|ALSO)\b)){1,3}\s*+")
_STAYS = re.compile(r" ++(?:(?:IS|ARE) )?(?:REMAINS?|STAYS?|STILL|STANDS?)\b")
_OF_DATE = re.compile(r",?\s*+(?:DTG|DATED|OF)\b")
_REST = re.compile(r"(?:[^.\n]|\.(?=\d)){0,80}")
_CONDITION = re.compile(
    r"[\s,]*+(?:WHEN|UPON|ON|AT|AFTER|ONCE|IF|IN|BY|UNTIL|FROM|TOMORROW|DD\w*|XX\w*|UTC|[(<\[_?])(?![A-Z])"
    r"|\s*+\d(?!\d?(?:\.-?|\))\s*+[A-Z])| ++[A-Z]++ ++\d{2,6}(?:Z| UTC|\.| *+$)"
)
_LEFT_OVER = re.compile(
    r"(?:\s*+(?:[,&/-]|(?:AND|TO|THRU)\b))++\s*+(?:\w{0,6}\s?/\s?\w*\d|\d\w*+\s?/|\d{1,6}\w?(?=\.|\s*+$|\s++AND))"
)
_IN_PROSE = re.compile(
    r"\b(?:TO|MAY|MIGHT|WILL|WOULD|CAN|COULD|SHOULD|MUST|SHALL|OR|WHICH|THAT|WHO|WE|THEY|YOU)\s++$"
)
_NEGATED = re.compile(r"(?:\bNOT|\bNEVER|N'T)\s++(?:BE\s++|BEEN\s++|YET\s++)?$")
_STARTS_SENTENCE = re.compile(r"(?:^|[\n.:)=-]|PLEASE) *+$")
_IS_NOW = re.compile(r"(?:\s++(?:IS|ARE|HAS|HAVE|BEEN|WILL|BE|NOW|HEREBY|EST|SONT|QUEDA))*+\s++$")
_EXAMPLE = "Write it as CANCEL, the series and NUMBER/YEAR, or as CANCEL THIS MSG and a time in UTC."


@dataclass(slots=True)
class Cancellations:
    references: dict[Reference, Span] = field(default_factory=dict)
    cancel_at: datetime | None = None
    # Where the message cancels itself, even if the time there could not be read.
    self_span: Span | None = None
    at_once: bool = False
    clauses: list[Span] = field(default_factory=list)


@lru_cache(maxsize=256)
def _name_patterns(series: str | None) -> list[re.Pattern[str]]:
    own = [rf"(?P<own>{name_pattern(series)})(?![A-Z])(?!(?<=\d)[\d/])"] if series else []
    return [re.compile(name + _BEFORE_NUMBER) for name in (*own, rf"(?P<name>{_NAME})")]


class CancellationReader:
    """In a bulletin an office's own prose may speak of cancelling, so only what reads as an order counts."""

    def __init__(self, source: Source, plain: str, identity: Identity, *, in_bulletin: bool) -> None:
        self._source, self._plain, self._identity, self._in_bulletin = source, plain, identity, in_bulletin
        self._found = Cancellations()
        self._tokens_at: dict[int, list[Token]] = {}

    def read(self) -> Cancellations:
        done = 0
        while (start := _VERB_START.search(self._plain, done)) and (
            verb := _VERB.search(self._plain, start.start())
        ):
            clause = None
            if self._follows_a_stop(verb) or not self._before(_NEGATED, verb.start()):
                clause = self._passive(verb, done) if verb["passive"] else self._order(verb)
            if clause:
                self._found.clauses.append(clause)
            done = max(verb.end(), clause.end if clause else 0)
        return self._found

    def _before(self, pattern: re.Pattern[str], at: int) -> re.Match[str] | None:
        return pattern.search(self._plain[max(0, at - 30) : at])

    def _follows_a_stop(self, verb: re.Match[str]) -> bool:
        """As nearly all do, which spares a look at the words before it."""
        return self._plain.endswith((". ", ".\n"), 0, verb.start())

    def _skip(self, pattern: re.Pattern[str], at: int) -> int:
        match = pattern.match(self._plain, at)
        return match.end() if match else at

    def _order(self, verb: re.Match[str]) -> Span | None:
        after_stop = self._follows_a_stop(verb)
        starts_sentence = after_stop or self._before(_STARTS_SENTENCE, verb.start())
        in_prose = not after_stop and bool(self._before(_IN_PROSE, verb.start()))
        is_order = not in_prose and not verb[0].endswith("S") and starts_sentence
        at = self._skip(_SPACE, verb.end())
        if in_prose and (self._in_bulletin or not _THIS_MESSAGE.match(self._plain, at)):
            return None
        end = self._objects(verb.start(), at, sure=bool(is_order))
        if end is None and is_order:
            end = self._skip(_REST, at)
            words = self._plain[at:end]
            if self._in_bulletin and not re.search(r"[/(]\w+[/)]|\d/|^NAVAREA", words):
                return None
            self._unreadable(verb.start(), end, f"does not say what is cancelled. {_EXAMPLE}")
        return None if end is None else Span(verb.start(), end)

    def _passive(self, verb: re.Match[str], earliest: int) -> Span | None:
        """`NAVAREA I 38/26 IS CANCELLED`: the sentence must be nothing but that."""
        earliest = max(earliest, verb.start() - 120)
        before = self._plain[earliest : verb.start()]
        subject = _IS_NOW.sub("", before)
        for opening in re.finditer(r"(?:^|[.\n])\s*+", subject):
            start, end = earliest + opening.end(), earliest + len(subject)
            if _THIS_MESSAGE.fullmatch(self._plain, start, end):
                return (
                    None
                    if self._in_bulletin
                    else Span(start, self._itself(start, verb.end(), immediate=False))
                )
            named = self._named_references(start, sure=False)
            if named and named[1] == end:
                return Span(start, self._cancel(named[0], start, verb.end()))
        return None

    def _objects(self, start: int, at: int, *, sure: bool) -> int | None:
        """Read `A 1/26, 2/26 AND B 3/26 AND THIS MSG`, and say where it ends."""
        end = None
        while True:
            if this := _THIS_MESSAGE.match(self._plain, at):
                end = self._itself(start, this.end())
            elif end is None and sure and self._is_time(at):
                end = self._itself(start, at)
            elif named := self._named_references(at, sure=sure and end is None):
                end = self._cancel(named[0], start, named[1])
            else:
                break
            joined = _AND.match(self._plain, end)
            at = (
                joined.end() if joined else self._skip(re.compile(r"\s*+(?=THIS\s++M\w+\s*+(?:[.,]|$))"), end)
            )
            if at == end:
                break
        if end is not None and (left_over := _LEFT_OVER.match(self._plain, end)):
            end = self._skip(_REST, left_over.end())
            self._unreadable(start, end, "has a number that cannot be read. Write each as NUMBER/YEAR.")
        return end

    def _named_references(self, at: int, *, sure: bool) -> tuple[dict[Reference, Span], int] | None:
        """Unless `sure` that a reference stands here, take only one that is plainly a warning's."""
        for pattern in _name_patterns(self._identity.series):
            name = pattern.match(self._plain, at)
            serials, end = read_serials(self._plain, name.end()) if name else ([], at)
            if not name or not serials:
                continue
            written = " ".join((name.groupdict().get("name") or "").split())
            series = self._other_series(written) if written else None
            has_year = any(serial.year for serial in serials)
            is_warning = series is None or bool(re.search("AREA|HYDRO|WARN|NAV|COASTAL|WZ", series))
            if not (has_year and (sure or is_warning)) and not (
                is_warning and (sure or name.end() > at) and self._ends(end)
            ):
                continue
            if series and self._identity.series and is_misspelling(written, self._identity.series):
                span = Span(at, at + len(name["name"].rstrip()))
                message = f"{self._source.quote(span)} is taken to be this series, {self._identity.series}."
                self._source.report("wording", span, message, self._identity.series)
                series = None
            references = {
                self._identity.reference(each, series): each.span for each in with_shared_years(serials)
            }
            return references, end
        return None

    def _ends(self, at: int) -> bool:
        return bool(re.compile(r" *+(?:[.,;)=\n]|$|(?:AND|IS|CANCELL?ED)\b)").match(self._plain, at))

    def _other_series(self, written: str) -> str | None:
        if is_short_for(written, self._identity.series or ""):
            return None
        return series_name(re.sub(r"^THE | (?:NOS?|NR|N|NUMBER)$", "", written))

    def _cancel(self, references: dict[Reference, Span], start: int, end: int) -> int:
        """A time after the numbers may be that of their origin. One still to come cannot be honoured."""
        if _STAYS.match(self._plain, end):
            end = self._skip(_REST, end)
            self._unreadable(start, end, "cancels and keeps in one sentence. Give each its own.")
            return end
        dated = _OF_DATE.match(self._plain, end)
        at = dated.end() if dated else end
        if not self._plain.startswith(("\n", ","), at) and self._is_time(at):
            if all(map(self._identity.is_own, references)):
                return self._itself(start, at)
            moment, end = self._time(at)
            if not dated and moment and moment > self._identity.issued_at:
                self._unreadable(
                    start, end, "puts off cancelling another message. Send it at that time instead."
                )
                return end
        self._found.references.update(references)
        return end

    def _itself(self, start: int, at: int, *, immediate: bool = True) -> int:
        issued_at = self._identity.issued_at
        moment: datetime | None = issued_at
        at = self._after_own_number(at)
        end = at
        if self._is_time(at):
            reported = len(self._source.findings)
            moment, end = self._time(at)
            if moment is None and not any(
                f.code == "time-malformed" for f in self._source.findings[reported:]
            ):
                self._unreadable(start, end, "does not give one certain date and time in UTC.")
        elif (
            self._plain.startswith(".", at)
            and self._is_time(at + 1)
            and (later := self._time(at + 1))[0]
            and later[0] > issued_at
        ):
            moment, end = later
        elif _CONDITION.match(self._plain, at):
            moment, end = None, self._skip(_REST, self._skip(_SPACE, at))
            self._unreadable(
                start, end, "does not give a time that can be read, such as 231642 UTC JUN 2026."
            )
        else:
            self._found.at_once = True
        found = self._found
        if moment and (found.cancel_at is None or moment < found.cancel_at):
            found.cancel_at, found.self_span = moment, Span(start, end)
        found.self_span = found.self_span or Span(start, end)
        return end

    def _after_own_number(self, at: int) -> int:
        if self._plain.startswith(".", at) or self._is_time(at):
            return at
        named = self._named_references(self._skip(re.compile(r"[ ,(]*+"), at), sure=False)
        return (
            self._skip(re.compile(r"\)?"), named[1])
            if named and all(map(self._identity.is_own, named[0]))
            else at
        )

    def _tokens(self, at: int) -> list[Token]:
        if at not in self._tokens_at:
            self._tokens_at[at] = tokens_from(self._plain, at, limit=16)
        return self._tokens_at[at]

    def _is_time(self, at: int) -> bool:
        tokens = self._tokens(at)
        first = next((token for token in tokens if token.kind in (Word.NUMBER, Word.CLOCK, Word.DATE)), None)
        return first is not None and is_time(tokens) and "AND" not in self._plain[at : first.start]

    def _time(self, at: int) -> tuple[datetime | None, int]:
        issued_at = self._identity.issued_at
        tokens = self._tokens(at)
        stamps = read_stamps(self._plain, tokens, issued_at)
        report_stamps(self._source, stamps)
        if not stamps:
            return None, tokens[-1].end
        stamp, end = stamps[0], stamps[-1].end
        if len(stamps) == 2 and stamps[1].day is None and stamp.clock is None:
            stamp.clock, stamp.zone = stamps[1].clock, stamps[1].zone
        elif len(stamps) > 1:
            return None, end
        # A year that is mistyped, or a month that is no month, must not pass for one left out.
        if stamp.year is None and re.compile(
            r" *+(?:\d(?!\d?[.)]-? *+[A-Z])|X|YY)" if stamp.month else r" *+\w"
        ).match(self._plain, end):
            return None, self._skip(_REST, end)
        moment = moment_of(stamp, issued_at - RECENTLY, issued_at + timedelta(days=10))
        return moment + _START_OF_DAY if moment and not stamp.clock else moment, end

    def _unreadable(self, start: int, end: int, why: str) -> None:
        self._source.report("cancel-unreadable", (start, end), f"{self._source.quote((start, end))} {why}")
