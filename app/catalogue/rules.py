"""When stock springs may be offered for a wish: they fit, and no reading of the wish overloads them.

Every function takes many springs at once. A pair of springs is held to the same rules as one.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from app.calculators.springs import formulas
from app.calculators.springs.fatigue import goodman_line, is_dynamic
from app.calculators.springs.materials import Material
from app.calculators.springs.spring import Wish
from app.catalogue.columns import Floats, Mask
from app.catalogue.shelf import Places, Shelf
from app.worksheet.checks import SLACK

LOADED_FORCE_TOLERANCE = 0.15
"""At the installed length a spring gives the force asked for within this share."""
LEG_ANGLE_TOLERANCE = 1.0
"""Degrees; it only absorbs the rounding in a list."""
DIAMETER_WEIGHT = 0.5
"""In the ranking, a difference in diameter counts half as much as one in rate."""


class Springs(NamedTuple):
    """Springs at the working temperature.

    Under fatigue the load may reach `endurance` + `slope` × the lower load. `wire` is there for torsion springs,
    whose body grows by that much with every turn.
    """

    rate: Floats
    tension: Floats
    length: Floats
    max_load: Floats
    endurance: Floats | None = None
    slope: Floats | None = None
    wire: Floats | None = None


def springs_at_work(shelf: Shelf, places: Places, wish: Wish) -> Springs:
    rate, tension, max_load = shelf.rate[places], shelf.tension[places], shelf.max_load[places]
    dynamic = wish.kind == "compression" and is_dynamic(wish.cycles)
    if wish.loaded_length is not None:
        max_load = np.minimum(max_load, shelf.load_at_max_travel[places])
    if dynamic:
        max_load = np.minimum(max_load, shelf.load_at_dynamic_gaps[places])
    kept = shelf.material.modulus_kept(wish.temperature)
    if kept != 1:
        # Heat softens a spring but gives it no more travel, so its limit falls with its rate.
        rate, tension, max_load = rate * kept, tension * kept, max_load * kept
    if wish.kind == "torsion":
        return Springs(rate, tension, shelf.length[places], max_load, wire=shelf.wire[places])
    if not (dynamic and wish.cycles and shelf.material.goodman_wire):
        return Springs(rate, tension, shelf.length[places], max_load)
    endurance, slope, cap = _goodman_loads(shelf, places, wish.cycles)
    return Springs(rate, tension, shelf.length[places], np.minimum(max_load, cap), endurance, slope)


def fatigue_assessed(wish: Wish, material: Material, wire: float) -> bool:
    """Whether there is a Goodman line that a stock spring of this wire was held to."""
    return wish.kind == "compression" and goodman_line(material, wire, wish.cycles or 0, False) is not None


def carries(springs: Springs, wish: Wish) -> Mask:
    """Neither the load asked for nor the load after the stroke asked for is too much, and the length is right."""
    load, preload = wish.load, wish.preload
    rise = springs.rate * wish.stroke
    heaviest = np.maximum(rise + (preload or springs.tension), load)
    holds = _bears(springs, preload, heaviest)
    if wish.kind == "extension":
        holds &= springs.tension <= min(preload * SLACK or load, load / SLACK)
    if wish.max_free_length is not None:
        growth = 0 if springs.wire is None else springs.wire * heaviest / springs.rate / 360
        holds &= springs.length + growth <= wish.max_free_length * SLACK
    if wish.loaded_length is not None:
        installed = springs.rate * (springs.length - wish.loaded_length)
        holds &= np.abs(installed - load) <= LOADED_FORCE_TOLERANCE * load * SLACK
        holds &= _bears(springs, np.maximum(installed - rise, 0), installed)
    return holds


def keep_fitting(holds: Mask, shelf: Shelf, places: Places, wish: Wish) -> Mask:
    """Strike from `holds` what does not fit the bore, shaft, leg angle or winding. What is unknown does not fit."""
    if wish.bore_diameter is not None:
        holds &= shelf.min_bore[places] <= wish.bore_diameter * SLACK
    if wish.shaft_diameter is not None:
        holds &= shelf.max_shaft[places] >= wish.shaft_diameter / SLACK
    if wish.leg_angle is not None:
        holds &= np.abs((shelf.leg_angle[places] - wish.leg_angle + 180) % 360 - 180) <= LEG_ANGLE_TOLERANCE
    if wish.winding is not None:
        holds &= shelf.wound[wish.winding][places]
    return holds


def rate_ratio(rate: Floats, tension: Floats, wish: Wish) -> Floats:
    """The rate over the wanted rate, for springs that `carries` let through."""
    return rate * wish.stroke / (wish.load - (wish.preload or tension))


def _bears(springs: Springs, lower: Floats | float, upper: Floats) -> Mask:
    upper = upper / SLACK
    holds = upper <= springs.max_load
    if springs.endurance is not None and springs.slope is not None:
        holds &= upper <= springs.endurance + springs.slope * lower
    return holds


def _goodman_loads(shelf: Shelf, places: Places, cycles: float) -> tuple[Floats, Floats, Floats]:
    """The Goodman line of each spring, in newtons. Wire too thick to have a line gets no limit here."""
    wire, mean = shelf.wire[places], shelf.mean_diameter[places]
    thinnest_line = goodman_line(shelf.material, shelf.material.thinnest_wire, cycles, False)
    sizes, ranges, slopes, caps = _goodman_table(shelf.material, thinnest_line.cycles if thinnest_line else cycles)
    per_stress = formulas.force_at_stress(1 / formulas.shear_correction(mean / wire), wire, mean)
    log_wire = np.log(wire)
    return (
        np.interp(log_wire, sizes, ranges, right=np.inf) * per_stress,
        np.interp(log_wire, sizes, slopes),
        np.interp(log_wire, sizes, caps, right=np.inf) * per_stress,
    )


@cache
def _goodman_table(material: Material, cycles: float) -> tuple[Floats, ...]:
    """The lines at every wire that can be bought. The published sizes are among those, so nothing is lost between.

    A stock spring is not taken to be shot-peened, whatever was chosen for the design.
    """
    lines = {wire: goodman_line(material, wire, cycles, False) for wire in material.wires}
    table = np.array([(wire, line.range_from_zero, line.slope, line.cap) for wire, line in lines.items() if line])
    return np.log(table[:, 0]), *table[:, 1:].T.copy()
