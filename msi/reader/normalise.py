"""Fold a text to plain capitals, one character for one, so that every offset still fits the original."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from msi.patterns import pattern
from msi.reader.hemispheres import from_cyrillic

_LOOKALIKES = {
    lookalike: plain
    for plain, lookalikes in {
        "°": "°º˚ᵒ⁰",
        "'": "`´′’‘ʼʹ",
        '"': "″“”ʺ«»",
        "-": "−\N{SOFT HYPHEN}",
        "\n": "\n\v\f\x85\N{LINE SEPARATOR}\N{PARAGRAPH SEPARATOR}",
        ".": "。·",
        ",": "、",
        "O": "Øø",
        # Cyrillic and Greek keyboards leave these in otherwise Latin text.
        "A": "АаΑ",
        "C": "Сс",
        "E": "ЕеΕ",
        "N": "Ν",
    }.items()
    for lookalike in lookalikes
}
_USUAL = bytes([ord("\n"), *range(ord(" "), ord("`")), *range(ord("a"), ord("~") + 1)])
_UNUSUAL = pattern(r"[^\n\x20-_a-~]  # not plain ASCII, or the backtick", example="É")


def normalise(text: str) -> str:
    """Capitals without accents, with one kind of space, dash, prime and line end."""
    if text.isascii() and not text.encode().translate(None, _USUAL):
        return text.upper().replace("(.)", " . ")
    text = from_cyrillic(text).replace("\r", " " if "\n" in text else "\n")
    return _UNUSUAL.sub(lambda match: _fold(match[0]), text).upper().replace("(.)", " . ")


@lru_cache(maxsize=4096)
def _fold(character: str) -> str:
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    category = unicodedata.category(character)
    if category == "Pd":
        return "-"
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category[0] in "ZCM":
        return " "
    base = unicodedata.normalize("NFKD", character)[0]
    # A fraction or a superscript must not pass for a digit of the number beside it.
    return base if base.isascii() and category != "No" else "?"


def blank(text: str, spans: Iterable[tuple[int, int]], filler: str = " ") -> str:
    """The text with the spans, which are in order, overwritten: a later stage will not read them again."""
    pieces: list[str] = []
    done = 0
    for start, end in spans:
        if end > done:
            start = max(start, done)
            pieces += text[done:start], filler * (end - start)
            done = end
    return "".join(pieces) + text[done:]
