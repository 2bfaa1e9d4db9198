"""Adds to a spring calculator the question what load one really gets, and checks its limits at the worst case."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from app.calculators.springs.materials import MATERIALS
from app.calculators.springs.spread import Demands, Spread
from app.calculators.springs.spring import Demand, Spring, SpringError, SpringOutcome
from app.calculators.springs.tolerances import DEFAULT_GRADE
from app.worksheet import N_, Amount, Check, InputError, Status, Text, at_least, at_most
from app.worksheet.checks import not_assessed
from app.worksheet.units import MILLIMETRE, NEWTON, Unit

_BY_THE_LOAD = {
    "stress": N_("Stress, at worst"),
    "loop_stress": N_("Stress in the loops, at worst"),
    "fatigue": N_("Fatigue, at worst"),
}
"""Checks whose value grows no faster than the load."""
_OVERLOADED = {f"worst_{code}" for code in _BY_THE_LOAD}
_MOST_SIZES_UP = 5
_BY_THE_LENGTH = {"min_length": N_("Room to compress, at worst"), "buckling": N_("Buckling, at worst")}
_NO_LOAD = Text("Fill in how far the spring moves, or its load, to learn whether it bears that.")


@dataclass(frozen=True)
class WorstCase:
    """Of one kind of spring. One that is `pushed` gets shorter, and once it exists is held to its plain stress."""

    tolerance: Callable[[Spring, float, int], float | None]
    pushed: bool = False
    inputs: type[Demands] = Demands
    unit: Unit = NEWTON

    def designed(self, design: Callable[[Any], Any], given: Demands) -> Any:
        """Where the wire is ours to choose, one of the next sizes is taken if only that bears the worst case."""
        if given.demand() is None:
            return design(given)
        first = self.calculated(design, given)
        if vars(given)["wire_diameter"] is not None or not (overloaded := _open(first, "fail") & _OVERLOADED):
            return first
        thinnest = first.spring.wire_diameter
        thicker = [wire for wire in MATERIALS[first.spring.material].wires if wire > thinnest]
        for wire in thicker[:_MOST_SIZES_UP]:
            try:
                outcome = self.calculated(design, given.model_copy(update={"wire_diameter": wire}))
            except InputError:
                break
            if _open(outcome, "fail", "warn") <= _open(first, "fail", "warn") - overloaded:
                note = Text(
                    "The wire is {wire} so that it bears the tolerances too. Without them {thinnest} would do.",
                    wire=Amount(wire, MILLIMETRE),
                    thinnest=Amount(thinnest, MILLIMETRE),
                )
                return replace(outcome, notes=[note, *outcome.notes], links=first.links)
        return first

    def calculated(self, calculate: Callable[[Any], Any], given: Demands) -> Any:
        demand = given.demand()
        if demand is None:
            return calculate(given)
        try:
            outcome = calculate(given)
        except SpringError as error:
            _hand_to_stock(demand, error)
            raise
        _hand_to_stock(demand, outcome)
        if outcome.point is None:
            return replace(outcome, checks=[*outcome.checks, not_assessed("spread", N_("Spread"), _NO_LOAD)])
        spring, grade = outcome.spring, getattr(given, "grade", DEFAULT_GRADE)
        travel = spring.travel_at(outcome.point.load)
        spread = Spread.around(spring.force_at, travel, demand.give, partial(self.tolerance, spring))
        limits = self._limits(outcome, spread.highest(grade), demand.give)
        return replace(
            outcome,
            checks=[*outcome.checks, *limits, *spread.checks(grade, demand, self.unit)],
            notes=[*outcome.notes, *filter(None, [spread.advice(grade)])],
            tables=[*spread.tables(grade, demand, self.unit), *outcome.tables],
        )

    def _limits(self, outcome: SpringOutcome[Any], highest: float, give: float) -> Iterator[Check]:
        """Each check that passes, once more: at the highest load, or at the shortest length."""
        load = outcome.point.load if outcome.point else 0
        for check in outcome.checks:
            code, value, limit = check.code, check.value, check.limit
            if check.status != "pass" or value is None or limit is None:
                continue
            if code in _BY_THE_LOAD and load:
                title = _BY_THE_LOAD[code]
                if self.pushed and code == "stress":
                    title, value = N_("Uncorrected stress, at worst"), outcome.results.shear_stress
                yield at_most(
                    f"worst_{code}",
                    title,
                    value * highest / load,
                    limit,
                    check.unit,
                    within=N_("With the tolerances against it: {value} of the {limit} allowed."),
                    beyond=N_(
                        "With the tolerances against it: {value} where {limit} is allowed. "
                        "Narrow them, or take thicker wire."
                    ),
                )
            elif code in _BY_THE_LENGTH and self.pushed and give:
                yield at_least(
                    f"worst_{code}",
                    _BY_THE_LENGTH[code],
                    value - give,
                    limit,
                    MILLIMETRE,
                    within=N_("At its shortest it is {value}, and it may go down to {limit}."),
                    beyond=N_("At its shortest it is {value}, which is below {limit}. Give it more room."),
                    severity="warn" if code == "buckling" else "fail",
                )


def _open(outcome: SpringOutcome[Any], *statuses: Status) -> set[str]:
    return {check.code for check in outcome.checks if check.status in statuses}


def _hand_to_stock(demand: Demand, answer: SpringOutcome[Any] | SpringError) -> None:
    if job := answer.wish or (answer.measurement and answer.measurement.job):
        job.demand = demand
