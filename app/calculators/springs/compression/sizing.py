"""The design rules of a compression spring."""

from math import ceil, inf, pi

from app.calculators.springs import formulas, tolerances
from app.calculators.springs.compression.checks import FEWEST_COILS
from app.calculators.springs.compression.figures import Coil, gap_factor
from app.calculators.springs.compression.inputs import CompressionWish
from app.calculators.springs.fatigue import THICKEST_ASSESSED_WIRE, goodman_line, is_dynamic
from app.calculators.springs.fields import MAX_COILS
from app.calculators.springs.materials import Material
from app.calculators.springs.sizing import TOO_LONG, TOO_WIDE, Blocker, Sizing, Stretch, larger_root
from app.calculators.springs.spring import Ends
from app.worksheet import N_
from app.worksheet.checks import SLACK

DESIGN_GAPS = 1.5
"""A design gives its force with this many times Sa left between the coils, as in Alcomex's first example."""

# nw = G·d/(8·c·w³), so the index at which a wire has n coils is the one at which it has one coil, over ∛n.
_INDEX_AT_FEWEST_COILS = FEWEST_COILS ** (-1 / 3)
_INDEX_AT_MOST_COILS = MAX_COILS ** (-1 / 3)

_SETS = N_("it would stay shorter after being pressed fully shut")
SETS_WHEN_TIGHT, SETS_WHEN_WIDE = Blocker(_SETS, wider=True), Blocker(_SETS, wider=False)
NO_ROOM = Blocker(N_("its coils would not fit in the installed length"), wider=True)


class CompressionSizing(Sizing):
    def __init__(self, wish: CompressionWish, material: Material) -> None:
        super().__init__(material, wish.bore_diameter, (wish.wire_diameter,) if wish.wire_diameter else ())
        self.wish = wish
        self.force = wish.force
        self.rate = (wish.force - wish.preload_force) / wish.travel
        self.shear_modulus = material.shear_modulus * material.modulus_kept(wish.temperature)
        self.gaps = DESIGN_GAPS * gap_factor(wish.cycles)
        self._strengths = material.strengths
        self._dynamic = is_dynamic(wish.cycles)
        self._confined = bool(wish.loaded_length or wish.max_free_length or wish.bore_diameter)
        self.unlimited = not (self._confined or wish.shaft_diameter)

    def utilisation(self, wire: float, index: float) -> float:
        return (index + 0.5) / (index - 0.75) * index / self._bearable(wire)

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

    def clears_shaft(self, wire: float, mean_diameter: float) -> bool:
        shaft = self.wish.shaft_diameter
        return shaft is None or tolerances.max_shaft_diameter(wire, mean_diameter) * SLACK >= shaft

    def shaft_bounds(self, wire: float) -> Stretch:
        """The diameter that a shaft asks for rises in steps with the diameter: follow it from below and from above."""
        shaft = self.wish.shaft_diameter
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
        wish, material = self.wish, self.material
        ends = wish.ends or formulas.default_ends(wire)
        active_coils = formulas.spring_rate(wire, mean_diameter, self.rate, self.shear_modulus)
        total_coils = active_coils + wish.inactive_coils
        loaded_length = wish.loaded_length or self._lengths(wire, mean_diameter, active_coils, ends)[1]
        free_length = loaded_length + self.force / self.rate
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
        block = formulas.block_length(wire, active_coils + self.wish.inactive_coils, ends)
        return block, block + self.gaps * formulas.coil_gaps(wire, mean_diameter, active_coils)

    def _bearable(self, wire: float) -> float:
        """The highest k·w: with τ = 8·F·w/(π·d²), the corrected stress is then just allowed."""
        allowed = formulas.COMPRESSION_STRESS * self._strengths[wire]
        if self._dynamic:
            allowed = min(allowed, self._allowed_against_fatigue(wire))
        return allowed * pi * wire * wire / (8 * self.force)

    def _allowed_against_fatigue(self, wire: float) -> float:
        """Wire too thick to have a Goodman line is sized on the last line there is, though never said to pass."""
        wish = self.wish
        line = goodman_line(self.material, min(wire, THICKEST_ASSESSED_WIRE), wish.cycles or 0, wish.shot_peened)
        return line.highest_stress(wish.preload_force / wish.force) if line else inf

    def _blocker_at_block(self, wire: float, mean_diameter: float) -> Blocker | None:
        """Closing the gaps adds G/π·(0.0015 + 0.1/w²) to the stress for each Sa, whatever the number of coils."""
        index = mean_diameter / wire
        under_load = 8 * self.force * index / (pi * wire * wire)
        per_gap = self.gaps * self.shear_modulus / pi
        by_tightness = per_gap * 0.1 / (index * index)
        if under_load + by_tightness + per_gap * 0.0015 <= formulas.BLOCK_STRESS * self._strengths[wire] * SLACK:
            return None
        return SETS_WHEN_TIGHT if under_load < 2 * by_tightness else SETS_WHEN_WIDE

    def _blocker_in_space(self, wire: float, mean_diameter: float) -> Blocker | None:
        wish, rate, ends = self.wish, self.rate, self.wish.ends or formulas.default_ends(wire)
        active_coils = formulas.spring_rate(wire, mean_diameter, rate, self.shear_modulus)
        block, shortest = self._lengths(wire, mean_diameter, active_coils, ends)
        free_length = (wish.loaded_length or shortest) + self.force / rate
        if wish.loaded_length:
            if shortest > wish.loaded_length * SLACK:
                return NO_ROOM
            allowed = formulas.BLOCK_STRESS * self._strengths[wire]
            if formulas.shear_stress(rate * (free_length - block), wire, mean_diameter) > allowed * SLACK:
                return SETS_WHEN_WIDE
        elif blocker := self._blocker_at_block(wire, mean_diameter):
            return blocker
        if wish.max_free_length and free_length > wish.max_free_length * SLACK:
            return TOO_LONG
        if wish.bore_diameter:
            pitch = formulas.pitch(wire, free_length, active_coils, ends)
            if tolerances.min_bore_diameter(wire, mean_diameter, pitch) > wish.bore_diameter * SLACK:
                return TOO_WIDE
        return None
