"""When stock springs may be offered for a wish: they fit, and no reading of the wish overloads them.

Every function takes many springs at once. A pair of springs is held to the same rules as one.
"""

from typing import NamedTuple

import numpy as np

from app.calculators.springs.fatigue import is_dynamic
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
    rate, tension, length = shelf.rate[places], shelf.tension[places], shelf.length[places]
    fatigue = shelf.fatigue if is_dynamic(wish.cycles) else None
    max_load = (fatigue or shelf).max_load[places]
    if wish.loaded_length is not None:
        max_load = np.minimum(max_load, rate * shelf.max_travel[places])
    kept = shelf.material.modulus_kept(wish.temperature)
    if kept != 1:
        # Heat softens a spring but gives it no more travel, so its limit falls with its rate.
        rate, tension, max_load = rate * kept, tension * kept, max_load * kept
    if fatigue is None:
        return Springs(rate, tension, length, max_load, wire=shelf.wire[places] if wish.kind == "torsion" else None)
    max_load = np.minimum(max_load, fatigue.cap[places])
    return Springs(rate, tension, length, max_load, fatigue.endurance[places], fatigue.slope[places])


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
