"""When a stock spring does the job of a wish, and what it gives there. What a kind of spring adds is its `Matching`.

A spring is taken to be linear, by its published figures: load = initial tension + rate × travel. "Load" is a force or
a moment, and "travel" a distance or an angle. The rules take many springs at once, and hold a pair to the same as one.
"""

from collections.abc import Callable, Sequence
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from app.calculators.springs.fatigue import has_estimated_line
from app.calculators.springs.materials import Material
from app.calculators.springs.replacing import REPLACING_TOLERANCE
from app.calculators.springs.spread import Band, Spread
from app.calculators.springs.spring import Wish
from app.calculators.springs.tolerances import DEFAULT_GRADE
from app.catalogue.columns import Floats, Mask, Rows
from app.catalogue.part import Part
from app.worksheet import Text
from app.worksheet.checks import SLACK

LOAD_TOLERANCE = 0.15
"""At an installed length a spring gives the load asked for there within this share."""
LEAST_PRELOAD_TOLERANCE = 0.05
"""A small preload may also be off by this share of the load."""
FREE_LENGTH_TOLERANCE = 0.05
"""A free length that was asked for is met within this share."""

Arrangement = Literal["parallel", "series"]
Fatigue = Literal["pass", "not_assessed"]
Column = Callable[[str], Floats]
"""Gives a stored figure, by name, of all parts of one kind and material."""


class FatigueLimits(NamedTuple):
    """Under many cycles the load may reach `endurance` + `slope` × the lower load, up to `cap` and `max_load`.

    `endurance` and `cap` are infinite for a spring whose fatigue cannot be assessed.
    """

    max_load: Floats
    endurance: Floats
    slope: Floats
    cap: Floats


Endured = Callable[[Floats | float], Floats]
"""The highest load that each spring lasts, from a lower load."""


class FatigueCurves(NamedTuple):
    """For a kind whose limit is no straight line. `endured` takes places on the shelf, and their initial tensions."""

    endured: Callable[[slice | Rows, Floats], Endured]
    assessed: Mask


class Springs(NamedTuple):
    """Springs at the working temperature. Under fatigue they have `endurance` and `slope`, or `endured`."""

    rate: Floats
    tension: Floats
    length: Floats
    max_load: Floats
    endurance: Floats | None = None
    slope: Floats | None = None
    growth: Floats | None = None
    endured: Endured | None = None


class PublicNames(NamedTuple):
    """What JSON calls a kind's length, and the two readings of a wish."""

    length: str = "free_length"
    load_at_travel: str = "force_at_travel"
    travel_at_load: str = "travel_at_force"


