"""The dimensioned drawing of a spring, to scale."""

from dataclasses import replace

from app.calculators.springs.fields import ACTIVE_COILS, BODY_LENGTH, FREE_LENGTH, LOADED_LENGTH
from app.calculators.springs.spring import (
    ENDS_LABELS,
    KIND_LABELS,
    LOOPS_LABELS,
    WINDING_LABELS,
    Spring,
    WorkingPoint,
)
from app.drawings.drawing import Drawing
from app.drawings.palette import ACCENT, MUTED
from app.drawings.springs import shape
from app.drawings.springs.legs import draw_end_view, end_view_scale
from app.drawings.springs.shape import Coil
from app.drawings.springs.wire import SideView, draw_coil, draw_loops
from app.drawings.svg import SMALL_TEXT, WIDTH
from app.drawings.words import sized, verbatim
from app.worksheet import N_, Amount, Language, Shown, Text, translate
from app.worksheet.units import DEGREE, MILLIMETRE, NEWTON, PLAIN

LONGEST = 248
TALLEST = 140
TORSION_TALLEST = 100
_TALLEST_BROKEN = 76
_LEGIBLE_WIRE = 4.0
_LEGIBLE_DIAMETER = 48
_SMALLEST_UNBROKEN = 0.65
"""A spring is shown whole as long as it is at least this share of its legible size."""
_CLEAR = 14


def spring_drawing(
    spring: Spring, language: Language, point: WorkingPoint | None = None, winding_given: bool = True
) -> str:
    """At a working `point` a compression spring shows its loaded length. A winding nobody gave is not named."""
    length = shape.free_length(spring)
    label = Text(
        "{kind}, to scale: wire {wire}, outer diameter {diameter}, length {length}.",
        kind=Text(KIND_LABELS[spring.kind]),
        wire=Amount(spring.wire_diameter, MILLIMETRE),
        diameter=Amount(spring.outer_diameter, MILLIMETRE),
        length=FREE_LENGTH.amount(length),
    )
    drawing = Drawing(label, language)
    if spring.kind == "compression":
        view = _compression(drawing, spring, point)
    elif spring.kind == "extension":
        view = _extension(drawing, spring)
    else:
        view = _torsion(drawing, spring)
    drawing.text(
        (WIDTH / 2, drawing.bottom + 18), _summary(spring, view, language, winding_given), colour=MUTED, size=SMALL_TEXT
    )
    return drawing.render()


def side_view(coil: Coil, overhang: float = 0, largest_scale: float | None = None) -> SideView:
    """As large as fits, in the middle of the canvas, with `overhang` mm kept free at both ends of the body."""
    diameter, length = 2 * coil.outer_radius, coil.length + 2 * overhang
    largest = largest_scale or TALLEST / diameter
    scale = min(LONGEST / length, largest)
    legible = max(_LEGIBLE_WIRE / coil.wire, _LEGIBLE_DIAMETER / diameter)
    legible = min(legible, largest, _TALLEST_BROKEN / diameter, LONGEST / 3 / (overhang or coil.wire))
    if scale < _SMALLEST_UNBROKEN * legible:
        scale = legible
    half = min(length * scale, LONGEST) / 2 - overhang * scale
    return SideView(coil, scale, WIDTH / 2 - half, WIDTH / 2 + half)


def looped_coil(spring: Spring) -> Coil:
    """The body of an extension spring in whole half turns, so that both loops lie in the plane of the paper."""
    turns = max(round(2 * spring.active_coils), 1) / 2
    coil = shape.coil_of(spring)
    return replace(coil, turns=turns, pitch=max(shape.body_length(spring) - coil.wire, coil.wire / 2) / turns)


