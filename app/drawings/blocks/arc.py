"""An arc on its chord."""

from math import degrees

from app.calculators.blocks.arc import ArcInputs, ArcResults, arc_angle, arc_radius
from app.drawings.drawing import Drawing
from app.drawings.palette import BRAND, MUTED
from app.drawings.pictures import Calculation, Figure
from app.drawings.svg import DASHED, polar
from app.drawings.words import Words, sized
from app.worksheet import N_, Language

_STEPS = 24


def arc_sketch(language: Language) -> str:
    return _arc(language, 100, 24, N_("Chord c"), N_("Height h"), N_("Length along the arc L"))


def arc_figures(calculation: Calculation[ArcInputs, ArcResults]) -> list[Figure]:
    chord, height = calculation.inputs.chord, calculation.inputs.height
    labels = sized("c", chord), sized("h", height), sized("L", calculation.results.arc_length, digits=5)
    return [Figure(N_("Your arc, to scale"), _arc(calculation.language, chord, height, *labels))]


def _arc(language: Language, chord: float, height: float, across: Words, up: Words, along: Words) -> str:
    drawing = Drawing(N_("An arc with its chord and its height"), language)
    radius, half_angle = arc_radius(chord, height), degrees(arc_angle(chord, height)) / 2
    scale = 280 / (2 * radius if height > radius else chord)
    centre, top = (160, scale * (radius - height)), -scale * height
    points = [polar(centre, scale * radius, 90 + half_angle * step / _STEPS) for step in range(-_STEPS, _STEPS + 1)]
    drawing.line(points[0], points[-1], stroke=MUTED, width=1, dash=DASHED)
    drawing.line(*points, stroke=BRAND, width=2.5)
    drawing.text((160, top - 16), along, colour=BRAND)
    drawing.horizontal_dimension(points[-1], points[0], 22, across)
    drawing.vertical_dimension((160, top), (points[0][0], 0), 316, up)
    return drawing.render()
