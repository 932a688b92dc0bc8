"""Dates and times as logs and spreadsheets spell them."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from functools import cached_property

from msi.archives.entries import DateOrder, Options, Remark, RowError
from msi.reader.numbers import full_year

# English, French, Spanish, German and the Scandinavian languages, by their first letters.
_MONTH_NAMES = (
    "JAN|ENE",
    "FEB|FEV",
    "MAR|MRZ",
    "APR|AVR|ABR",
    "MAY|MAI|MAJ",
    "JUN|JUIN",
    "JUL|JUIL",
    "AUG|AOU|AGO",
    "SEP",
    "OCT|OKT",
    "NOV",
    "DEC|DIC|DES|DEZ",
)
_MONTH = rf"(?P<month>(?:{'|'.join(_MONTH_NAMES)})[A-Z]*)\.?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_CLOCK = (
    # The hour may stand alone only before its zone, as in 07 UTC.
    r"(?P<hour>\d\d?)(?:[:.H]?(?P<minute>\d\d)|(?<=\d\d)(?= ?(?:Z|UTC|GMT)))"
    r"(?:[:.]?(?P<second>\d\d)(?:[.,]\d+)?)? ?(?P<half>[AP]\.?M\.?)?"
    r"(?: ?(?:HRS|HOURS|UHR))? ?(?P<utc>Z|UTC|GMT|\(UTC\))?"
    r" ?(?:(?P<sign>[-+])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?"
)
_THEN_CLOCK = rf"(?:(?:T|,? (?:AT |A |UM |KL\.? |- |TIME ?: ?)?){_CLOCK})?"
_WEEKDAY = r"(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? )?"
_FORMS = [
    re.compile(form)
    for form in (
        rf"(?P<year>\d{{4}})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?){_THEN_CLOCK}",
        rf"(?P<day>\d\d) ?(?P<hour>\d\d)(?P<minute>\d\d) ?(?P<utc>Z|UTC|GMT)? ?{_MONTH} ?{_YEAR}\.?",
        rf"(?P<first>\d\d?)(?P<mark>[-/.]) ?(?P<middle>\d\d?)(?P=mark) ?{_YEAR}{_THEN_CLOCK}",
        rf"{_WEEKDAY}(?P<day>\d\d?)(?:ST|ND|RD|TH)?[-. /]*(?:DE )?{_MONTH}"
        rf"[-, /]*(?:DE )?{_YEAR}{_THEN_CLOCK}",
        rf"{_WEEKDAY}{_MONTH}[ /-](?P<day>\d\d?)(?:ST|ND|RD|TH)?,?[ /-]{_YEAR}{_THEN_CLOCK}",
        rf"(?P<hour>\d\d):?(?P<minute>\d\d) ?(?P<utc>Z|UTC|GMT),? (?:ON )?{_WEEKDAY}"
        rf"(?P<day>\d\d?) {_MONTH} {_YEAR}",
        rf"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)(?:[T ]?{_CLOCK})?",
    )
]
# The commonest form by far, and worth a short cut.
_ISO_UTC = re.compile(r"\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):\d\d:\d\dZ", re.ASCII)
_SPREADSHEET_DAYS = re.compile(r"[2-7]\d{4}(?:[.,]\d+)?")
_SPREADSHEET_DAY_ZERO = datetime.fromisoformat("1899-12-30")
_UNIX_TIME = re.compile(r"(1\d{9})(?:\d{3}|\.\d+)?")
_LONGEST = 60
YEARS = range(1970, 2100)

_Parts = dict[str, str | None]


def is_date(value: object) -> bool:
    """Whether `value` is unmistakably a date, which a bare number is not."""
    return isinstance(value, date) or _parts(_spelling(value)) is not None


class Clock:
    """Reads the times of one file.

    `dates` yields them all, and is called only if 03/04/2026 has to be settled by a 25/04/2026 elsewhere.
    """

    def __init__(self, options: Options, dates: Callable[[], Iterable[object]] = tuple) -> None:
        self._options = options
        self._dates = dates
        self._remarks: list[str] = []
        self._utc_assumed = False
        self._end_of_day_assumed = False

    def read(self, value: object, time_of_day: object = None) -> datetime | None:
        """The moment in UTC, or None for an empty value."""
        if value is None or value == "":
            return None
        try:
            moment = self._as_written(value)
            if time_of_day not in (None, ""):
                moment = _at_time(moment, time_of_day)
        except RowError:
            raise
        except (ValueError, OverflowError):
            written = f"{value} {time_of_day or ''}".strip()
            raise RowError(f"“{written:.{_LONGEST}}” is not a date and time") from None
        if moment.year not in YEARS:
            raise RowError(f"“{value}” is not between {YEARS[0]} and {YEARS[-1]}")
        return self._in_utc(moment).replace(microsecond=0)

    def read_end(self, value: object) -> datetime | None:
        """As `read`, but a date alone means the end of that day."""
        moment = self.read(value)
        if moment is None or not _is_date_alone(value):
            return moment
        if not self._end_of_day_assumed:
            self._end_of_day_assumed = True
            self._remarks.append("an end with a date and no time, here and below, is the end of that day")
        return self.read(value, "2400")

    def remarks(self, place: str) -> Iterator[Remark]:
        """What had to be assumed since the last call."""
        while self._remarks:
            yield Remark(place, self._remarks.pop(0))

    def _as_written(self, value: object) -> datetime:
        if isinstance(value, datetime):
            return _nearest_second(value)
        if isinstance(value, str) and _ISO_UTC.fullmatch(value):
            return datetime.fromisoformat(value)
        spelling = _spelling(value)
        if _SPREADSHEET_DAYS.fullmatch(spelling):
            return _nearest_second(_SPREADSHEET_DAY_ZERO + timedelta(float(spelling.replace(",", "."))))
        if unix := _UNIX_TIME.fullmatch(spelling):
            return datetime.fromtimestamp(int(unix[1]), UTC)
        if (parts := _parts(spelling)) is None:
            raise ValueError(spelling)
        day = self._numeric_day(parts, spelling) if "first" in parts else _named_day(parts)
        return _on_day(day, parts)

    def _numeric_day(self, parts: _Parts, spelling: str) -> date:
        days = _possible_days(parts)
        order = self._options.date_order or self._order_shown
        if order is None and len(set(days.values())) > 1:
            # Nobody writes the month first with full stops.
            if parts["mark"] != ".":
                first, second = days.values()
                raise RowError(
                    f"“{spelling}” is ambiguous: {first:%d %B} or {second:%d %B}? "
                    "Give --date-order dmy or --date-order mdy"
                )
            order = DateOrder.DAY_FIRST
        return _day_in_order(parts, order or next(iter(days), DateOrder.DAY_FIRST))

    @cached_property
    def _order_shown(self) -> DateOrder | None:
        shown: set[DateOrder] = set()
        for value in self._dates():
            parts = _parts(_spelling(value))
            if parts and "first" in parts and len(days := _possible_days(parts)) == 1:
                shown.update(days)
        return shown.pop() if len(shown) == 1 else None

    def _in_utc(self, moment: datetime) -> datetime:
        if moment.tzinfo is None:
            if self._options.zone is None and not self._utc_assumed:
                self._utc_assumed = True
                self._remarks.append(
                    "times with no zone, here and below, are taken as UTC; for local times give --timezone"
                )
            moment = moment.replace(tzinfo=self._options.zone or UTC)
            if moment.utcoffset() != moment.replace(fold=1).utcoffset():
                self._remarks.append(
                    f"the clocks changed around {moment:%Y-%m-%d %H:%M}; it is taken as {moment.tzname()}"
                )
        return moment.astimezone(UTC)


def _is_date_alone(value: object) -> bool:
    # A spreadsheet keeps a date as its midnight, and writes it out so too.
    if isinstance(value, datetime):
        return value.time() == time()
    spelling = _spelling(value)
    if _SPREADSHEET_DAYS.fullmatch(spelling):
        return float(spelling.replace(",", ".")).is_integer()
    parts = _parts(spelling)
    if parts is None or parts.get("utc") or parts.get("sign"):
        return False
    return not parts.get("hour") or spelling.endswith((" 00:00:00", " 0:00", " 12:00:00 AM"))


def _spelling(value: object) -> str:
    text = " ".join(str(value).upper().split()).removeprefix("'")
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return text


def _parts(spelling: str) -> _Parts | None:
    if len(spelling) > _LONGEST:
        return None
    return next((match.groupdict() for form in _FORMS if (match := form.fullmatch(spelling))), None)


def _figure(parts: _Parts, name: str) -> int:
    return int(parts.get(name) or 0)


def _named_day(parts: _Parts) -> date:
    name = parts["month"] or ""
    months = (month for month, names in enumerate(_MONTH_NAMES, start=1) if re.match(names, name))
    return date(full_year(_figure(parts, "year")), next(months, None) or int(name), _figure(parts, "day"))


def _day_in_order(parts: _Parts, order: DateOrder) -> date:
    figures = dict(zip(order, (_figure(parts, name) for name in ("first", "middle", "year")), strict=True))
    return date(full_year(figures["y"]), figures["m"], figures["d"])


def _possible_days(parts: _Parts) -> dict[DateOrder, date]:
    days = {}
    for order in (DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST):
        with suppress(ValueError):
            days[order] = _day_in_order(parts, order)
    return days


def _on_day(day: date, parts: _Parts) -> datetime:
    hour, minute, second = (_figure(parts, name) for name in ("hour", "minute", "second"))
    if half := parts.get("half"):
        hour = hour % 12 + (12 if half.startswith("P") else 0)
    if (hour, minute, second) == (24, 0, 0):
        day, hour = day + timedelta(days=1), 0
    return datetime.combine(day, time(hour, minute, second), _zone(parts))


def _zone(parts: _Parts) -> tzinfo | None:
    if sign := parts.get("sign"):
        offset = timedelta(hours=_figure(parts, "hours"), minutes=_figure(parts, "minutes"))
        return timezone(-offset if sign == "-" else offset)
    return UTC if parts.get("utc") else None


def _at_time(moment: datetime, time_of_day: object) -> datetime:
    if isinstance(time_of_day, datetime):
        time_of_day = time_of_day.time()
    # A spreadsheet keeps 0030 as the number 30.
    spelling = _spelling(time_of_day).zfill(4)
    if (clock := re.fullmatch(_CLOCK, spelling)) is None:
        raise ValueError(spelling)
    timed = _on_day(moment.date(), clock.groupdict())
    return timed.replace(tzinfo=timed.tzinfo or moment.tzinfo)


def _nearest_second(moment: datetime) -> datetime:
    """A spreadsheet keeps a time as a fraction of a day, which makes 14:30 into 14:29:59.999."""
    return (moment + timedelta(seconds=0.5)).replace(microsecond=0)
