"""A short cut for the two phrases that most warnings have: one date-time group, or one TO another.

It gives the stamps that `stamps` would, and leaves anything less plain to that.
"""

from collections.abc import Iterator

from msi.patterns import pattern
from msi.reader.months import MONTH_NUMBERS
from msi.reader.numbers import full_year
from msi.reader.stamps import Stamp
from msi.reader.timewords import Word, lead_before, tokens_from
from msi.style import MONTHS

_GROUP = r"(0[1-9]|1\d|2[0-8]) ([01]\d|2[0-3]) ([0-5]\d) (Z|[ ]UTC)"
_DATE = rf"[ ] ({'|'.join(MONTHS)}) (?: [ ] ((?:20)?\d\d) )?+"
_PHRASE = pattern(
    rf"(?a) (?: {_GROUP} (?:{_DATE})? [ ]TO[ ] )? {_GROUP} {_DATE} (?= \s | \.\s )",
    example="FIRING 200500Z TO 200900Z MAR 26 IN",
)
_SIX_DIGITS = pattern(r"[0-3] (?<=[A-Z\s]\s.) [0-9]{5} (?: Z | [ ]UTC )", example="AT 200500Z")
_LINKS = (Word.AT, Word.FROM, Word.UNTIL)


def usual_phrases(plain: str, this_year: int) -> Iterator[list[Stamp]]:
    done = 0
    while start := _SIX_DIGITS.search(plain, done):
        match = _PHRASE.match(plain, start.start())
        done = (match or start).end()
        if not match or tokens_from(plain, done, limit=1):
            continue
        lead = lead_before(plain, 0, match.start())
        opens = lead[0].start if lead else match.start()
        before = plain[max(0, opens - 9) : opens].rstrip()
        if len(lead) > 1 or (lead and lead[0].kind not in _LINKS) or not before[-1:].isalpha():
            continue
        if stamps := _stamps(match.groups(), match.start(), done, this_year):
            stamps[0].link = lead[0].kind if lead else None
            yield stamps


def _stamps(parts: tuple[str, ...], start: int, end: int, this_year: int) -> list[Stamp]:
    month, year = MONTH_NUMBERS[parts[10]], full_year(parts[11]) if parts[11] else None
    last = Stamp(
        start, end, None, int(parts[6]), (int(parts[7]), int(parts[8])), month, year, parts[9].strip()
    )
    if year and abs(year - this_year) > 1:
        return []
    if not parts[0]:
        return [last]
    # Another month, or a day that may lie in one, needs the full rules.
    if parts[0] > parts[6] or parts[4] not in (None, parts[10]) or parts[5] not in (None, parts[11]):
        return []
    first_end = start + 6 + len(parts[3]) + sum(len(part) + 1 for part in parts[4:6] if part)
    first = Stamp(
        start, first_end, None, int(parts[0]), (int(parts[1]), int(parts[2])), month, year, parts[3].strip()
    )
    last.start, last.link = first_end + len(" TO "), Word.TO
    return [first, last]
