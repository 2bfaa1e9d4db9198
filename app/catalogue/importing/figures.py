"""Completes one spring's published figures, and says where they do not agree with each other."""

from collections.abc import Iterator, Mapping
from math import isclose, pi
from typing import Any

from app.calculators.springs import formulas
from app.calculators.springs.materials import MATERIALS
from app.catalogue.deriving import COMMON_FIGURES, OTHER_MAKERS_INACTIVE_COILS, OWN_FIGURES, complete, geometric_rate
from app.worksheet import Amount, Text, refuse, units

FIGURES = tuple(dict.fromkeys(COMMON_FIGURES + sum(OWN_FIGURES.values(), ())))
SPRING = ("kind", "material", *FIGURES, "derived")
"""What an import replaces as a whole, so that a part never has figures of two lists."""

SMALLEST_FIGURE = 1e-6
LARGEST_FIGURE = 1e8
LARGEST_INDEX = 100
"""Real stock goes up to about 25."""
RATE_TOLERANCE = 0.1
DIAMETER_TOLERANCE = 0.03
"""Room for two diameters that were rounded apart."""
SAME_FIGURE = 1e-9
OVERLOAD = 2.0
"""Times the load that the calculators allow, which is about where the wire's tensile strength lies."""
MASS_FACTOR = 3.0
LOOPS_IN_INNER_DIAMETERS = (1.55, 2.25)
"""Two loops of 0.8 to 1.1 inner diameters each, with room for rounding."""

Doubt = tuple[str, Text]
"""A figure's name, and what is odd about it."""


def complete_figures(published: dict[str, Any]) -> tuple[dict[str, Any], list[Doubt]]:
    """Figures that an export marked as derived are worked out anew, because their sizes may have been edited since."""
    if "leg_length" in published:
        published.setdefault("first_leg_length", published["leg_length"])
        published.setdefault("second_leg_length", published["leg_length"])
    if "coils" in published and "rate" not in published:
        message = Text("It is not clear whether these are the active or all coils. Map the column to one of the two.")
        raise refuse("coils", "conflict", message)
    exported = {
        name: published.pop(name) for name in published.get("derived", ()) if name in FIGURES and name in published
    }
    figures = complete(published)
    doubts = []
    if "coils" in published:
        published[_counted_as(published["coils"], figures["active_coils"])] = published["coils"]
        figures = complete(published)
    if "mass" in published and not _is_likely_mass(figures):
        doubts.append(("mass", Text("The mass does not fit the sizes, so it was worked out instead. Check its unit.")))
        figures = complete(published | {"mass": None})
    _check_possible(figures)
    for name in sorted(exported):
        if not is_same(exported[name], figures[name]):
            message = Text("This figure is marked as derived, so it was worked out anew. Remove the mark to keep it.")
            doubts.append((name, message))
    doubts += [*_diameter_doubts(published, figures), *_rate_doubts(published, figures), *_load_doubts(figures)]
    return figures, doubts


def is_same(first: object, second: object) -> bool:
    """Spreadsheets keep 15 digits of a figure."""
    if isinstance(first, float) and isinstance(second, float):
        return isclose(first, second, rel_tol=SAME_FIGURE)
    return first == second


def looks_close_wound(figures: Mapping[str, Any]) -> bool:
    """The free length is that of an extension spring with these coils."""
    wire = figures["wire_diameter"]
    loops = figures["free_length"] - formulas.close_wound_length(wire, figures["active_coils"])
    low, high = LOOPS_IN_INNER_DIAMETERS
    return bool(low <= loops / (figures["mean_diameter"] - wire) <= high)


def _counted_as(coils: float, active_by_rate: float) -> str:
    return "total_coils" if coils - active_by_rate > formulas.INACTIVE_COILS / 2 else "active_coils"


def _is_likely_mass(figures: Mapping[str, Any]) -> bool:
    in_loops = formulas.LOOP_COILS if figures["kind"] == "extension" else 0
    coils = figures["total_coils"] or figures["active_coils"] + in_loops
    legs = (figures["first_leg_length"] or 0) + (figures["second_leg_length"] or 0)
    length = pi * figures["mean_diameter"] * coils + legs
    mass = formulas.wire_mass(figures["wire_diameter"], length, MATERIALS[figures["material"]].density)
    return bool(1 / MASS_FACTOR <= figures["mass"] / mass <= MASS_FACTOR)


def _check_possible(figures: Mapping[str, Any]) -> None:
    derived = [value for name in figures["derived"] if isinstance(value := figures[name], float) and value]
    slender = figures["mean_diameter"] > LARGEST_INDEX * figures["wire_diameter"]
    if slender or not all(SMALLEST_FIGURE <= value <= LARGEST_FIGURE for value in derived):
        raise refuse(None, "out_of_range", Text("No spring has these figures together. Check them and their units."))
    if figures["kind"] == "compression" and figures["max_load"] >= figures["rate"] * figures["free_length"]:
        message = Text("At this rate the maximum force needs more travel than the spring is long.")
        raise refuse("max_load", "out_of_range", message)


def _diameter_doubts(published: Mapping[str, Any], figures: Mapping[str, Any]) -> Iterator[Doubt]:
    for name, wires in (("outer_diameter", 1), ("inner_diameter", -1)):
        follows = figures["mean_diameter"] + wires * figures["wire_diameter"]
        if name in published and not isclose(published[name], follows, rel_tol=DIAMETER_TOLERANCE):
            size = Amount(follows, units.MILLIMETRE)
            yield name, Text("The other diameter and the wire give {size} here, and that is used.", size=size)


def _rate_doubts(published: Mapping[str, Any], figures: Mapping[str, Any]) -> Iterator[Doubt]:
    if "rate" not in published:
        return
    rates = [
        geometric_rate({**figures, "active_coils": coils}) for coils in _coils_by_size(published, figures) if coils > 0
    ]
    rate = published["rate"]
    if rates and not min(rates) * (1 - RATE_TOLERANCE) <= rate <= max(rates) * (1 + RATE_TOLERANCE):
        unit = units.TORSION_RATE if figures["kind"] == "torsion" else units.RATE
        message = Text(
            "The published rate of {rate} is kept, but the sizes give {follows}.",
            rate=Amount(rate, unit),
            follows=Amount(rates[0], unit),
        )
        yield "rate", message


def _coils_by_size(published: Mapping[str, Any], figures: Mapping[str, Any]) -> list[float]:
    """The numbers of active coils that the list allows, apart from its rate: makers count the ends differently."""
    wire = figures["wire_diameter"]
    if "active_coils" in published:
        return [published["active_coils"]]
    if "body_length" in published:
        return [published["body_length"] / wire - 1]
    if figures["kind"] != "compression":
        return []
    total = published.get("total_coils")
    if total is None and "block_length" in published:
        total = published["block_length"] / wire - formulas.UNGROUND_EXTRA_COILS[figures["ends"]]
    return [total - formulas.INACTIVE_COILS, total - OTHER_MAKERS_INACTIVE_COILS] if total else []


def _load_doubts(figures: Mapping[str, Any]) -> Iterator[Doubt]:
    wire, mean = figures["wire_diameter"], figures["mean_diameter"]
    strength = MATERIALS[figures["material"]].tensile_strength(wire)
    if figures["kind"] == "torsion":
        allowed = formulas.torsion_max_moment(wire, mean, strength)
    else:
        allowed = formulas.force_at_stress(formulas.COMPRESSION_STRESS * strength, wire, mean)
    if figures["max_load"] > OVERLOAD * allowed:
        yield "max_load", Text("This load is kept, but it is more than the wire can bear. Check it and its unit.")
