"""What is impossible or unlikely in a list's figures of a spring of round wire."""

from collections.abc import Iterator, Mapping
from math import isclose
from typing import Any, Generic, TypeVar

from app.calculators.springs import formulas
from app.catalogue.importing.vocabulary.facet import Doubt, Given
from app.catalogue.importing.vocabulary.fields import COILS, DIAMETERS
from app.catalogue.published import impossible, is_same
from app.kinds.coiled.stock import PublishedCoil
from app.worksheet import Amount, Text, refuse, units

WIRE_AND_DIAMETER = (("wire_diameter",), DIAMETERS)
ALL_COILS_ACTIVE = {COILS.name: "active_coils", "total_coils": "active_coils"}
"""For a spring that is wound closely."""

LARGEST_INDEX = 100
"""Real stock goes up to about 25."""
RATE_TOLERANCE = 0.1
RATE_FACTOR = 5.0
"""A rate that is this many times off its sizes has another unit, or they have: lbf/in is the nearest, at 5.7."""
DIAMETER_TOLERANCE = 0.03
"""Room for two diameters that were rounded apart."""
OVERLOAD = 2.0
"""Times the load that the calculators allow, which is about where the wire's tensile strength lies."""
MASS_FACTOR = 3.0

P = TypeVar("P", bound=PublishedCoil)


class CoilRules(Generic[P]):
    """Serves as a kind's `Importing.complete`."""

    rate_unit = units.RATE

    def __init__(self, published: type[P]) -> None:
        self.published = published

    def __call__(self, given: Given) -> tuple[P, list[Doubt]]:
        spring, doubts = self.published.read(given), []
        by_size = spring.derive_coil()
        wire, mean, coils = spring.wire_diameter, spring.mean_diameter, spring.active_coils
        assert wire and mean and coils
        if mean > LARGEST_INDEX * wire:
            raise impossible()
        if coils < 1 and "active_coils" in spring.derived and not _is_as_stored(given, spring):
            message = Text("These figures leave less than one coil. Check the rate, the sizes and their units.")
            raise refuse("rate", "conflict", message)
        if spring.mass and not 1 / MASS_FACTOR <= spring.mass / by_size <= MASS_FACTOR:
            message = Text("The mass does not fit the sizes, so it was worked out instead. Check its unit.")
            doubts.append(("mass", message))
            spring.mass = None
        spring.fill("mass", by_size)
        if "outer_diameter" in given or "inner_diameter" in given:
            doubts += _diameter_doubts(given, wire, mean)
        if "rate" in given:
            one_coil = spring.rate_of_one_coil(wire, mean)
            if abs(given["rate"] * given.get("active_coils", 0) / one_coil - 1) >= RATE_TOLERANCE:
                doubts += self._rate_doubts(given, spring, wire, one_coil)
        if (spring.max_load or 0) > OVERLOAD * self.allowed_load(spring, wire, mean):
            message = Text("This load is kept, but it is more than the wire can bear. Check it and its unit.")
            doubts.append(("max_load", message))
        return spring, doubts

    def allowed_load(self, spring: P, wire: float, mean: float) -> float:
        material = spring.material
        return formulas.force_at_stress(material.limits.shear * material.tensile_strength(wire), wire, mean)

    def coils_by_size(self, given: Mapping[str, Any], spring: P, wire: float) -> list[float]:
        """The numbers of active coils that the list's other sizes allow."""
        return [given["body_length"] / wire - 1] if "body_length" in given else []

    def _rate_doubts(self, given: Mapping[str, Any], spring: P, wire: float, one_coil: float) -> Iterator[Doubt]:
        counts = [given["active_coils"]] if "active_coils" in given else self.coils_by_size(given, spring, wire)
        rates = [one_coil / coils for coils in counts if coils > 0]
        if not rates or min(rates) * (1 - RATE_TOLERANCE) <= given["rate"] <= max(rates) * (1 + RATE_TOLERANCE):
            return
        both = {"rate": Amount(given["rate"], self.rate_unit), "follows": Amount(rates[0], self.rate_unit)}
        near = min(rates) / RATE_FACTOR <= given["rate"] <= max(rates) * RATE_FACTOR
        if not near and not _is_as_stored(given, spring):
            message = Text("The rate is {rate}, but the sizes give {follows}. Check both, and their units.", **both)
            raise refuse("rate", "conflict", message)
        yield "rate", Text("The published rate of {rate} is kept, but the sizes give {follows}.", **both)


def _is_as_stored(given: Mapping[str, Any], spring: PublishedCoil) -> bool:
    """An export brings back a spring that an earlier release accepted, as long as nobody has edited it."""
    names = ("wire_diameter", "mean_diameter", "active_coils", "rate")
    return "stored" in given and all(is_same(getattr(given["stored"], name), getattr(spring, name)) for name in names)


def _diameter_doubts(given: Mapping[str, Any], wire: float, mean: float) -> Iterator[Doubt]:
    for name, follows in (("outer_diameter", mean + wire), ("inner_diameter", mean - wire)):
        if name in given and not isclose(given[name], follows, rel_tol=DIAMETER_TOLERANCE):
            size = Amount(follows, units.MILLIMETRE)
            yield name, Text("The other diameter and the wire give {size} here, and that is used.", size=size)
