"""What must hold for every SVG that goes into a page or a PDF."""

import re
from itertools import combinations
from xml.etree import ElementTree

from app.drawings.words import text_width

SVG = "{http://www.w3.org/2000/svg}"
WIDEST_VIEW = 480
SMALLEST_TEXT = 12


def texts(svg):
    """Every text, with ordinary spaces."""
    return [element.text.replace("\u00a0", " ") for element in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def text_boxes(element, inherited=None):
    style = (inherited or {}) | element.attrib
    if element.tag == f"{SVG}text" and element.text:
        size = float(style["font-size"])
        assert size >= SMALLEST_TEXT, f"{element.text!r} is too small for a phone"
        width = text_width(element.text, size, style.get("font-weight") == "bold")
        left = float(style["x"]) - width * {"start": 0, "middle": 0.5, "end": 1}[style["text-anchor"]]
        yield element.text, (left, float(style["y"]) - 0.75 * size, left + width, float(style["y"]) + 0.15 * size)
    for child in element:
        yield from text_boxes(child, style)


def assert_sound(svg):
    root = ElementTree.fromstring(svg)
    assert root.get("role") in ("img", "group")
    assert root.get("aria-label")
    assert not re.search(r"(?<![A-Za-z])(nan|inf)(?![a-z])", svg)
    for element in root.iter():
        assert element.tag not in (f"{SVG}style", f"{SVG}script")
        assert not {"style", "id"} & set(element.attrib)
        assert all(float(element.get(size, 0)) >= 0 for size in ("r", "width", "height", "stroke-width"))
    left, top, width, height = map(float, root.get("viewBox").split())
    assert width <= WIDEST_VIEW, "so wide that its text is too small for a phone"
    assert height <= 2 * WIDEST_VIEW
    boxes = list(text_boxes(root))
    for text, box in boxes:
        assert left <= box[0] and box[2] <= left + width, f"{text!r} is clipped"
        assert top <= box[1] and box[3] <= top + height, f"{text!r} is clipped"
    for (text, box), (other_text, other) in combinations(boxes, 2):
        apart = box[2] <= other[0] or other[2] <= box[0] or box[3] <= other[1] or other[3] <= box[1]
        assert apart, f"{text!r} overlaps {other_text!r}"
