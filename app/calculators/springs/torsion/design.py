"""Designs a torsion spring for a moment and an angle."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from app.calculators.springs import ways_to_fail
from app.calculators.springs.checks import life_notes
from app.calculators.springs.designing import choose_size, no_spring, refuse_preload, refuse_unsold_wire, to_optimiser
from app.calculators.springs.fields import alcomex, given_diameter
from app.calculators.springs.jobs import as_judged
from app.calculators.springs.remedies import DOWN, UP
from app.calculators.springs.sizing import Size
from app.calculators.springs.spring import SpringOutcome, Wish, WorkingPoint, place_of
from app.calculators.springs.torsion.assessment import WINDING_UP, checks, figures, torsion_spring
from app.calculators.springs.torsion.fields import (
    DesignedTorsionResults,
    TorsionDesignInputs,
    TorsionDesignResults,
    TorsionJob,
)
from app.calculators.springs.torsion.sizing import NOTICEABLE_DEVIATION, TorsionSizing
from app.calculators.springs.torsion.steps import steps
from app.worksheet import N_, Amount, Calculator, Check, Departure, Link, Text
from app.worksheet.units import FRACTION, NEWTON_MILLIMETRE

ResultsT = TypeVar("ResultsT", bound=DesignedTorsionResults)

CHANGES = (
    (("bore_diameter", UP), ("shaft_diameter", DOWN), ("max_body_length", UP)),
    tuple((name, way) for name in ("angle", "moment", "force", "rate") for way in (UP, DOWN)),
)


def design(given: TorsionDesignInputs) -> SpringOutcome[TorsionDesignResults]:
    wish = wish_of(given, given.material)
    sizing = TorsionSizing(given, wish.load)
    size = choose_size(sizing, wish, given)
    if size is None:
        raise no_spring(given, wish, _sizing_for, CHANGES)
    links = (to_optimiser(given, "torsion"),)
    return designed(TorsionDesignResults, sizing, Size(size.wire, size.mean_diameter), wish, size.results, links)


def designed(
    model: type[ResultsT],
    sizing: TorsionSizing,
    size: Size,
    wish: Wish,
    more: Mapping[str, object],
    links: Sequence[Link] = (),
    cycles: float | None = None,
) -> SpringOutcome[ResultsT]:
    """The outcome for a size that meets the wish; `more` holds the results that the model has beyond its figures.

    It is judged on `cycles`, if those are other than the ones it was sized for.
    """
    given, asked, (wire, mean_diameter) = as_judged(sizing.given, cycles), sizing.moment, size
    spring = torsion_spring(given, wire, mean_diameter, sizing.coils(wire, mean_diameter), sizing.elastic_modulus)
    moment = asked if sizing.leg_angle is None else given.preload_moment + spring.rate * given.stroke
    found = figures(spring, given, moment) | dict(more) | {"angle": given.stroke}
    results = model.model_validate(found)
    wish.mean_diameter, wish.length = mean_diameter, results.body_length
    return SpringOutcome(
        results,
        checks(spring, results, given) + ([] if sizing.leg_angle is None else [_rounding_check(moment, asked)]),
        lambda: steps(spring, given, results, sizing.elastic_modulus, sizing),
        notes=(WINDING_UP, *life_notes(given.cycles)),
        links=links,
        not_applicable=ways_to_fail.NOT_APPLICABLE,
        spring=spring,
        point=WorkingPoint(moment, given.preload_moment),
        wish=wish,
    )


def wish_of(given: TorsionJob, material: str) -> Wish:
    given.at_most_one("leg_angle", "other_leg_angle")
    moment = given.load
    if given.preload_moment >= moment:
        raise refuse_preload("preload_moment", moment, NEWTON_MILLIMETRE)
    refuse_unsold_wire(given.wire_diameter, given.material)
    return Wish(
        kind="torsion",
        material=material,
        load=moment,
        travel=given.stroke,
        preload=given.preload_moment,
        diameter=given_diameter(given),
        outer_diameters=place_of(given.replaced_diameter),
        bore_diameter=given.bore_diameter,
        shaft_diameter=given.shaft_diameter,
        max_free_length=given.max_body_length,
        leg_angle=given.free_leg_angle(),
        winding=given.winding,
        cycles=given.cycles,
        temperature=given.temperature,
        rank_by=given.rank_by,
    )


def _sizing_for(given: TorsionDesignInputs) -> TorsionSizing | None:
    moment = given.load
    return TorsionSizing(given, moment) if moment > given.preload_moment else None


def _rounding_check(moment: float, asked: float) -> Check:
    deviation = abs(moment / asked - 1)
    message = Text(
        "With the coils rounded to this leg angle the moment is {moment}, which is {share} off the {asked} asked for.",
        moment=Amount(moment, NEWTON_MILLIMETRE),
        share=Amount(round(deviation, 3), FRACTION, 2),
        asked=Amount(asked, NEWTON_MILLIMETRE),
    )
    if deviation <= NOTICEABLE_DEVIATION:
        return Check("leg_angle", N_("Moment at this leg angle"), "pass", message)
    message = Text("{finding} Another diameter may come closer.", finding=message)
    return Check("leg_angle", N_("Moment at this leg angle"), "warn", message)


CALCULATOR = Calculator(
    path="springs/torsion/design",
    title=N_("Design a torsion spring"),
    summary=N_("Which spring gives this moment at this angle, and which stock springs do the same?"),
    validity=N_("Close-wound springs of round wire from 0.1 to 16 mm, with 2 to 1000 coils and short, straight legs."),
    source=alcomex("EN 13906-3"),
    inputs=TorsionDesignInputs,
    results=TorsionDesignResults,
    calculate=design,
    ways_to_fail=ways_to_fail.TORSION,
    example={"moment": 500, "angle": 90, "material": "spring-steel", "mean_diameter": 12},
    departures=(
        Departure(
            N_("The unit of the moment"),
            N_("The publication lists the moment in Nm, but its formulas only hold in N·mm, which is what we use."),
        ),
    ),
    finds_stock=True,
)
