"""What one line of a plain-text archive may be, judged without its neighbours."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto

from msi.archives.dates import is_date
from msi.archives.entries import Role
from msi.archives.headers import role_named
from msi.patterns import pattern
from msi.reader.months import MONTH
from msi.reader.normalise import normalise
from msi.reader.series import series_name
from msi.reader.series_line import series_line_at

_LONGEST_HEADING = 100

_RULE = pattern(r"([-=_*\#~+–—─═]) (?: [ ]?\1 ){2,}", example="-----")
_CALL = pattern(
    r"""(?: (?:SECURITE|PAN[ -]PAN) [ ,.]*+ )++
    | (?: BT | UNCLAS\w*+ | TO[ ]AIG[ ]\d+ | (?:TO[ ])? ALL[ ](?:SHIPS|STATIONS) ) \W*
    | [A-Z ]{3,30} RADIO (?:/\w{3,5})? | (?: FM | DE | LES[ ]\d+ ) [ ] [A-Z/ -]{3,40}
    | (?: UNCLAS\w* | MSGID/ | SUBJ/ ) .* // | RMKS/""",
    example="FM JRCC SKARV",
)
_BEFORE_A_TIME = pattern(
    r"""(?: FM | FROM (?= : | .*(?:RCC|RADIO|GUARD|COORD) ) | DE ) \b \D*
    | [A-Z ]{3,30} RADIO \S* | [ROPZ] | SECURITE [ A-Z]*
    | (?: DATED? | ISSUED | SENT | PUBLISHED | RECEIVED | DTG ) (?: [ ] (?:ON|AT) )?""",
    example="FM JRCC SKARV",
)
AREA_NAME = pattern(r"(?:NAV|MET)AREA [ ] [IVX]{1,5} | HYDRO(?:LANT|PAC|ARC)", example="NAVAREA XI")
_YEAR = pattern(
    r"""\W* (?: (?: YEAR | A[NÑ]O | ANN[EÉ]E | JAHR | [AÅ]R | SERIES?
        | (?:WARNINGS|MESSAGES) (?: [ ] (?:OF|FOR|FROM|ISSUED[ ]IN) )? ) \W* )?
    ( (?:19[7-9]|20\d)\d ) (?: [ ] (?:SERIES?|WARNINGS|MESSAGES) )? \W*""",
    example="YEAR 2026",
)
_NUMBER = pattern(
    r"""(?P<label> (?: (?:MESSAGE|MSG|SERIAL) [ ]? )?
        (?: NUMBER | NUM[EÉ]RO | NUMMER | NRO? | NO | N[°º] | \# ) | MESSAGE | MSG | SERIAL )? [ .:]*
    (?P<figures> \d{1,6} (?: [ ]? (?:[/-]|OF) [ ]? \d{2,4} )? )""",
    example="NUMBER:22/26",
)
_LABELLED_NUMBER = pattern(r"[A-Z][A-Z .]{0,24} : [ ]? (\d{1,6}/\d\d(?:\d\d)?)", example="ID: 22/26")
_LABELLED = pattern(r"([^\W\d] [^\d:]{0,24}) : \s* (\S.*)", example="Status: Cancelled")
# A date-time group, which may leave its year to the series line, and have O for a zero.
_GROUP = pattern(
    rf"(\d[\dO]{{5}}) [ ]? (?:UTC|GMT|Z) [ ] (?:OF[ ])? ( {MONTH} (?:[ ]\d\d(?:\d\d)?)? ) \.?",
    example="041908 UTC APR",
)
_MAY_END_IN_DATE = pattern(r"(?: \d | Z | UTC\)? | GMT | [AP]\.?M | LT ) [.)\]]{0,2} $", example="MAR 26)")
_MAY_START_DATE = pattern(r"(?<![^\s(\[:,]) \w", example="(03")
_DATE_LABEL = pattern(
    r"(?: [\s(\[:,;–-] | \b (?: DATED? | ISSUED | OF | ON | AT | DTG | DU | FECHA ) \b )+ $",
    example=" - DATE:",
)
# A paragraph's number or a position, with which no heading begins.
_PLAINLY_TEXT = pattern(r"[\dA-Z]\d?\.[ -] | \d\d?-\d\d[-.,\d]*[NS] | CANCEL | DNC[ ]", example="1. WRECK")
_DIGIT = pattern(r"\d", example="7")
_MARGIN = " .:,;*#=_-–()[]"


class Kind(Enum):
    BLANK = auto()
    RULE = auto()
    # NNNN.
    END = auto()
    # NAVAREA I 7/26.
    SERIES_LINE = auto()
    # A number with no series: 0132/26, or Number: 22/26.
    NUMBER = auto()
    # A series with no number.
    NAME = auto()
    YEAR = auto()
    TIME = auto()
    # SECURITE, or the station that sends.
    CALL = auto()
    # What the file's keeper noted, such as Status: Cancelled.
    FIELD = auto()
    TEXT = auto()