def _compression(drawing: Drawing, spring: Spring, point: WorkingPoint | None) -> SideView:
    view = side_view(shape.coil_of(spring))
    draw_coil(drawing, view)
    left, right, outside = view.left, view.right, view.outside
    length = shape.free_length(spring)
    drawing.horizontal_dimension((left, outside), (right, outside), outside + 18, _length(FREE_LENGTH, length))
    _diameters(drawing, spring, view, left, right)
    loaded = length - spring.travel_at(point.load) if point else 0
    if point and loaded > 0 and not view.broken:
        label = Text("{length} at {force}", length=LOADED_LENGTH.amount(loaded), force=Amount(point.load, NEWTON))
        end = (left + loaded * view.scale, -outside)
        drawing.horizontal_dimension((left, -outside), end, -outside - 16, label, colour=ACCENT)
    return view


def _extension(drawing: Drawing, spring: Spring) -> SideView:
    height = shape.loop_height(spring)
    view = side_view(looped_coil(spring), height + spring.wire_diameter)
    reach, outside = height * view.scale, view.outside
    draw_loops(drawing, view, reach, spring.loops == "english")
    draw_coil(drawing, view)
    left, right, wire = view.left - reach, view.right + reach, spring.wire_diameter * view.scale
    label = _length(FREE_LENGTH, shape.free_length(spring))
    drawing.horizontal_dimension((left, 0), (right, 0), outside + 18, label)
    _diameters(drawing, spring, view, left - wire, right + wire, inset=view.outside)
    label = _length(BODY_LENGTH, shape.body_length(spring))
    drawing.horizontal_dimension((view.left, -outside), (view.right, -outside), -outside - 16, label)
    return view


def _torsion(drawing: Drawing, spring: Spring) -> SideView:
    view = side_view(shape.coil_of(spring), 0, min(end_view_scale(spring), TORSION_TALLEST / spring.outer_diameter))
    draw_coil(drawing, view)
    left, right, outside = view.left, view.right, view.outside
    label = _length(BODY_LENGTH, shape.body_length(spring))
    drawing.horizontal_dimension((left, outside), (right, outside), outside + 18, label)
    _diameters(drawing, spring, view, left, right)
    draw_end_view(drawing, spring, view.scale, drawing.bottom + _CLEAR)
    return view


def _diameters(drawing: Drawing, spring: Spring, view: SideView, left: float, right: float, inset: float = 0) -> None:
    """The inner diameter on the left, the outer on the right and the wire above it, with the centre line."""
    outside, inside = view.outside, view.coil.inner_radius * view.scale
    drawing.centre_line((left - 7, 0), (right + 7, 0))
    inner, outer = sized(Text("Inner Ø"), spring.inner_diameter), sized(Text("Outer Ø"), spring.outer_diameter)
    drawing.vertical_dimension((left + inset, -inside), (left + inset, inside), left - _CLEAR, inner)
    drawing.vertical_dimension((right - inset, -outside), (right - inset, outside), right + _CLEAR, outer)
    x, y = view.last_top()
    elbow = (max(x + 24, right - inset + 10), y - view.coil.wire * view.scale / 2 - 22)
    drawing.leader((x, y), elbow, sized(Text("Wire Ø"), spring.wire_diameter))


def _length(shown: Shown, length: float) -> Text:
    """Rounded as in the results beside the drawing."""
    return sized(shown.label, *shown.amount(length))


def _summary(spring: Spring, view: SideView, language: Language, winding_given: bool) -> Text:
    coils = shape.total_coils(spring)
    # The quarter turns of a torsion spring set its legs, so they must not be rounded away.
    count = Amount(round(coils, 2), PLAIN, 6) if spring.kind == "torsion" else ACTIVE_COILS.amount(coils)
    facts: list[str | Text] = [Text("{count} coils", count=count)]
    if winding_given:
        facts.append(WINDING_LABELS[spring.winding])
    if spring.ends:
        facts.append(ENDS_LABELS[spring.ends])
    if spring.loops:
        facts.append(LOOPS_LABELS[spring.loops])
    if spring.kind == "torsion":
        facts.append(sized(Text("Leg angle"), shape.free_leg_angle(spring), DEGREE))
    if view.broken:
        facts.append(N_("Drawn shortened"))
    return verbatim(" · ".join([translate(fact, language).replace(" ", "\u00a0") for fact in facts]))
