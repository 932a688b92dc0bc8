"""Python's names for the encodings that Windows knows by number."""

import codecs

_NAMED = {
    10000: "mac-roman",
    20127: "cp1252",
    20866: "koi8-r",
    21866: "koi8-u",
    28591: "cp1252",
    50220: "iso2022-jp",
    51932: "euc-jp",
    51949: "euc-kr",
    54936: "gb18030",
    65001: "utf-8",
    **{28590 + part: f"iso8859-{part}" for part in (2, 3, 4, 5, 6, 7, 8, 9, 13, 15)},
}
# The code page of each character set that a font can have.
CHARACTER_SETS = {
    77: 10000,
    128: 932,
    129: 949,
    134: 936,
    136: 950,
    161: 1253,
    162: 1254,
    163: 1258,
    177: 1255,
    178: 1256,
    186: 1257,
    204: 1251,
    222: 874,
    238: 1250,
    254: 437,
    255: 850,
}


def codec_of(code_page: int | None) -> str | None:
    try:
        return codecs.lookup(_NAMED.get(code_page or 0, f"cp{code_page}")).name
    except LookupError:
        return None