@dataclass(frozen=True, slots=True)
class Line:
    at: int
    text: str
    kind: Kind
    # In capitals, with single spaces.
    words: str = ""
    series: str | None = None
    number: int | None = None
    year: int | None = None
    # A time, or a field's value, as it is written.
    value: str = ""
    role: Role | None = None
    # A word such as WARNING or NUMBER shows that the figures are a message's number.
    is_certain: bool = False
    # The message goes on in the same line.
    is_inline: bool = False

    @property
    def has_text(self) -> bool:
        return self.kind is Kind.TEXT or self.is_inline

    @property
    def is_whole(self) -> bool:
        """Whether it plainly numbers a message: with a year, or in an area that all offices know."""
        return self.is_certain and bool(self.year or AREA_NAME.fullmatch(self.series or ""))

    @property
    def time(self) -> str:
        return "" if self.kind is Kind.FIELD else self.value

    @property
    def is_gap(self) -> bool:
        return self.kind in (Kind.BLANK, Kind.RULE, Kind.END)

    @property
    def shape(self) -> str:
        """What lines of one form have in common."""
        return re.sub(r"\d+", "9", self.words)

    def __str__(self) -> str:
        return f"“{' '.join(self.text.split()):.60}”"


def classified(lines: Iterable[str], series: str | None, start: int = 1) -> Iterator[Line]:
    for at, text in enumerate(lines, start):
        words = " ".join(text.upper().split())
        line = Line(at, text.rstrip(), Kind.TEXT if words else Kind.BLANK, words)
        if words and not _PLAINLY_TEXT.match(words):
            line = _without_number(line, series) or _with_number(line, series) or _field(line) or line
        yield line


def _without_number(line: Line, series: str | None) -> Line | None:
    words = line.words
    if words.strip("= .") == "NNNN":
        return replace(line, kind=Kind.END)
    if _RULE.fullmatch(words):
        return replace(line, kind=Kind.RULE)
    if len(words) > _LONGEST_HEADING:
        return None
    if year := _YEAR.fullmatch(words):
        return replace(line, kind=Kind.YEAR, year=int(year[1]))
    if _CALL.fullmatch(words):
        return replace(line, kind=Kind.CALL)
    name = series_name(words.strip(_MARGIN))
    if name == series or AREA_NAME.fullmatch(name):
        return replace(line, kind=Kind.NAME, series=name)
    return None


def _with_number(line: Line, series: str | None) -> Line | None:
    if not _DIGIT.search(line.words):
        return None
    if group := _GROUP.fullmatch(line.words):
        return replace(line, kind=Kind.TIME, value=f"{group[1].replace('O', '0')} UTC {group[2]}")
    before, time = _without_date(line.words)
    if time:
        label = line.words.partition(":")[0] if before else ""
        if not before or _BEFORE_A_TIME.fullmatch(before) or role_named(label) in (Role.ISSUED_AT, Role.TIME):
            return replace(line, kind=Kind.TIME, value=time)
    head = before.strip(" *#=_").rstrip(" .:")
    if alone := _NUMBER.fullmatch(head):
        found = _series_line(replace(line, value=time), f"WZ {alone['figures']}", None)
        if found and (found.year or alone["label"]):
            return replace(found, kind=Kind.NUMBER, series=None, is_certain=bool(alone["label"] or time))
        return None
    if (
        not time
        and (area := AREA_NAME.search(head))
        and is_date(first := head[: area.start()].strip(_MARGIN))
    ):
        time, head = first, head[area.start() :]
    line = replace(line, value=time)
    found = _series_line(line, head, series)
    # Before a colon stands a label, unless it plainly names a series.
    if not (found and found.is_certain) and (labelled := _LABELLED_NUMBER.fullmatch(head)):
        found = _series_line(line, f"WZ {labelled[1]}", None)
        return found and replace(found, kind=Kind.NUMBER, series=None, is_certain=False)
    return found


def _series_line(line: Line, head: str, series: str | None) -> Line | None:
    text = f"{head[: 2 * _LONGEST_HEADING]}\nTEXT"
    found = series_line_at(text, normalise(text), 0, series)
    if found is None or not found.number:
        return None
    is_inline = bool(head[found.end :].strip(_MARGIN))
    if is_inline and not (found.is_certain and found.year):
        return None
    return replace(
        line,
        kind=Kind.SERIES_LINE,
        series=found.series,
        number=found.number,
        year=found.year,
        value="" if is_inline else line.value,
        is_certain=found.is_certain,
        is_inline=is_inline,
    )


def _without_date(words: str) -> tuple[str, str]:
    """What stands before the date that ends a line, and that date."""
    if len(words) <= _LONGEST_HEADING and _MAY_END_IN_DATE.search(words):
        for start in _MAY_START_DATE.finditer(words):
            date = words[start.start() :].rstrip(".")
            date = date if date.endswith("(UTC)") else date.rstrip(")]")
            if is_date(date):
                return _DATE_LABEL.sub("", words[: start.start()]), date
    return words, ""


def _field(line: Line) -> Line | None:
    labelled = _LABELLED.fullmatch(line.text.strip()) if len(line.words) <= _LONGEST_HEADING else None
    if labelled is None:
        return None
    role, value = role_named(labelled[1]), labelled[2]
    if role is Role.SERIES:
        name = value if labelled[1].strip().upper() != "NAVAREA" else f"NAVAREA {value}"
        return replace(line, kind=Kind.NAME, series=series_name(name))
    if role is Role.STATUS or (role is Role.CANCELLED_AT and is_date(value)):
        return replace(line, kind=Kind.FIELD, role=role, value=value)
    if role is Role.TIME and re.fullmatch(r"\d\d?[:.]?\d\d(?: ?(?:UTC|GMT|Z))?", value, re.I):
        return replace(line, kind=Kind.FIELD, role=role, value=value)
    return None
