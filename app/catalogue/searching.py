"""Finds the best stock springs for a wish, exactly, without looking at every spring of about the right rate.

A spring's score is at least its distance in rate. So the search starts with the springs closest in rate, and widens
only as far as a spring could still beat the fifth best that it has.
"""

from math import exp, inf, log
from typing import NamedTuple

import numpy as np

from app.calculators.springs.spring import Wish
from app.catalogue.columns import Floats, Rows
from app.catalogue.rules import DIAMETER_WEIGHT, carries, keep_fitting, rate_ratio, springs_at_work
from app.catalogue.shelf import Shelf
from app.worksheet.checks import SLACK

BEST = 5
RATE_TOLERANCE = 0.25
DIAMETER_TOLERANCE = 0.2
FIRST_REACH = 400
"""Springs on either side of the wanted rate in the first round. NumPy takes hardly longer for these than for ten."""
WIDENING = 4
SORTED_WHOLE = 64
"""Up to this many scores, sorting them all is quicker than picking the best first."""

_NARROWEST, _WIDEST = log((1 - DIAMETER_TOLERANCE) / SLACK), log((1 + DIAMETER_TOLERANCE) * SLACK)
_LEAST_SCORE_OUTSIDE = DIAMETER_WEIGHT * _WIDEST


class Best(NamedTuple):
    """Places on the shelf, best first, and the score to beat: infinite while there is room for more."""

    places: list[int]
    to_beat: float


_NONE_NEEDED = Best([], 0.0)


def search(shelf: Shelf, wish: Wish) -> tuple[list[int], list[int]]:
    """The places of the best springs near the diameter asked for, and of the best at other diameters."""
    wanted = (wish.load - wish.preload) / wish.stroke / shelf.material.modulus_kept(wish.temperature)
    end = shelf.place_of(wanted * (1 + RATE_TOLERANCE) * SLACK)
    if wish.kind == "extension" and not wish.preload:
        # Each spring's own initial tension lowers the rate that it should have, so any softer one may be the best.
        near, other = _rank(shelf, 0, end, wish, None)
        return near.places, other.places

    first, middle = shelf.place_of(wanted * (1 - RATE_TOLERANCE) / SLACK), shelf.place_of(wanted)
    reach = FIRST_REACH
    start, stop = max(first, middle - reach), min(end, middle + reach)
    while True:
        near, other = _rank(shelf, start, stop, wish, wanted)
        if start == first and stop == end:
            return near.places, other.places
        distance = max(near.to_beat, other.to_beat - _LEAST_SCORE_OUTSIDE)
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


def _rank(shelf: Shelf, start: int, stop: int, wish: Wish, wanted: float | None) -> tuple[Best, Best]:
    """The best of a stretch of the shelf. Given the `wanted` rate, the whole stretch is within tolerance of it."""
    stretch = slice(start, stop)
    springs = springs_at_work(shelf, stretch, wish)
    places = keep_fitting(carries(springs, wish), shelf, stretch, wish).nonzero()[0]
    if wanted is None:
        ratio = rate_ratio(springs.rate[places], springs.tension[places], wish)
        within = np.abs(ratio - 1) <= RATE_TOLERANCE * SLACK
        places, ratio = places[within] + start, ratio[within]
    else:
        places += start
        ratio = shelf.rate[places] / wanted
    wider = shelf.log_diameter[places] - log(wish.mean_diameter)
    score = np.abs(np.log(ratio)) + DIAMETER_WEIGHT * np.abs(wider)
    if not wish.diameter_asked:
        return _best(places, score), _NONE_NEEDED
    near = (wider >= _NARROWEST) & (wider <= _WIDEST)
    other = ~near
    return _best(places[near], score[near]), _best(places[other], score[other])


def _best(places: Rows, score: Floats) -> Best:
    if len(score) > SORTED_WHOLE:
        parted = score.copy()
        parted.partition(BEST - 1)
        leading = (score <= parted[BEST - 1]).nonzero()[0]
        places, score = places[leading], score[leading]
    order = score.argsort(kind="stable")[:BEST]
    return Best(places[order].tolist(), score.item(order[-1]) if len(order) == BEST else inf)
