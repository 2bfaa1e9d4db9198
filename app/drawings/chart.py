"""A chart of lines, areas and points, with axes that fit the data and a legend below it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, floor, log10
from typing import NamedTuple

from app.drawings.palette import ACCENT, BRAND, BRAND_TINT, INK, LINES, MUTED, WHITE
from app.drawings.svg import DOTTED, MARGIN, SMALL_TEXT, TEXT_SIZE, WIDTH, Canvas, Point
from app.drawings.words import Words, escaped, spoken, text_width
from app.worksheet import Language, Text, translate
from app.worksheet.formatting import format_number
from app.worksheet.units import PLAIN, Unit

PLOT_HEIGHT = 200
_RIGHT = WIDTH - 18
_MOST_STEPS = 6
_SWATCH = 22
_LEGEND_ROW = 19
_TICK_DIGITS = 6


@dataclass(frozen=True)
class Axis:
    """It reaches from `low` to `high`, and further if the data do. With `low` None it need not start at zero."""

    title: str | Text
    unit: Unit = PLAIN
    low: float | None = 0.0
    high: float | None = None


class Dot(NamedTuple):
    """A point of a scatter. `name` is its tooltip, and a click on it opens `address`."""

    x: float
    y: float
    name: Words = ""
    address: str = ""


class _Line(NamedTuple):
    points: Sequence[Point]
    colour: str
    width: float
    dash: str


class _Mark(NamedTuple):
    at: Point
    label: Words | None
    colour: str
    guides: bool


class _Scale(NamedTuple):
    """Position = origin + factor × value."""

    origin: float
    factor: float


class Chart:
    """Add data in base units and in any order, then `render`. A series with a label is listed in the legend.

    >>> chart = Chart("Force against travel", "en", Axis("Travel"), Axis("Force"))
    >>> chart.line([(0, 0), (12, 60)], "This spring")
    >>> chart.point((10, 50), "Working point")
    >>> chart.render().count("<circle")
    1
    """

    def __init__(self, label: Words, language: Language, x: Axis, y: Axis, height: float = PLOT_HEIGHT) -> None:
        self._canvas = Canvas(label, language)
        self._x, self._y, self._height = x, y, height
        self._data: list[Point] = []
        self._areas: list[tuple[Sequence[Point], str]] = []
        self._lines: list[_Line] = []
        self._scatters: list[tuple[Sequence[Dot], str, float]] = []
        self._marks: list[_Mark] = []
        self._legend: list[tuple[Words, str]] = []

    def line(
        self,
        points: Sequence[Point],
        label: Words | None = None,
        *,
        colour: str = BRAND,
        width: float = 2.5,
        dash: str = "",
    ) -> None:
        """The first line added lies on top."""
        self._data += points
        self._lines.append(_Line(points, colour, width, dash))
        dashed = f' stroke-dasharray="{dash}"' if dash else ""
        self._list(label, f'h{_SWATCH}" stroke="{colour}" stroke-width="{width}"{dashed}')

    def area(self, outline: Sequence[Point], label: Words | None = None, *, colour: str = BRAND_TINT) -> None:
        """A band or a zone, behind the grid."""
        self._data += outline
        self._areas.append((outline, colour))
        self._list(label, f'h{_SWATCH}" stroke="{colour}" stroke-width="12"')

    def scatter(
        self, dots: Sequence[Dot], label: Words | None = None, *, colour: str = BRAND, radius: float = 4
    ) -> None:
        self._data += [(dot.x, dot.y) for dot in dots]
        self._scatters.append((dots, colour, radius))
        self._list(label, f'm{_SWATCH / 2} 0h.1" stroke="{colour}" stroke-width="{2 * radius}" stroke-linecap="round"')

    def point(self, at: Point, label: Words | None = None, *, colour: str = ACCENT, guides: bool = True) -> None:
        """A marked point with its label beside it, and dotted `guides` to both axes."""
        self._data.append(at)
        self._marks.append(_Mark(at, label, colour, guides))

    def render(self) -> str:
        canvas = self._canvas
        x_ticks = _ticks(self._x, [x for x, _ in self._data], canvas.language)
        y_ticks = _ticks(self._y, [y for _, y in self._data], canvas.language)
        left = MARGIN + 7 + max([text_width(text, SMALL_TEXT) for _, text in y_ticks])
        x_scale, y_scale = _scale(x_ticks, left, _RIGHT), _scale(y_ticks, self._height, 0)

        def placed(points: Sequence[Point]) -> list[Point]:
            return [(x_scale.origin + x_scale.factor * x, y_scale.origin + y_scale.factor * y) for x, y in points]

        for outline, colour in self._areas:
            canvas.polygon(placed(outline), fill=colour, stroke="none")
        self._draw_axes(
            [(x_scale.origin + x_scale.factor * value, text) for value, text in x_ticks],
            [(y_scale.origin + y_scale.factor * value, text) for value, text in y_ticks],
        )
        for line in reversed(self._lines):
            canvas.line(*placed(line.points), stroke=line.colour, width=line.width, dash=line.dash)
        for dots, colour, radius in self._scatters:
            self._draw_dots(dots, placed([(dot.x, dot.y) for dot in dots]), colour, radius)
        for mark in self._marks:
            self._draw_mark(mark, placed([mark.at])[0], left)
        self._draw_legend()
        return canvas.render()

    def _list(self, label: Words | None, swatch: str) -> None:
        if label is not None:
            self._legend.append((label, swatch))

    def _draw_axes(self, columns: list[tuple[float, str]], rows: list[tuple[float, str]]) -> None:
        canvas, height, left = self._canvas, self._height, columns[0][0]
        grid = [f"M{x:.1f} 0V{height}" for x, _ in columns[1:]] + [f"M{left:.1f} {y:.1f}H{_RIGHT}" for y, _ in rows[1:]]
        canvas.path("".join(grid), stroke=LINES, width=1)
        canvas.path(f"M{left:.1f} 0V{height}H{_RIGHT}", stroke=MUTED, width=1)
        widest = max([text_width(text, SMALL_TEXT) for _, text in columns])
        shown = columns[:: ceil((widest + 8) / (columns[1][0] - left))]
        below = "".join([f'<text x="{x:.1f}" y="{height + 19}">{text}</text>' for x, text in shown])
        beside = "".join([f'<text x="{left - 6:.1f}" y="{y + 4.5:.1f}">{text}</text>' for y, text in rows])
        canvas.add(
            f'<g fill="{MUTED}" font-size="{SMALL_TEXT}">{below}<g text-anchor="end">{beside}</g></g>',
            ((shown[-1][0] + widest / 2, 0), (left - text_width(shown[0][1], SMALL_TEXT) / 2, 0)),
        )
        canvas.text((MARGIN, -20), _titled(self._y, canvas.language), anchor="start")
        canvas.text((_RIGHT, height + 33), _titled(self._x, canvas.language), anchor="end")

    def _draw_dots(self, dots: Sequence[Dot], places: list[Point], colour: str, radius: float) -> None:
        canvas, circles = self._canvas, []
        for dot, (x, y) in zip(dots, places, strict=True):
            name = escaped(spoken(dot.name, canvas.language))
            circle = f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}"/>'
            if dot.address:
                canvas.interactive = True
                circle = f'<a href="{escaped(dot.address)}" aria-label="{name}"><title>{name}</title>{circle}</a>'
            circles.append(circle)
        canvas.add(f'<g fill="{colour}" stroke="{WHITE}" stroke-width=".8">{"".join(circles)}</g>')

    def _draw_mark(self, mark: _Mark, place: Point, left: float) -> None:
        canvas, (x, y) = self._canvas, place
        if mark.guides:
            canvas.path(f"M{left:.1f} {y:.1f}H{x:.1f}V{self._height}", stroke=mark.colour, width=1, dash=DOTTED)
        canvas.circle(place, 5, fill=mark.colour, stroke=WHITE)
        if mark.label is None:
            return
        # Lines mostly rise to the right, which leaves room above on the left and below on the right.
        width = canvas.measure(mark.label, bold=True)
        start, middle = (x - 9 - width, y - 12) if x - 9 - width > left else (min(x + 10, _RIGHT - width), y + 14)
        middle = min(middle, self._height - TEXT_SIZE / 2 - 2)
        dodge = (0, 4 if middle < self._height / 2 else -4)
        at = (max(start, left + 3), middle)
        canvas.text(at, mark.label, anchor="start", colour=mark.colour, bold=True, backed=True, dodge=dodge)

    def _draw_legend(self) -> None:
        canvas = self._canvas
        x, y = float(MARGIN), self._height + 56
        for label, swatch in self._legend:
            if x > MARGIN and x + _SWATCH + 6 + canvas.measure(label, SMALL_TEXT) > WIDTH - MARGIN:
                x, y = MARGIN, y + _LEGEND_ROW
            canvas.add(f'<path d="M{x:.1f} {y:.1f}{swatch}/>')
            x += _SWATCH + 6
            box = canvas.text((x, y), label, anchor="start", colour=INK, size=SMALL_TEXT, wrap_at=WIDTH - MARGIN - x)
            x, y = box[2] + 14, box[3] - SMALL_TEXT / 2


def _titled(axis: Axis, language: Language) -> str:
    title, symbol = translate(axis.title, language), axis.unit.shown_as or axis.unit.symbol
    return f"{title} ({translate(symbol, language)})" if symbol else title


def _ticks(axis: Axis, values: list[float], language: Language) -> Sequence[tuple[float, str]]:
    """Round values that enclose the data, in steps of 1, 2 or 5 times a power of ten."""
    values += [end for end in (axis.low, axis.high) if end is not None]
    low, high = min(values, default=0), max(values, default=1)
    if high - low <= abs(high) * 1e-4 + 1e-12:
        high = low + (abs(low) / 10 or 1)
    rough = (high - low) / _MOST_STEPS
    power = 10.0 ** floor(log10(rough))
    step = power * (1 if rough <= power else 2 if rough <= 2 * power else 5 if rough <= 5 * power else 10)
    return _labelled(floor(low / step + 1e-9), ceil(high / step - 1e-9), step, axis.unit.shown_times, language)


@lru_cache(maxsize=1024)
def _labelled(first: int, last: int, step: float, times: float, language: Language) -> Sequence[tuple[float, str]]:
    return [(n * step, format_number(n * step * times, language, _TICK_DIGITS)) for n in range(first, last + 1)]


def _scale(ticks: Sequence[tuple[float, str]], start: float, end: float) -> _Scale:
    factor = (end - start) / (ticks[-1][0] - ticks[0][0])
    return _Scale(start - factor * ticks[0][0], factor)