class Matching:
    """What matching must know of one kind of spring. A kind overrides what differs from these defaults."""

    names: ClassVar[PublicNames] = PublicNames()
    lengthening: ClassVar[float] = -1.0
    """What a unit of travel adds to the installed length."""
    own_figures: ClassVar[Sequence[str]] = ()
    own_texts: ClassVar[Sequence[str]] = ()
    """The stored columns that an offer's JSON has beside those of every kind."""
    stacking_advice: ClassVar[Text | None] = None
    """For two springs end to end, if they need a guide at any length."""
    small_print: ClassVar[Text | None] = None
    """Stands under the best offer."""
    finish: ClassVar[Literal["ends", "loops"] | None] = None
    """What a customer may ask of its ends, by its name in a `Wish` and in a `Part`."""
    has_legs: ClassVar[bool] = False

    def load_tolerance(self, part: Part, load: float, grade: int) -> float | None:
        """Plus or minus, at a given length or angle; None where none is known."""
        return None

    def spread(self, parts: Sequence[Part], load: float, job: Wish, *, in_series: bool = False) -> Spread:
        """Of one spring or a pair, which gives this load in the job. Both of a pair may deviate the same way."""
        rates = [part.rate for part in parts]
        rate = 1 / sum(1 / each for each in rates) if in_series else sum(rates)

        def tolerance(load: float, grade: int) -> float | None:
            total = 0.0
            for part in parts:
                own = self.load_tolerance(part, load if in_series else load * part.rate / rate, grade)
                if own is None:
                    return None
                total += own * rate / part.rate if in_series else own
            return total

        give = rate * job.demand.give if job.demand else 0.0
        return Spread(load, Band(max(load - give, 0), load + give), tolerance)

    def band(self, parts: Sequence[Part], load: float, job: Wish, *, in_series: bool = False) -> Band | None:
        """At worst. A list gives no grade, so we take the usual one."""
        return self.spread(parts, load, job, in_series=in_series).worst_case(DEFAULT_GRADE)

    def own_limit(self, column: Column, material: Material) -> Floats | None:
        """The static load up to which our own check passes each spring, where a list may allow more."""
        return None

    def sets_when_shut(self, column: Column, material: Material) -> Mask | None:
        """Which springs stay shorter once they have been pressed fully shut."""
        return None

    def writhes(self, column: Column) -> Mask | None:
        """Which springs are too long to stay straight under any load."""
        return None

    def calm_up_to(self, column: Column, material: Material) -> Floats | None:
        """The working frequency above which the coils may surge."""
        return None

    def straight_up_to(self, column: Column) -> Floats | None:
        """The load up to which each spring is linear, and so may be offered; None if they are all the way."""
        return None

    def growth(self, column: Column) -> Floats | None:
        """What a unit of travel adds to the length that is held against `max_free_length`."""
        return None

    def rate_by_size(self, column: Column, material: Material) -> Floats | None:
        """The rate that a check would find for each part, if a list may publish quite another."""
        return None

    def fatigue_limits(self, column: Column, material: Material) -> FatigueLimits | None:
        return None

    def fatigue_curves(self, column: Column, material: Material, cycles: float) -> FatigueCurves | None:
        return None

    def fatigue_is_estimated(self, material: Material) -> bool:
        """By default a kind rests on the material's Goodman line."""
        return has_estimated_line(material)

    def buckling_lengths(self, column: Column, material: Material, seating: float) -> Floats | None:
        """The length below which each spring buckles; NaN if it never does."""
        return None

    def arrangements(self, guided: bool) -> Sequence[Arrangement]:
        """Two springs cannot stand side by side in one bore, on one shaft or in the place of one spring."""
        return ("series",) if guided else ("parallel", "series")

    def side_by_side(self, one: Springs, other: Springs, same_part: Mask) -> tuple[Springs, Mask]:
        """The pairs, and which of them go together: of two lengths, the longer would start its work alone."""
        return in_parallel(one, other), one.length == other.length

    def size_in_words(self, part: Part) -> Text | None:
        """For a kind that is not bought by its wire, outer diameter and length."""
        return None

    def particulars(self, part: Part) -> Sequence[Text]:
        """What an offer says of a part beside its wire, diameter and length."""
        return ()


def carries(springs: Springs, wish: Wish, matching: Matching, *, has_tension: bool) -> Mask:
    """Neither the load asked for nor the load after the travel asked for is too much, and the lengths are right."""
    load, preload = wish.load, wish.preload
    rise = springs.rate * wish.travel
    at_travel = rise + preload if preload else rise + springs.tension if has_tension else rise
    heaviest = np.maximum(at_travel, load)
    holds = bears(springs, preload, heaviest)
    if has_tension:
        holds &= springs.tension <= min(preload * SLACK or load, load / SLACK)
    if wish.max_free_length is not None:
        growth = 0 if springs.growth is None else springs.growth * heaviest / springs.rate
        holds &= springs.length + growth <= wish.max_free_length * SLACK
    if wish.free_length is not None:
        holds &= _within(springs.length, wish.free_length, FREE_LENGTH_TOLERANCE * wish.free_length)
    if wish.loaded_length is not None:
        installed = load_at(springs, wish.loaded_length, matching)
        holds &= _gives(installed, wish) & reaches(springs, installed, wish)
        if preload:
            holds &= _within(installed - rise, preload, preload_tolerance(wish))
    elif wish.outer_diameters is not None:
        holds &= _gives(at_travel, wish)
    return holds


def _gives(load: Floats, wish: Wish) -> Mask:
    """In the place of another spring it may fall less short: a stronger one must still be clearly stronger."""
    holds = _within(load, wish.load, LOAD_TOLERANCE * wish.load)
    return holds if wish.outer_diameters is None else holds & (load >= (1 - REPLACING_TOLERANCE) * wish.load)


