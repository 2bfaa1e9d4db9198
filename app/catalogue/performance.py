"""What a stock spring, or a pair, does in the customer's application."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from app.calculators.springs.fatigue import is_dynamic
from app.calculators.springs.materials import MATERIALS
from app.calculators.springs.spring import Wish
from app.catalogue.fatigue import has_goodman_line

Fatigue = Literal["pass", "not_assessed"]


class Performance(NamedTuple):
    """At the working temperature.

    `length_difference` is positive for a spring that is longer than the design. `load_at_length` is None unless an
    installed length was given, and `fatigue` is None for a static load.
    """

    rate_deviation: float
    load_at_stroke: float
    stroke_at_load: float
    length_difference: float
    load_at_length: float | None
    fatigue: Fatigue | None
    may_buckle: bool


def assessor(wish: Wish) -> Callable[[float, float, float, float, float], Performance]:
    """A function for springs that the rules let through. What depends on the wish alone is worked out once."""
    load, preload, stroke, installed = wish.load, wish.preload, wish.stroke, wish.loaded_length
    material, dynamic = MATERIALS[wish.material], is_dynamic(wish.cycles)

    def assess(rate: float, tension: float, length: float, wire: float, buckling_length: float) -> Performance:
        start, rise = preload or tension, rate * stroke
        shortest = length - (start + rise if start + rise > load else load) / rate
        load_at_length = None
        if installed is not None:
            shortest, load_at_length = min(shortest, installed), rate * (length - installed)
        fatigue: Fatigue | None = None
        if dynamic:
            fatigue = "pass" if wish.kind == "compression" and has_goodman_line(material, wire) else "not_assessed"
        deviation, travel, longer = rise / (load - start) - 1, (load - start) / rate, length - wish.length
        return Performance(deviation, start + rise, travel, longer, load_at_length, fatigue, shortest < buckling_length)

    return assess
