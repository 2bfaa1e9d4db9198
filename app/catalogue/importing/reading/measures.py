"""The units that a column can have: those that people may type in a form, and a few that only lists use."""

import re
from dataclasses import replace
from typing import Literal

from app.catalogue.importing.reading.spelling import words
from app.worksheet import N_, units
from app.worksheet.unit_words import unit_factor, unit_key
from app.worksheet.units import Unit

System = Literal["mm", "inch", "cm", "m"]
LENGTH, FORCE, MOMENT = units.MILLIMETRE, units.NEWTON, units.NEWTON_MILLIMETRE
RATE, TORSION_RATE, ANGLE, MASS = units.RATE, units.TORSION_RATE, units.DEGREE, units.GRAM
_PIECES = ("pc", "pcs", "pieces", "st", "stk", "stuk", "stuks", "stück")
_EUROS = ("€", "eur", "euro", "€/st", "€/stuk", "€/stk", "€/pc", "eur/st", "eur/stk", "eur/pc")
COUNT = replace(units.PLAIN, factors={**units.PLAIN.factors, **dict.fromkeys(_PIECES, 1)})
MONEY = Unit("€", N_("an amount in euros"), factors=dict.fromkeys(_EUROS, 1))
_ALL = (LENGTH, FORCE, MOMENT, RATE, TORSION_RATE, ANGLE, MASS, COUNT, MONEY)
_IN_INCH_LISTS = {LENGTH: "in", FORCE: "lbf", MOMENT: "lbf·in", RATE: "lbf/in", TORSION_RATE: "lbf·in/°", MASS: "lb"}
_SYSTEM_WORDS: dict[System, str] = {
    "mm": "mm millimeter millimeters millimetres millimetern",
    "inch": "inch inches zoll imperial",
    "cm": "cm centimeter centimeters centimetres zentimeter zentimetern",
}
_IN_METRES = re.compile(r"\bin (m|met(er|re)[sn]?)\b|[(\[]m[)\]]|^m$", re.IGNORECASE)


def is_unit(spelling: str) -> bool:
    return any(unit_factor(spelling, unit) for unit in _ALL)


def usual_spelling(unit: Unit, system: System) -> str:
    """The unit of a column that names none."""
    if system == "inch":
        return _IN_INCH_LISTS.get(unit, unit.symbol)
    return system if unit is LENGTH else unit.symbol


def system_of(spelling: str, unit: Unit) -> System | None:
    """None for what both systems have alike, such as degrees."""
    if unit not in _IN_INCH_LISTS or not spelling:
        return None
    metric = unit_key(spelling).lower().startswith(("m", "c", "dm", "da", "n", "k", "g", "t", "μ", "um"))
    return "mm" if metric else "inch"


def system_in(title: str) -> System | None:
    """The one system that a title such as "All sizes in inches" speaks of."""
    said = set(words(title))
    systems = [system for system, names in _SYSTEM_WORDS.items() if said & set(names.split())]
    if _IN_METRES.search(title):
        systems.append("m")
    return systems[0] if len(systems) == 1 else "mm" if not systems and said & {"metric", "metrisch"} else None
