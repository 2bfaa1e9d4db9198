"""The design rules of a torsion spring (based on EN 13906-3)."""

from collections.abc import Iterator
from math import ceil, inf

from app.calculators.rounding import round_up
from app.calculators.springs import formulas, tolerances
from app.calculators.springs.fatigue import counts_as_peened, is_dynamic
from app.calculators.springs.fields import MAX_COILS
from app.calculators.springs.gerber import gerber_line
from app.calculators.springs.materials import MATERIALS
from app.calculators.springs.sizing import (
    CHOSEN_DIGITS,
    TOO_LONG,
    TOO_NARROW,
    TOO_WIDE,
    Blocker,
    Size,
    Sizing,
    Stretch,
    larger_root,
)
from app.calculators.springs.torsion.assessment import FEWEST_COILS
from app.calculators.springs.torsion.fatigue import PLACE
from app.calculators.springs.torsion.fields import TorsionDesignInputs
from app.worksheet.checks import SLACK

NOTICEABLE_DEVIATION = 0.05
"""Of the moment from the one asked for, and of the outer diameter from the old spring's."""


class TorsionSizing(Sizing):
    """With a leg angle the coils are rounded afterwards, so the rules leave room for one more."""

    easiest_index = 1e9

    def __init__(self, given: TorsionDesignInputs, moment: float) -> None:
        material = MATERIALS[given.material].at(given.temperature)
        wires = (given.wire_diameter,) if given.wire_diameter else ()
        super().__init__(material, given.bore_diameter, given.replaced_diameter, wires)
        self.given = given
        self.leg_angle = given.free_leg_angle()
        self.moment, self.angle = moment, given.stroke
        self.rate = (moment - given.preload_moment) / self.angle
        self.elastic_modulus = self.material.elastic_modulus * self.material.modulus_kept(given.temperature)
        self._spare_coils = 0 if self.leg_angle is None else 1
        self._line = self._peened_line = None
        if given.cycles and is_dynamic(given.cycles):
            # In shares of Rm, so that they serve every wire.
            self._line = gerber_line(self.material, 1.0, PLACE, given.cycles)
            self._peened_line = gerber_line(self.material, 1.0, PLACE, given.cycles, shot_peened=True)

    def exact_coils(self, wire: float, mean_diameter: float) -> float:
        return formulas.torsion_rate(wire, mean_diameter, self.rate, self.elastic_modulus)

    def coils(self, wire: float, mean_diameter: float) -> float:
        """The nearest number that gives the leg angle; the next one up if fewer coils would break a rule."""
        exact, given = self.exact_coils(wire, mean_diameter), self.given
        if self.leg_angle is None:
            return exact
        fraction = self.leg_angle / 360
        more = ceil(exact - fraction - 1e-9) + fraction
        fewer = more - 1
        if exact - fewer >= more - exact or fewer < FEWEST_COILS:
            return more
        rate = self.rate * exact / fewer
        moment = given.preload_moment + rate * self.angle
        bears = self._utilisation(wire, mean_diameter / wire, moment) <= 1
        return fewer if bears and self._takes_shaft(wire, mean_diameter, fewer, moment / rate) else more

    def diameters_to_try(self, wire: float, low: float, high: float) -> Iterator[float]:
        """Also those beside the old spring's at which the coils need no rounding."""
        yield from super().diameters_to_try(wire, low, high)
        if self.leg_angle is not None and self.replaced_diameter:
            nearest, fraction = min(max(self.replaced_diameter - wire, low), high), self.leg_angle / 360
            exact = self.exact_coils(wire, nearest)
            more = ceil(exact - fraction) + fraction
            yield from (round_up(nearest * exact / coils, CHOSEN_DIGITS) for coils in (more, more - 1))

    def own_size(self) -> Size | None:
        """A stronger spring must be stronger also after its coils are rounded."""
        size = super().own_size()
        return size if size and self._deviation(size) <= NOTICEABLE_DEVIATION else None

    def demerits(self, size: Size) -> tuple[float, ...]:
        """Thicker wire makes a far longer body, so a little off the diameter does not call for it."""
        deviation, off_place = self._deviation(size), self.off_place(size)
        noticeable = deviation > NOTICEABLE_DEVIATION
        return noticeable, max(off_place, NOTICEABLE_DEVIATION), size.wire, round(deviation, 2), off_place

    def utilisation(self, wire: float, index: float) -> float:
        return self._utilisation(wire, index, self.moment)

    def index_bounds(self, wire: float) -> Stretch:
        bearable = self._bearable(wire)
        by_stress = (0.07 + 0.75 * bearable) / (bearable - 1) if bearable > 1 else inf
        if self._line:
            lasting = self._lasting(wire, self.moment)
            by_stress = max(by_stress, larger_root(4 * (lasting - 1), 1 - 4 * lasting, 1) if lasting > 1 else inf)
        one_coil = self.exact_coils(wire, wire)
        return max(by_stress, one_coil / (MAX_COILS - self._spare_coils)), one_coil / FEWEST_COILS

    def blocker(self, wire: float, mean_diameter: float) -> Blocker | None:
        given, coils, turned = self.given, self.exact_coils(wire, mean_diameter), self.moment / self.rate
        if not self._takes_shaft(wire, mean_diameter, coils, turned):
            return TOO_NARROW
        if given.max_body_length:
            # One more coil also turns further under the same preload.
            longest = coils + self._spare_coils
            turned = self.angle + (turned - self.angle) * longest / coils
            if formulas.close_wound_length(wire, longest + turned / 360) > given.max_body_length * SLACK:
                return TOO_LONG
        if (
            given.bore_diameter
            and tolerances.min_bore_diameter(wire, mean_diameter, wire) > given.bore_diameter * SLACK
        ):
            return TOO_WIDE
        return None

    def _deviation(self, size: Size) -> float:
        return abs(self.exact_coils(*size) / self.coils(*size) - 1)

    def _utilisation(self, wire: float, index: float, moment: float) -> float:
        static = formulas.bending_correction(index) / self._bearable(wire) * (moment / self.moment)
        return max(static, formulas.curvature_correction(index) / self._lasting(wire, moment)) if self._line else static

    def _lasting(self, wire: float, moment: float) -> float:
        """The highest correction factor K with which the wire lasts."""
        line = self._peened_line if counts_as_peened(self.given.shot_peened, wire) else self._line
        share = line.highest_stress(self.given.preload_moment / moment) if line else inf
        return share * self.material.strengths[wire] / formulas.bending_stress(moment, wire)

    def _bearable(self, wire: float) -> float:
        """The highest correction factor q that the wire bears."""
        return self.material.limits.bending * self.material.strengths[wire] / formulas.bending_stress(self.moment, wire)

    def _takes_shaft(self, wire: float, mean_diameter: float, coils: float, turned: float) -> bool:
        largest = formulas.TORSION_SHAFT_SHARE * formulas.wound_inner_diameter(wire, mean_diameter, coils, turned)
        return largest * SLACK >= (self.given.shaft_diameter or 0)
