"""The design rules of a compression spring (Alcomex; based on EN 13906-1)."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from math import ceil, floor, inf, pi

from app.calculators.springs import formulas, tolerances
from app.calculators.springs.compression.assessment import FEWEST_COILS, Coil, gap_factor
from app.calculators.springs.compression.fields import CompressionJob
from app.calculators.springs.fatigue import THICKEST_ASSESSED_WIRE, goodman_line, is_dynamic
from app.calculators.springs.fields import MAX_COILS
from app.calculators.springs.materials import Material
from app.calculators.springs.sizing import (
    LOWEST_INDEX,
    PRECISION,
    TOO_LONG,
    TOO_WIDE,
    Blocker,
    Sizing,
    Stretch,
    larger_root,
)
from app.calculators.springs.spring import Ends
from app.worksheet import N_
from app.worksheet.checks import SLACK

DESIGN_GAPS = 1.5
"""A design gives its force with this many times Sa left between the coils, as in Alcomex's first example."""

# nw = G·d/(8·c·w³), so the index at which a wire has n coils is the one at which it has one coil, over ∛n.
_INDEX_AT_FEWEST_COILS = FEWEST_COILS ** (-1 / 3)
_INDEX_AT_MOST_COILS = MAX_COILS ** (-1 / 3)

_MOST_REPEATS = 8
_GROWTH_POWER = 5
"""At one rate the pitch rises with Dm³, and so the widening at block with about Dm⁵."""
_NEWTON_STEP = PRECISION
"""Newton's method ends at a smaller step in the index."""

_SETS = N_("it would stay shorter after being pressed fully shut")
SETS_WHEN_TIGHT, SETS_WHEN_WIDE = Blocker(_SETS, wider=True), Blocker(_SETS, wider=False)
NO_ROOM = Blocker(N_("its coils would not fit in the installed length"), wider=True)


