"""The range of diameters to suggest: every one in it gives a spring with index 4 to 15.

A design takes the thinnest wire that works. So a diameter is good when some wire works there with index 4 to 15, and
no thinner wire works there with a higher index. An outer or inner diameter has its own range: the stretch of each wire
then lies one wire further out or in.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from math import inf

from app.calculators.rounding import round_down, round_inward, round_near, round_up
from app.calculators.springs.fields import MAX_DIAMETER
from app.calculators.springs.sizing import HIGHEST_INDEX, LOWEST_INDEX, PRECISION, Blocker, Sizing, Stretch
from app.calculators.springs.spring import WIRES_OVER_MEAN, Diameter, DiameterName
from app.worksheet.checks import SLACK

COMPACT_INDEX = 12
USUAL_INDEX = 8
_LEAST_RANGE = 1.05
_ADVISED_DIGITS = (3, 4, 6)
_OVERLAPPING_INDEX = 20
"""Wire sizes are at most a third apart: a wire that works up to this index leaves no diameter to a thicker one."""
_MARGIN = 1 + 2 * PRECISION


class Survey:
    """`suggested` is the range of mean diameters."""

    def __init__(self, sizing: Sizing) -> None:
        self._sizing = sizing
        self.wires = sizing.strong_wires(sizing.easiest_index)
        self._compact_wire = sizing.fully_stressed_wire(COMPACT_INDEX)
        self._widest, self._possible_wires = inf, self.wires
        if not sizing.unlimited:
            self._widest, thickest = sizing.widest_possible(), sizing.thickest_possible() * SLACK
            self._possible_wires = self.wires[: bisect_right(self.wires, thickest)]
        self._stretches: dict[float, tuple[float, float, float] | None] = {}
        self.suggested = self._range(0)

    def default(self) -> float | None:
        """The mean diameter to take when none is asked for."""
        return round_near(self._usual() or self.suggested[1], *self.suggested) if self.suggested else self._any()

    def suggested_as(self, name: DiameterName) -> Stretch | None:
        over_mean = WIRES_OVER_MEAN[name]
        return self._range(over_mean) if over_mean else self.suggested

    def _usual(self) -> float | None:
        """The first mean diameter of index 8."""
        for wire in self._sizing.strong_wires(USUAL_INDEX) if self._sizing.unlimited else self._possible_wires:
            stretch = self._stretch(wire)
            if stretch and stretch[2] >= USUAL_INDEX * wire and stretch[1] <= min(stretch[2], HIGHEST_INDEX * wire):
                return USUAL_INDEX * wire
        return None

    def _stretch(self, wire: float) -> tuple[float, float, float] | None:
        """The first mean diameter at which a wire may work, the one from which it surely does, and the last."""
        if wire in self._stretches:
            return self._stretches[wire]
        found = None
        if stretch := self._sizing.workable(wire):
            low, high = stretch
            first, sure = (0.0, 0.0) if self._sizing.unlimited else self._sizing.shaft_bounds(wire)
            if first <= high:
                found = low if low > first else first, low if low > sure else sure, high
        self._stretches[wire] = found
        return found

    def _range(self, over_mean: int) -> Stretch | None:
        """In a diameter that is this many wires more than the mean one."""
        sizing, compact = self._sizing, (COMPACT_INDEX + over_mean) * self._compact_wire
        good: list[Stretch] = []
        slender: list[Stretch] = []
        widest, last_start = self._widest, self._last_start(over_mean)
        for wire in self._possible_wires:
            stretch = self._stretch(wire)
            if stretch is None:
                continue
            first, start, high = stretch
            limit, shift = HIGHEST_INDEX * wire, over_mean * wire
            if high * _MARGIN > limit:
                slender.append((max(first / _MARGIN, limit) + shift, high * _MARGIN + shift))
            end = high if high < limit else limit
            if start <= end:
                start, end = _join(good, start + shift, end + shift)
                settled = not slender and start <= LOWEST_INDEX * wire + shift and start * _LEAST_RANGE < compact
                if settled and last_start <= end:
                    return round_inward(start, compact)
                # Thicker wires only lengthen this stretch beyond the place where it will be ended: there is room to
                # spare, or too little for a wider stretch beside it.
                alone = sizing.unlimited or (len(good) == 1 and widest - end < end - start)
                if settled and alone and compact <= end:
                    return round_inward(start, compact)
            if high >= _OVERLAPPING_INDEX * wire and sizing.utilisation(wire, LOWEST_INDEX) <= 1:
                break
        return _suggested(_without(good, slender), compact)

    def _last_start(self, over_mean: int) -> float:
        """A stretch that comes this far runs on to the end of the range, which spares trying the wires in between.

        For without limits on the size, the thinnest wire that bears index 12 ends the range, and stress keeps every
        thinner one from being slender.
        """
        place = bisect_left(self.wires, self._compact_wire)
        if self._sizing.unlimited and place < len(self.wires):
            wire = self.wires[place]
            stretch = self._stretch(wire)
            if stretch and stretch[2] >= COMPACT_INDEX * wire:
                return stretch[1] + over_mean * wire
        return inf

    def _any(self) -> float | None:
        """Without a range there may still be a spring: a slender one, or one at a single diameter."""
        for low, high in sorted((found[0], found[2]) for found in self._stretches.values() if found):
            for size in (round_near(low, low, high), low, high):
                if not isinstance(self._sizing.choose_wire(Diameter("mean_diameter", size), self.wires), Blocker):
                    return size
        return None


def nearest_diameter(sizing: Sizing, asked: Diameter, outside: Stretch = (0.0, 0.0)) -> float | None:
    """The round diameter nearest to the one asked for, and measured as that is, at which a design finds a spring."""
    wires = sizing.strong_wires(sizing.easiest_index)
    sizes: list[float] = []
    for wire in wires:
        if stretch := sizing.workable(wire):
            shift = WIRES_OVER_MEAN[asked.name] * wire
            high = min(stretch[1] + shift, MAX_DIAMETER)
            # A shaft leaves gaps between the first diameter that clears it and the one from which all do.
            for low in {max(stretch[0], start) + shift for start in sizing.shaft_bounds(wire)}:
                for digits in _ADVISED_DIGITS:
                    ends = {round_up(low, digits), round_down(high, digits)}
                    if ends := {end for end in ends if low / SLACK <= end <= high * SLACK}:
                        sizes += ends
                        break
    for size in sorted(sizes, key=lambda size: abs(size - asked.size)):
        if not outside[0] <= size <= outside[1] and isinstance(
            sizing.choose_wire(asked._replace(size=size), wires), float
        ):
            return size
    return None


def _join(stretches: list[Stretch], low: float, high: float) -> Stretch:
    """Add a stretch to a list of separate ones, and give the one that it is now part of."""
    if len(stretches) == 1 and stretches[0][0] <= low <= stretches[0][1]:
        # As with most wires, it carries on from the one before.
        start, end = stretches[0]
        stretches[0] = joined = start, high if high > end else end
        return joined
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
