"""Rich Text Format.

The libraries for it keep struck and deleted text as if it stood, so its control words are read here.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from msi.documents import problems
from msi.documents.code_pages import CHARACTER_SETS, codec_of
from msi.documents.document import Document
from msi.documents.tables import Table
from msi.documents.transcript import Look, Transcript, is_logo_size

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|\\'(?P<hex>[0-9a-fA-F]{2})|\\(?P<sign>.)"
    rb"|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]+)|[\r\n]+|\\",
    re.S,
)
_CHARACTERS = {
    **dict.fromkeys(("par", "line", "sect", "page", "nestrow", "\n", "\r"), "\n"),
    **dict.fromkeys(("emspace", "enspace", "qmspace", "~"), " "),
    "tab": "\t",
    "nestcell": "\t",
    "emdash": "—",
    "endash": "–",
    "bullet": "•",
    "_": "-",
    "lquote": "‘",
    "rquote": "’",
    "ldblquote": "“",
    "rdblquote": "”",
}
_NOT_TEXT = {
    "fonttbl",
    "colortbl",
    "stylesheet",
    "info",
    "pict",
    "fldinst",
    "nonshppict",
    "nonesttables",
    "sp",
}
_NOT_TEXT |= {"shprslt", "objdata", "listtable", "revtbl", "xe", "tc", "pn"}
# A group that starts with \* is passed over, unless it is one of these.
_OPTIONAL_TEXT = {"shpinst", "shppict", "nesttableprops", "footnote", "annotation"}
# Text that stands apart from the line in which it is stored.
_ASIDE = re.compile(r"(?:header|footer)[lrf]?|footnote|annotation|shptxt")
_SWITCHES = {"strike": "struck", "striked": "struck", "deleted": "deleted", "v": "hidden", "super": "raised"}
_TWIPS_PER_PIXEL = 15


@dataclass(frozen=True, slots=True)
class _Group:
    """What holds until the closing brace."""

    skipped: str = ""
    aside: str = ""
    font: int | None = None
    # How many characters follow each Unicode one, for programs that cannot read it.
    substitutes: int = 1
    switches: frozenset[str] = frozenset()


def read(data: bytes, name: str) -> Document:
    if markup := html_within(data):
        from msi.documents import html

        return html.transcribe(markup, name).document()
    return transcribe(data, name).document()


def transcribe(data: bytes, name: str) -> Transcript:
    page = _Page(Transcript(name))
    page.run(data)
    return page.transcript


def html_within(data: bytes) -> str:
    """The HTML that Outlook wraps in RTF ([MS-OXRTFEX]), if there is any."""
    if b"\\fromhtml" not in data[:200]:
        return ""
    source = _WrappedHtml()
    source.run(data)
    return "".join(source.pieces)


def _tokens(data: bytes) -> Iterator[re.Match[bytes]]:
    at = 0
    while token := _TOKEN.match(data, at):
        at = token.end() + (max(int(token["number"] or 0), 0) if token["word"] == b"bin" else 0)
        yield token


class _Parser:
    """Groups, fonts and encodings. A subclass says what the text and the other control words mean."""

    optional_text = _OPTIONAL_TEXT

    def __init__(self) -> None:
        self.groups = [_Group()]
        self.symbol_fonts: set[int | None] = set()
        self._codecs: dict[int | None, str | None] = {}
        self._codec = "cp1252"
        self._default_font: int | None = None
        # A character of two bytes, or of two UTF-16 units, comes as two tokens.
        self._bytes, self._units = bytearray(), bytearray()
        self._to_skip = 0
        self._is_optional = False

    @property
    def group(self) -> _Group:
        return self.groups[-1]

    def text(self, text: str) -> None:
        raise NotImplementedError

    def control(self, word: str, number: int | None) -> None:
        raise NotImplementedError

    def closed(self, group: _Group) -> None:
        """A group has ended."""

    def run(self, data: bytes) -> None:
        # Programs that fill in a template put UTF-8 in it, whatever code page it names.
        is_utf8 = "\ufffd" not in data.decode(errors="replace")
        for token in _tokens(data[data.find(b"{") :]):
            if token["text"] and is_utf8 and not token["text"].isascii():
                self._flush(units=False)
                self._units += token["text"].decode()[self._to_skip :].encode("utf-16-le")
                self._to_skip = 0
            elif token["text"] or token["hex"] or token["sign"] in {b"\\", b"{", b"}"}:
                self._take(token["text"] or token["sign"] or bytes.fromhex(token["hex"].decode()))
            elif token["word"] == b"u" and token["number"]:
                self._flush(units=False)
                self._units += (int(token["number"]) & 0xFFFF).to_bytes(2, "little")
                self._to_skip = self.group.substitutes
            elif token["brace"]:
                self._brace(token["brace"])
                if len(self.groups) == 1:
                    break
            elif word := token["word"] or token["sign"]:
                self._flush()
                self._word(word.decode("latin-1"), int(token["number"]) if token["number"] else None)
        self._flush()

    def _take(self, data: bytes) -> None:
        data, self._to_skip = data[self._to_skip :], max(self._to_skip - len(data), 0)
        if data and not self.group.skipped:
            self._flush(single=False)
            self._bytes += data

    def _flush(self, *, single: bool = True, units: bool = True) -> None:
        text = ""
        if single and self._bytes:
            font = self._default_font if self.group.font is None else self.group.font
            text, self._bytes = (
                self._bytes.decode(self._codecs.get(font) or self._codec, "replace"),
                bytearray(),
            )
        if units and self._units:
            text, self._units = self._units.decode("utf-16-le", "replace"), bytearray()
        if text and not self.group.skipped:
            self.text(text)

    def _brace(self, brace: bytes) -> None:
        self._flush()
        self._to_skip = 0
        if brace == b"{":
            self.groups.append(self.group)
        else:
            self.closed(self.groups.pop())

    def _word(self, word: str, number: int | None) -> None:
        is_optional, self._is_optional = self._is_optional, word == "*"
        if word in _NOT_TEXT or (is_optional and word not in self.optional_text):
            # A picture's size is wanted even where the picture is a shape's property.
            is_picture = word == "pict" and self.group.skipped == "sp"
            self.groups[-1] = replace(self.group, skipped=word if is_picture else self.group.skipped or word)
        elif word == "f":
            self.groups[-1] = replace(self.group, font=number)
        elif word == "uc":
            self.groups[-1] = replace(self.group, substitutes=max(number or 0, 0))
        elif word == "deff":
            self._default_font = number
        elif word == "ansicpg":
            self._codec = codec_of(number) or self._codec
        elif word == "fcharset" and number == 2:
            self.symbol_fonts.add(self.group.font)
            self._codecs[self.group.font] = "latin-1"
        elif word == "fcharset":
            self._codecs[self.group.font] = codec_of(CHARACTER_SETS.get(number or 0))
        elif word in _CHARACTERS and not self.group.skipped:
            self.text(_CHARACTERS[word])
        else:
            self.control(word, number)

    def switch(self, name: str, *, on: bool) -> None:
        switches = self.group.switches
        self.groups[-1] = replace(self.group, switches=switches | {name} if on else switches - {name})


class _WrappedHtml(_Parser):
    optional_text = {"htmltag"}

    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []

    def text(self, text: str) -> None:
        if "rtf only" not in self.group.switches:
            self.pieces.append(text)

    def control(self, word: str, number: int | None) -> None:
        if word in {"htmlrtf", "htmltag"}:
            self.switch("rtf only", on=word == "htmlrtf" and number != 0)


class _Page(_Parser):
    def __init__(self, transcript: Transcript) -> None:
        super().__init__()
        self.transcript = transcript
        self._asides: list[tuple[str, str]] = []
        self._table = Table()
        self._is_in_table = False
        self._cells: list[str] = []
        # For each cell of the row's definition, whether it goes on from the cell above.
        self._continues = [False]
        self._picture = {"picwgoal": 0, "pichgoal": 0, "picscalex": 100, "picscaley": 100}
        # Always one piece open: the cell, or the text since the last table.
        transcript.begin()

    def run(self, data: bytes) -> None:
        super().run(data)
        if len(self.groups) > 1 or not data:
            self.transcript.report(problems.PARTLY_DAMAGED)
        while len(self.groups) > 1:
            self.closed(self.groups.pop())
        rest = self.transcript.end()
        self._end_row()
        self.transcript.write_lines(rest)
        for kind, text in dict.fromkeys(self._asides):
            if kind == "annotation":
                self.transcript.comment(text)
            else:
                self.transcript.write_lines(text)

    def text(self, text: str) -> None:
        on = self.group.switches
        is_struck, is_symbol = bool(on & {"struck", "deleted"}), self.group.font in self.symbol_fonts
        if text == "\n" and "deleted" not in on:
            self.transcript.write(text)
        else:
            self.transcript.write(text, Look(is_struck, "hidden" in on, "raised" in on, is_symbol))

    def control(self, word: str, number: int | None) -> None:
        if self.group.skipped:
            if self.group.skipped == "pict" and word in self._picture:
                self._picture[word] = number or 0
        elif word in _SWITCHES:
            self.switch(_SWITCHES[word], on=number != 0)
        elif word in {"nosupersub", "sub"}:
            self.switch("raised", on=False)
        elif word == "plain":
            self.groups[-1] = replace(self.group, switches=frozenset(), font=None)
        elif word == "object":
            self.transcript.report(problems.HAS_OBJECT)
        elif self.group.aside:
            self.transcript.write({"cell": "\t", "row": "\n"}.get(word, ""))
        elif _ASIDE.fullmatch(word):
            self.groups[-1] = replace(self.group, aside=word)
            self.transcript.begin()
        else:
            self._table_control(word)

    def closed(self, group: _Group) -> None:
        if group.aside and not self.group.aside:
            self._asides.append((group.aside, self.transcript.end()))
        if group.skipped == "pict" and self.group.skipped != "pict":
            width, height, across, down = self._picture.values()
            if not is_logo_size(
                width * across / 100 / _TWIPS_PER_PIXEL, height * down / 100 / _TWIPS_PER_PIXEL
            ):
                self.transcript.report(problems.HAS_PICTURE)
            self._picture.update(picwgoal=0, pichgoal=0, picscalex=100, picscaley=100)

    def _table_control(self, word: str) -> None:
        if word in {"trowd", "intbl"} and not self._is_in_table:
            # What is in the open piece comes before the table.
            self._is_in_table = True
            self.transcript.write_lines(self.transcript.end())
            self.transcript.begin()
        if word == "trowd":
            self._continues = [False]
        elif word == "clvmrg":
            self._continues[-1] = True
        elif word == "cellx":
            self._continues.append(False)
        elif word == "cell":
            self._cells.append(self.transcript.end())
            self.transcript.begin()
        elif word == "row":
            rest = self.transcript.end()
            self._end_row()
            self.transcript.write_lines(rest)
            self.transcript.begin()

    def _end_row(self) -> None:
        for column, text in enumerate(self._cells):
            if not text and any(self._continues[column : column + 1]):
                self._table.continue_cell()
            else:
                self._table.add_cell(text)
        self.transcript.write_lines(self._table.end_row())
        self.transcript.needs_formatting |= len(self._cells) > 1
        self._cells, self._is_in_table = [], False
