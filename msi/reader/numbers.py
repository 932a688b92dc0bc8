"""Numbers as coordinators spell them: digits, words and roman numerals."""

import re

_SMALL = (
    "ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN "
    "SIXTEEN SEVENTEEN EIGHTEEN NINETEEN"
)
_TENS = "TWENTY THIRTY FORTY FIFTY SIXTY SEVENTY EIGHTY NINETY"
_WORDS = {word: value for value, word in enumerate(_SMALL.split())} | {
    word: 10 * value for value, word in enumerate(_TENS.split(), 2)
}
_FRACTIONS = {"HALF": 0.5, "QUARTER": 0.25, "QUARTERS": 0.25}
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")

NUMBER_WORD = "(?:" + "|".join(sorted(_WORDS, key=len, reverse=True)) + r")\b"
_PART = rf"(?:{NUMBER_WORD}|(?:HUNDRED|THOUSAND|HALF|QUARTERS?)\b)"
QUANTITY = (
    r"(?:(?:\d{1,3} )?\d/[1-9]\d?|\d{1,3}(?:[, ]\d00)(?!\d)|\d{1,6}(?:[.,]\d{1,4})?|\.\d{1,3}"
    rf"|{_PART}(?:[ -](?:AND |A |AND A |DECIMAL |POINT )?{_PART}){{0,5}})"
)


def roman(number: int) -> str:
    return "X" * (number // 10) + _ROMAN_UNITS[number % 10]


def quantity(words: str) -> float:
    """The value of a match of QUANTITY: `1,5`, `1,500`, `1 1/2`, `TWENTY-FIVE`, `TWO AND A HALF`."""
    if fraction := re.fullmatch(r"(?:(\d+) )?(\d)/(\d+)", words):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
    if re.fullmatch(r"[1-9]\d*,\d{3}|\d+ \d{3}", words):
        return float(words.replace(",", "").replace(" ", ""))
    if not words[0].isalpha():
        return float(words.replace(",", "."))
    whole, *decimals = re.split(" DECIMAL | POINT ", words.replace("-", " "))
    digits = "".join(str(_WORDS.get(word, "")) for word in " ".join(decimals).split())
    return sum(map(_spelt, whole.split(" AND "))) + float(f"0.{digits}")


def _spelt(words: str) -> float:
    total = 0.0
    for word in words.split():
        if word in _FRACTIONS:
            total = (total or 1) * _FRACTIONS[word]
        elif word in ("HUNDRED", "THOUSAND"):
            total = (total or 1) * (100 if word == "HUNDRED" else 1000)
        else:
            total += _WORDS.get(word, 0)
    return total


def full_year(digits: str | int) -> int:
    """Two digits stand for 1970 to 2069."""
    year = int(digits)
    return year if year > 99 else year + (1900 if year >= 70 else 2000)
