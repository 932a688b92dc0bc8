"""CCIR 476 symbols, and their order in collective mode B (ITU-R M.625)."""

import string
from collections.abc import Sequence

BAUD = 100
BITS_PER_SYMBOL = 7

_LETTER_CODES = bytes.fromhex("47 72 1D 53 56 1B 35 69 4D 17 1E 65 39 59 71 2D 2E 55 4B 74 4E 3C 27 3A 2B 63")
LETTERS = dict(zip(string.ascii_uppercase, _LETTER_CODES, strict=True))
FIGURES = {
    figure: LETTERS[key] for figure, key in zip("1234567890-?:().,'=/+", "QWERTYUIOPABCKLMNSVXZ", strict=True)
}
EITHER_SHIFT = {"\r": 0x78, "\n": 0x6C, " ": 0x5C}
LETTER_SHIFT = 0x5A
FIGURE_SHIFT = 0x36
PHASING = 0x66
IDLE = 0x0F

# Each symbol is repeated five positions later, so the repeats run two symbols behind.
REPEAT_LAG = 2
# In symbols: at least 10 s, 5 s and 2 s, the last two counted from the final repeat of the message before.
OPENING_PHASING = 72
PHASING_BETWEEN = 36 + REPEAT_LAG
CLOSING_IDLE = 15 + REPEAT_LAG
# After this many symbols without a shift, the next word has one.
SHIFT_INTERVAL = 30


def encode(frame: str) -> bytes:
    """One byte a symbol, with more shifts than the text needs (N annex 2, paragraph 7).

    A receiver that misses a shift prints the wrong case until the next one. The annex sets no rate. Here
    every line and every group of figures opens with a shift, and so does a word after `SHIFT_INTERVAL`.
    """
    symbols = bytearray()
    shift, shifted_at = None, 0
    for character in frame:
        if character in EITHER_SHIFT:
            symbols.append(EITHER_SHIFT[character])
            if character != " " or shift == FIGURE_SHIFT or len(symbols) - shifted_at >= SHIFT_INTERVAL:
                shift = None
            continue
        needed, codes = (LETTER_SHIFT, LETTERS) if character in LETTERS else (FIGURE_SHIFT, FIGURES)
        if shift != needed:
            symbols.append(shift := needed)
            shifted_at = len(symbols)
        symbols.append(codes[character])
    return bytes(symbols)


def mode_b(frames: Sequence[str]) -> bytes:
    """A whole emission, with first (DX) and repeat (RX) positions in turn."""
    phasing, idle = bytes([PHASING]), bytes([IDLE])
    messages = (phasing * PHASING_BETWEEN).join(map(encode, frames))
    first = phasing * OPENING_PHASING + messages + idle * CLOSING_IDLE
    stream = bytearray(2 * len(first))
    stream[0::2] = first
    stream[1::2] = idle * REPEAT_LAG + first[:-REPEAT_LAG].replace(phasing, idle)
    return bytes(stream)
