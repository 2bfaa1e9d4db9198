"""The DXF of a spring at full size: a section along the axis, a view along the axis, dimensions and data."""

from itertools import pairwise
from math import acos, atan2, cos, degrees, pi, sin

from app.calculators.springs.spring import Spring
from app.drawings.dxf import CadDrawing
from app.drawings.springs import shape
from app.drawings.springs.legs import legs
from app.drawings.springs.shape import Coil
from app.drawings.springs.sizes import manufacturing_data
from app.drawings.springs.specification import Specification
from app.drawings.svg import Point, polar
from app.drawings.words import Words, spoken, verbatim
from app.worksheet import N_

MOST_TURNS_DRAWN = 60
"""Of a longer spring, only half this many turns are drawn at each end."""
_LOOP_OPENING = 55
"""Degrees that a loop stays short of the axis."""


def spring_dxf(specification: Specification) -> bytes:
    """The body starts at x = 0, with its axis on y = 0."""
    spring, language = specification.spring, specification.language
    coil, length = shape.coil_of(spring), shape.body_length(spring)
    height = float(f"{max(spring.outer_diameter / 12, min(length / 60, spring.outer_diameter / 6)):.1g}")
    drawing = CadDrawing(language, height)
    _section(drawing, coil)
    outside, step = coil.outer_radius, 3 * height
    overhang, lowest = 0.0, -outside - step
    name = "L0" if spring.kind == "compression" else "Lk"
    drawing.horizontal_dimension((0, -outside), (length, -outside), lowest, name)
    if spring.kind == "extension":
        loop = shape.loop_height(spring)
        overhang, lowest = loop + coil.wire, lowest - step
        _loops(drawing, coil, length, loop)
        drawing.horizontal_dimension((-loop, 0), (length + loop, 0), lowest, "L0")
    drawing.line((-overhang - height, 0), (length + overhang + height, 0), layer="CENTRE")
    _diameters(drawing, coil, length, overhang + step)
    leg_room = max(shape.leg_lengths(spring)) + 2 * step if spring.kind == "torsion" else 0
    _end_view(drawing, spring, (length + overhang + 4 * step + outside + leg_room, 0))
    lines: list[Words] = [verbatim(specification.name)]
    for label, value in manufacturing_data(specification):
        lines.append(verbatim(f"{spoken(label, language)}: {spoken(value, language)}"))
    lines += _remarks(specification, coil)
    drawing.text((-overhang, min(lowest, -outside - leg_room) - step), *lines)
    return drawing.render()


def _remarks(specification: Specification, coil: Coil) -> list[Words]:
    spring = specification.spring
    remarks: list[Words] = [N_("Sizes in mm, scale 1:1, unloaded.")]
    if coil.turns > MOST_TURNS_DRAWN:
        remarks.append(N_("The coils in the middle are not drawn."))
    if spring.kind == "extension":
        remarks.append(N_("The loops are simplified, and turned into the plane of the drawing."))
    if spring.kind == "torsion" and None in (spring.first_leg_length, spring.second_leg_length):
        remarks.append(N_("A leg without a dimension has no given length."))
    return remarks + ([specification.warning] if specification.warning else [])


def _section(drawing: CadDrawing, coil: Coil) -> None:
    """The cut wire above and below the axis, and the half turns behind the cut."""
    halves = int(2 * coil.turns + 1e-9) + 1
    stretches = [range(halves)]
    if coil.turns > MOST_TURNS_DRAWN:
        stretches = [range(MOST_TURNS_DRAWN), range(halves - MOST_TURNS_DRAWN, halves)]
        start, end = coil.position(stretches[0][-1] / 2), coil.position(stretches[1][0] / 2)
        for y in (coil.radius, -coil.radius):
            drawing.line((start, y), (end, y), layer="CENTRE")
    for stretch in stretches:
        cuts = [(half, (coil.position(half / 2), coil.hand * coil.radius * (-1) ** half)) for half in stretch]
        for _, centre in cuts:
            _cut_wire(drawing, coil, centre)
        for (half, centre), (_, next_centre) in pairwise(cuts):
            if half % 2:
                _half_turn(drawing, coil, centre, next_centre)
    for x in (0, coil.length) if coil.ground else ():
        drawing.line((x, -coil.outer_radius), (x, coil.outer_radius))


