"""The range of mean diameters to suggest: every one in it gives a spring with index 4 to 15.

A design takes the thinnest wire that works. So a diameter is good when some wire works there with index 4 to 15, and
no thinner wire works there with a higher index.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.calculators.rounding import round_inward, round_near
from app.calculators.springs.sizing import HIGHEST_INDEX, LOWEST_INDEX, PRECISION, Blocker, Sizing, Stretch
from app.worksheet.checks import SLACK

COMPACT_INDEX = 12
USUAL_INDEX = 8
_LEAST_RANGE = 1.05
_OVERLAPPING_INDEX = 20
"""Wire sizes are at most a third apart: a wire that works up to this index leaves no diameter to a thicker one."""
_MARGIN = 1 + 2 * PRECISION


class Survey(NamedTuple):
    """The wires worth trying, the range to suggest, and the diameter to take when none is asked for."""

    wires: Sequence[float]
    suggested: Stretch | None
    default: float | None


def survey(sizing: Sizing) -> Survey:
    wires = sizing.strong_wires(sizing.easiest_index)
    compact = COMPACT_INDEX * sizing.fully_stressed_wire(COMPACT_INDEX)
    good: list[Stretch] = []
    slender: list[Stretch] = []
    doubtful: list[Stretch] = []
    usual = 0.0
    for wire in wires:
        stretch = sizing.workable(wire)
        if stretch is None:
            continue
        low, high = stretch
        first_on_shaft, all_on_shaft = sizing.shaft_bounds(wire)
        if first_on_shaft > high:
            continue
        doubtful.append((low if low > first_on_shaft else first_on_shaft, high))
        limit = HIGHEST_INDEX * wire
        if high * _MARGIN > limit:
            slender.append((max(doubtful[-1][0] / _MARGIN, limit), high * _MARGIN))
        start, end = low if low > all_on_shaft else all_on_shaft, high if high < limit else limit
        if start <= end:
            start, end = _join(good, start, end)
            if not usual and high >= USUAL_INDEX * wire:
                usual = USUAL_INDEX * wire
            # With room to spare, thicker wires only lengthen this stretch beyond the place where it will be ended.
            settled = sizing.unlimited and usual and not slender and start <= LOWEST_INDEX * wire
            if settled and start * _LEAST_RANGE < compact <= end:
                good = [(start, end)]
                break
        if high >= _OVERLAPPING_INDEX * wire and sizing.utilisation(wire, LOWEST_INDEX) <= 1:
            break
    suggested = _suggested(_without(good, slender), compact)
    if suggested:
        return Survey(wires, suggested, round_near(usual or suggested[1], *suggested))
    return Survey(wires, None, _any_diameter(sizing, wires, doubtful))


def _join(stretches: list[Stretch], low: float, high: float) -> Stretch:
    """Add a stretch to a list of separate ones, and give the one that it is now part of."""
    for other in stretches[::-1]:
        if low <= other[1] * SLACK and other[0] <= high * SLACK:
            stretches.remove(other)
            low, high = low if low < other[0] else other[0], high if high > other[1] else other[1]
    stretches.append((low, high))
    return low, high


def _without(stretches: list[Stretch], holes: list[Stretch]) -> Iterator[Stretch]:
    holes.sort()
    for low, high in stretches:
        for start, end in holes:
            if start < high and end > low:
                if start > low:
                    yield low, start
                low = end
        if low < high:
            yield low, high


def _suggested(stretches: Iterator[Stretch], compact: float) -> Stretch | None:
    """The widest stretch, ended at `compact`, where a fully stressed wire has index 12, if that leaves a range."""
    widest = max(stretches, key=lambda stretch: stretch[1] - stretch[0], default=None)
    if widest is None:
        return None
    low, high = widest
    return round_inward(low, compact if low * _LEAST_RANGE < compact < high else high)


def _any_diameter(sizing: Sizing, wires: Sequence[float], stretches: list[Stretch]) -> float | None:
    """Without a range there may still be a spring: a slender one, or one at a single diameter."""
    for low, high in sorted(stretches):
        for diameter in (round_near(low, low, high), low, high):
            if not isinstance(sizing.choose_wire(diameter, wires), Blocker):
                return diameter
    return None
