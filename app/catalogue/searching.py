"""Ranks the stock springs that do the job of a wish, exactly, without looking at all of about the right rate.

A spring's score is at least its distance in rate. So the search starts with the springs closest in rate, and widens
only as far as a spring could still beat the fifth best that it has. The orders by length and price look at all
within tolerance, and springs with an initial tension and no preload at all that are softer.

Among many springs, those far bulkier than the design are scored only if they could still beat that fifth best.

The weights were tuned on Gutekunst's lists; `benchmarks/fit.py` measures what they give.
"""

from math import exp, inf, log, pow
from typing import NamedTuple

import numpy as np

from app.calculators.springs.spring import Wish
from app.catalogue.columns import Floats, Mask, Rows
from app.catalogue.rules import carries, rate_ratio, shortest_length
from app.catalogue.shelf import BULK_POWER, Shelf
from app.catalogue.verdict import play
from app.worksheet.checks import SLACK

BEST = 5
RATE_TOLERANCE = 0.25
DIAMETER_TOLERANCE = 0.2

# A score is |ln(rate/wanted)| plus these, so 0.05 counts as much as 5% in rate.
DIAMETER_WEIGHT = 0.5
WIDER_WEIGHT = 0.25
"""In place of `DIAMETER_WEIGHT` when no diameter was asked for: then narrower than the design is no fault."""
LONGER_WEIGHT = 0.2
FAR_LONGER, FAR_LONGER_WEIGHT = 1.5, 0.1
"""Beyond this many times the length of the design, a spring seldom fits its place: length then counts more."""
BUCKLING_PENALTY = 0.1
UNGUIDED_PENALTY = 0.5
"""It may buckle, and has too much play in the bore or on the shaft that was given."""
OTHER_FINISH_PENALTY = 0.3
NOT_IN_STOCK_PENALTY = 0.05

FIRST_REACH = {"rate": 400, "fit": 1200}
"""Springs on either side of the wanted rate in the first round. A score for fit is higher, so more can beat it."""
WIDENING = 4
LIKELY_SCORE = 0.3
"""In a crowd the fifth best nearly always scores less. Springs too bulky for that are scored only if it does not."""
CROWD, FEWEST_LIKELY = 600, 120
"""The springs in a stretch, and those left of them, from which that first try pays."""

_LONGER = np.log([1, FAR_LONGER, 1e12])
_PENALTY_FOR_LONGER = LONGER_WEIGHT * _LONGER + FAR_LONGER_WEIGHT * np.maximum(_LONGER - log(FAR_LONGER), 0)
"""At the corners of its line."""
_LIKELY_BULK = 1.001 * exp(LIKELY_SCORE / min(DIAMETER_WEIGHT, LONGER_WEIGHT / BULK_POWER))
"""Over the design's bulk, with room for rounding."""
_LEAST_SCORE_OUTSIDE = DIAMETER_WEIGHT * log(1 + DIAMETER_TOLERANCE)


class Best(NamedTuple):
    """Places on the shelf, best first, and the score to beat: infinite while there is room for more."""

    places: list[int]
    to_beat: float


_NONE_NEEDED = Best([], 0.0)


def search(shelf: Shelf, wish: Wish, available: Floats) -> tuple[list[int], list[int]]:
    """The places of the best springs near the diameter asked for, and of the best at other diameters."""
    at_work = (wish.load - wish.preload) / wish.travel
    wanted = at_work / shelf.material.modulus_kept(wish.temperature)
    end = shelf.place_of(wanted * (1 + RATE_TOLERANCE) * SLACK)
    if shelf.has_tension and not wish.preload:
        # Each spring's own initial tension lowers the rate that it should have, so any softer one may be the best.
        near, other = _rank(shelf, slice(0, end), wish, None, available)
        return near.places, other.places

    first, middle = shelf.place_of(wanted * (1 - RATE_TOLERANCE) / SLACK), shelf.place_of(wanted)
    reach = FIRST_REACH.get(wish.rank_by, len(shelf))
    start, stop = max(first, middle - reach), min(end, middle + reach)
    while True:
        near, other = _rank(shelf, slice(start, stop), wish, at_work, available)
        if start == first and stop == end:
            return near.places, other.places
        outside = _LEAST_SCORE_OUTSIDE if wish.diameter == ("mean_diameter", wish.mean_diameter) else 0
        distance = max(near.to_beat, other.to_beat - outside)
        if distance == inf:
            reach *= WIDENING
            low, high = middle - reach, middle + reach
        else:
            factor = exp(distance) * SLACK
            low, high = shelf.place_of(wanted / factor), shelf.place_of(wanted * factor)
        low, high = max(first, low), min(end, high)
        if low >= start and high <= stop:
            return near.places, other.places
        start, stop = min(low, start), max(high, stop)


