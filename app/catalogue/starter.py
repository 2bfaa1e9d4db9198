"""The example range that fills a new database: sound springs on preferred sizes, with made-up prices and stock.

A part number is its prefix, two digits for the wire, one for the diameter and two for the variant. Customers keep
these numbers, so a size or variant may be added at the end of its list but never changed or moved.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from math import floor, log, log10
from typing import Any
from zlib import crc32

from sqlalchemy.orm import Session

from app.calculators.springs import formulas
from app.calculators.springs.materials import MATERIALS, Material
from app.catalogue.deriving import complete
from app.catalogue.part import PriceBreak
from app.catalogue.storage import add_parts, claim_first_version

# fmt: off
WIRES = (
    0.16, 0.2, 0.25, 0.32, 0.4, 0.45, 0.5, 0.55, 0.63, 0.7, 0.8, 0.9, 1.0, 1.1, 1.25, 1.4, 1.6, 1.8, 2.0, 2.2, 2.5,
    2.8, 3.2, 3.6, 4.0, 4.5, 5.0, 5.5, 6.3, 7.0, 8.0, 9.0, 10.0,
)
PREFERRED_NUMBERS = (1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7, 8, 9, 10)
"""The R20 series of ISO 3, rounded as spring makers do."""
# fmt: on
FIRST_WIRE_CODE = 10
INDICES = (5, 6.3, 8, 10, 12.5, 14.5)
"""Each wire is wound on the preferred diameters nearest to these spring indices."""
COMPRESSION_COILS = (2.0, 3.0, 4.5, 6.0, 8.0, 10.5, 13.0, 16.0, 20.0, 25.0, 32.0, 44.0)
EXTENSION_COILS = (5.5, 8.0, 12.0, 18.0, 27.0, 40.0, 60.0, 90.0)
TORSION_COILS = (2, 3, 5, 8, 13)
LEG_ANGLES = (0, 90, 180, 270)
LEG_LENGTH = 2.5
"""In mean diameters."""
INITIAL_TENSION = 0.08
"""As a share of the maximum force, within the 5 to 15% that Alcomex gives."""
LONGEST = 1000.0

# Made up, in euros: a base price, a price per gram, what stainless costs more, and the discount from a quantity up.
BASE_PRICES = {"compression": 0.85, "extension": 1.25, "torsion": 1.45}
PRICE_PER_GRAM = 0.035
STAINLESS_FACTOR = 1.6
DISCOUNTS = {10: 0.15, 50: 0.3, 250: 0.45}
STOCK_LEVELS = (0, 12, 25, 40, 60, 85, 120, 150, 200, 250, 320, 400, 500, 750, 1000, 1500)

Sizes = dict[str, Any]


def fill_if_new(session: Session) -> bool:
    """Put the starter range in a catalogue that was never written to, once however many workers try; say if it did."""
    if not claim_first_version(session):
        return False
    add_parts(session, starter_range())
    return True


def starter_range() -> Iterator[dict[str, Any]]:
    """The fields of every `Part` of the range."""
    for kind, (prefix, variants, wires, diameters) in _SERIES.items():
        for suffix, material in (("", MATERIALS["spring-steel"]), ("R", MATERIALS["stainless-302"])):
            for wire_code, wire in list(enumerate(WIRES, FIRST_WIRE_CODE))[wires]:
                if wire > material.thickest_wire:
                    continue
                for diameter_code, index in list(enumerate(INDICES))[diameters]:
                    mean = _preferred(index * wire)
                    common = {"kind": kind, "material": material.name, "wire_diameter": wire, "mean_diameter": mean}
                    for variant, sizes in enumerate(variants(material, wire, mean), 1):
                        part = _as_published(complete({**common, "winding": "right", **sizes}))
                        if (part["free_length"] or 0) <= LONGEST:
                            yield _for_sale(f"{prefix}{suffix}{wire_code}{diameter_code}{variant:02}", part)


def _preferred(size: float) -> float:
    """The nearest preferred size that does not make the spring too slack to wind well."""
    decade = 10.0 ** floor(log10(size))
    fitting = (number * decade for number in PREFERRED_NUMBERS if number * decade <= size * 1.03)
    return round(min(fitting, key=lambda number: abs(log(number / size))), 3)


def _compression(material: Material, wire: float, mean: float) -> Iterator[Sizes]:
    """As long as the wire allows: at its shortest working length it is fully stressed, and it survives going solid."""
    strength, ends = material.tensile_strength(wire), formulas.default_ends(wire)
    working = formulas.force_at_stress(formulas.COMPRESSION_STRESS * strength, wire, mean)
    solid = formulas.force_at_stress(formulas.BLOCK_STRESS * strength, wire, mean)
    for coils in COMPRESSION_COILS:
        rate = formulas.spring_rate(wire, mean, coils, material.shear_modulus)
        travel = min(working / rate + formulas.coil_gaps(wire, mean, coils), solid / rate)
        block = formulas.block_length(wire, coils + formulas.INACTIVE_COILS, ends)
        yield {"active_coils": coils, "ends": ends, "free_length": _rounded(block + travel, 3, floor)}


def _extension(material: Material, wire: float, mean: float) -> Iterator[Sizes]:
    """The limit is that of the coils or of the loops, whichever is lower."""
    strength = material.tensile_strength(wire)
    by_loops = formulas.loop_max_force(wire, mean, strength)
    limit = min(formulas.extension_max_force(wire, mean, strength), by_loops)
    for coils in EXTENSION_COILS:
        yield {"active_coils": coils, "max_load": limit, "initial_tension": _rounded(INITIAL_TENSION * limit, 3)}


def _torsion(material: Material, wire: float, mean: float) -> Iterator[Sizes]:
    legs = dict.fromkeys(("first_leg_length", "second_leg_length"), _rounded(LEG_LENGTH * mean, 2))
    for winding in ("right", "left"):
        for coils in TORSION_COILS:
            for angle in LEG_ANGLES:
                yield {"active_coils": coils + angle / 360, "winding": winding, **legs}


_SERIES: dict[str, tuple[str, Callable[[Material, float, float], Iterator[Sizes]], slice, slice]] = {
    "compression": ("D", _compression, slice(None), slice(None)),
    "extension": ("T", _extension, slice(1, 29), slice(1, 5)),
    "torsion": ("TO", _torsion, slice(4, 29, 2), slice(1, 5, 2)),
}
"""For each kind: its prefix, its variants, and which of the wires and indices it comes in."""


def _rounded(value: float, digits: int, to_whole: Callable[[float], int] = round) -> float:
    scale = 10.0 ** (digits - 1 - floor(log10(value)))
    return round(to_whole(round(value * scale, 6)) / scale, 9)


def _as_published(part: dict[str, Any]) -> dict[str, Any]:
    """Round like a printed list, and the limits to the safe side. The range is ours, so nothing counts as derived."""
    for name in ("rate", "mass", "block_length", "body_length", "free_length", "buckling_length"):
        part[name] = part[name] and _rounded(part[name], 4)
    for name in ("max_load", "max_travel", "max_shaft_diameter"):
        part[name] = part[name] and _rounded(part[name], 4, floor)
    if part["min_length"]:
        part["min_length"] = round(part["free_length"] - part["max_travel"], 9)
    return part | {"derived": frozenset()}


def _for_sale(part_number: str, part: dict[str, Any]) -> dict[str, Any]:
    euros = BASE_PRICES[part["kind"]] + PRICE_PER_GRAM * part["mass"]
    cents = 100 * euros * (STAINLESS_FACTOR if MATERIALS[part["material"]].stainless else 1)
    return part | {
        "part_number": part_number,
        "price": Decimal(round(cents)).scaleb(-2),
        "price_breaks": tuple(
            PriceBreak(quantity, Decimal(round(cents * (1 - discount))).scaleb(-2))
            for quantity, discount in DISCOUNTS.items()
        ),
        "stock_quantity": STOCK_LEVELS[crc32(part_number.encode()) % len(STOCK_LEVELS)],
        "example": True,
    }
