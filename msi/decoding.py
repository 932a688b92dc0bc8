"""Turn the bytes of a user's file into text, however it was saved."""

import codecs
import io
import re
import unicodedata
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import IO

# UTF-32's marks begin with UTF-16's, so they come first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
_OTHER_CODE_PAGES = ("cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "mac_roman")
_HEAD_BYTES = 4096
_CHUNK = 1 << 16
_SAMPLE_WORDS = 2000
_LONGEST_WORD = 1000

# A log that was copied from a terminal keeps its colours.
_COLOUR = re.compile(r"\x1b\[[\d;]{0,20}[mK]")
_LETTERS = re.compile(r"[^\W\d_ºª¹²³¼½¾]+")
# The marks beyond ASCII that people type. Any other is a letter seen through the wrong code page.
_STRAY_MARK = re.compile(r"[^\w\x00-\x7f\xa0\xad°´¨·×±§©®™€£«»‘’“”„–—…•¿¡№]")
_OUT_OF_PLACE = re.compile(
    r"[^\W\d_][£¹³¼¾¿¡§©®™€±«][^\W\d_]"  # a symbol within a word
    r"|\d(?!º)(?:[^\W\x00-\x7f]|[¡¨])\d"  # a letter where a position has its degree sign
    r"|[£¿¡©®§¨×±°][^\x00-\x7f\xa0]{2}"  # Chinese, Japanese or Korean, at two bytes a character
    r"|Ã[^\w\x00-\x7f]|Â[°\xa0]"  # UTF-8
)


class DecodingError(ValueError):
    """The bytes are not text, or not in an encoding that can be told from them."""


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text of `data`, with no byte-order mark and with LF for every line end."""
    return "".join(decode_lines(io.BytesIO(data), encoding))


def from_shell(argument: str) -> str:
    """A file's name or a flag as text. In an ASCII locale, Python leaves its other bytes undecoded."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def decode_lines(file: IO[bytes], encoding: str | None = None, longest: int = -1) -> Iterator[str]:
    """As `decode`, a line at a time, for a seekable file of any size.

    A line of more than `longest` characters comes in pieces.
    """
    encoding, number = _choose_encoding(file, encoding), 1
    for line in _lines(file, encoding, longest):
        if "\0" in line:
            raise DecodingError(f"Line {number} holds binary data: this is not a text file.")
        if "\x1b" in line:
            line = _COLOUR.sub("", line)
        # Files joined end to end keep their marks, and DOS ends a file with Ctrl-Z.
        yield line.replace("\ufeff", "").removesuffix("\x1a")
        number += line.endswith("\n")


def _choose_encoding(file: IO[bytes], stated: str | None) -> str:
    file.seek(0)
    head = file.read(_HEAD_BYTES)
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    known = marked or _unmarked_utf16(head) or stated
    line = _first_undecodable_line(file, known or "utf-8")
    if line is None:
        return known or "utf-8"
    if known:
        raise DecodingError(f"Line {line} is not valid {known}.")
    if b"\0" in head:
        raise DecodingError("The file holds binary data: this is not a text file.")
    if code_page := _code_page(file):
        return code_page
    raise DecodingError(
        f"Line {line} is not UTF-8, and its code page cannot be told from the text. "
        "Save the file as UTF-8, or name its encoding."
    )


def _unmarked_utf16(head: bytes) -> str | None:
    """Mostly Latin text in UTF-16 has a zero in every other byte."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) / 8 or min(even, odd) > max(even, odd) / 10:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _lines(file: IO[bytes], encoding: str, longest: int) -> Iterator[str]:
    file.seek(0)
    text = io.TextIOWrapper(file, encoding)
    try:
        # Not `yield from text`, which would close the caller's file when this generator is dropped.
        yield from iter(partial(text.readline, longest), "")
    finally:
        if not file.closed:
            text.detach()


def _first_undecodable_line(file: IO[bytes], encoding: str) -> int | None:
    try:
        io.TextIOWrapper(io.BytesIO(), encoding)
    except LookupError:
        raise DecodingError(f"“{encoding}” is not an encoding. Try utf-8, cp1252 or cp1251.") from None
    file.seek(0)
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    try:
        while chunk := file.read(_CHUNK):
            line += decoder.decode(chunk).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object.count(b"\n", 0, error.start)
    except UnicodeError:
        return line
    return None


def _code_page(file: IO[bytes]) -> str | None:
    """The code page in which the words beyond ASCII look like words, Western Europe's first."""
    words = (
        word[:_LONGEST_WORD]
        for line in _lines(file, "latin-1", _CHUNK)
        if not line.isascii()
        for word in line.split(" ")
        if not word.isascii()
    )
    sample = " ".join(islice(words, _SAMPLE_WORDS)).encode("latin-1")
    if _reads_as_words(sample, _WESTERN):
        return _WESTERN
    candidates = [name for name in _OTHER_CODE_PAGES if _reads_as_words(sample, name)]
    if len({sample.decode(name) for name in candidates}) <= 1:
        return next(iter(candidates), None)

    from charset_normalizer import from_bytes  # Slow to load, and seldom needed.

    best = from_bytes(sample, cp_isolation=candidates).best()
    return best.encoding if best and best.coherence else None


def _reads_as_words(sample: bytes, encoding: str) -> bool:
    try:
        text = sample.decode(encoding)
    except UnicodeDecodeError:
        return False
    if _STRAY_MARK.search(text) or _OUT_OF_PLACE.search(text):
        return False
    return all(_is_word(word) for word in _LETTERS.findall(text) if not word.isascii())


def _is_word(word: str) -> bool:
    """One alphabet, and in the Latin one never a run of accented letters alone."""
    alphabets = {unicodedata.name(letter, "").partition(" ")[0] for letter in word} - {"MICRO"}
    if alphabets == {"LATIN"}:
        return len(word) < 3 or any(letter.isascii() for letter in word)
    return len(alphabets) <= 1
