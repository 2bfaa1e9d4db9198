"""Force against travel, or moment against angle, with the working point, the tolerance and stock alternatives."""

from collections.abc import Sequence

from app.calculators.springs.spring import Spring, WorkingPoint
from app.calculators.springs.tolerances import force_tolerance, shape_tolerance
from app.drawings.chart import Axis, Chart
from app.drawings.palette import BRAND, FAIL, MUTED, SERIES
from app.drawings.pictures import LabelledSpring
from app.drawings.svg import DASHED, Point
from app.drawings.words import sized, verbatim
from app.worksheet import N_, Amount, Language, Text
from app.worksheet.units import DEGREE, MILLIMETRE, NEWTON, NEWTON_MILLIMETRE, Unit

_DASHES = ("", "7 3", "2 3", "10 3 2 3", "4 4")
"""So that the alternatives can be told apart without colour."""
_WIDEST_VIEW = 1.6
"""An alternative's line ends at this many times the spring's own travel, lest it squeeze the working point."""


def units_of(spring: Spring) -> tuple[Unit, Unit]:
    """Of its travel and of its load."""
    return (DEGREE, NEWTON_MILLIMETRE) if spring.kind == "torsion" else (MILLIMETRE, NEWTON)


def characteristic_title(spring: Spring) -> str:
    return N_("Moment and angle") if spring.kind == "torsion" else N_("Force and travel")


def load_tolerance(spring: Spring, load: float, grade: int | None) -> float | None:
    """Plus or minus; EN 15800 gives it for compression springs only."""
    if spring.kind != "compression" or grade is None:
        return None
    shape = shape_tolerance(spring.wire_diameter, spring.mean_diameter, spring.active_coils)
    return None if shape is None else force_tolerance(shape, load, grade)


def characteristic(
    spring: Spring,
    language: Language,
    point: WorkingPoint | None = None,
    alternatives: Sequence[LabelledSpring] = (),
    grade: int | None = None,
) -> str:
    """Travel counts from the free spring, and every line ends at the most that its spring may carry."""
    travel_unit, load_unit = units_of(spring)
    limit = max(spring.max_load, spring.initial_tension)
    label = Text(
        "Chart: the load rises in a straight line to at most {load} at {travel}.",
        load=Amount(limit, load_unit),
        travel=Amount(spring.max_travel, travel_unit),
    )
    if spring.kind == "torsion":
        axes = Axis(N_("Angle"), travel_unit), Axis(N_("Moment"), load_unit)
    else:
        axes = Axis(N_("Travel from the free length"), travel_unit), Axis(N_("Force"), load_unit)
    chart = Chart(label, language, *axes)
    end = (spring.max_travel, limit)
    chart.line(
        _line(spring, spring.max_travel),
        Text("This spring, up to {load}", load=Amount(limit, load_unit).as_limit("upper")),
    )
    chart.point(end, colour=BRAND, guides=False)
    _add_tolerance(chart, spring, grade)
    reach = spring.max_travel
    if point:
        at = (spring.travel_at(point.load), point.load)
        reach = max(reach, at[0])
        if point.load > limit * 1.001:
            chart.line([end, at], N_("Overloaded"), colour=FAIL, dash=DASHED)
        amounts = {"load": Amount(point.load, load_unit), "travel": Amount(at[0], travel_unit)}
        chart.point(at, Text("{load} at {travel}", **amounts))
        if point.preload:
            start = (spring.travel_at(point.preload), point.preload)
            chart.point(start, sized(Text("Preload"), point.preload, load_unit), colour=MUTED)
    for (name, other), colour, dash in zip(alternatives, SERIES, _DASHES, strict=False):
        line = _line(other, min(other.max_travel, _WIDEST_VIEW * reach))
        chart.line(line, verbatim(name), colour=colour, width=1.4, dash=dash)
    return chart.render()


def _line(spring: Spring, travel: float) -> list[Point]:
    return [(0, 0), (0, spring.initial_tension), (travel, spring.initial_tension + spring.rate * travel)]


def _add_tolerance(chart: Chart, spring: Spring, grade: int | None) -> None:
    free, loaded = load_tolerance(spring, 0, grade), load_tolerance(spring, spring.max_load, grade)
    if grade is None or free is None or loaded is None or spring.max_load <= 0:
        return
    travel, load = spring.max_travel, spring.max_load
    # The weakest spring only starts to push further on, where the lower edge crosses zero.
    slack = min(travel * free / (load - loaded + free), travel)
    band = [(0, 0), (0, free), (travel, load + loaded), (travel, max(load - loaded, 0)), (slack, 0)]
    chart.area(band, Text("Tolerance, grade {grade}", grade=grade))
