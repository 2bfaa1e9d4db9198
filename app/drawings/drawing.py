"""The marks of a technical drawing: arrows, dimension lines, leaders, centre lines and hatching."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, copysign, floor, hypot

from app.drawings.palette import ACCENT, INK, MUTED, STEEL
from app.drawings.svg import TEXT_SIZE, THIN, Anchor, Canvas, Point, path_data, polar
from app.drawings.words import Words, spoken, verbatim

CENTRE_LINE = "12 3 2 3"
HEAD = 7.0
"""The length of a dimension's arrowhead."""
_HEAD_SLENDERNESS = 0.33
_OVERSHOOT = 4
_TEXT_GAP = 5
_HATCH_STEP = 9.0


class Drawing(Canvas):
    """A canvas with the marks of a technical drawing. Their labels step aside for text that is already there.

    >>> drawing = Drawing("A plate", "en")
    >>> drawing.section([(60, 0), (300, 0), (300, 40), (60, 40)])
    >>> drawing.horizontal_dimension((60, 40), (300, 40), 70, "L")
    >>> drawing.arrow((180, -50), (180, 0), "F")
    >>> drawing.render()[:4]
    '<svg'
    """

    def arrow(
        self, tail: Point, tip: Point, label: Words | None = None, *, colour: str = ACCENT, width: float = 2.5
    ) -> None:
        """A force or a movement. Its label stands behind the tail."""
        length = hypot(tip[0] - tail[0], tip[1] - tail[1]) or 1
        along_x, along_y = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
        head = HEAD + 2 * width
        self.line(tail, (tip[0] - along_x * head * 0.8, tip[1] - along_y * head * 0.8), stroke=colour, width=width)
        self.path(arrowhead(tail, tip, head), (tip,), fill=colour, stroke="none")
        if label is not None:
            self._label_beyond(tail, -along_x, -along_y, label, colour, bold=True)

    def turning_arrow(
        self, centre: Point, radius: float, start: float, end: float, *, colour: str = ACCENT, width: float = 2.5
    ) -> None:
        """A moment or a rotation, from one angle to another."""
        head = HEAD + 2 * width
        neck = end - copysign(min(57 * head / radius, abs(end - start)), end - start)
        self.arc(centre, radius, start, neck, stroke=colour, width=width)
        tip = polar(centre, radius, end)
        self.path(arrowhead(polar(centre, radius, neck), tip, head + 1), (tip,), fill=colour, stroke="none")

    def horizontal_dimension(self, start: Point, end: Point, y: float, label: Words, *, colour: str = INK) -> None:
        """The horizontal distance between two points, on a line at height `y`, with the label on the far side."""
        away = 1 if y > (start[1] + end[1]) / 2 else -1
        reach = y + away * _OVERSHOOT
        extensions = f"M{start[0]:.1f} {start[1]:.1f}V{reach:.1f}M{end[0]:.1f} {end[1]:.1f}V{reach:.1f}"
        self._span((start[0], y), (end[0], y), extensions, colour)
        at = ((start[0] + end[0]) / 2, y + away * (_TEXT_GAP + TEXT_SIZE / 2))
        self.text(at, label, colour=colour, dodge=(0, away * 4))

    def vertical_dimension(self, start: Point, end: Point, x: float, label: Words, *, colour: str = INK) -> None:
        """The vertical distance between two points, on a line at `x`. The label is wrapped to the room beside it."""
        away = 1 if x > (start[0] + end[0]) / 2 else -1
        reach = x + away * _OVERSHOOT
        extensions = f"M{start[0]:.1f} {start[1]:.1f}H{reach:.1f}M{end[0]:.1f} {end[1]:.1f}H{reach:.1f}"
        self._span((x, start[1]), (x, end[1]), extensions, colour)
        room = (self.width - x if away > 0 else x) - 2 * _TEXT_GAP
        label = verbatim(spoken(label, self.language))
        lift = TEXT_SIZE * 0.6 if self.measure(label) > room else 0
        at = (x + away * _TEXT_GAP, (start[1] + end[1]) / 2 - lift)
        self.text(at, label, anchor="start" if away > 0 else "end", colour=colour, wrap_at=room, dodge=(0, 4))

    def dimension(self, start: Point, end: Point, offset: float, label: Words, *, colour: str = INK) -> None:
        """The distance between two points at any slope. A positive `offset` is to the left, seen from `start`."""
        length = hypot(end[0] - start[0], end[1] - start[1]) or 1
        side = copysign(1, offset)
        out_x, out_y = side * (end[1] - start[1]) / length, side * (start[0] - end[0]) / length

        def moved(point: Point, distance: float) -> Point:
            return point[0] + out_x * distance, point[1] + out_y * distance

        extensions = "".join([path_data((point, moved(point, abs(offset) + _OVERSHOOT))) for point in (start, end)])
        self._span(moved(start, abs(offset)), moved(end, abs(offset)), extensions, colour)
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self._label_beyond(moved(middle, abs(offset)), out_x, out_y, label, colour)

    def angle(self, centre: Point, radius: float, start: float, end: float, label: Words, *, colour: str = INK) -> None:
        """The angle between two directions, with the label outside the arc."""
        self.arc(centre, radius, start, end, stroke=colour, width=THIN)
        head = copysign(57 * HEAD / radius, end - start)
        if abs(end - start) > 2.5 * abs(head):
            heads = [
                arrowhead(polar(centre, radius, neck), polar(centre, radius, tip), HEAD)
                for neck, tip in ((start + head, start), (end - head, end))
            ]
            self.path("".join(heads), fill=colour, stroke="none")
        middle = (start + end) / 2
        self._label_beyond(polar(centre, radius, middle), *polar((0, 0), 1, middle), label, colour)

    def leader(self, target: Point, at: Point, label: Words, *, colour: str = INK) -> None:
        """Name a part: a thin line from a dot on `target` to `at`, with the label beyond its end."""
        self.line(target, at, stroke=colour, width=THIN)
        self.circle(target, 1.8, fill=colour, stroke="none")
        length = hypot(at[0] - target[0], at[1] - target[1]) or 1
        self._label_beyond(at, (at[0] - target[0]) / length, (at[1] - target[1]) / length, label, colour)

    def centre_line(self, start: Point, end: Point) -> None:
        self.line(start, end, stroke=MUTED, width=THIN, dash=CENTRE_LINE)

    def hatch(self, *outlines: Sequence[Point], mirrored: bool = False, colour: str = MUTED) -> None:
        """Lines at 45° inside a polygon; a second outline inside the first is a hole.

        They are cut to length here, because a pattern or a clip path would need an id.
        """
        slope = -1 if mirrored else 1
        edges = [edge for outline in outlines for edge in pairwise([*outline, outline[0]])]
        levels = [y + slope * x for (x, y), _ in edges]
        strokes = []
        for step in range(ceil(min(levels) / _HATCH_STEP), floor(max(levels) / _HATCH_STEP) + 1):
            level = step * _HATCH_STEP
            crossings = []
            for (x, y), (next_x, next_y) in edges:
                before, after = y + slope * x - level, next_y + slope * next_x - level
                if (before < 0) != (after < 0):
                    crossings.append(x + (next_x - x) * before / (before - after))
            points = [(x, level - slope * x) for x in sorted(crossings)]
            strokes += [path_data(pair) for pair in zip(points[::2], points[1::2], strict=True)]
        if strokes:
            self.path("".join(strokes), stroke=colour, width=THIN)

    def section(self, outline: Sequence[Point], *, fill: str = STEEL, mirrored: bool = False) -> None:
        """A part that is cut through: filled, hatched and outlined."""
        self.polygon(outline, fill=fill, stroke="none")
        self.hatch(outline, mirrored=mirrored)
        self.polygon(outline)

    def _span(self, start: Point, end: Point, extensions: str, colour: str) -> None:
        """A dimension line; its arrowheads stand outside when there is no room between its ends."""
        length = hypot(end[0] - start[0], end[1] - start[1])
        first, last = start, end
        if 0 < length < 2.5 * HEAD:
            step_x, step_y = ((end[axis] - start[axis]) / length * 1.6 * HEAD for axis in (0, 1))
            first, last = (start[0] - step_x, start[1] - step_y), (end[0] + step_x, end[1] + step_y)
            heads = arrowhead(first, start, HEAD) + arrowhead(last, end, HEAD)
        else:
            heads = arrowhead(end, start, HEAD) + arrowhead(start, end, HEAD)
        self.path(extensions + path_data((first, last)), (first, last), stroke=colour, width=THIN)
        self.path(heads, fill=colour, stroke="none")

    def _label_beyond(
        self, point: Point, out_x: float, out_y: float, label: Words, colour: str, bold: bool = False
    ) -> None:
        anchor: Anchor = "middle" if abs(out_x) < 0.35 else "start" if out_x > 0 else "end"
        at = (point[0] + out_x * _TEXT_GAP, point[1] + out_y * (_TEXT_GAP + TEXT_SIZE / 2))
        self.text(at, label, anchor=anchor, colour=colour, bold=bold, dodge=(0, copysign(4, out_y)))


def arrowhead(tail: Point, tip: Point, size: float) -> str:
    """Path data of the triangle at the tip of an arrow."""
    x, y = tip
    scale = size / (hypot(x - tail[0], y - tail[1]) or 1)
    back_x, back_y = (tail[0] - x) * scale, (tail[1] - y) * scale
    side_x, side_y = -back_y * _HEAD_SLENDERNESS, back_x * _HEAD_SLENDERNESS
    return f"M{x:.1f} {y:.1f}l{back_x + side_x:.1f} {back_y + side_y:.1f}l{-2 * side_x:.1f} {-2 * side_y:.1f}Z"
