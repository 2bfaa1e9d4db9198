"""Where to put a caliper on a spring that is to be checked. The springs in these pictures are examples."""

from app.calculators.springs.spring import Spring
from app.drawings.drawing import Drawing
from app.drawings.palette import ACCENT, BRAND, BRAND_TINT, INK, MUTED, STEEL, WHITE
from app.drawings.springs import shape
from app.drawings.springs.legs import draw_ring_and_legs
from app.drawings.springs.views import looped_coil
from app.drawings.springs.wire import SideView, draw_coil, draw_loops
from app.drawings.svg import SMALL_TEXT, THIN, WIDTH, Point
from app.drawings.words import Words, verbatim
from app.worksheet import N_, Language

_SCALE = 4.0
_JAW = 13
_BEAM = 15


def measuring_compression(language: Language) -> str:
    label = N_("Measure the free length, the outer diameter and the wire with a caliper, and count all coils.")
    drawing = Drawing(label, language)
    spring = Spring(
        kind="compression",
        material="",
        wire_diameter=2.2,
        mean_diameter=18,
        active_coils=5.5,
        total_coils=7,
        free_length=50,
        ends="ground",
        rate=1,
        max_load=1,
    )
    view = _view(shape.coil_of(spring), 44)
    _caliper(drawing, view.left, view.right, -view.outside - 34, 16, N_("Free length"))
    draw_coil(drawing, view)
    _count(drawing, view, N_("Total coils: count from tip to tip of the wire"))
    _across_and_wire(drawing, view, view.right + _JAW)
    return drawing.render()


def measuring_extension(language: Language) -> str:
    label = N_("Measure the body without its loops, the outer diameter and the wire with a caliper.")
    drawing = Drawing(label, language)
    spring = Spring(
        kind="extension", material="", wire_diameter=2.2, mean_diameter=16, active_coils=11, rate=1, max_load=1
    )
    view = _view(looped_coil(spring), 88)
    reach = shape.loop_height(spring) * _SCALE
    draw_loops(drawing, view, reach, english=False)
    draw_coil(drawing, view)
    _caliper(drawing, view.left, view.right, -view.outside - 40, -8, N_("Body length"))
    _across_and_wire(drawing, view, view.right + reach + spring.wire_diameter * _SCALE)
    return drawing.render()


def measuring_torsion(language: Language) -> str:
    label = N_("Measure the body length, the outer diameter and the wire with a caliper, or count the coils.")
    drawing = Drawing(label, language)
    spring = Spring(
        kind="torsion", material="", wire_diameter=3.6, mean_diameter=19, active_coils=5.25, rate=1, max_load=1
    )
    view = _view(shape.coil_of(spring), 24)
    draw_coil(drawing, view)
    _count(drawing, view, N_("Or count the coils from leg to leg: here 5¼"))
    top = -view.outside
    drawing.horizontal_dimension((view.left, top), (view.right, top), top - 40, N_("Body length"), colour=ACCENT)
    drawing.leader(view.wire_at(5), (view.right + 12, top - 14), N_("Wire diameter"), colour=ACCENT)
    centre = (296, 0)
    _caliper(drawing, centre[0] - view.outside, centre[0] + view.outside, -view.outside - 34, 10, N_("Outer diameter"))
    draw_ring_and_legs(drawing, spring, centre, _SCALE)
    return drawing.render()


def _view(coil: shape.Coil, left: float) -> SideView:
    return SideView(coil, _SCALE, left, left + coil.length * _SCALE)


def _caliper(drawing: Drawing, left: float, right: float, beam: float, tips: float, label: Words) -> None:
    """Its jaws close on `left` and `right`, and hang from a beam at height `beam` down to `tips`."""
    top, end = beam - _BEAM, min(right + 96, WIDTH - 6)
    drawing.rectangle((left - _JAW, top), (end, beam), fill=STEEL, width=1)
    marks = [f"M{left + 5 * mark:.1f} {beam:.1f}v{-4 if mark % 5 else -8}" for mark in range(int((end - left) / 5))]
    drawing.path("".join(marks), stroke=MUTED, width=THIN)
    for x, out in ((left, -1), (right, 1)):
        back = x + out * _JAW
        jaw: list[Point] = [(x, beam), (x, tips), (x + out * 3, tips), (back, tips - 24), (back, beam)]
        drawing.polygon(jaw, fill=STEEL, width=1)
    drawing.rectangle((right, top - 5), (right + 58, beam + 5), rounding=3, fill=BRAND, stroke=INK, width=1)
    drawing.rectangle((right + 7, top), (right + 44, beam), rounding=2, fill=BRAND_TINT, stroke="none")
    drawing.circle((right + 51, beam - _BEAM / 2), 2.5, fill=WHITE, stroke="none")
    drawing.horizontal_dimension((left, top), (right, top), top - 14, label, colour=ACCENT)


def _count(drawing: Drawing, view: SideView, label: Words) -> None:
    """A number under each coil."""
    for number in range(1, int(view.coil.turns) + 1):
        at = (view.wire_at(number - 0.5)[0], view.outside + 13)
        drawing.text(at, verbatim(str(number)), colour=ACCENT, size=SMALL_TEXT, bold=True)
    room = WIDTH - view.left if view.coil.ground else 210
    drawing.text((view.left, view.outside + 34), label, anchor="start", colour=ACCENT, wrap_at=room)


def _across_and_wire(drawing: Drawing, view: SideView, right: float) -> None:
    start, end = (view.right, -view.outside), (view.right, view.outside)
    drawing.vertical_dimension(start, end, right + 16, N_("Outer diameter"), colour=ACCENT)
    x, y = view.wire_at(int(view.coil.turns) - 0.6)
    drawing.leader((x, y), (right + 26, view.outside + 12), N_("Wire diameter"), colour=ACCENT)
