"""A canvas that writes SVG as plain strings: shapes and text.

The SVG is inlined in pages under a strict content security policy and embedded in PDFs, so it has presentation
attributes only, and no ids. x runs to the right and y down; angles are in degrees, anticlockwise from the right.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import cos, radians, sin
from typing import Literal

from app.drawings.palette import INK, WHITE
from app.drawings.words import Words, escaped, spoken, text_width, wrap
from app.worksheet import Language

Point = tuple[float, float]
Box = tuple[float, float, float, float]
"""Left, top, right, bottom."""
Anchor = Literal["start", "middle", "end"]

WIDTH = 420
TEXT_SIZE = 14
SMALL_TEXT = 13
"""The least that stays legible when 420 units are shown on a phone."""
LINE_HEIGHT = 1.2
OUTLINE = 1.5
THIN = 0.8
DASHED = "6 4"
DOTTED = "2 3"
MARGIN = 4
FONTS = "Arial,Helvetica,Arimo,'Liberation Sans',sans-serif"

_ANCHOR_SHARE: dict[Anchor, float] = {"start": 0.0, "middle": 0.5, "end": 1.0}
_MIDDLE_TO_BASELINE = 0.35


def polar(centre: Point, radius: float, angle: float) -> Point:
    return centre[0] + radius * cos(radians(angle)), centre[1] - radius * sin(radians(angle))


@lru_cache(maxsize=256)
def _paint(fill: str, stroke: str, width: float, dash: str) -> str:
    filled = "" if fill == "none" else f' fill="{fill}"'
    if stroke == "none":
        return filled
    return f'{filled} stroke="{stroke}" stroke-width="{width:.3g}"' + (f' stroke-dasharray="{dash}"' if dash else "")


@lru_cache(maxsize=256)
def _lettering(colour: str, anchor: Anchor, size: float, bold: bool) -> str:
    return (
        f'fill="{colour}"'
        + ("" if anchor == "middle" else f' text-anchor="{anchor}"')
        + ("" if size == TEXT_SIZE else f' font-size="{size:g}"')
        + (' font-weight="bold"' if bold else "")
    )


def _lines(text: str, room: float, size: float, bold: bool) -> tuple[list[str], float]:
    """Wrapped and escaped, with the width of the longest."""
    width = text_width(text, size, bold)
    if width <= room:
        return [escaped(text)], width
    lines = wrap(text, room, size, bold)
    return [escaped(line) for line in lines], max([text_width(line, size, bold) for line in lines])


class Canvas:
    """Draw between x = 0 and `width`, at any y: the view is fitted around what was drawn, so nothing is clipped.

    What sticks out sideways widens the view and so shrinks the text. `label` describes the picture to a screen reader.
    """

    def __init__(self, label: Words, language: Language, width: float = WIDTH) -> None:
        self.label = label
        self.width = width
        self.language = language
        self.interactive = False
        self._elements: list[str] = []
        self._texts: list[str] = []
        self._taken: list[Box] = []
        self._covered: list[Point] = []

    @property
    def bottom(self) -> float:
        """The lowest y drawn so far."""
        return max([y for _, y in self._covered], default=0)

    def copy(self) -> "Canvas":
        twin = Canvas(self.label, self.language, self.width)
        twin.interactive = self.interactive
        twin._elements, twin._texts = self._elements.copy(), self._texts.copy()
        twin._taken, twin._covered = self._taken.copy(), self._covered.copy()
        return twin

    def add(self, markup: str, covers: Iterable[Point] = ()) -> None:
        """Ready-made SVG, with the points that it reaches."""
        self._elements.append(markup)
        self._covered += covers

    def cover(self, *points: Point) -> None:
        """Keep these points in view."""
        self._covered += points

    def reserve(self, box: Box) -> None:
        """Make text that dodges keep out of this room."""
        self._taken.append(box)

    def path(
        self,
        data: str,
        covers: Iterable[Point] = (),
        *,
        fill: str = "none",
        stroke: str = INK,
        width: float = OUTLINE,
        dash: str = "",
    ) -> None:
        """SVG path data, with the points that it reaches."""
        self._elements.append(f'<path d="{data}"{_paint(fill, stroke, width, dash)}/>')
        self._covered += covers

    def line(self, *points: Point, stroke: str = INK, width: float = OUTLINE, dash: str = "") -> None:
        """Through two or more points."""
        self.path(path_data(points), points, stroke=stroke, width=width, dash=dash)

    def polygon(
        self, points: Sequence[Point], *, fill: str = "none", stroke: str = INK, width: float = OUTLINE, dash: str = ""
    ) -> None:
        self.path(path_data(points) + "Z", points, fill=fill, stroke=stroke, width=width, dash=dash)

    def rectangle(
        self,
        corner: Point,
        opposite: Point,
        *,
        rounding: float = 0,
        fill: str = "none",
        stroke: str = INK,
        width: float = OUTLINE,
        dash: str = "",
    ) -> None:
        (x, y), (other_x, other_y) = corner, opposite
        rounded = f' rx="{rounding:.1f}"' if rounding else ""
        self.add(
            f'<rect x="{min(x, other_x):.1f}" y="{min(y, other_y):.1f}" width="{abs(other_x - x):.1f}" '
            f'height="{abs(other_y - y):.1f}"{rounded}{_paint(fill, stroke, width, dash)}/>',
            (corner, opposite),
        )

    def circle(
        self,
        centre: Point,
        radius: float,
        *,
        fill: str = "none",
        stroke: str = INK,
        width: float = OUTLINE,
        dash: str = "",
    ) -> None:
        x, y = centre
        self.add(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"{_paint(fill, stroke, width, dash)}/>',
            ((x - radius, y - radius), (x + radius, y + radius)),
        )

    def arc(
        self,
        centre: Point,
        radius: float,
        start: float,
        end: float,
        *,
        stroke: str = INK,
        width: float = OUTLINE,
        dash: str = "",
    ) -> None:
        """From one angle to another, at most a full turn apart."""
        covers = [polar(centre, radius, start + (end - start) * eighth / 8) for eighth in range(9)]
        bend = f"A{radius:.1f} {radius:.1f} 0 0 {int(end < start)}"
        halves = "".join([f"{bend} {x:.1f} {y:.1f}" for x, y in (covers[4], covers[8])])
        self.path(path_data(covers[:1]) + halves, covers, stroke=stroke, width=width, dash=dash)

    def text(
        self,
        at: Point,
        words: Words,
        *,
        anchor: Anchor = "middle",
        colour: str = INK,
        size: float = TEXT_SIZE,
        bold: bool = False,
        wrap_at: float | None = None,
        backed: bool = False,
        dodge: Point | None = None,
    ) -> Box:
        """Write with the middle of the first line at the height of `at`, and return the room that it takes.

        Text lies above all shapes; `backed` puts white behind it. It is moved inwards if it would stick out sideways,
        and by steps of `dodge` for as long as it would overlap earlier text.
        """
        lines, width = _lines(spoken(words, self.language), wrap_at or self.width - 2 * MARGIN, size, bold)
        share = _ANCHOR_SHARE[anchor]
        left = max(min(at[0] - share * width, self.width - MARGIN - width), MARGIN)
        top, height = at[1] - size / 2, size * (1 + LINE_HEIGHT * (len(lines) - 1))
        while dodge and not self.is_free((left, top, left + width, top + height)):
            left, top = left + dodge[0], top + dodge[1]
        box = (left, top, left + width, top + height)
        self._taken.append(box)
        self._covered += (box[:2], box[2:])
        if backed:
            self._texts.append(
                f'<rect x="{left - 2:.1f}" y="{top - 1:.1f}" width="{width + 4:.1f}" height="{height + 2:.1f}" '
                f'rx="3" fill="{WHITE}" fill-opacity=".88"/>'
            )
        style = _lettering(colour, anchor, size, bold)
        baseline = top + size * (0.5 + _MIDDLE_TO_BASELINE)
        for line in lines:
            self._texts.append(f'<text x="{left + share * width:.1f}" y="{baseline:.1f}" {style}>{line}</text>')
            baseline += size * LINE_HEIGHT
        return box

    def measure(self, words: Words, size: float = TEXT_SIZE, bold: bool = False) -> float:
        """How wide this is on one line."""
        return text_width(spoken(words, self.language), size, bold)

    def is_free(self, box: Box) -> bool:
        """Whether no text has been written here, or right next to it."""
        left, top, right, bottom = box[0] - 3, box[1] - 1, box[2] + 3, box[3] + 1
        for other_left, other_top, other_right, other_bottom in self._taken:
            if top < other_bottom and other_top < bottom and left < other_right and other_left < right:
                return False
        return True

    def render(self) -> str:
        xs, ys = zip(*self._covered or [(MARGIN, 0)], strict=True)
        left, top = min(*xs, MARGIN) - MARGIN, min(ys) - MARGIN
        width, height = max(*xs, self.width - MARGIN) + MARGIN - left, max(ys) + MARGIN - top
        # The children of an image are hidden from screen readers, which would hide its links too.
        role = "group" if self.interactive else "img"
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" class="drawing" role="{role}" '
            f'aria-label="{escaped(spoken(self.label, self.language))}" '
            f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" fill="none" stroke-linejoin="round" '
            f'font-family="{FONTS}" font-size="{TEXT_SIZE}" text-anchor="middle">'
            f"{''.join(self._elements)}{''.join(self._texts)}</svg>"
        )


def path_data(points: Iterable[Point]) -> str:
    return "M" + "L".join([f"{x:.1f} {y:.1f}" for x, y in points])
