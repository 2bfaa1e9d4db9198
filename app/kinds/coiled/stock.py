"""Works out what a list leaves out of a spring of round wire, by the calculators' formulas."""

from abc import abstractmethod
from dataclasses import dataclass

from app.calculators.springs import formulas, tolerances
from app.calculators.springs.spring import Spring, Winding
from app.catalogue.part import Part
from app.catalogue.published import Published
from app.worksheet import Text, refuse


@dataclass(slots=True, kw_only=True)
class PublishedCoil(Published):
    """It needs the wire, one of the three diameters and enough to tell the coils."""

    unstored = ("outer_diameter", "inner_diameter")

    wire_diameter: float | None = None
    outer_diameter: float | None = None
    inner_diameter: float | None = None
    active_coils: float | None = None
    winding: Winding | None = None

    def derive(self) -> None:
        self.fill("mass", self.derive_coil())

    def derive_coil(self) -> float:
        """Fills in all but the mass, and gives the mass that follows from the sizes."""
        wire = self.wire_diameter
        if not wire:
            raise refuse("wire_diameter", "missing", Text("The wire diameter is missing."))
        mean = self.mean_diameter = self._mean_diameter(wire)
        pitch, wire_length = self.derive_own(wire, mean)
        shaft, bore = tolerances.shaft_and_bore(wire, mean, pitch)
        self.fill("max_shaft_diameter", shaft)
        self.fill("min_bore_diameter", bore)
        return formulas.wire_mass(wire, wire_length, self.material.density)

    @abstractmethod
    def derive_own(self, wire: float, mean: float) -> tuple[float, float]:
        """Fill in the figures of this kind, and give the pitch and the length of the wire."""

    def rate_of_one_coil(self, wire: float, mean: float) -> float:
        return formulas.spring_rate(wire, mean, 1.0, self.material.shear_modulus)

    def load_at_rest(self) -> float | None:
        """Where its line starts; None when that is not known."""
        return 0.0

    def geometric_rate(self) -> float:
        """The rate that follows from the wire, the diameter and the active coils, once those are known."""
        assert self.wire_diameter and self.mean_diameter and self.active_coils
        return self.rate_of_one_coil(self.wire_diameter, self.mean_diameter) / self.active_coils

    def coils_and_rate(
        self, wire: float, mean: float, counted: float | None, estimated: float | None
    ) -> tuple[float, float]:
        """Coils as good as `counted` go before those that the rate implies, and these before the `estimated`."""
        if self.rate and self.active_coils:
            return self.active_coils, self.rate
        one_coil, start = self.rate_of_one_coil(wire, mean), self.load_at_rest()
        if self.max_load and self.max_travel and start is not None and self.max_load > start:
            self.fill("rate", (self.max_load - start) / self.max_travel)
        implied = one_coil / self.rate if self.rate else estimated
        coils = self.fill("active_coils", implied if counted is None else counted)
        if coils is None:
            message = Text("The number of coils and the rate are both missing: give one.")
            raise refuse("active_coils", "missing", message)
        if coils <= 0:
            raise refuse("active_coils", "out_of_range", Text("These sizes leave the spring no active coils."))
        return coils, self.fill("rate", one_coil / coils)

    def _mean_diameter(self, wire: float) -> float:
        if self.mean_diameter is not None:
            name, mean = "mean_diameter", self.mean_diameter
        elif self.outer_diameter is not None:
            name, mean = "outer_diameter", round(self.outer_diameter - wire, 9)
        elif self.inner_diameter is not None:
            name, mean = "inner_diameter", round(self.inner_diameter + wire, 9)
        else:
            message = Text("The diameter is missing: give the outer, mean or inner one.")
            raise refuse("mean_diameter", "missing", message)
        if mean <= wire:
            raise refuse(name, "out_of_range", Text("The diameter leaves no room inside for wire this thick."))
        return mean


def coil_spring(part: Part) -> Spring:
    assert part.wire_diameter and part.active_coils
    return Spring(
        kind=part.kind,
        material=part.material,
        wire_diameter=part.wire_diameter,
        mean_diameter=part.mean_diameter,
        active_coils=part.active_coils,
        rate=part.rate,
        max_load=part.max_load,
        winding=part.winding or "right",
        free_length=part.free_length,
        total_coils=part.total_coils,
        ends=part.ends,
        body_length=part.body_length,
        initial_tension=part.initial_tension or 0.0,
        loops=part.loops,
        loop_angle=part.loop_angle,
        leg_angle=part.leg_angle,
        first_leg_length=part.first_leg_length,
        second_leg_length=part.second_leg_length,
    )
