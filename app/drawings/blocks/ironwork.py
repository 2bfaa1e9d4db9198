"""The hook and the three-sheave frame: one drawing of each serves as the sketch and, with sizes, as the answer."""

from collections.abc import Mapping

from app.calculators.blocks.frame.calculator import FRAME, sheave_thickness
from app.calculators.blocks.frame.fields import FrameInputs, FrameResults
from app.calculators.blocks.hook.calculator import HOOK
from app.calculators.blocks.hook.fields import HookInputs, HookResults
from app.drawings.blocks.marks import WOOD, force_label
from app.drawings.drawing import Drawing
from app.drawings.palette import ACCENT, FAIL, INK, MUTED, STEEL, WHITE
from app.drawings.pictures import Calculation, Figure
from app.drawings.svg import SMALL_TEXT, Point, polar
from app.drawings.words import Words, sized
from app.worksheet import N_, Language

_HOOK_CENTRE = (165.0, 0.0)
_HOOK_RADIUS = 80


def hook_sketch(language: Language) -> str:
    drawing = Drawing(N_("A hook with its inner radius, and the three sections that a bar can be forged to"), language)
    _hook(drawing, 0.46, N_("Inner radius ri"), N_("Load Q"))
    example = dict(HOOK.example)
    for row, (shape, name) in enumerate((("round", N_("round")), ("flat", N_("flat")), ("trapezoid", N_("trapezoid")))):
        centre = (345, 72 * row - 72)
        _hook_section(drawing, HOOK.run(example | {"shape": shape}).results, centre, 2)
        drawing.text((345, centre[1] + 30), name, colour=MUTED, size=SMALL_TEXT)
    drawing.horizontal_dimension((327, -72), (363, -72), -100, N_("Bar D"))
    return drawing.render()


def hook_figures(calculation: Calculation[HookInputs, HookResults]) -> list[Figure]:
    results, title = calculation.results, N_("The hook and its section")
    drawing = Drawing(title, calculation.language)
    inner, height = results.inner_radius, results.section_height
    _hook(drawing, inner / (inner + height), sized("ri", inner), force_label("WL", results.working_load))
    scale = 76 / max(height, results.inner_width or 0)
    half_height, half_width = scale * height / 2, scale * (results.inner_width or height) / 2
    _hook_section(drawing, results, (345, 0), scale)
    corners = (345 - half_height, 0), (345 + half_height, 0)
    drawing.horizontal_dimension(*corners, half_width + 16, sized("h", height, digits=3))
    if results.inner_width and results.outer_width:
        drawing.leader((corners[0][0], 0), (corners[0][0] - 4, -72), sized("bi", results.inner_width, digits=3))
        drawing.leader((corners[1][0], 0), (corners[1][0] + 2, -48), sized("bo", results.outer_width, digits=3))
    caption = N_("The section is through the back of the hook. It yields first at the red dot, inside the bend.")
    return [Figure(title, drawing.render(), caption=caption)]


def _hook(drawing: Drawing, inner_share: float, radius: Words, load: Words) -> None:
    """The bend is to scale; the nose and the shank are only suggested."""
    (x, _), outer = _HOOK_CENTRE, _HOOK_RADIUS
    inner = outer * inner_share
    body, middle = outer - inner, (outer + inner) / 2
    shank = min(body / 2, 16)
    outside = [polar(_HOOK_CENTRE, outer, angle) for angle in range(180, 391, 6)]
    inside = [polar(_HOOK_CENTRE, inner, angle) for angle in range(390, 179, -6)]
    neck = [(x + shank, -outer - 14), (x + shank, -outer - 44), (x - shank, -outer - 44), (x - shank, -outer - 2)]
    drawing.polygon([(x - middle - body / 6, -22), *outside, *neck, *inside], fill=STEEL)
    drawing.centre_line((x + inner - 6, 0), (x + outer + 12, 0))
    drawing.circle((x + inner, 0), 4, fill=FAIL, stroke=WHITE, width=1)
    drawing.arrow(_HOOK_CENTRE, polar(_HOOK_CENTRE, inner, 215), colour=INK, width=1)
    drawing.leader(_HOOK_CENTRE, (x - 44, -56), radius)
    drawing.arrow((x, inner), (x, outer + 34))
    drawing.text((x, outer + 48), load, colour=ACCENT, bold=True)