class CompressionSizing(Sizing):
    def __init__(self, given: CompressionJob, material: Material) -> None:
        material = material.at(given.temperature)
        super().__init__(
            material,
            given.bore_diameter,
            given.replaced_diameter,
            (given.wire_diameter,) if given.wire_diameter else (),
        )
        self.given = given
        self.force, life = given.load, given.life
        self.rate = given.rate or (self.force - given.preload_force) / given.stroke
        self.shear_modulus = material.shear_modulus * material.modulus_kept(given.temperature)
        self.gaps = DESIGN_GAPS * gap_factor(life)
        self._strengths, self._capacities = material.strengths, _capacities(material)
        self._dynamic = is_dynamic(life)
        self.loaded_length = given.installed_length()
        self._confined = self.loaded_length is not None or bool(given.max_free_length or given.bore_diameter)
        travel, longest = self.force / self.rate, given.max_free_length or inf
        self._room = longest - travel if self.loaded_length is None else self.loaded_length
        """The longest that it may be under its force."""
        if self._room + travel > longest * SLACK:
            self._room = 0
        self.unlimited = not (self._confined or given.shaft_diameter or given.replaced_diameter)

    def utilisation(self, wire: float, index: float) -> float:
        return (index + 0.5) / (index - 0.75) * index / self._bearable(wire)

    def strong_wires(self, index: float) -> Sequence[float]:
        """Under a static load, one look in the material's table."""
        if self._dynamic or self.wires is not self.material.wires or self.material.weak_wires:
            return super().strong_wires(index)
        needed = self.force * (index + 0.5) / (index - 0.75) * index / SLACK
        return self.wires[bisect_left(self.wires, needed, key=self._capacities.__getitem__) :]

    def workable(self, wire: float, highest_index: float = inf) -> Stretch | None:
        """Without limits on its size, by formula alone if the stress at block is allowed at both ends."""
        if self.unlimited:
            low, high = self.index_bounds(wire)
            low, high = low if low > LOWEST_INDEX else LOWEST_INDEX, high if high < highest_index else highest_index
            if low > high:
                return None
            per_index, per_gap = 8 * self.force / (pi * wire * wire), self.gaps * self.shear_modulus / pi
            spare, tight = self.material.limits.block * self._strengths[wire] - 0.0015 * per_gap, 0.1 * per_gap
            if per_index * low + tight / (low * low) <= spare >= per_index * high + tight / (high * high):
                return wire * low, wire * high
        return super().workable(wire, highest_index)

    def index_bounds(self, wire: float) -> Stretch:
        bearable = self._bearable(wire)
        by_stress = larger_root(1, 0.5 - bearable, 0.75 * bearable)
        one_coil = (self.shear_modulus * wire / (8 * self.rate)) ** (1 / 3)
        by_coils = one_coil * _INDEX_AT_FEWEST_COILS
        return one_coil * _INDEX_AT_MOST_COILS, by_stress if by_stress < by_coils else by_coils

    def blocker(self, wire: float, mean_diameter: float) -> Blocker | None:
        if self._confined:
            return self._blocker_in_space(wire, mean_diameter)
        return self._blocker_at_block(wire, mean_diameter)

    def unblocked(self, wire: float, low: float, high: float) -> Stretch | None:
        """The rules of `_blocker_in_space` solved for the diameter, with bisection where that does not settle."""
        if not self._confined:
            return super().unblocked(wire, low, high)
        given, loaded_length = self.given, self.loaded_length
        ends = given.ends or formulas.default_ends(wire)
        # With nw = G·d/(8·c·w³), the active coils are this long over w³ when they touch.
        coils = self.shear_modulus * wire * wire / (8 * self.rate)
        room = self._room - (given.inactive_coils + formulas.UNGROUND_EXTRA_COILS[ends]) * wire
        if room <= 0:
            return None
        if room < inf:
            narrowest = wire * _index_for_length(coils / room, self.gaps, low / wire, high / wire)
            low = narrowest if narrowest > low else low
        if loaded_length is not None:
            allowed = self.material.limits.block * self._strengths[wire] * pi * wire * wire / (8 * self.rate)
            high = min(high, wire * _index_for_setting(room + self.force / self.rate, coils, allowed, high / wire))
        if low > high:
            return None
        if loaded_length is None and (self._blocker_at_block(wire, low) or self._blocker_at_block(wire, high)):
            return super().unblocked(wire, low, high)
        if given.bore_diameter is None:
            return low, high
        widest = self._widest_in_bore(wire, high, ends, given.bore_diameter)
        return (low, widest) if widest and widest >= low else super().unblocked(wire, low, high)

    def thickest_possible(self) -> float:
        """Two active coils and the ends must fit in the length."""
        by_length = self._room / (FEWEST_COILS * (1 + 0.1 * self.gaps) + self.given.inactive_coils)
        return min(super().thickest_possible(), by_length)

    def _widest_in_bore(self, wire: float, high: float, ends: Ends, bore: float) -> float | None:
        """The bore less wire, tolerance and widening, which depend on the answer; None if repeating does not settle."""
        diameter = high
        for _ in range(_MOST_REPEATS):
            active_coils = formulas.spring_rate(wire, diameter, self.rate, self.shear_modulus)
            loaded_length = self.loaded_length or self._lengths(wire, diameter, active_coils, ends)[1]
            pitch = formulas.pitch(wire, loaded_length + self.force / self.rate, active_coils, ends)
            growth, steps = max(formulas.diameter_growth(wire, diameter, pitch), 0), tolerances.fit_steps(diameter)
            needed = diameter + wire + growth + 2 * tolerances.diameter_tolerance(wire, diameter)
            spare = floor(bore * steps + 1e-9) / steps - needed
            if spare >= 0 and (diameter == high or spare < diameter * PRECISION):
                return diameter
            diameter = min(high, diameter + spare / (1 + _GROWTH_POWER * growth / diameter) - diameter * PRECISION / 2)
            if diameter < LOWEST_INDEX * wire:
                break
        return None

    def clears_shaft(self, wire: float, mean_diameter: float) -> bool:
        shaft = self.given.shaft_diameter
        return shaft is None or tolerances.max_shaft_diameter(wire, mean_diameter) * SLACK >= shaft

    def shaft_bounds(self, wire: float) -> Stretch:
        """The diameter that a shaft asks for rises in steps with the diameter: follow it from below and from above."""
        shaft = self.given.shaft_diameter
        if shaft is None:
            return 0.0, 0.0

        def settled(diameter: float) -> float:
            steps = tolerances.fit_steps(diameter)
            asked = ceil(shaft * steps - 1e-9) / steps + wire + 2 * tolerances.diameter_tolerance(wire, diameter)
            asked = round(asked, 9)
            return diameter if asked == diameter else settled(asked)

        return settled(shaft + wire), settled(2 * (shaft + wire) + 1)

    def coil(self, wire: float, mean_diameter: float) -> Coil:
        """The spring of this wire and diameter that has the rate asked for."""
        given, material = self.given, self.material
        ends = given.ends or formulas.default_ends(wire)
        active_coils = formulas.spring_rate(wire, mean_diameter, self.rate, self.shear_modulus)
        total_coils = active_coils + given.inactive_coils
        loaded_length = self.loaded_length or self._lengths(wire, mean_diameter, active_coils, ends)[1]
        free_length = given.free_length or loaded_length + self.force / self.rate
        elastic_modulus = material.elastic_modulus * self.shear_modulus / material.shear_modulus
        return Coil(
            material,
            wire,
            mean_diameter,
            active_coils,
            total_coils,
            free_length,
            ends,
            self.rate,
            self.shear_modulus,
            elastic_modulus,
        )

    def _lengths(self, wire: float, mean_diameter: float, active_coils: float, ends: Ends) -> tuple[float, float]:
        """The block length, and the shortest at which a design gives its force."""
        block = formulas.block_length(wire, active_coils + self.given.inactive_coils, ends)
        return block, block + self.gaps * formulas.coil_gaps(wire, mean_diameter, active_coils)

    def _bearable(self, wire: float) -> float:
        """The highest k·w: with τ = 8·F·w/(π·d²), the corrected stress is then just allowed."""
        if self._dynamic:
            return min(self._capacities[wire], self._allowed_against_fatigue(wire) * pi * wire * wire / 8) / self.force
        return self._capacities[wire] / self.force

    def _allowed_against_fatigue(self, wire: float) -> float:
        """Wire too thick to have a Goodman line is sized on the last line there is, though never said to pass."""
        given = self.given
        line = goodman_line(self.material, min(wire, THICKEST_ASSESSED_WIRE), given.life or 0, given.shot_peened)
        return line.highest_stress(given.preload_force / given.load) if line else inf

    def _blocker_at_block(self, wire: float, mean_diameter: float) -> Blocker | None:
        """Closing the gaps adds G/π·(0.0015 + 0.1/w²) to the stress for each Sa, whatever the number of coils."""
        index = mean_diameter / wire
        under_load = 8 * self.force * index / (pi * wire * wire)
        per_gap = self.gaps * self.shear_modulus / pi
        by_tightness = per_gap * 0.1 / (index * index)
        if under_load + by_tightness + per_gap * 0.0015 <= self.material.limits.block * self._strengths[wire] * SLACK:
            return None
        return SETS_WHEN_TIGHT if under_load < 2 * by_tightness else SETS_WHEN_WIDE

    def _blocker_in_space(self, wire: float, mean_diameter: float) -> Blocker | None:
        given, rate, ends = self.given, self.rate, self.given.ends or formulas.default_ends(wire)
        active_coils = formulas.spring_rate(wire, mean_diameter, rate, self.shear_modulus)
        block, shortest = self._lengths(wire, mean_diameter, active_coils, ends)
        free_length = (self.loaded_length or shortest) + self.force / rate
        if self.loaded_length is not None:
            if shortest > self.loaded_length * SLACK:
                return NO_ROOM
            allowed = self.material.limits.block * self._strengths[wire]
            if formulas.shear_stress(rate * (free_length - block), wire, mean_diameter) > allowed * SLACK:
                return SETS_WHEN_WIDE
        elif blocker := self._blocker_at_block(wire, mean_diameter):
            return blocker
        if given.max_free_length and free_length > given.max_free_length * SLACK:
            return TOO_LONG
        if given.bore_diameter:
            pitch = formulas.pitch(wire, free_length, active_coils, ends)
            if tolerances.min_bore_diameter(wire, mean_diameter, pitch) > given.bore_diameter * SLACK:
                return TOO_WIDE
        return None


