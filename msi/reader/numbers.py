"""Numbers as coordinators spell them: digits, words and roman numerals."""

from msi.patterns import Phrases, pattern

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

NUMBER_WORD = Phrases(", ".join(_WORDS))
_PART = Phrases(", ".join([*_WORDS, *_FRACTIONS, "HUNDRED", "THOUSAND"]))
QUANTITY = rf"""(?:
    (?:\d{{1,3}}[ ])? \d/[1-9]\d?            # 1 1/2
    | \d{{1,3}} [, ] \d00 (?!\d)              # 1,500
    | \d{{1,6}} (?:[.,]\d{{1,4}})?            # 2.5
    | \.\d{{1,3}}
    | {_PART} (?: [\s-]++ (?:(?:AND\s++A|AND|A|DECIMAL|POINT)\s++)? {_PART} ){{0,5}}  # TWO AND A HALF
)"""
_FRACTION = pattern(r"(?:(?P<whole>\d+)[ ])? (?P<above>\d)/(?P<below>\d+)", example="1 1/2")
_THOUSANDS = pattern(r"[1-9]\d*,\d{3} | \d+[ ]\d{3}", example="1,500")


def roman(number: int) -> str:
    return "X" * (number // 10) + _ROMAN_UNITS[number % 10]


def quantity(words: str) -> float:
    """The value of a match of QUANTITY: `1,5`, `1,500`, `1 1/2`, `TWENTY-FIVE`, `TWO AND A HALF`."""
    if fraction := _FRACTION.fullmatch(words):
        return int(fraction["whole"] or 0) + int(fraction["above"]) / int(fraction["below"])
    if _THOUSANDS.fullmatch(words):
        return float(words.replace(",", "").replace(" ", ""))
    if not words[0].isalpha():
        return float(words.replace(",", "."))
    spaced = " ".join(words.replace("-", " ").split())
    whole, *decimals = spaced.replace(" DECIMAL ", " POINT ").split(" POINT ")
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
