"""Building blocks for the XML."""

import re
from xml.etree.ElementTree import Element

from msi.s124.codes import Coded

NAMESPACES = {
    "xmlns": "http://www.iho.int/S124/gml/2.0",
    "xmlns:S100": "http://www.iho.int/s100gml/5.0",
    "xmlns:gml": "http://www.opengis.net/gml/3.2",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
}
LANGUAGE = "eng"

# XML 1.0 has no way to write these, not even as character references.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def node(tag: str, *children: Element, gml_id: str = "", **attributes: str) -> Element:
    element = Element(tag, {"gml:id": gml_id} if gml_id else {}, **attributes)
    element.extend(children)
    return element


def leaf(tag: str, value: str | int, **attributes: str) -> Element:
    element = Element(tag, attributes)
    element.text = _NOT_XML.sub("\N{REPLACEMENT CHARACTER}", re.sub(r"\r+\n?", "\n", str(value)))
    return element


def flag(tag: str, value: bool) -> Element:
    return leaf(tag, "true" if value else "false")


def coded(tag: str, value: Coded) -> Element:
    return leaf(tag, value.label, code=str(value.code))


def wording(tag: str, text: str) -> Element:
    return node(tag, leaf("language", LANGUAGE), leaf("text", text))


def link(tag: str, gml_id: str) -> Element:
    return Element(tag, {"xlink:href": f"#{gml_id}"})
