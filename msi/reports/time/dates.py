"""Dates, as people write them in English, French and Spanish."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from msi.findings import Span
from msi.patterns import Phrases, end_of, just_before, pattern
from msi.reader.months import MONTH_NUMBERS
from msi.reader.numbers import full_year
from msi.reports import notes
from msi.reports.source import Cue, Source
from msi.reports.time.tokens import TIME_MARK, Day

_WEEKDAYS = {
    name: number
    for number, names in enumerate(
        (
            "MONDAY LUNDI LUNES MON",
            "TUESDAY MARDI MARTES TUES TUE",
            "WEDNESDAY MERCREDI MIERCOLES WED",
            "THURSDAY JEUDI JUEVES THURS THUR THU",
            "FRIDAY VENDREDI VIERNES FRI",
            "SATURDAY SAMEDI SABADO SAT",
            "SUNDAY DIMANCHE DOMINGO SUN",
        )
    )
    for name in names.split()
}
WEEKDAY = rf"(?: {'|'.join(_WEEKDAYS)} ) \b"
# DES, AGO and MARCO are more often words than months.
MONTH = rf"(?: {'|'.join(sorted(MONTH_NUMBERS.keys() - {'DES', 'MARCO'}, key=len, reverse=True))} ) (?![A-Z])"
_BEFORE = rf"(?: (?P<weekday>{WEEKDAY}) [.,]? [ ]+ (?:THE[ ])? )?"
_DAY = r"(?P<day> [0-2]?\d | 3[01] ) (?: ST | ND | RD | TH | ER | ° )?"
# 2030 UTC and 26:00 are no years.
YEAR = r"""(?: (?: ,?[ ]+ (?:DEL?[ ])? | [-/.'] | [ ]' )?
    (?P<year> (?:19|20)\d\d (?! \d | [ ]?(?:Z|H|HRS|LT)\b )
        | [2-4]\d (?! \d | [:H/]\d | [.,]\d | [A-Y] | [ ](?:M|NM|X)\b ) ) )?"""
_DAY_FIRST = pattern(
    rf"""\b {_BEFORE} (?<![\d:]) (?<!\d[.,]) {_DAY} (?: \s+(?:OF|DE)\s+ | \.?\s{{0,2}}
        | [-/.] ) (?P<month>{MONTH})
    (?: \.(?=[ ]\d{{4}}) )? {YEAR} (?! (?<=[A-Z]) [ ]\d\d?,?[ ]20\d\d )""",
    example="FRIDAY 5TH OF JANUARY 2027",
)
_MONTH_FIRST = pattern(
    rf"""\b {_BEFORE} (?P<month>{MONTH}) \.? [ ]+ (?:THE[ ])? {_DAY} \b (?![:.]\d)
    (?: (?P<to>[ ]?-[ ]?|[ ](?:TO|THROUGH|THRU|AND)[ ]) (?P<last>[0-3]?\d) (?:ST|ND|RD|TH)? \b
        (?![:.]\d|[ ]?[AP]M) )?
    (?: ,?[ ]+ (?P<year>20\d\d) (?! \d | [ ]?(?:Z|H|HRS|LT)\b ) )?""",
    example="JANUARY 5-7, 2027",
)
_YEAR_FIRST = pattern(
    rf"""\b {_BEFORE} (?P<year>20\d\d) (?: [-/] | \.[ ]?(?=\d\d?\.)
        | [ ](?={MONTH}[ ]\d\d?[ ]\d{{4}}[ ]?(?:UTC|Z)) )
    (?P<month>[01]?\d|{MONTH}) (?: \.[ ]? | [-/ ] ) (?P<day>[0-3]?\d) (?!\d)
    (?: T(?=\d) | \.?[ ]\({WEEKDAY}\) )?""",
    example="2027-01-05",
)
_NUMERIC = pattern(
    rf"""\b {_BEFORE} (?<![\d/]) (?<!\d[.:]) (?P<day>[0-3]?\d)
    (?: (?P<mark>[/.-]) (?P<month>[0-3]?\d) (?P=mark) (?P<year>20\d\d|[2-4]\d)
    | / (?P<short_month>[0-3]?\d) (?![ ](?:MILE|NM|HOUR)) | \. (?P<dotted_month>0\d|1[0-2]) \.
    (?=[ ]?(?:-|\d|AT|FROM|TO)) )
    (?! [\d/] | [.,]\d )""",
    example="23.12.2026",
)
# The days of a range or a list that share the month of the last one.
_EARLIER_DAY = pattern(
    rf"""\b {_BEFORE} (?<![\d:/¤]) (?<!\d[.,]) {_DAY} \.?
    (?: [ ]?[-,&/+][ ]? | ,?\s (?: TO | AND | UNTIL | TILL | THRU | THROUGH | AU | ET | AL | Y | A | HASTA
        | OR ) \s )
    (?: (?:THE|LE|EL) [ ] )? \Z""",
    example="12 TO ",
)
_ORDINAL = pattern(r"(?: ST | ND | RD | TH | ER | ° | \. )?", example="TH")
_MONTH_ENDS = pattern(rf"{MONTH} [ ] \Z", example="DEC ")
_ZONE_AFTER = pattern(r"[ ]? (?: UTC | GMT | LOCAL | TU | - | TO[ ]\d{4} )", example=" UTC")
_NOT_A_DAY = pattern(
    r"\b (?: NO | NR | CH | CHANNEL | WEEK | AREA | ZONE | BLOCK | REV | DAY | PHASE ) [ .]* \Z",
    example="CH ",
)
_DAY_ALONE = pattern(
    rf"""\b (?: (?P<weekday>{WEEKDAY}) ,?[ ] (?:THE[ ])? | (?<=THE[ ])(?=\d\d?[SNRT]) | (?<=DIA[ ])
        | (?<=\b[EL][EL][ ]) (?=\d\d?[ ]A[ ](?:LAS[ ])?\d\d?[:H]) )
    {_DAY} \b (?! [:.]\d | [ ](?:[AP]M|FLOOR|DISTRICT|STAGE|FLEET|BUOY|TIME|OF[ ](?!THIS)) )""",
    example="ON THE 22ND",
)
_RELATIVE: dict[Cue, int] = {
    Phrases("DAY BEFORE YESTERDAY, AVANT HIER, ANTEAYER, TWO DAYS AGO"): -2,
    Phrases("DAY AFTER TOMORROW, APRES DEMAIN, PASADO MANANA"): 2,
    Phrases("YESTERDAY, LAST NIGHT, LAST EVENING, HIER, AYER, ANOCHE"): -1,
    Phrases(
        """TODAY, TONIGHT, THIS MORNING, THIS AFTERNOON, THIS EVENING, AUJOURD'HUI, CE JOUR, CE MATIN,
        CE SOIR, CETTE NUIT, HOY, ESTA MANANA, ESTA TARDE, ESTA NOCHE, ESTA MADRUGADA"""
    ): 0,
    Phrases("TOMORROW, DEMAIN"): 1,
    pattern(r"(?<!LA[ ]) \b MANANA \b", example="MANANA"): 1,
}
_HOLIDAYS = {
    Phrases("CHRISTMAS EVE"): (24, 12),
    Phrases("CHRISTMAS DAY"): (25, 12),
    Phrases("BOXING DAY"): (26, 12),
    Phrases("NEW YEAR'S EVE"): (31, 12),
    Phrases("NEW YEAR'S DAY"): (1, 1),
}
_WEEKDAY_ALONE = pattern(
    rf"""\b (?: (?P<last>LAST[ ]) | (?:NEXT|THIS)[ ] )? (?P<weekday>{WEEKDAY}) (?<=\w{{5}})""",
    example="LAST FRIDAY",
)
_PAST = pattern(
    r"""\b (?: SINCE | WAS | WERE | SAW | SEEN | LOST | FOUND | SANK | CAME | WENT | LAID | BROKE
        | [A-Z]{3,}ED
        | DEPUIS | DERNIER | PASADO ) \b""",
    example="SIGHTED",
)
_FUTURE = Phrases("WILL, NEXT, UNTIL, PLANNED, SCHEDULED, EXPECTED, IS DUE, PROCHAIN, PROXIMO")
_WEEKLY = pattern(
    rf"\b {WEEKDAY} [ ]? (?:-|TO|THROUGH|AU|A) [ ]? {WEEKDAY} (?![ ]\d\d?[ A-Z])", example="MONDAY TO FRIDAY"
)
_IMPOSSIBLE = 9999


@lru_cache(maxsize=1024)
def _nearest(today: date, day: int, month: int | None, year: int | None) -> date | None:
    first = today.replace(day=1)
    months = [(each.year, each.month) for each in (first - timedelta(1), first, first + timedelta(31))]
    if month:
        months = [(each, month) for each in ([year] if year else range(first.year - 1, first.year + 2))]
    choices = []
    for each in months:
        with suppress(ValueError):
            choices.append(date(*each, day))
    return min(choices, key=lambda each: _distance(today, each), default=None)


def _distance(today: date, day: date) -> int:
    ahead = (day - today).days
    return ahead if ahead >= 0 else -2 * ahead


class DateReader:
    """Each kind of date is marked in the source before the next is looked for."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.today = source.received_at.date()

    def written_out(self) -> list[Day]:
        days: list[Day] = []
        for expression in (_YEAR_FIRST, _DAY_FIRST, _MONTH_FIRST):
            days += self._marked(
                [day for match in expression.finditer(self.source.plain) for day in self._named(match)]
            )
        return days + self._marked(list(self._numeric()))

    def relative(self) -> list[Day]:
        """Call this once `today` is the day on which the report was written."""
        days = self._marked(
            [day for match in _DAY_ALONE.finditer(self.source.plain) for day in self._alone(match)]
        )
        for cue, after in _RELATIVE.items():
            spans = [Span(*match.span()) for match in cue.finditer(self.source.plain)]
            days += self._marked(
                [Day(each, self.today + timedelta(after), is_relative=True) for each in spans]
            )
        for cue, (day, month) in _HOLIDAYS.items():
            holiday = self.nearest(day, month) or self.today
            days += self._marked(
                [Day(Span(*each.span()), holiday) for each in cue.finditer(self.source.plain)]
            )
        weekly = [match.span() for match in _WEEKLY.finditer(self.source.plain)] if days else []
        self.source.hide(weekly)
        return days + self._marked(
            [self._weekday(match) for match in _WEEKDAY_ALONE.finditer(self.source.plain)]
        )

    def nearest(self, day: int, month: int | None = None, year: int | None = None) -> date | None:
        """Fill in what is left out so that the date is near today, and rather after it than before."""
        return _nearest(self.today, day, month, year)

    def _cost(self, day: date | None) -> int:
        return _distance(self.today, day) if day else _IMPOSSIBLE

    def _marked(self, days: list[Day]) -> list[Day]:
        self.source.hide([each.span for each in days], TIME_MARK)
        return days

    def _named(self, match: re.Match[str]) -> Iterator[Day]:
        month = int(match["month"]) if match["month"].isdigit() else MONTH_NUMBERS[match["month"]]
        year, end = self.year_of(match)
        if (
            match["month"] in ("MAY", "MAR", "AGO")
            and not year
            and self.source.text[match.start("month")].islower()
        ):
            return
        found = self.nearest(int(match["day"]), month, year)
        if not found:
            self.source.ask(notes.UNREADABLE_TIME, match.span())
        elif last := match.groupdict().get("last"):
            yield self._day(Span(match.start(), match.start("to")), found, match["weekday"])
            if final := self.nearest(int(last), month, found.year):
                yield Day(Span(match.end("to"), end), final)
        else:
            yield from self._with_earlier(self._day(Span(match.start(), end), found, match["weekday"]))

    def year_of(self, match: re.Match[str]) -> tuple[int | None, int]:
        """The year, and where the date ends. A number far from this year is a time or something else."""
        digits = match["year"]
        earliest = (
            -15
            if digits and len(digits) == 4 and not _ZONE_AFTER.match(match.string, match.end("year"))
            else -2
        )
        if digits and (match.re is _YEAR_FIRST or earliest <= full_year(digits) - self.today.year <= 3):
            return full_year(digits), match.end()
        if not digits:
            return None, match.end()
        return None, match.start() + len(match.string[match.start() : match.start("year")].rstrip(" ,-/.'"))

    def _with_earlier(self, day: Day) -> Iterator[Day]:
        yield day
        plain = self.source.plain
        while (match := just_before(_EARLIER_DAY, plain, day.span.start)) and int(match["day"]):
            before = day.date if int(match["day"]) < day.date.day else day.date.replace(day=1) - timedelta(1)
            found = self.nearest(int(match["day"]), before.month, before.year)
            if (
                not found
                or just_before(_NOT_A_DAY, plain, match.start(), 10)
                or _MONTH_ENDS.search(plain, max(0, match.start() - 12), match.start())
            ):
                return
            if before != day.date and not 0 < (day.date - found).days < 15:
                return
            end = end_of(_ORDINAL, plain, match.end("day"))
            day = self._day(Span(match.start(), end), found, match["weekday"])
            yield day

    def _day(self, span: Span, found: date, weekday: str | None) -> Day:
        is_wrong = weekday and _WEEKDAYS[weekday] != found.weekday()
        return Day(span, found, self.source.note(notes.WRONG_WEEKDAY, span) if is_wrong else None)

    def _numeric(self) -> Iterator[Day]:
        rows = []
        for match in _NUMERIC.finditer(self.source.plain):
            first = int(match["day"])
            second = int(match["month"] or match["short_month"] or match["dotted_month"])
            year = full_year(match["year"]) if match["year"] else None
            usual, american = self.nearest(first, second or 13, year), self.nearest(second, first or 13, year)
            if match["year"] and not (usual or american):
                self.source.ask(notes.UNREADABLE_TIME, match.span())
            elif match["year"] or (match[0] != "24/7" and min(map(self._cost, (usual, american))) < 120):
                rows.append((match, usual, american))
        # A report keeps to one order. Where no date shows which, the dates nearer to today are meant.
        usual_cost = sum(self._cost(usual) for _, usual, _ in rows)
        american_cost = sum(self._cost(american) for _, _, american in rows)
        is_american = american_cost * 2 + 20 < usual_cost
        is_sure = usual_cost < 45 * len(rows) or max(usual_cost, american_cost) >= _IMPOSSIBLE
        for match, usual, american in rows:
            found = (american or usual) if is_american else (usual or american)
            assert found
            day = self._day(Span(*match.span()), found, match["weekday"])
            if usual and american and usual != american and not (is_sure or match["weekday"]):
                day.question = self.source.note(notes.DAY_OR_MONTH, day.span, date=f"{found:%Y-%m-%d}")
            yield from self._with_earlier(day)

    def _alone(self, match: re.Match[str]) -> Iterator[Day]:
        if found := self.nearest(int(match["day"])):
            yield from self._with_earlier(self._day(Span(*match.span()), found, match["weekday"]))

    def _weekday(self, match: re.Match[str]) -> Day:
        ahead = (_WEEKDAYS[match["weekday"]] - self.today.weekday()) % 7
        words = self.source.around(match.start())
        is_past = match["last"] or (_PAST.search(words) and not _FUTURE.search(words))
        found, span = self.today + timedelta(ahead - 7 if is_past and ahead else ahead), Span(*match.span())
        doubt = self.source.note(notes.NO_DATE, span, time=f"{found:%Y-%m-%d}")
        return Day(span, found, doubt, is_relative=True)
