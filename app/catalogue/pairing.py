"""Two stock springs that together do the work of one: side by side their rates add up, in series their travels."""

from math import log
from typing import Literal, NamedTuple

import numpy as np

from app.calculators.springs.spring import Wish
from app.catalogue.columns import Floats, Rows
from app.catalogue.rules import (
    DIAMETER_WEIGHT,
    Springs,
    carries,
    keep_fitting,
    rate_ratio,
    springs_at_work,
)
from app.catalogue.shelf import Shelf
from app.worksheet.checks import SLACK

Arrangement = Literal["parallel", "series"]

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
    """Two places on a shelf, with the rate, initial tension, length and limit of the two together, at work."""

    score: float
    arrangement: Arrangement
    places: tuple[int, int]
    rate: float
    tension: float
    length: float
    max_load: float


def best_pairs(shelf: Shelf, wish: Wish) -> list[Pair]:
    pairs = [pair for arrangement in _arrangements(wish) for pair in _pairs(shelf, wish, arrangement)]
    return sorted(pairs)[:BEST_PAIRS]


def _arrangements(wish: Wish) -> tuple[Arrangement, ...]:
    """Torsion springs share a shaft but cannot be chained; other springs cannot stand side by side in one guide."""
    if wish.kind == "torsion":
        return ("parallel",)
    guided = wish.bore_diameter is not None or wish.shaft_diameter is not None
    return ("series",) if guided else ("parallel", "series")


def _pairs(shelf: Shelf, wish: Wish, arrangement: Arrangement) -> list[Pair]:
    shortlist = _shortlist(shelf, wish, arrangement)
    if not len(shortlist):
        return []
    places = shortlist[_EVERY_PAIR[:, : len(shortlist) * (len(shortlist) + 1) // 2]]
    one, other = springs_at_work(shelf, places[0], wish), springs_at_work(shelf, places[1], wish)
    diameters = shelf.log_diameter[places]
    if arrangement == "series":
        both = _in_series(one, other)
        go_together = np.abs(diameters[0] - diameters[1]) <= log(STACKED_DIAMETERS * SLACK)
    elif wish.kind == "torsion":
        both = _side_by_side(one, other)._replace(length=2 * one.length, wire=2 * shelf.wire[places[0]])
        go_together = places[0] == places[1]
    else:
        # Of two springs of different length, the longer would start its work alone.
        both, go_together = _side_by_side(one, other), one.length == other.length
    found = (go_together & carries(both, wish)).nonzero()[0]
    ratio = rate_ratio(both.rate[found], both.tension[found], wish)
    close = np.abs(ratio - 1) <= CLOSE_RATE
    found, ratio = found[close], ratio[close]
    if not len(found):
        return []
    first, second = places[:, found]
    wider = np.abs(diameters[:, found] - log(wish.mean_diameter)).max(axis=0)
    score = np.abs(np.log(ratio)) + DIAMETER_WEIGHT * wider + MIXED_PENALTY * (first != second)
    figures = both.rate, both.tension, both.length, both.max_load
    return [
        Pair(score.item(k), arrangement, (first.item(k), second.item(k)), *[x.item(found.item(k)) for x in figures])
        for k in score.argsort(kind="stable")[:BEST_PAIRS].tolist()
    ]


def _shortlist(shelf: Shelf, wish: Wish, arrangement: Arrangement) -> Rows:
    """Springs that fit, and that bear the whole load (in series) or make the whole travel (side by side)."""
    wanted = (wish.load - wish.preload) / wish.stroke
    shares = SMALLEST_SHARE, 0.5, 1 - SMALLEST_SHARE
    softest, twin, stiffest = sorted(wanted / share if arrangement == "series" else wanted * share for share in shares)
    start = shelf.place_of(softest * (1 - CLOSE_RATE))
    stretch = slice(start, shelf.place_of(stiffest * (1 + CLOSE_RATE)))
    springs = springs_at_work(shelf, stretch, wish)
    limit = springs.max_load
    if springs.endurance is not None:
        limit = np.minimum(limit, springs.endurance + wish.preload)
    if arrangement == "series":
        able = limit >= wish.load / SLACK
        if wish.kind == "extension":
            # Both must have opened, also where the pair gives as little force as it may.
            able &= springs.tension <= (wish.preload or (1 - CLOSE_RATE) * wish.load)
    else:
        able = limit - springs.tension >= springs.rate * (wish.stroke / SLACK)
    if wish.max_free_length is not None:
        able &= springs.length <= wish.max_free_length * SLACK
    places = keep_fitting(able, shelf, stretch, wish).nonzero()[0] + start
    if len(places) > SHORTLIST:
        wider = np.abs(shelf.log_diameter[places] - log(wish.mean_diameter))
        score = np.abs(np.log(shelf.rate[places] / twin)) + DIAMETER_WEIGHT * wider
        places = np.sort(places[score.argpartition(SHORTLIST - 1)[:SHORTLIST]])
    return places


def _in_series(one: Springs, other: Springs) -> Springs:
    """Both bear the whole load, so the weaker sets the limit."""
    rate = 1 / (1 / one.rate + 1 / other.rate)
    return Springs(
        rate,
        rate * (one.tension / one.rate + other.tension / other.rate),
        one.length + other.length,
        np.minimum(one.max_load, other.max_load),
        _least(one.endurance, other.endurance),
        _least(one.slope, other.slope),
    )


def _side_by_side(one: Springs, other: Springs) -> Springs:
    """Both make the whole travel, so the one with less of it sets the limit."""
    rate, tension = one.rate + other.rate, one.tension + other.tension
    travel = np.minimum((one.max_load - one.tension) / one.rate, (other.max_load - other.tension) / other.rate)
    endurance = None
    if one.endurance is not None and other.endurance is not None:
        endurance = rate * np.minimum(one.endurance / one.rate, other.endurance / other.rate)
    return Springs(rate, tension, one.length, tension + rate * travel, endurance, _least(one.slope, other.slope))


def _least(one: Floats | None, other: Floats | None) -> Floats | None:
    return None if one is None or other is None else np.minimum(one, other)
