"""The preferred sizes on which the example springs of round wire are wound.

After the series and the material's letter, a part number has two digits for the wire, one for the diameter and two for
the variant. So a size or variant may be added at the end of its list, but never changed or moved.
"""

from collections.abc import Callable, Iterator
from math import floor, log, log10
from typing import Protocol, TypeVar

from app.calculators.springs.materials import MATERIALS, Material
from app.calculators.springs.spring import Winding
from app.catalogue.starter import rounded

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
LONGEST = 1000.0


class _Wound(Protocol):
    wire_diameter: float | None
    mean_diameter: float | None
    winding: Winding | None

    def derive(self) -> None: ...


Wound = TypeVar("Wound", bound=_Wound)
Variants = Callable[[Material, float, float], Iterator[Wound]]
"""The springs of one material, wire and mean diameter, which need not repeat those two sizes."""


def on_preferred_sizes(
    variants: Variants[Wound], wires: slice = slice(None), indices: slice = slice(None), first_variant: int = 1
) -> Iterator[tuple[str, Wound]]:
    """In every material that has a letter, on some of the `WIRES` and `INDICES`."""
    for material in MATERIALS.values():
        if material.series_letter is None:
            continue
        for wire_code, wire in list(enumerate(WIRES, FIRST_WIRE_CODE))[wires]:
            if not material.thinnest_wire <= wire <= material.thickest_wire:
                continue
            for diameter_code, index in list(enumerate(INDICES))[indices]:
                mean = _preferred(index * wire)
                for variant, spring in enumerate(variants(material, wire, mean), first_variant):
                    spring.wire_diameter, spring.mean_diameter, spring.winding = wire, mean, spring.winding or "right"
                    spring.derive()
                    if rounded(getattr(spring, "free_length", None) or 1, 4) <= LONGEST:
                        yield f"{material.series_letter}{wire_code}{diameter_code}{variant:02}", spring


def _preferred(size: float) -> float:
    """The nearest preferred size that does not make the spring too slack to wind well."""
    decade = 10.0 ** floor(log10(size))
    fitting = (number * decade for number in PREFERRED_NUMBERS if number * decade <= size * 1.03)
    return round(min(fitting, key=lambda number: abs(log(number / size))), 3)
