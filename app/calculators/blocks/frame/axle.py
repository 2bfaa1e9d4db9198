"""The axle of a three-sheave block as one beam on four rigid straps, by the equation of three moments."""

from math import pi
from typing import NamedTuple

MIN_STRAP_FACTOR = 1.1
"""Bos adds 5 to 10% to the inner straps, for the sag of the bridge."""


class Axle(NamedTuple):
    """Each sheave spreads `sheave_load` evenly over its `thickness`, in the middle of its span."""

    sheave_load: float
    middle_span: float
    outer_span: float
    thickness: float

    @property
    def strap_moment(self) -> float:
        """Over an inner strap."""
        load, middle, outer, thickness = self
        return load * (3 * middle**2 + 3 * outer**2 - 2 * thickness**2) / (8 * (3 * middle + 2 * outer))

    @property
    def outer_strap_force(self) -> float:
        return max(0, self.sheave_load / 2 - self.strap_moment / self.outer_span)

    @property
    def greatest_moment(self) -> float:
        load, middle, outer, thickness = self
        in_middle_span = load * (middle / 4 - thickness / 8) - self.strap_moment
        support = self.outer_strap_force
        in_outer_span = support * (outer - thickness + support * thickness / load) / 2
        return max(self.strap_moment, in_middle_span, in_outer_span)

    @property
    def strap_factor(self) -> float:
        """The force in an inner strap over the load of one sheave."""
        return max(MIN_STRAP_FACTOR, 1 + self.strap_moment / (self.sheave_load * self.outer_span))

    @property
    def clamped_middle_moment(self) -> float:
        """Bos's figure: the load spread over the whole span, with both ends clamped."""
        return self.sheave_load * self.middle_span / 12

    @property
    def clamped_outer_moment(self) -> float:
        """Bos's figure: the load in one point, with one end clamped."""
        return 3 * self.sheave_load * self.outer_span / 16


def section_modulus(diameter: float) -> float:
    return pi * diameter**3 / 32