def _cut_wire(drawing: CadDrawing, coil: Coil, centre: Point) -> None:
    radius = coil.wire / 2
    to_end = min(centre[0], coil.length - centre[0])
    if to_end >= radius * (1 - 1e-6):
        drawing.circle(centre, radius)
    else:
        facing, ground_off = 180 if centre[0] < coil.length / 2 else 0, degrees(acos(to_end / radius))
        drawing.arc(centre, radius, facing + ground_off, facing - ground_off)


def _half_turn(drawing: CadDrawing, coil: Coil, start: Point, end: Point) -> None:
    square = atan2(end[1] - start[1], end[0] - start[0]) + pi / 2
    for offset in (coil.wire / 2, -coil.wire / 2):
        edge = [(x + offset * cos(square), y + offset * sin(square)) for x, y in (start, end)]
        drawing.line(*[(min(max(x, 0), coil.length), y) for x, y in edge])


def _loops(drawing: CadDrawing, coil: Coil, length: float, height: float) -> None:
    """Open rings that grow out of the top of the body on the left, and out of its bottom on the right."""
    for edge, out, start in ((0, -1, 90), (length, 1, 270)):
        centre = (edge + out * (height - coil.inner_radius), 0)
        # The tip stays clear of the body.
        room = min(max((height - coil.inner_radius) / coil.outer_radius, -1), 1)
        end = start + 270 - max(_LOOP_OPENING, degrees(acos(room)) + 5)
        for radius in (coil.inner_radius, coil.outer_radius):
            drawing.arc(centre, radius, start, end)
            drawing.line((centre[0], -out * radius), (edge, -out * radius))
        drawing.line(*[_y_up(polar(centre, radius, end)) for radius in (coil.inner_radius, coil.outer_radius)])


def _diameters(drawing: CadDrawing, coil: Coil, length: float, clear: float) -> None:
    step = 3 * drawing.text_height
    for name, radius, x, line in (
        ("Di", coil.inner_radius, 0, -clear),
        ("Dm", coil.radius, length, length + clear),
        ("Du", coil.outer_radius, length, length + clear + step),
    ):
        drawing.vertical_dimension((x, -radius), (x, radius), line, name, diameter=True)
    x, half = coil.position(1 if coil.hand > 0 else 0.5), coil.wire / 2
    top = coil.outer_radius + step / 2
    drawing.horizontal_dimension((x - half, coil.radius), (x + half, coil.radius), top, "d", diameter=True)


def _end_view(drawing: CadDrawing, spring: Spring, centre: Point) -> None:
    x, reach = centre[0], spring.outer_diameter / 2 + drawing.text_height
    for diameter in (spring.inner_diameter, spring.outer_diameter):
        drawing.circle(centre, diameter / 2)
    drawing.line((x - reach, 0), (x + reach, 0), layer="CENTRE")
    drawing.line((x, -reach), (x, reach), layer="CENTRE")
    if spring.kind != "torsion":
        return
    half, hand = spring.wire_diameter / 2, shape.coil_of(spring).hand
    near, far = legs(spring, centre, 1, shape.leg_lengths(spring))
    for leg, length, side in ((near, spring.first_leg_length, -hand), (far, spring.second_leg_length, hand)):
        outline = ((leg.root, half), (leg.tip, half), (leg.tip, -half), (leg.root, -half))
        drawing.line(*[_y_up(polar(point, offset, leg.bearing)) for point, offset in outline])
        if length:
            drawing.dimension(_y_up(leg.root), _y_up(leg.tip), side * (half + 2 * drawing.text_height))
    if shape.free_leg_angle(spring):
        drawing.angle(centre, reach + 4 * drawing.text_height, *sorted((near.bearing, far.bearing)))


def _y_up(point: Point) -> Point:
    return point[0], -point[1]
