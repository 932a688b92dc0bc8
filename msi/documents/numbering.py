"""The numbers and letters that Word puts before the items of a list. They are not in the text."""

import re
from collections import defaultdict
from xml.etree.ElementTree import Element

_ROMAN = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))
_MAX_ROMAN = 400


class Numbering:
    def __init__(self, parts: list[Element]) -> None:
        self._lists = {each.get("numId"): each for part in parts for each in part.findall("num")}
        self._levels = {
            (definition.get("abstractNumId"), int(level.get("ilvl", 0))): level
            for part in parts
            for definition in part.findall("abstractNum")
            for level in definition.findall("lvl")
        }
        # Lists with one definition count on together, unless one says that it starts again.
        self._counts: dict[str, dict[int, int]] = defaultdict(dict)
        self._begun: set[tuple[Element, int]] = set()

    def next_label(self, properties: Element) -> str:
        depth = int(_value(properties, "ilvl") or 0)
        if (used := self._lists.get(_value(properties, "numId"))) is None:
            return ""
        definition = _value(used, "abstractNumId")
        level = self._levels.get((definition, depth))
        if _value(level, "numFmt") == "bullet":
            return "-"

        counts = self._counts[definition]
        restart = _value(used, f"lvlOverride[@ilvl='{depth}']/startOverride")
        if restart and (used, depth) not in self._begun:
            counts[depth] = int(restart)
        else:
            counts[depth] = counts[depth] + 1 if depth in counts else int(_value(level, "start") or 1)
        self._begun.add((used, depth))
        for deeper in [each for each in counts if each > depth]:
            del counts[deeper]

        def number(place: re.Match[str]) -> str:
            at = int(place[1]) - 1
            return _written(counts.get(at, 1), _value(self._levels.get((definition, at)), "numFmt"))

        return re.sub(r"%([1-9])", number, _value(level, "lvlText"))


def _value(element: Element | None, path: str) -> str:
    found = None if element is None else element.find(path)
    return "" if found is None else found.get("val", "")


def _written(number: int, style: str) -> str:
    text = "" if style == "none" else str(number)
    if style.endswith("Letter") and 0 < number <= 26:
        text = chr(ord("A") + number - 1)
    elif style.endswith("Roman") and 0 < number < _MAX_ROMAN:
        text = ""
        for worth, letters in _ROMAN:
            times, number = divmod(number, worth)
            text += letters * times
    return text.lower() if style.startswith("lower") else text
