"""The unit in which a reader sees and types a figure. Everything is held and calculated in the base units."""

from functools import cache
from typing import NamedTuple

from app.worksheet.locales import N_, Language, UnitSystem, catalogue, unit_system
from app.worksheet.units import FOOT, INCH, POUND, POUND_FORCE, PSI, TONNE, Unit


class Measure(NamedTuple):
    """`size` is how many of the base unit go into it."""

    symbol: str
    size: float


class System(NamedTuple):
    """`measures` replaces base units, by their symbol. Angles, frequencies, times and temperatures stay."""

    name: str
    short_name: str
    measures: dict[str, Measure]


SYSTEMS: dict[UnitSystem, System] = {
    "metric": System(N_("Millimetres and newtons"), "mm", {}),
    "inch": System(
        N_("Inches and pounds"),
        N_("inch"),
        {
            "mm": Measure("in", INCH),
            "mm²": Measure("in²", INCH**2),
            "mm³": Measure("in³", INCH**3),
            "mm⁴": Measure("in⁴", INCH**4),
            "/mm²": Measure("/in²", INCH**-2),
            "m²": Measure("ft²", (FOOT / 1000) ** 2),
            "N": Measure("lbf", POUND_FORCE),
            "t": Measure("lbf", POUND_FORCE / TONNE),
            "N/mm": Measure("lbf/in", POUND_FORCE / INCH),
            "N·mm": Measure("lbf·in", POUND_FORCE * INCH),
            "N·mm/°": Measure("lbf·in/°", POUND_FORCE * INCH),
            "N/mm²": Measure("psi", PSI),
            "bar": Measure("psi", 10 * PSI),
            "N/mm²·m/s": Measure("psi·ft/min", PSI * FOOT / 1000 / 60),
            "m/s": Measure("ft/s", FOOT / 1000),
            "g": Measure("oz", POUND / 16),
        },
    ),
}


@cache
def measure_for(unit: Unit, language: Language) -> Measure | None:
    """What takes the place of a base unit for this reader, if anything does."""
    return SYSTEMS[unit_system(language)].measures.get(unit.symbol)


def unit_symbol(unit: Unit, language: Language) -> str:
    """What stands beside a field or above a column: the unit of a bare number."""
    measure = measure_for(unit, language)
    return measure.symbol if measure else catalogue(language).get(unit.symbol, unit.symbol)


def shown_unit(unit: Unit, language: Language) -> tuple[str, float]:
    """The symbol with which a figure is shown, and what to multiply the figure by."""
    if measure := measure_for(unit, language):
        return measure.symbol, 1 / measure.size
    symbol = unit.shown_as or unit.symbol
    return catalogue(language).get(symbol, symbol), unit.shown_times
