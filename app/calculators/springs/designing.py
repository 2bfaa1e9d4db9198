"""From a wish to a wire and a diameter, or to a refusal, the same way for the kinds of helical spring."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import log
from typing import NamedTuple, TypeVar

from app.calculators.springs.diameters import USUAL_INDEX, Survey, nearest_diameter
from app.calculators.springs.fields import given_diameter
from app.calculators.springs.materials import MATERIALS, WIRE_SIZES
from app.calculators.springs.remedies import (
    DOWN,
    STAYS,
    UP,
    Change,
    Remedy,
    changed,
    impossible,
    needed,
    smallest_change,
)
from app.calculators.springs.sizing import LOWEST_INDEX, Blocker, Size, Sizing
from app.calculators.springs.spring import WIRES_OVER_MEAN, Diameter, DiameterName, SpringError, Wish
from app.worksheet import N_, Amount, InputError, Inputs, Link, Problem, Text, refuse
from app.worksheet.units import MILLIMETRE, Unit

InputsT = TypeVar("InputsT", bound=Inputs)

_NO_DESIGN_AT: dict[DiameterName, str] = {
    "outer_diameter": N_("There is no design with an outer diameter of {diameter}: {reason}. {advice}"),
    "mean_diameter": N_("There is no design with a mean diameter of {diameter}: {reason}. {advice}"),
    "inner_diameter": N_("There is no design with an inner diameter of {diameter}: {reason}. {advice}"),
}
_SIZES = {*WIRES_OVER_MEAN, "wire_diameter"}
_SUGGESTED = {name: (f"suggested_{name}_min", f"suggested_{name}_max") for name in WIRES_OVER_MEAN}
_OPTIMISE = Text("Find the lightest, shortest or narrowest spring for this job")
_OTHER_TRAVEL = (("travel", UP), ("travel", DOWN))


class Chosen(NamedTuple):
    """`results` holds the suggested diameters, and the diameter that was asked for as it was typed."""

    wire: float
    mean_diameter: float
    results: dict[str, float | None]


def choose_size(sizing: Sizing, wish: Wish, given: Inputs) -> Chosen | None:
    """The wire for the diameter asked for, or for one that suits; None if no diameter gives a spring."""
    survey, asked = Survey(sizing), wish.diameter
    if asked is None:
        size = _free_size(sizing, survey)
    elif isinstance(wire := sizing.choose_wire(asked, survey.wires), Blocker):
        if nearest := nearest_diameter(sizing, asked):
            thinnest = survey.wires[0]
            index = min(max(asked.mean(thinnest) / thinnest, LOWEST_INDEX), USUAL_INDEX)
            raise unmet(wish, _other_diameter(given, wish.kind, asked, wire, nearest, survey), index)
        return None
    else:
        size = Size(wire, asked.mean(wire))
    if size is None:
        return None
    results: dict[str, float | None] = {asked.name: asked.size} if asked else {}
    names: set[DiameterName] = {"mean_diameter", asked.name if asked else "outer_diameter"}
    for name in names:
        low, high = _SUGGESTED[name]
        results[low], results[high] = survey.suggested_as(name) or (None, None)
    return Chosen(*size, results)


def no_spring(
    given: InputsT,
    wish: Wish,
    sizing_for: Callable[[InputsT], Sizing | None],
    changes: Sequence[Sequence[Change]],
    to_discs: Link | None = None,
) -> SpringError:
    """The refusal of a wish that no diameter meets. `sizing_for` gives None for inputs that contradict themselves."""

    def solvable(other: InputsT) -> bool:
        sizing = sizing_for(other)
        if sizing and (diameter := given_diameter(other)):
            return not isinstance(sizing.choose_wire(diameter, sizing.strong_wires(sizing.easiest_index)), Blocker)
        return sizing is not None and sizing.has_spring()

    remedy, path = other_wire(given, solvable), f"springs/{wish.kind}/design"
    if remedy is None and wish.outer_diameters and wish.loaded_length and not (wish.preload or wish.free_length):
        # The travel then only sets the free length, so another one costs the customer nothing of the place.
        remedy = smallest_change(given, solvable, (_OTHER_TRAVEL,))
    limits, *others = changes
    sizes = [(name, STAYS) for name in (*WIRES_OVER_MEAN, "wire_diameter")]
    remedy = remedy or smallest_change(given, solvable, ((*limits, *sizes), *others))
    if wish.outer_diameters:
        elsewhere = sizing_for(given.model_copy(update={"replaced_diameter": None}))
        old = Diameter("outer_diameter", sum(wish.outer_diameters) / 2)
        outer = nearest_diameter(elsewhere, old, outside=wish.outer_diameters) if elsewhere else None
        return unmet(wish, _not_in_place(given, path, remedy, outer))
    return unmet(wish, impossible(given, path, remedy, to_discs))


def unmet(wish: Wish, problem: Problem, index: float = USUAL_INDEX) -> SpringError:
    """The refusal, with the wish for stock to meet. The wire is not known, so it is taken at a likely index."""
    diameter = wish.diameter or (wish.outer_diameters and Diameter("outer_diameter", sum(wish.outer_diameters) / 2))
    mean_diameter = diameter.size / (1 + WIRES_OVER_MEAN[diameter.name] / index) if diameter else None
    return SpringError(problem, wish=replace(wish, mean_diameter=mean_diameter))


def refuse_preload(field: str, load: float, unit: Unit) -> InputError:
    message = Text("The preload must be lower than the load at the end, {load}.", load=Amount(load, unit))
    return refuse(field, "conflict", message)


def refuse_unsold_wire(wire: float | None, material: str | None) -> None:
    wires = MATERIALS[material].wires if material else WIRE_SIZES
    if wire and wire not in wires:
        nearest = Amount(min(wires, key=lambda size: abs(size - wire)), MILLIMETRE)
        message = Text("This wire is not sold in this material. Take {nearest}, or leave it empty.", nearest=nearest)
        raise refuse("wire_diameter", "out_of_range", message)


def to_optimiser(given: Inputs, kind: str) -> Link:
    """The job and its room go along; the wire and the diameter are the optimiser's to choose."""
    asked = {name: getattr(given, name) for name in sorted(given.model_fields_set - _SIZES | {"material"})}
    return Link(_OPTIMISE, f"springs/{kind}/optimise", asked)


