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


def elements(svg, tag):
    return list(ElementTree.fromstring(svg).iter(SVG + tag))


def numbers(path):
    return [float(number) for number in re.findall(r"-?[0-9.]+", path.get("d"))]


def chart_reader(svg):
    """Turns a place in an English chart into values, by the figures along its axes, as a reader does."""
    ticks = next(group for group in elements(svg, "g") if group.find(SVG + "g") is not None)
    across = [(float(text.get("x")), text.text) for text in ticks.findall(SVG + "text")]
    up = [(float(text.get("y")) - 4.5, text.text) for text in ticks.find(SVG + "g")]

    def along(axis, place):
        (start, low), (end, high) = [
            (at, float(text.replace("\u00a0", "").replace("−", "-"))) for at, text in (axis[0], axis[-1])
        ]
        return low + (place - start) / (end - start) * (high - low)

    return lambda x, y: (along(across, x), along(up, y))


def charted(svg, **attributes):
    """The values at the corners of the first path in a chart that has these attributes."""
    path = next(path for path in elements(svg, "path") if attributes.items() <= path.attrib.items())
    read, places = chart_reader(svg), numbers(path)
    return [read(x, y) for x, y in zip(places[::2], places[1::2], strict=True)]


def marks(svg):
    read = chart_reader(svg)
    return [read(float(circle.get("cx")), float(circle.get("cy"))) for circle in elements(svg, "circle")]
