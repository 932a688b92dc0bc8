"""A cell's number or date, as its format shows it.

The format can be most of the meaning: 800 is shown as 0800, and 5510.5 as 55°10.50'N.
"""

import re
from datetime import date, datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal

EPOCH_1900, EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)  # noqa: DTZ001  A cell has no zone.

# Not from `calendar`, whose names follow the server's locale.
_MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905
_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^]]*]|general|am/pm|a/p|e[+-]|y+|m+|d+|h+|s+|.', re.I | re.S)
_TIME_TOKEN = re.compile(r"y+|m+|d+|h+|s+|\[(?:h+|m+|s+)]")
_DIGITS = {"0", "#", "?"}
_DAY_AND_MONTH = re.compile(r"(?<![\d./:-])\d\d?([./-]) ?\d\d?(?P<year>\1 ?(?:\d{4}|\d\d))?(?![\d/:-])")
# Conditions, exponents and fractions. The plain number is given for these, which is never wrong.
_RARE = re.compile(r"\[[<>=]|[0#][eE][+-]|[?#]/[?#\d]")
_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)


def shown(value: float, pattern: str, epoch: datetime = EPOCH_1900) -> str:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(pattern):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    index = 1 if value < 0 and len(sections) > 1 else 2 if value == 0 and len(sections) > 2 else 0
    tokens = sections[index]
    try:
        if any(_TIME_TOKEN.fullmatch(token.lower()) for token in tokens):
            return _moment(value, tokens, epoch)
        if pattern and not _RARE.search(pattern):
            return ("-" if value < 0 and not index else "") + _number(abs(value), tokens).strip()
    except (ArithmeticError, ValueError):
        pass
    return _general(value)


def with_month_named(text: str, day: date) -> str:
    """03/04/26 is March in one country and April in another, but the cell knows which it is."""

    def named(found: re.Match[str]) -> str:
        if {int(each) for each in re.findall(r"\d+", found[0])[:2]} != {day.day, day.month}:
            return found[0]
        return f"{day.day} {_MONTHS[day.month - 1][:3]}" + (f" {day.year}" if found["year"] else "")

    return _DAY_AND_MONTH.sub(named, text, count=1)


def _general(value: float) -> str:
    return f"{Decimal(f'{value:.12g}'):f}" if abs(value) < 1e12 else f"{value:.15g}"


def _literal(token: str) -> str:
    match token[0]:
        case '"':
            return token.strip('"')
        case "\\":
            return token[1:]
        case "_" | "*":
            return ""
        case "[":
            return token[2:-1].partition("-")[0] if token.startswith("[$") else ""
    return token


def _number(value: float, tokens: list[str]) -> str:
    value *= 100 ** tokens.count("%")
    if not _DIGITS.intersection(tokens):
        return "".join(
            _general(value) if each.lower() in {"general", "@"} else _literal(each) for each in tokens
        )
    point = tokens.index(".") if "." in tokens else len(tokens)
    places = [at for at, token in enumerate(tokens) if token in _DIGITS]
    before, after = [at for at in places if at < point], [at for at in places if at > point]
    rounded = _EXACT.quantize(Decimal(f"{value:.15g}"), Decimal(1).scaleb(-len(after)))
    whole, _, fraction = f"{rounded:f}".partition(".")
    whole, fraction = whole.lstrip("0"), fraction.rstrip("0")

    # No mark between thousands: 1,500 is one and a half in much of the world.
    pieces = ["" if token in {",", "#", "?"} else _literal(token) for token in tokens]
    for at, digit in zip(after, fraction, strict=False):
        pieces[at] = digit
    for at, digit in zip(reversed(before), reversed(whole), strict=False):
        pieces[at] = digit
    first = before[0] if before else point
    pieces[first] = whole[: max(len(whole) - len(before), 0)] + pieces[first]
    return "".join(pieces)


def _moment(value: float, tokens: list[str], epoch: datetime) -> str:
    codes = [token.lower() for token in tokens]
    decimals = codes.count("0") if "." in codes else 0
    span = timedelta(seconds=round(abs(value) * 86_400, decimals))
    moment = epoch + span
    has_noon = "am/pm" in codes or "a/p" in codes
    fields = [(at, code.strip("[")[0]) for at, code in enumerate(codes) if _TIME_TOKEN.fullmatch(code)]
    letters = f" {''.join(letter for _, letter in fields)} "
    # "m" is the minute after an hour or before a second, and otherwise the month.
    minutes = {at for n, (at, _) in enumerate(fields) if letters[n] == "h" or letters[n + 2] == "s"}
    fraction = iter(f"{moment.microsecond:06}")

    def piece(at: int, code: str) -> str:
        if code in {"am/pm", "a/p"}:
            return "AM" if moment.hour < 12 else "PM"
        if code == "0" and decimals:
            return next(fraction, "0")
        if not _TIME_TOKEN.fullmatch(code):
            return _literal(tokens[at])
        if code[0] == "[":
            unit = {"h": 3600, "m": 60, "s": 1}[code[1]]
            return f"{int(span.total_seconds() // unit):0{len(code) - 2}}"
        return _field(code, moment, is_minute=at in minutes, has_noon=has_noon)

    text = "".join(piece(at, code) for at, code in enumerate(codes))
    if "d" in letters and letters[1] != "y":
        return with_month_named(text, moment)
    return f"-{text}" if value < 0 else text


def _field(code: str, moment: datetime, *, is_minute: bool, has_noon: bool) -> str:
    if code[0] == "y":
        return str(moment.year) if len(code) > 2 else f"{moment:%y}"
    if code[0] in "md" and len(code) > 2:
        name = _MONTHS[moment.month - 1] if code[0] == "m" else _DAYS[moment.weekday()]
        return name if len(code) == 4 else name[:3]
    number = {
        "d": moment.day,
        "m": moment.minute if is_minute else moment.month,
        "h": (moment.hour % 12 or 12) if has_noon else moment.hour,
        "s": moment.second,
    }[code[0]]
    return f"{number:0{min(len(code), 2)}}"
