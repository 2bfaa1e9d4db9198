"""The spring wires: their moduli, strength and the sizes that can be bought."""

from dataclasses import dataclass
from functools import cached_property
from math import log10
from typing import Literal

from app.calculators.springs.tables import read_table, row_up_to
from app.worksheet import N_

MaterialName = Literal["spring-steel", "stainless-302", "stainless-316", "chrome-silicon", "chrome-vanadium"]

# fmt: off
WIRE_SIZES: tuple[float, ...] = (
    0.1, 0.12, 0.16, 0.2, 0.25, 0.3, 0.32, 0.4, 0.45, 0.5, 0.55, 0.63, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.25, 1.4, 1.5,
    1.6, 1.8, 2.0, 2.2, 2.5, 2.8, 3.0, 3.2, 3.6, 4.0, 4.5, 5.0, 5.5, 6.0, 6.3, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 14.0,
    16.0,
)
# fmt: on

ROOM_TEMPERATURE = 20.0
STRONGEST_STEEL_WIRE = 2800.0
"""N/mm². Alcomex's formula would promise more for the thinnest wire than EN 10270-1 SH does."""

_TENSILE_STRENGTHS = read_table("tensile-strength.csv")


@dataclass(frozen=True, eq=False)
class Material:
    """Moduli in N/mm² at 20 °C, density in kg/dm³, wire in mm. `softening` is the moduli's loss per degree."""

    name: MaterialName
    label: str
    shear_modulus: float
    elastic_modulus: float
    density: float
    thinnest_wire: float
    thickest_wire: float
    max_temperature: float
    softening: float
    goodman_wire: str | None

    @property
    def stainless(self) -> bool:
        return self.name.startswith("stainless")

    @cached_property
    def wires(self) -> tuple[float, ...]:
        return tuple(wire for wire in WIRE_SIZES if self.thinnest_wire <= wire <= self.thickest_wire)

    @cached_property
    def strengths(self) -> dict[float, float]:
        """The tensile strength of each wire that can be bought."""
        return {wire: self.tensile_strength(wire) for wire in self.wires}

    def tensile_strength(self, wire: float) -> float:
        """Rm in N/mm²: 2220 − 810·log d for spring steel (Alcomex), the standard's table for the others.

        >>> MATERIALS["spring-steel"].tensile_strength(10), MATERIALS["stainless-302"].tensile_strength(2.2)
        (1410.0, 1650.0)
        """
        sizes, strengths = self._strength_table
        if not sizes:
            return min(2220 - 810 * log10(wire), STRONGEST_STEEL_WIRE)
        return strengths[row_up_to(sizes, wire)]

    def modulus_kept(self, temperature: float) -> float:
        """The share of G and E that is left at a working temperature; cold is not counted as a gain."""
        return 1 - self.softening * max(temperature - ROOM_TEMPERATURE, 0)

    @cached_property
    def _strength_table(self) -> tuple[list[float], list[float]]:
        rows = [row for row in _TENSILE_STRENGTHS if row["material"] == self.name]
        return [float(row["wire_diameter_up_to"]) for row in rows], [float(row["tensile_strength"]) for row in rows]


# Steel and 1.4310 as Alcomex gives them; the others based on EN 10270-2, EN 10270-3 and EN 13906-1.
MATERIALS: dict[str, Material] = {
    material.name: material
    for material in (
        Material("spring-steel", N_("Spring steel"), 81_500, 206_000, 7.85, 0.1, 16, 80, 0.00028, "SH/DH"),
        Material("stainless-302", N_("Stainless 302"), 70_000, 195_000, 7.9, 0.1, 8, 160, 0.0004, None),
        Material("stainless-316", N_("Stainless 316"), 68_000, 175_000, 8.0, 0.1, 8, 160, 0.0004, None),
        Material("chrome-silicon", N_("Chrome silicon"), 79_500, 206_000, 7.85, 0.5, 16, 120, 0.00028, "FD/TD"),
        Material("chrome-vanadium", N_("Chrome vanadium"), 79_500, 206_000, 7.85, 0.5, 16, 120, 0.00028, "FD/TD"),
    )
}
MATERIAL_LABELS = {name: material.label for name, material in MATERIALS.items()}

WIRE_STANDARDS = {
    "spring-steel": "EN 10270-1 SH",
    "stainless-302": "EN 10270-3 1.4310",
    "stainless-316": "EN 10270-3 1.4401",
    "chrome-silicon": "EN 10270-2 FDSiCr",
    "chrome-vanadium": "EN 10270-2 FDCrV",
}