def _hook_section(drawing: Drawing, results: HookResults, centre: Point, scale: float) -> None:
    """With the inside of the bend on the left."""
    (x, y), half = centre, scale * results.section_height / 2
    if results.inner_width is None or results.outer_width is None:
        drawing.section([polar(centre, half, angle) for angle in range(0, 360, 10)])
        return
    inner, outer = scale * results.inner_width / 2, scale * results.outer_width / 2
    drawing.section([(x - half, y - inner), (x + half, y - outer), (x + half, y + outer), (x - half, y + inner)])


def frame_sketch(language: Language) -> str:
    labels: dict[str, Words] = {
        "load": N_("Load Q"),
        "bridge_thickness": N_("Bridge tb"),
        "strap_thickness": N_("Strap ts"),
        "axle_diameter": N_("Axle da"),
        "middle_span": "lm",
        "outer_span": "lo",
    }
    drawing = _frame(language, FRAME.read(FRAME.example), labels)
    note = N_("The widths of strap and bridge are square to this view.")
    drawing.text((210, drawing.bottom + 16), note, colour=MUTED, size=SMALL_TEXT)
    return drawing.render()


def frame_figures(calculation: Calculation[FrameInputs, FrameResults]) -> list[Figure]:
    given = calculation.inputs
    labels: dict[str, Words] = {
        "load": force_label("Q", given.load),
        "bridge_thickness": sized("tb", given.bridge_thickness),
        "strap_thickness": sized("ts", given.strap_thickness),
        "axle_diameter": sized("da", given.axle_diameter),
        "middle_span": sized("lm", given.middle_span),
        "outer_span": sized("lo", given.outer_span),
    }
    return [Figure(N_("Your frame"), _frame(calculation.language, given, labels).render())]


def _frame(language: Language, given: FrameInputs, labels: Mapping[str, Words]) -> Drawing:
    drawing = Drawing(N_("A frame with a bridge, four straps and three sheaves on one axle"), language)
    inner, outer = given.middle_span / 2, given.middle_span / 2 + given.outer_span
    scale = min(100 / (outer + given.strap_thickness / 2), 70 / given.bridge_thickness, 70 / given.axle_diameter)
    strap, axle, bridge = (
        scale * size / 2 for size in (given.strap_thickness, given.axle_diameter, given.bridge_thickness)
    )
    wheel, inner, outer = scale * sheave_thickness(given) / 2, scale * inner, scale * outer
    left, right, axle_at, foot = 210 - outer - strap, 210 + outer + strap, 84, 84 + axle + 26
    for x in (210 - (inner + outer) / 2, 210, 210 + (inner + outer) / 2):
        drawing.rectangle((x - wheel, axle_at - 68), (x + wheel, axle_at + 68), rounding=3, fill=WOOD, width=1)
    for x in (210 - outer, 210 - inner, 210 + inner, 210 + outer):
        drawing.rectangle((x - strap, 0), (x + strap, foot), fill=STEEL)
    drawing.rectangle((left, -2 * bridge), (right, 0), fill=STEEL)
    drawing.rectangle((left - 6, axle_at - axle), (right + 6, axle_at + axle), fill=STEEL)
    drawing.arrow((210, -2 * bridge), (210, -2 * bridge - 36))
    drawing.text((210, -2 * bridge - 50), labels["load"], colour=ACCENT, bold=True)
    drawing.vertical_dimension((right, -2 * bridge), (right, 0), right + 16, labels["bridge_thickness"])
    drawing.vertical_dimension((right, axle_at - axle), (right, axle_at + axle), right + 16, labels["axle_diameter"])
    drawing.leader((210 - outer, 36), (left - 16, 30), labels["strap_thickness"])
    drawing.horizontal_dimension((210 - inner, foot), (210 + inner, foot), axle_at + 86, labels["middle_span"])
    drawing.horizontal_dimension((210 + inner, foot), (210 + outer, foot), axle_at + 86, labels["outer_span"])
    return drawing
