"""What a spring maker must know of a spring, as labelled values with their tolerances."""

from app.calculators.springs.formulas import pitch
from app.calculators.springs.spring import ENDS_LABELS, LOOPS_LABELS, WINDING_LABELS
from app.calculators.springs.tolerances import (
    GRADE_FACTORS,
    diameter_tolerance,
    shape_tolerance,
    wire_tolerance,
)
from app.drawings.springs import shape
from app.drawings.springs.specification import Fact, Specification
from app.drawings.words import Words, verbatim
from app.worksheet import N_, Amount, Text
from app.worksheet.units import DEGREE, MILLIMETRE, NEWTON, PLAIN, RATE, TORSION_RATE, Unit

DIGITS = 5
_TOLERANCE_DIGITS = 3
_TOLERANCED = "{value} ± {tolerance}"


def toleranced(value: float, tolerance: float | None, unit: Unit = MILLIMETRE, digits: int = DIGITS) -> Words:
    if tolerance is None:
        return Amount(value, unit, digits)
    return Text(_TOLERANCED, value=Amount(value, PLAIN, digits), tolerance=Amount(tolerance, unit, _TOLERANCE_DIGITS))


def manufacturing_data(specification: Specification) -> list[Fact]:
    spring = specification.spring
    wire, mean = spring.wire_diameter, spring.mean_diameter
    by_kind = {"compression": _compression, "extension": _extension, "torsion": _torsion}
    # EN 15800 covers compression springs only.
    diameter = diameter_tolerance(wire, mean, specification.grade) if spring.kind == "compression" else None
    return [
        (N_("Material"), verbatim(specification.material)),
        (N_("Wire diameter"), toleranced(wire, wire_tolerance(wire))),
        (N_("Mean diameter"), toleranced(mean, diameter)),
        (N_("Outer diameter"), toleranced(spring.outer_diameter, diameter)),
        (N_("Inner diameter"), toleranced(spring.inner_diameter, diameter)),
        (N_("Active coils"), _coils(spring.active_coils)),
        *by_kind[spring.kind](specification),
        (
            N_("Winding direction"),
            WINDING_LABELS[spring.winding] if specification.winding_given else N_("Not given; drawn right-hand"),
        ),
        (N_("Spring rate"), Amount(spring.rate, TORSION_RATE if spring.kind == "torsion" else RATE)),
    ]


def _coils(count: float) -> Amount:
    return Amount(round(count, 2), PLAIN, DIGITS + 1)


def _length(length: float, tolerance: float | None = None) -> Words:
    return toleranced(round(length, 2), tolerance, digits=DIGITS + 2)


def _compression(specification: Specification) -> list[Fact]:
    spring = specification.spring
    length = shape.free_length(spring)
    force = shape_tolerance(spring.wire_diameter, spring.mean_diameter, spring.active_coils)
    tolerance = None if force is None else force * GRADE_FACTORS[specification.grade] / spring.rate
    facts: list[Fact] = [
        (N_("Total coils"), _coils(shape.total_coils(spring))),
        (N_("Free length"), _length(length, tolerance)),
    ]
    if spring.ends:
        facts.append((N_("Pitch"), _length(pitch(spring.wire_diameter, length, spring.active_coils, spring.ends))))
    facts.append((N_("Ends"), ENDS_LABELS[spring.ends] if spring.ends else N_("Not given")))
    return [*facts, (N_("Shot-peened"), N_("yes"))] if specification.shot_peened else facts


def _extension(specification: Specification) -> list[Fact]:
    spring = specification.spring
    return [
        (N_("Body length"), _length(shape.body_length(spring))),
        (N_("Free length inside the loops"), _length(shape.free_length(spring))),
        (N_("Loops"), LOOPS_LABELS[spring.loops] if spring.loops else N_("Not given")),
        (N_("Loop height"), _length(shape.loop_height(spring))),
        (N_("Initial tension"), Amount(spring.initial_tension, NEWTON)),
    ]


def _torsion(specification: Specification) -> list[Fact]:
    spring = specification.spring
    legs = ((N_("First leg"), spring.first_leg_length), (N_("Second leg"), spring.second_leg_length))
    return [
        (N_("Body length"), _length(shape.body_length(spring))),
        (N_("Free leg angle"), Amount(shape.free_leg_angle(spring), DEGREE)),
        *[(label, N_("Not given") if length is None else _length(length)) for label, length in legs],
    ]
