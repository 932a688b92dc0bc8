"""Clear a log's cell of what pasting left in it, and change no word of the message."""

import html
import re

_BLOCKS = "br|p|div|li|tr|h[1-6]"
_INLINE = "a|b|i|u|em|strong|span|font|su[bp]|pre|ul|ol|table|tbody|td|html|head|body|meta|xml"
# Only names that are known, since “DEPTH <5 M” and “<OPS@EXAMPLE.ORG>” are text.
_NAME = rf"(?:{_BLOCKS}|{_INLINE}|\??(?!mailto|https?|tel)[a-z]\w{{0,9}}:[a-z]\w{{0,40}})(?=[\s/>]|\Z)"
_BREAK = re.compile(rf"(?:<br\s*/?>|</(?:{_BLOCKS})>)\n?", re.I)
_TAG = re.compile(rf"</?{_NAME}[^<>]{{0,2000}}>|<!--[^<>]{{0,2000}}-->", re.I)
# A tag that the log's own length limit cut short: its name and attributes, and nothing after them.
_CUT_TAG = re.compile(
    r"<(?:w:\w{1,40}|span(?= ))"
    r'(?:\s{1,40}[\w-]{1,40}=[^\s<>]{0,400}|\s{1,40}\w{1,40}\Z| \S{0,400}"\S{0,400})*',
    re.I,
)
_ENTITY = re.compile(r"&(?:[a-z]{2,8}|#\d{1,6}|#x[\da-f]{1,5});", re.I)
# What is left of Word's document settings once their tags are gone.
_WORD_SETTINGS = re.compile(
    r"\bNORMAL\s+0\s+(?:\d+\s+)?(?:(?:TRUE|FALSE)\s+){3}[A-Z]{2}(?:-[A-Z]{2,3})?"
    r"(?:\s+(?:_?X-NONE?_?|MICROSOFTINTERNETEXPLORER\d))*",
    re.I,
)
_TOKEN = re.compile(r"\d+|[^\W\d]")
_MOST_COPIES = 10


def clean(cell: str) -> str:
    text = _BREAK.sub("\n", cell)
    text = _WORD_SETTINGS.sub("", _CUT_TAG.sub("", _TAG.sub("", text)))
    text = _ENTITY.sub(lambda entity: _character(entity[0]), text)
    text = re.sub(r"[^\S\n\t]", " ", re.sub("[\u200b\ufeff]", "", re.sub(r"\r+\n|\r", "\n", text)))
    lines = "\n".join(line.rstrip() for line in text.split("\n"))
    return _once(re.sub(r"\n{3,}", "\n\n", lines).strip())


def _character(entity: str) -> str:
    """A log that is kept in capitals has &NBSP;, which HTML does not know."""
    character = html.unescape(entity)
    return html.unescape(entity.lower()) if character == entity else character


def _once(text: str) -> str:
    """Of a message that is there several times, the fullest copy, if it says all that the others say."""
    opening = text.partition("\n")[0].split()[:8]
    if not opening:
        return text
    starts = [found.start() for found in re.finditer(r"\s+".join(map(re.escape, opening)), text)]
    if not 1 < len(starts) <= _MOST_COPIES:
        return text
    copies = [text[start:end].strip() for start, end in zip(starts, [*starts[1:], None], strict=True)]
    fullest = max(copies, key=lambda copy: len(_TOKEN.findall(copy)))
    return fullest if all(_is_copy(copy, fullest) for copy in copies) else text


def _is_copy(copy: str, fullest: str) -> bool:
    tokens, all_tokens = _TOKEN.findall(copy), _TOKEN.findall(fullest)
    remaining = iter(all_tokens)
    return 2 * len(tokens) > len(all_tokens) and all(token in remaining for token in tokens)
