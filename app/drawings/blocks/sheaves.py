"""A sheave's groove and its bearing."""

from math import asin, cos, degrees, radians, sin, tan

from app.calculators.blocks.bearing.fields import BearingInputs, BearingResults
from app.calculators.blocks.sheave import SheaveInputs, SheaveResults
from app.drawings.blocks.marks import BRONZE, ROPE, WOOD
from app.drawings.drawing import Drawing
from app.drawings.palette import ACCENT, BRAND_TINT, STEEL, WHITE
from app.drawings.pictures import Calculation, Figure
from app.drawings.svg import Point, polar
from app.drawings.words import sized
from app.worksheet import N_, Language

_CURVE_STEPS = 12


def sheave_sketch(language: Language) -> str:
    drawing = Drawing(N_("A sheave cut through, with the rope in its groove"), language)
    for side in (1, -1):
        groove = [(210 + x, side * (y - 84)) for x, y in _round_groove(19, 12)]
        drawing.section(
            [(187, -side * 84), *groove, (233, -side * 84), (233, -side * 12), (187, -side * 12)], fill=WOOD
        )
    drawing.rectangle((187, -12), (233, 12), width=1)
    drawing.centre_line((172, 0), (248, 0))
    drawing.circle((210, -90), 17.5, fill=BRAND_TINT, stroke=ROPE)
    drawing.horizontal_dimension((192.5, -90), (227.5, -90), -120, N_("Rope diameter d"))
    drawing.vertical_dimension((187, -84), (187, 84), 150, N_("Outer diameter D"))
    drawing.vertical_dimension((210, -72), (210, 72), 270, N_("Bottom of the groove Dt"))
    drawing.horizontal_dimension((187, 84), (233, 84), 104, N_("Thickness b"))
    return drawing.render()


def groove_figures(calculation: Calculation[SheaveInputs, SheaveResults]) -> list[Figure]:
    given, results, title = calculation.inputs, calculation.results, N_("The groove, to scale")
    drawing = Drawing(title, calculation.language)
    scale = 150 / results.thickness
    radius, depth = scale * results.groove_diameter / 2, scale * results.groove_depth
    rope = scale * given.rope_diameter / 2
    if results.groove_opening is not None:
        groove = _flanked_groove(radius, depth, results.groove_opening)
    elif given.rope_kind == "linear-core":
        groove = [(x * radius, y * depth) for x, y in _round_groove(1, 1)]
    else:
        groove = _round_groove(radius, depth)
    foot = depth + 45
    drawing.section([(135, 0), *((210 + x, y) for x, y in groove), (285, 0), (285, foot), (135, foot)], fill=WOOD)
    if given.rope_kind != "linear-core":
        drawing.circle((210, depth - rope), rope, fill=BRAND_TINT, stroke=ROPE)
        drawing.text((210, depth - rope), sized("d", given.rope_diameter), colour=ROPE)
    drawing.horizontal_dimension((135, foot), (285, foot), foot + 18, sized("b", results.thickness, digits=3))
    drawing.vertical_dimension((285, 0), (210, depth), 305, sized("h", results.groove_depth, digits=3))
    x, y = groove[3]
    drawing.leader((210 + x, y), (120, -14), sized("dg", results.groove_diameter, digits=3))
    return [Figure(title, drawing.render())]


def _round_groove(radius: float, depth: float) -> list[Point]:
    """From left to right, with y down from the rim."""
    return _curve(radius, depth, 90 - degrees(asin(1 - depth / radius)))


def _flanked_groove(radius: float, depth: float, opening: float) -> list[Point]:
    half = radians(opening / 2)
    top = radius * cos(half) + (depth - radius + radius * sin(half)) * tan(half)
    return [(-top, 0), *_curve(radius, depth, 90 - opening / 2), (top, 0)]


def _curve(radius: float, depth: float, reach: float) -> list[Point]:
    steps = range(-_CURVE_STEPS, _CURVE_STEPS + 1)
    return [polar((0, depth - radius), radius, 270 + reach * step / _CURVE_STEPS) for step in steps]


def bearing_sketch(language: Language) -> str:
    drawing = Drawing(N_("A sheave cut through, with its bush on the axle"), language)
    for side in (1, -1):
        groove = [(210 + x, side * (y - 84)) for x, y in _round_groove(26, 15)]
        drawing.section(
            [(180, -side * 84), *groove, (240, -side * 84), (240, -side * 28), (180, -side * 28)], fill=WOOD
        )
        bush = [(180, side * 16), (240, side * 16), (240, side * 28), (180, side * 28)]
        drawing.section(bush, fill=BRONZE, mirrored=True)
    drawing.rectangle((150, -16), (270, 16), fill=STEEL)
    drawing.centre_line((142, 0), (278, 0))
    drawing.arrow((210, -116), (210, -71), N_("Load on the sheave Q"))
    drawing.vertical_dimension((150, -16), (150, 16), 130, N_("Axle diameter da"))
    drawing.vertical_dimension((240, -28), (240, 28), 296, N_("Bush Db"))
    drawing.horizontal_dimension((180, 84), (240, 84), 104, N_("Width b"))
    drawing.leader((228, -52), (290, -66), N_("Sheave"))
    return drawing.render()


def roller_figures(calculation: Calculation[BearingInputs, BearingResults]) -> list[Figure]:
    results, axle = calculation.results, calculation.inputs.axle_diameter
    count, roller, chamber = results.rollers, results.roller_diameter, results.chamber_diameter
    if count is None or roller is None or chamber is None:
        return []
    title = N_("The rollers in their chamber, to scale")
    drawing = Drawing(title, calculation.language)
    centre, scale = (210, 0), 170 / chamber
    drawing.circle(centre, 97, fill=WOOD, stroke="none")
    drawing.circle(centre, 85, fill=WHITE)
    drawing.circle(centre, scale * axle / 2, fill=STEEL)
    pitch = scale * (axle + roller) / 2
    for number in range(count):
        drawing.circle(polar(centre, pitch, 360 * number / count), scale * roller / 2, fill=BRONZE, width=1)
    drawing.leader(polar(centre, pitch, 0), (312, -30), sized("dr", roller), colour=ACCENT)
    drawing.leader(centre, (108, -50), sized("da", axle))
    drawing.horizontal_dimension((125, 0), (295, 0), 112, sized("Dc", chamber))
    return [Figure(title, drawing.render())]
