"""Two stock springs that together do the work of one: side by side their rates add up, in series their travels."""

from math import log
from typing import NamedTuple

import numpy as np

from app.calculators.springs.spring import Wish
from app.catalogue.columns import Floats, Mask, Rows
from app.catalogue.rules import Arrangement, Springs, carries, in_series, load_at, rate_ratio, shortest_length
from app.catalogue.searching import diameter_penalty, misfit
from app.catalogue.shelf import Shelf
from app.worksheet.checks import SLACK

CLOSE_RATE = 0.1
"""Pairs are offered when no single spring is this close in rate, and are this close themselves."""
BEST_PAIRS = 3
SMALLEST_SHARE = 0.25
"""Each spring does at least this share of the work."""
SHORTLIST = 24
"""Of the springs that could be half of a pair, so many are tried with each other: those that score best."""
STACKED_DIAMETERS = 1.2
"""Springs in series differ at most this factor in diameter, so that one washer or guide serves both."""
MIXED_PENALTY = 0.05
"""Two of the same go before two different springs, unless those are 5% closer in rate."""

_EVERY_PAIR = np.array(np.tril_indices(SHORTLIST))[::-1].copy()
"""The pairs among the first n of a shortlist are its first n·(n + 1)/2 columns."""


class Pair(NamedTuple):
    """Two places on a shelf, with the figures of the two together, at work. The lowest `rank` is the best."""

    rank: tuple[float, float]
    arrangement: Arrangement
    places: tuple[int, int]
    rate: float
    tension: float
    length: float
    max_load: float
    may_buckle: bool


def best_pairs(shelf: Shelf, wish: Wish, available: Floats) -> list[Pair]:
    guided = bool(wish.bore_diameter or wish.shaft_diameter or wish.outer_diameters)
    arrangements = shelf.matching.arrangements(guided)
    return sorted(pair for each in arrangements for pair in _pairs(shelf, wish, each, available))[:BEST_PAIRS]


def _pairs(shelf: Shelf, wish: Wish, arrangement: Arrangement, available: Floats) -> list[Pair]:
    shortlist = _shortlist(shelf, wish, arrangement, available)
    if not len(shortlist):
        return []
    places = shortlist[_EVERY_PAIR[:, : len(shortlist) * (len(shortlist) + 1) // 2]]
    both, go_together = _together(shelf, places, wish, arrangement)
    found = (go_together & carries(both, wish, shelf.matching, has_tension=shelf.has_tension)).nonzero()[0]
    ratio = rate_ratio(both.rate[found], both.tension[found], wish)
    close = np.abs(ratio - 1) <= CLOSE_RATE
    found, ratio = found[close], ratio[close]
    if not len(found):
        return []

    places, rate, length = places[:, found], both.rate[found], both.length[found]
    twins = places[0] == places[1]
    buckles: Mask = np.full(len(found), arrangement == "series" and shelf.matching.stacking_advice is not None)
    if arrangement == "parallel" and (buckling := shelf.buckling_lengths(wish.seating)) is not None:
        buckles = shortest_length(rate, length, wish) < np.fmax(buckling[places[0]], buckling[places[1]])
    score = np.abs(np.log(ratio)) + diameter_penalty(shelf, places, wish).max(axis=0) + MIXED_PENALTY * ~twins
    if wish.rank_by != "rate":
        score += misfit(length, buckles, (available[shelf.rows[places]] >= 1 + twins).all(axis=0), wish)
    first_by = length if wish.rank_by == "length" else score
    if wish.rank_by == "price":
        first_by = shelf.prices(places).sum(axis=0)
    return [
        Pair(
            rank=(first_by.item(k), score.item(k)),
            arrangement=arrangement,
            places=(places.item(0, k), places.item(1, k)),
            rate=rate.item(k),
            tension=both.tension.item(found[k]),
            length=length.item(k),
            max_load=both.max_load.item(found[k]),
            may_buckle=buckles.item(k),
        )
        for k in np.lexsort((score, first_by))[:BEST_PAIRS].tolist()
    ]


def _together(shelf: Shelf, places: Rows, wish: Wish, arrangement: Arrangement) -> tuple[Springs, Mask]:
    one, other = shelf.at_work(places[0], wish), shelf.at_work(places[1], wish)
    if arrangement == "parallel":
        return shelf.matching.side_by_side(one, other, places[0] == places[1])
    both, diameters = in_series(one, other), shelf.log_diameter[places]
    go_together = np.abs(diameters[0] - diameters[1]) <= log(STACKED_DIAMETERS * SLACK)
    if shelf.has_tension and wish.loaded_length is not None:
        # The figures of a chain hold only once both springs have opened.
        lightest = load_at(both, wish.loaded_length, shelf.matching) - both.rate * (wish.travel if wish.preload else 0)
        go_together &= lightest * SLACK >= np.maximum(one.tension, other.tension)
    return both, go_together


def _shortlist(shelf: Shelf, wish: Wish, arrangement: Arrangement, available: Floats) -> Rows:
    """Springs that fit, and that bear the whole load (in series) or make the whole travel (side by side)."""
    series, wanted = arrangement == "series", (wish.load - wish.preload) / wish.travel
    shares = SMALLEST_SHARE, 0.5, 1 - SMALLEST_SHARE
    softest, twin, stiffest = sorted(wanted / share if series else wanted * share for share in shares)
    start = shelf.place_of(softest * (1 - CLOSE_RATE))
    stretch = slice(start, shelf.place_of(stiffest * (1 + CLOSE_RATE)))
    springs = shelf.at_work(stretch, wish)
    limit = springs.max_load
    if springs.endurance is not None:
        limit = np.minimum(limit, springs.endurance + wish.preload)
    if springs.endured is not None:
        limit = np.minimum(limit, springs.endured(wish.preload))
    if series:
        # Both must have opened, also where the pair gives as little force as it may.
        able = (limit >= wish.load / SLACK) & (springs.tension <= (wish.preload or (1 - CLOSE_RATE) * wish.load))
    else:
        able = limit - springs.tension >= springs.rate * (wish.travel / SLACK)
    if wish.max_free_length is not None:
        able &= springs.length <= wish.max_free_length * SLACK
    places = shelf.keep_fitting(able, stretch, wish).nonzero()[0] + start
    if len(places) > SHORTLIST:
        score = np.abs(np.log(shelf.rate[places] / twin)) + diameter_penalty(shelf, places, wish)
        if wish.rank_by != "rate":
            score += misfit(shelf.length[places] * (1 + series), None, available[shelf.rows[places]] > 0, wish)
        places = np.sort(places[score.argpartition(SHORTLIST - 1)[:SHORTLIST]])
    return places