def preload_tolerance(wish: Wish) -> float:
    return max(LOAD_TOLERANCE * wish.preload, LEAST_PRELOAD_TOLERANCE * wish.load)


def load_at(springs: Springs, length: float, matching: Matching) -> Floats:
    """Less than the initial tension where a spring lies loose."""
    return springs.tension + springs.rate * ((length - springs.length) * matching.lengthening)


def reaches(springs: Springs, installed: Floats, wish: Wish) -> Mask:
    """With this load at the end of the travel it is within its limits, and with a preload it is loaded all the way."""
    at_start = installed - springs.rate * wish.travel
    lightest = at_start if wish.preload else installed
    loaded = (lightest * SLACK >= springs.tension) & (lightest > wish.load * (SLACK - 1))
    # Without a preload fatigue counts from rest, as in a check: nothing says that the spring stays loaded.
    lower = np.maximum(at_start, 0) if wish.preload else 0.0
    return loaded & bears(springs, lower, installed)


def bears(springs: Springs, lower: Floats | float, upper: Floats) -> Mask:
    upper = upper / SLACK
    holds = upper <= springs.max_load
    if springs.endurance is not None and springs.slope is not None:
        holds &= upper <= springs.endurance + springs.slope * lower
    if springs.endured is not None:
        holds &= upper <= springs.endured(lower)
    return holds


def rate_ratio(rate: Floats, tension: Floats, wish: Wish) -> Floats:
    """The rate over the wanted rate, for springs that `carries` let through."""
    return rate * wish.travel / (wish.load - (wish.preload or tension))


def shortest_length(rate: Floats, length: Floats, wish: Wish) -> Floats:
    """Of springs that are pressed together, on whichever reading of the wish presses them furthest."""
    travel = wish.travel + wish.preload / rate if wish.preload else wish.travel
    shortest: Floats = length - np.maximum(wish.load / rate, travel)
    return shortest if wish.loaded_length is None else np.minimum(shortest, wish.loaded_length)


def in_series(one: Springs, other: Springs) -> Springs:
    """Both bear the whole load, so the weaker sets the limit."""
    rate, first, second = 1 / (1 / one.rate + 1 / other.rate), one.endured, other.endured
    return Springs(
        rate,
        rate * (one.tension / one.rate + other.tension / other.rate),
        one.length + other.length,
        np.minimum(one.max_load, other.max_load),
        _least(one.endurance, other.endurance),
        _least(one.slope, other.slope),
        endured=(lambda lower: np.minimum(first(lower), second(lower))) if first and second else None,
    )


def in_parallel(one: Springs, other: Springs) -> Springs:
    """Both make the whole travel, so the one with less of it sets the limit."""
    rate, tension = one.rate + other.rate, one.tension + other.tension
    travel = np.minimum((one.max_load - one.tension) / one.rate, (other.max_load - other.tension) / other.rate)
    endurance = None
    if one.endurance is not None and other.endurance is not None:
        endurance = rate * np.minimum(one.endurance / one.rate, other.endurance / other.rate)
    slope, endured = _least(one.slope, other.slope), _endured_side_by_side(one, other)
    return Springs(rate, tension, one.length, tension + rate * travel, endurance, slope, endured=endured)


def _endured_side_by_side(one: Springs, other: Springs) -> Endured | None:
    first, second = one.endured, other.endured
    if first is None or second is None:
        return None
    rate, tension = one.rate + other.rate, one.tension + other.tension

    def endured(lower: Floats | float) -> Floats:
        """Until the pair opens, either spring may be without load."""
        start = (lower - tension) / rate
        travels = [
            (limit(np.where(start >= 0, each.tension + each.rate * start, 0)) - each.tension) / each.rate
            for each, limit in ((one, first), (other, second))
        ]
        highest: Floats = tension + rate * np.minimum(*travels)
        return highest

    return endured


def _least(one: Floats | None, other: Floats | None) -> Floats | None:
    return None if one is None or other is None else np.minimum(one, other)


def _within(values: Floats, wanted: float, tolerance: float) -> Mask:
    return np.abs(values - wanted) <= tolerance * SLACK
