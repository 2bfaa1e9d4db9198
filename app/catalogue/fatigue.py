"""The fatigue rules of a design, turned into forces for every compression spring on a shelf.

A stock spring is not taken to be shot-peened, whatever was chosen for the design. Such wire has one Goodman line, that
for 10⁷ cycles, so the limits do not depend on the wish.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from app.calculators.springs import formulas
from app.calculators.springs.fatigue import DYNAMIC_GAP_FACTOR, ENDURANCE, goodman_line
from app.calculators.springs.materials import Material
from app.catalogue.columns import Floats


class FatigueLimits(NamedTuple):
    """`max_load` leaves 1.5·Sa between the coils. The force may reach `endurance` + `slope` × the lower force, up to
    `cap`; both are infinite for a spring without a Goodman line.
    """

    max_load: Floats
    endurance: Floats
    slope: Floats
    cap: Floats


def has_goodman_line(material: Material, wire: float) -> bool:
    return goodman_line(material, wire, ENDURANCE, shot_peened=False) is not None


def fatigue_limits(column: Callable[[str], Floats], material: Material) -> FatigueLimits:
    wire, mean = column("wire_diameter"), column("mean_diameter")
    gaps = DYNAMIC_GAP_FACTOR * formulas.coil_gaps(wire, mean, column("active_coils"))
    max_load = np.minimum(column("max_load"), column("rate") * (column("free_length") - column("block_length") - gaps))

    sizes, size_of_spring = np.unique(wire, return_inverse=True)
    lines = [goodman_line(material, size, ENDURANCE, shot_peened=False) for size in sizes.tolist()]
    table = np.array([(line.range_from_zero, line.slope, line.cap) if line else (np.inf, 0, np.inf) for line in lines])
    stress_range, slope, cap = (values[size_of_spring] for values in table.T)
    per_stress = formulas.force_at_stress(1 / formulas.shear_correction(mean / wire), wire, mean)
    return FatigueLimits(max_load, stress_range * per_stress, slope, cap * per_stress)
