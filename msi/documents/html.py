"""A web page or a mail's HTML body, as a person sees it. Nothing that it links to is fetched."""

import base64
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count

from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError

from msi.documents import css, pictures, problems
from msi.documents.document import Document
from msi.documents.plain import decode_text
from msi.documents.tables import Table
from msi.documents.transcript import PLAIN, Look, Transcript

_UNSEEN = {"head", "title", "script", "style", "template", "svg", "iframe", "datalist", "xml"}
_BLOCK = re.compile(
    r"address|article|aside|caption|center|d[dlt]|details|div|fieldset|figcaption|figure|footer|form|h[1-6r]"
    r"|header|legend|li|main|nav|[ou]l|p|pre|section|summary|table|textarea"
)
# What a browser's own style sheet says.
_STYLES = {
    **{tag: {"text-decoration": "line-through"} for tag in ("s", "strike", "del")},
    **{tag: {"white-space": "pre"} for tag in ("pre", "textarea")},
    "sup": {"vertical-align": "super"},
}
_CHARSET = re.compile(rb"""<meta[^<>]{0,200}charset=["']?([\w-]+)""", re.I)
_MAX_QUOTE_DEPTH = 20


@dataclass(frozen=True, slots=True)
class _Context:
    """What an element inherits."""

    look: Look = PLAIN
    unseen: tuple[bool, bool] = (False, False)
    keeps_spaces: bool = False
    quote_depth: int = 0
    table: Table = field(default_factory=Table)
    numbers: Iterator[int] | None = None


_Steps = Iterator[tuple[LexborNode, _Context]]


def read(data: bytes, name: str) -> Document:
    stated = _CHARSET.search(data, 0, 8192)
    # A label that could be read as ASCII is not in UTF-16, whatever it says.
    label = stated[1].decode() if stated and not re.search(rb"(?i)16|unicode", stated[1]) else None
    text, found = decode_text(data, name, label)
    page = transcribe(text, name).document()
    return replace(page, problems=found + page.problems)


def transcribe(markup: str, name: str) -> Transcript:
    tree = LexborHTMLParser(markup)
    page = _Page(Transcript(name), _sheet_styles(tree))
    # A stack in place of recursion: tags that are never closed nest very deep.
    stack = [page.element(tree.root, _Context())] if tree.root else []
    while stack:
        if (step := next(stack[-1], None)) is None:
            stack.pop()
        elif step[0].is_text_node:
            page.text(step[0].text_content or "", step[1])
        elif step[0].is_element_node:
            stack.append(page.element(*step))
    return page.transcript


def _sheet_styles(tree: LexborHTMLParser) -> dict[int, dict[str, str]]:
    rules = [
        (selector, style)
        for sheet in tree.css("style")
        if "print" not in (sheet.attributes.get("media") or "")
        for selectors, style in css.rules(sheet.text())
        for selector in selectors.split(",")
    ]
    styles: dict[int, dict[str, str]] = defaultdict(dict)
    for selector, style in sorted(rules, key=lambda rule: css.specificity(rule[0])):
        with suppress(SelectolaxError):
            for node in tree.css(selector):
                styles[node.mem_id].update(style)
    return styles


@dataclass(slots=True)
class _Page:
    transcript: Transcript
    styles: dict[int, dict[str, str]]
    rows_of_cells: int = 0

    def text(self, text: str, context: _Context) -> None:
        if not context.keeps_spaces:
            text = re.sub(r"[ \t\r\n\f]+", " ", text)
            if self.transcript.last_character in " \n":
                text = text.lstrip(" ")
        self.transcript.write(
            text, replace(context.look, hidden=True) if any(context.unseen) else context.look
        )

    def element(self, node: LexborNode, outer: _Context) -> _Steps:
        """Writes what goes before and after the element's children, and yields those between."""
        tag, style = node.tag or "", self._style(node)
        if tag in _UNSEEN or (tag == "option" and "selected" not in node.attributes):
            return
        context = _within(node, style, outer)
        children = ((child, context) for child in node.iter(include_text=True))
        if context.look.hidden:
            yield from children
        elif tag in {"td", "th"}:
            self.transcript.begin()
            yield from children
            context.table.add_cell(self.transcript.end(), _number(node, "colspan"), _number(node, "rowspan"))
        elif tag == "tr":
            yield from children
            self._row(context.table.end_row())
        elif tag == "blockquote" and context.quote_depth <= _MAX_QUOTE_DEPTH:
            self.transcript.begin()
            yield from children
            lines = self.transcript.end().splitlines()
            self.transcript.write_lines("\n".join(f"> {line}" for line in lines))
        elif _BLOCK.fullmatch(tag) or style.get("display") == "block":
            self.transcript.end_line()
            if tag == "li" and context.numbers:
                self.text(f"{next(context.numbers)}. ", replace(context, look=PLAIN))
            yield from children
            self.transcript.end_line()
        else:
            self._mark(node, context)
            yield from children

    def _style(self, node: LexborNode) -> dict[str, str]:
        attributes = node.attributes
        style = dict(_STYLES.get(node.tag or "", {}))
        if "hidden" in attributes:
            style["display"] = "none"
        if face := attributes.get("face"):
            style["font-family"] = face.lower()
        return style | self.styles.get(node.mem_id, {}) | css.declarations(attributes.get("style") or "")

    def _row(self, row: str) -> None:
        self.transcript.write_lines(row)
        self.rows_of_cells += "\t" in row.strip()
        self.transcript.needs_formatting |= self.rows_of_cells > 1

    def _mark(self, node: LexborNode, context: _Context) -> None:
        """What an element with no text of its own shows."""
        attributes = node.attributes
        if node.tag == "br":
            self.transcript.write("\n")
        elif node.tag == "input" and attributes.get("type") in {"checkbox", "radio"}:
            self.text("☒ " if "checked" in attributes else "☐ ", context)
        elif node.tag == "input" and attributes.get("type") not in {"hidden", "password", "submit", "button"}:
            self.text(f" {attributes.get('value') or ''} ", context)
        elif node.tag == "img" and (source := attributes.get("src") or "").startswith("data:image"):
            with suppress(ValueError):
                if not pictures.is_logo(base64.b64decode(source.partition(",")[2])):
                    self.transcript.report(problems.HAS_PICTURE)


def _within(node: LexborNode, style: dict[str, str], outer: _Context) -> _Context:
    context = outer
    if style:
        spaces = style.get("white-space")
        context = replace(
            outer,
            look=css.applied(style, outer.look),
            unseen=css.is_unseen(style, outer.unseen),
            keeps_spaces=spaces.startswith("pre") if spaces else outer.keeps_spaces,
        )
    match node.tag:
        case "table":
            return replace(context, table=Table())
        case "blockquote":
            return replace(context, quote_depth=context.quote_depth + 1)
        case "ol":
            return replace(context, numbers=count(_number(node, "start")))
        case "ul":
            return replace(context, numbers=None)
    return context


def _number(node: LexborNode, attribute: str) -> int:
    digits = re.match(r"\s*([0-9]{1,6})", node.attributes.get(attribute) or "")
    return int(digits[1]) if digits else 1
