"""Figures and letters one by one. FIFTEEN is easily heard as FIFTY, and ONE FIVE is not."""

import string

DIGITS = ("ZERO", "ONE", "TWO", "THREE", "FOUR", "FIVE", "SIX", "SEVEN", "EIGHT", "NINE")
_LETTERS = """ALFA BRAVO CHARLIE DELTA ECHO FOXTROT GOLF HOTEL INDIA JULIETT KILO LIMA MIKE NOVEMBER OSCAR
    PAPA QUEBEC ROMEO SIERRA TANGO UNIFORM VICTOR WHISKEY X-RAY YANKEE ZULU"""
_NAMES = {
    **dict(zip(string.digits, DIGITS, strict=True)),
    **dict(zip(string.ascii_uppercase, _LETTERS.split(), strict=True)),
    ".": "DECIMAL",
    ",": "COMMA",
    "-": "DASH",
    "/": "STROKE",
    "+": "PLUS",
    ":": "COLON",
}


def spelt(characters: str) -> str:
    return " ".join(_NAMES.get(character, character) for character in characters if not character.isspace())


def counted(number: str, unit: str) -> str:
    """`unit` is in the plural, with its S at the end of the word that takes one."""
    if number == "1":
        unit = "FOOT" if unit == "FEET" else unit.replace("S PER ", " PER ").removesuffix("S")
    return f"{spelt(number)} {unit}"


def table(listed: str) -> dict[str, str]:
    """From items such as `MSG MESSAGE`, with commas between them."""
    return {short: " ".join(words) for short, *words in map(str.split, listed.split(","))}


def any_of(shorts: dict[str, str]) -> str:
    """For use in a pattern. The longest comes first, so that FL does not take the start of FLW."""
    return f"(?:{'|'.join(sorted(shorts, key=len, reverse=True))})"
