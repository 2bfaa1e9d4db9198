"""The fatigue rules of a design, turned into forces for every compression spring on a shelf.

A stock spring is not taken to be shot-peened, whatever was chosen for the design. Such wire has one Goodman line, that
for 10⁷ cycles, so the limits do not depend on the wish.
"""

from collections.abc import Callable
from math import log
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

    # The published lines are for wire that can be bought, so interpolating between all those sizes loses nothing.
    lines = {size: goodman_line(material, size, ENDURANCE, shot_peened=False) for size in material.wires}
    table = [(log(size), line.range_from_zero, line.slope, line.cap) for size, line in lines.items() if line]
    if not table:
        unlimited = np.full_like(wire, np.inf)
        return FatigueLimits(max_load, unlimited, np.zeros_like(wire), unlimited)
    sizes, ranges, slopes, caps = zip(*table, strict=True)
    log_wire = np.log(wire)
    # NumPy's logarithm may differ from Python's in the last bit, so the thickest wire is told by its own size.
    has_line = wire <= max(size for size, line in lines.items() if line)
    per_stress = formulas.force_at_stress(1 / formulas.shear_correction(mean / wire), wire, mean)
    endurance, cap = (np.where(has_line, np.interp(log_wire, sizes, s) * per_stress, np.inf) for s in (ranges, caps))
    return FatigueLimits(max_load, endurance, np.interp(log_wire, sizes, slopes), cap)