def _free_size(sizing: Sizing, survey: Survey) -> Size | None:
    size = sizing.own_size()
    if size or sizing.replaced_diameter or (diameter := survey.default()) is None:
        return size
    wire = sizing.choose_wire(Diameter("mean_diameter", diameter), survey.wires)
    return None if isinstance(wire, Blocker) else Size(wire, diameter)


def other_wire(given: InputsT, solvable: Callable[[InputsT], bool]) -> Remedy | None:
    """The nearest that is sold and gives a spring, if a wire was asked for."""
    asked, material = vars(given)["wire_diameter"], vars(given)["material"]
    for wire in (
        sorted(MATERIALS[material].wires if material else WIRE_SIZES, key=lambda wire: abs(wire - asked))
        if asked
        else ()
    ):
        if solvable(given.model_copy(update={"wire_diameter": wire})):
            return Remedy("wire_diameter", wire, abs(log(wire / asked)))
    return None


def _other_diameter(
    given: Inputs, kind: str, asked: Diameter, blocker: Blocker, nearest: float, survey: Survey
) -> Problem:
    value = needed(given, Remedy(asked.name, nearest, abs(log(nearest / asked.size))))
    advice = Text("The nearest that works is {diameter}.", diameter=value)
    if suggested := survey.suggested_as(asked.name):
        low, high = (Amount(end, MILLIMETRE, 6) for end in suggested)
        advice = Text(
            "{advice} Any between {low} and {high} gives a spring that is good to make.",
            advice=advice,
            low=low.as_limit("lower"),
            high=high.as_limit("upper"),
        )
    message = Text(
        _NO_DESIGN_AT[asked.name],
        diameter=Amount(asked.size, MILLIMETRE, 6),
        reason=Text(blocker.reason),
        advice=advice,
    )
    link = changed(given, f"springs/{kind}/design", Text("Use {value}", value=value), {asked.name: nearest})
    return Problem(asked.name, "no_solution", message, (link,))


def _not_in_place(given: Inputs, path: str, remedy: Remedy | None, outer: float | None) -> Problem:
    """What would have to give: one of the inputs, or else the diameter. The links make the change."""
    problem = impossible(given, path, remedy)
    if outer is None:
        return problem
    diameter = Amount(outer, MILLIMETRE, 6)
    changes = dict.fromkeys(("replaced_diameter", *WIRES_OVER_MEAN)) | {"outer_diameter": outer}
    link = changed(given, path, Text("Use an outer diameter of {value}", value=diameter), changes)
    if remedy and not remedy.dropped:
        message = Text(
            "{advice} Or let the diameter give: the nearest design is {diameter} across.",
            advice=problem.message,
            diameter=diameter,
        )
        return replace(problem, message=message).with_link(link)
    message = Text(
        "No design keeps the place of the old spring. The diameter would have to give: the nearest design is "
        "{diameter} across.",
        diameter=diameter,
    )
    return Problem("replaced_diameter", "no_solution", message, (link,))
