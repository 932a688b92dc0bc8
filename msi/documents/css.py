"""The little of CSS that decides whether text is seen, struck through or raised."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from msi.documents.transcript import Look

_MATTERS = re.compile(r"display|visibility|opacity|font|text-decoration|vertical-align|white-space")
_ZERO = re.compile(r"(?:0+\.?0*|\.0+)(?:[a-z]+|%)?")


def declarations(style: str) -> dict[str, str]:
    pairs = (each.partition(":") for each in style.lower().split(";"))
    return {name.strip(): value.replace("!important", "").strip() for name, _, value in pairs if value}


def rules(sheet: str) -> Iterator[tuple[str, dict[str, str]]]:
    """Selectors and their declarations. Those within @media, which are for some screens only, are not."""
    sheet = re.sub(r"/\*.*?(?:\*/|\Z)|<!--|-->", "", sheet, flags=re.S)
    selectors: list[str] = []
    start = 0
    for brace in re.finditer(r"[{}]", sheet):
        text, start = sheet[start : brace.start()], brace.end()
        if brace[0] == "{":
            selectors.append(text.rpartition(";")[2].strip())
        elif selectors:
            selector = selectors.pop()
            if not selectors and not selector.startswith("@") and _MATTERS.search(text.lower()):
                yield selector, declarations(text)


def specificity(selector: str) -> tuple[int, int]:
    return selector.count("#"), selector.count(".") + selector.count("[")


def _is_removed(style: Mapping[str, str]) -> bool:
    """Nothing within the element is seen, whatever its own style."""
    is_flat = any(_ZERO.fullmatch(style.get(name, "")) for name in ("height", "max-height"))
    return (
        style.get("display") == "none"
        or bool(_ZERO.fullmatch(style.get("opacity", "")))
        or (is_flat and style.get("overflow") == "hidden")
    )


def applied(style: Mapping[str, str], look: Look) -> Look:
    if _is_removed(style):
        look = replace(look, hidden=True)
    if "line-through" in style.get("text-decoration", "") + style.get("text-decoration-line", ""):
        look = replace(look, struck=True)
    if style.get("vertical-align") == "super":
        look = replace(look, raised=True)
    if family := style.get("font-family"):
        look = replace(look, symbol=family.strip("'\"").startswith("symbol"))
    return look


def is_unseen(style: Mapping[str, str], inherited: tuple[bool, bool]) -> tuple[bool, bool]:
    """Whether text is invisible, and whether it has no size. An element within can undo each."""
    invisible, sizeless = inherited
    if visibility := style.get("visibility"):
        invisible = visibility in {"hidden", "collapse"}
    if size := style.get("font-size"):
        sizeless = bool(_ZERO.fullmatch(size))
    return invisible, sizeless