def diameter_penalty(shelf: Shelf, places: Rows, wish: Wish) -> Floats:
    """Within a bore that was given, wider than the design is no fault."""
    both_ways = wish.rank_by == "rate" or wish.diameter or wish.outer_diameters
    if wish.mean_diameter is None or (wish.bore_diameter and not both_ways):
        return np.zeros(places.shape)
    wider = shelf.log_diameter[places] - log(wish.mean_diameter)
    return DIAMETER_WEIGHT * np.abs(wider) if both_ways else WIDER_WEIGHT * np.maximum(wider, 0)


def misfit(length: Floats, buckles: Mask | None, in_stock: Mask, wish: Wish) -> Floats:
    """What the score for fit adds to rate and diameter."""
    penalty = np.where(in_stock, 0.0, NOT_IN_STOCK_PENALTY)
    if wish.length is not None:
        penalty += np.interp(np.log(length / wish.length), _LONGER, _PENALTY_FOR_LONGER)
    if buckles is not None and not wish.buckles:
        penalty += np.where(buckles, BUCKLING_PENALTY, 0.0)
    return penalty


def _rank(shelf: Shelf, stretch: slice, wish: Wish, wanted: float | None, available: Floats) -> tuple[Best, Best]:
    """The best of a stretch of the shelf. Given the rate `wanted` at work, the whole stretch is within tolerance."""
    springs = shelf.at_work(stretch, wish)
    holds = shelf.keep_fitting(carries(springs, wish, shelf.matching, has_tension=shelf.has_tension), stretch, wish)
    if wanted is None:
        found = holds.nonzero()[0]
        ratio = rate_ratio(springs.rate[found], springs.tension[found], wish)
        within = (np.abs(ratio - 1) <= RATE_TOLERANCE * SLACK).nonzero()[0]
        found = found[within]
        return _best_of(shelf, found + stretch.start, springs.rate[found], ratio[within], wish, available)

    if len(holds) > CROWD and (bulkiest := _bulkiest_likely(wish)):
        found = (holds & (shelf.bulk[stretch] <= bulkiest)).nonzero()[0]
        if len(found) > FEWEST_LIKELY:
            rate = springs.rate[found]
            near, other = _best_of(shelf, found + stretch.start, rate, rate / wanted, wish, available)
            if near.to_beat <= LIKELY_SCORE and other.to_beat <= LIKELY_SCORE:
                return near, other
    found = holds.nonzero()[0]
    rate = springs.rate[found]
    return _best_of(shelf, found + stretch.start, rate, rate / wanted, wish, available)


def _bulkiest_likely(wish: Wish) -> float | None:
    """A spring of more bulk scores over `LIKELY_SCORE` by diameter and length alone. None where that need not hold."""
    if wish.rank_by == "fit" and wish.diameter and wish.mean_diameter and wish.length:
        return wish.mean_diameter * pow(wish.length, BULK_POWER) * _LIKELY_BULK
    return None


def _best_of(
    shelf: Shelf, places: Rows, rate: Floats, ratio: Floats, wish: Wish, available: Floats
) -> tuple[Best, Best]:
    """Of springs that do the job. `rate` holds at the working temperature, and `ratio` is that over the wanted one."""
    score = np.abs(np.log(ratio)) + diameter_penalty(shelf, places, wish)
    if wish.rank_by != "rate":
        length, buckling, buckles = shelf.length[places], shelf.buckling_lengths(wish.seating), None
        has_guide = wish.bore_diameter or wish.shaft_diameter
        if buckling is not None and (has_guide or not wish.buckles):
            buckles = shortest_length(rate, length, wish) < buckling[places]
            if has_guide:
                loose = play(wish, shelf.min_bore[places], shelf.max_shaft[places]) > SLACK
                score += UNGUIDED_PENALTY * (buckles & loose)
        if (otherwise := shelf.finished_otherwise(wish)) is not None:
            score += OTHER_FINISH_PENALTY * otherwise[places]
        score += misfit(length, buckles, available[shelf.rows[places]] > 0, wish)
        if wish.rank_by != "fit":
            first_by = length if wish.rank_by == "length" else shelf.prices(places)
            score = np.lexsort((score, first_by)).argsort().astype(float)
    if wish.diameter is None or wish.outer_diameters:
        return best(places, score), _NONE_NEEDED
    name, size = wish.diameter
    is_near = np.abs(shelf.diameters[name][places] - size) <= DIAMETER_TOLERANCE * size * SLACK
    return best(places, np.where(is_near, score, inf)), best(places, np.where(is_near, inf, score))


def best(places: Rows, score: Floats) -> Best:
    """Of equal scores the first, and none that is infinite. It changes `score`: picking five beats any sort."""
    found, lowest = [], inf
    for _ in range(BEST if len(score) else 0):
        index = score.argmin()
        if (lowest := score.item(index)) == inf:
            break
        found.append(places.item(index))
        score[index] = inf
    return Best(found, lowest)