@cache
def _capacities(material: Material) -> dict[float, float]:
    """By wire, the highest static F·k·w."""
    return {
        wire: material.limits.shear * strength * pi * wire * wire / 8 for wire, strength in material.strengths.items()
    }


def _index_for_length(coils_over_room: float, gaps: float, low: float, high: float) -> float:
    """The lowest index from `low` at which coils and gaps fit: w³ ≥ coils/room·(1 + gaps·(0.1 + 0.0015·w²)).

    It is approached from above, so that the answer fits. Beyond `high` there is none, and it is infinite.
    """
    fixed, growing = coils_over_room * (1 + 0.1 * gaps), coils_over_room * 0.0015 * gaps
    if low * low * (low - growing) >= fixed:
        return low
    if high * high * (high - growing) * SLACK < fixed:
        return inf
    index = min(high, fixed ** (1 / 3) + growing)
    while (step := (index * index * (index - growing) - fixed) / (index * (3 * index - 2 * growing))) > _NEWTON_STEP:
        index -= step
    return float(index)


def _index_for_setting(length: float, coils: float, allowed: float, high: float) -> float:
    """The highest index up to `high` at which the stress at block is allowed: (length − coils/w³)·w ≤ allowed.

    It is approached from below.
    """
    if length * high - coils / (high * high) <= allowed:
        return high
    index = max(allowed / length, (coils / length) ** (1 / 3))
    while (step := (allowed - length * index + coils / index**2) / (length + 2 * coils / index**3)) > _NEWTON_STEP:
        index += step
    return float(index)
