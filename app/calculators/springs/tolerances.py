"""What a spring maker may deviate (based on EN 15800), and the shaft and bore that a spring then still fits.

`wire-tolerance.csv` (based on EN 10270-1) covers every wire that is sold, and `diameter-tolerance.csv` (based on
EN 15800) mean diameters up to 200 mm. The shaft and bore rule is ours; it gives those of Alcomex's first example.
"""

from math import ceil, floor

from app.calculators.springs.formulas import diameter_growth
from app.calculators.springs.tables import read_table, row_up_to

DEFAULT_GRADE = 2
GRADE_FACTORS = {1: 0.63, 2: 1.0, 3: 1.6}
TOLERATED_INDEX = (4, 20)
"""The spring indices for which EN 15800 gives force and length tolerances."""
COARSE_FIT_FROM = 10.0
"""Shafts and bores come in steps of 0.1 mm below this mean diameter, and of 0.5 mm from it."""

_WIRE_ROWS = read_table("wire-tolerance.csv")
_WIRE_BOUNDS = [float(row["wire_diameter_up_to"]) for row in _WIRE_ROWS]
_WIRE_TOLERANCES = [float(row["tolerance"]) for row in _WIRE_ROWS]

_DIAMETER_ROWS = read_table("diameter-tolerance.csv")
DIAMETER_BOUNDS = sorted({float(row["mean_diameter_up_to"]) for row in _DIAMETER_ROWS})
INDEX_BOUNDS = (8, 14)
DIAMETER_TOLERANCES = {
    grade: [
        (float(row["index_up_to_8"]), float(row["index_up_to_14"]), float(row["index_above_14"]))
        for row in _DIAMETER_ROWS
        if int(row["grade"]) == grade
    ]
    for grade in GRADE_FACTORS
}


def wire_tolerance(wire: float) -> float:
    return _WIRE_TOLERANCES[row_up_to(_WIRE_BOUNDS, wire)]


def diameter_tolerance(wire: float, mean_diameter: float, grade: int = DEFAULT_GRADE) -> float:
    """A, plus or minus. Beyond the table's 200 mm it grows in proportion to the diameter.

    >>> diameter_tolerance(1.2, 10)
    0.3
    """
    index = mean_diameter / wire - 1e-9
    column = (index > INDEX_BOUNDS[0]) + (index > INDEX_BOUNDS[1])
    tolerance = DIAMETER_TOLERANCES[grade][row_up_to(DIAMETER_BOUNDS, mean_diameter)][column]
    return tolerance if mean_diameter <= DIAMETER_BOUNDS[-1] else tolerance * mean_diameter / DIAMETER_BOUNDS[-1]


def is_tolerated(index: float) -> bool:
    return TOLERATED_INDEX[0] - 1e-9 <= index <= TOLERATED_INDEX[1] + 1e-9


def shape_tolerance(wire: float, mean_diameter: float, active_coils: float) -> float | None:
    """The force a, in N, from which the force and length tolerances follow; None where the standard gives none."""
    return scatter(wire, mean_diameter, 0.803 + 1.6 / active_coils - 1 / (3 * active_coils**2))


def scatter(wire: float, mean_diameter: float, by_coils: float) -> float | None:
    """That force a, with a kind's own factor for its number of coils."""
    index = mean_diameter / wire
    if not is_tolerated(index):
        return None
    x = index / 10
    by_index = -0.84 * x**3 + 3.781 * x**2 - 4.244 * x + 2.274
    return float(65.92 * wire**3.3 / mean_diameter**1.6 * by_index * by_coils)


def force_tolerance(shape: float, force: float, grade: int = DEFAULT_GRADE) -> float:
    """Plus or minus, at a given length: (a + 0.015·F)·Q."""
    return (shape + 0.015 * force) * GRADE_FACTORS[grade]


def fit_steps(mean_diameter: float) -> int:
    """Shaft and bore sizes per millimetre."""
    return 2 if mean_diameter >= COARSE_FIT_FROM else 10


def max_shaft_diameter(wire: float, mean_diameter: float) -> float:
    return shaft_and_bore(wire, mean_diameter, wire)[0]


def min_bore_diameter(wire: float, mean_diameter: float, pitch: float) -> float:
    return shaft_and_bore(wire, mean_diameter, pitch)[1]


def shaft_and_bore(wire: float, mean_diameter: float, pitch: float) -> tuple[float, float]:
    """The inner diameter less twice the grade 2 tolerance, rounded down; the outer one at block plus that, rounded up.

    A close-wound spring's pitch is its wire.
    """
    steps, play = fit_steps(mean_diameter), 2 * diameter_tolerance(wire, mean_diameter)
    growth = diameter_growth(wire, mean_diameter, pitch)
    shaft = floor((mean_diameter - wire - play) * steps + 1e-9)
    bore = ceil((mean_diameter + wire + (growth if growth > 0 else 0) + play) * steps - 1e-9)
    return (shaft if shaft > 0 else 0) / steps, bore / steps
