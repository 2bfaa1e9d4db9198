"""Finds the force of an extension spring that exists, and whether it holds."""

from app.calculators.springs import formulas, ways_to_fail
from app.calculators.springs.checks import life_notes
from app.calculators.springs.designing import refuse_preload
from app.calculators.springs.extension import design
from app.calculators.springs.extension.assessment import checks, extension_spring, figures
from app.calculators.springs.extension.fields import ExtensionCheckInputs, ExtensionResults
from app.calculators.springs.extension.steps import steps
from app.calculators.springs.extension.tension import SCATTER, estimated_tension
from app.calculators.springs.fields import alcomex
from app.calculators.springs.materials import MATERIALS
from app.calculators.springs.replacing import HOW_TO_COUNT_CLOSE_WOUND, at_the_same_length, job_of, uncounted
from app.calculators.springs.spring import Measurement, Spring, SpringOutcome, WorkingPoint
from app.worksheet import N_, Amount, Calculator, Check, Text, not_assessed, refuse
from app.worksheet.checks import SLACK
from app.worksheet.units import MILLIMETRE, NEWTON

_CARRIED = {"bore_diameter", "loops", "cycles", "temperature", "winding"}
_ESTIMATED = N_(
    "The initial tension of {tension} is an estimate from one maker's springs of this shape. For exact forces, "
    "measure the force at which the coils just part and fill that in."
)


def check(given: ExtensionCheckInputs) -> SpringOutcome[ExtensionResults]:
    material, wire, mean_diameter = given.wire_of(given.material), given.wire_diameter, given.coil_diameter()
    measured = Measurement(
        kind="extension",
        material=given.material,
        wire_diameter=given.wire_diameter,
        mean_diameter=mean_diameter,
        length=given.free_length,
        winding=given.winding,
        loops=given.loops,
        load_given=given.force is not None,
        bore_diameter=given.bore_diameter,
    )
    if given.body_length is None and given.active_coils is None:
        raise uncounted(measured, "body_length", HOW_TO_COUNT_CLOSE_WOUND)
    coils = given.close_wound_coils(given.body_length, given.active_coils)
    modulus = (given.shear_modulus or material.shear_modulus) * material.modulus_kept(given.temperature)
    rate = formulas.spring_rate(wire, mean_diameter, coils, modulus)
    tension, notes = given.initial_tension, life_notes(given.cycles)
    if tension is None:
        tension = estimated_tension(wire, mean_diameter, MATERIALS[given.material])
        notes = (Text(_ESTIMATED, tension=Amount(tension, NEWTON, 3)), *notes)
    spring = extension_spring(given, wire, mean_diameter, coils, rate, tension)
    if given.free_length is not None:
        body = formulas.close_wound_length(wire, coils)
        if given.free_length < body:
            message = Text("The body alone is {body} long. Measure inside the loops.", body=Amount(body, MILLIMETRE))
            raise refuse("free_length", "out_of_range", message)
        spring.free_length = given.free_length
    force = _force(given, spring)
    results = ExtensionResults.model_validate(figures(spring, given, force))
    point = None if force is None else WorkingPoint(force, given.preload_force)
    measured.length, measured.rate = results.free_length, rate / material.modulus_kept(given.temperature)
    conditions = {"loaded_length": results.loaded_length, "cycles": given.cycles, "temperature": given.temperature}
    measured.job = job_of(measured, point, results.travel, **conditions)
    return SpringOutcome(
        results,
        [*checks(spring, results, given), *_doubt_on_tension(given, spring, results)],
        lambda: steps(spring, given, results, modulus, designed=False),
        notes=notes,
        links=at_the_same_length(
            design.CALCULATOR, measured.job, given.model_dump(include=_CARRIED, exclude_defaults=True)
        ),
        not_applicable=ways_to_fail.NOT_APPLICABLE,
        spring=spring,
        point=point,
        measurement=measured,
    )


def _doubt_on_tension(given: ExtensionCheckInputs, spring: Spring, results: ExtensionResults) -> list[Check]:
    """Asks for the initial tension if the spring holds at one end of its scatter, and not at the other."""
    if given.initial_tension is not None or results.force is None:
        return []
    sizes = spring.wire_diameter, spring.mean_diameter, spring.active_coils, spring.rate
    verdicts = set()
    for factor in SCATTER:
        other = extension_spring(given, *sizes, factor * spring.initial_tension)
        other.free_length = spring.free_length
        force = results.force if given.travel is None and given.loaded_length is None else _stretched(given, other)
        verdicts.add(force <= min(other.max_load, results.max_force) * SLACK)
    if len(verdicts) == 1:
        return []
    message = Text("Whether the spring holds depends on its initial tension, which we only estimated. Fill it in.")
    return [not_assessed("initial_tension", N_("Initial tension"), message, asks="initial_tension")]


def _stretched(given: ExtensionCheckInputs, spring: Spring) -> float:
    """The force at the travel or the installed length."""
    if given.travel is not None:
        return max(given.preload_force, spring.initial_tension) + spring.rate * given.travel
    return spring.initial_tension + spring.rate * ((given.loaded_length or 0) - (spring.free_length or 0))


def _force(given: ExtensionCheckInputs, spring: Spring) -> float | None:
    given.at_most_one("travel", "force", "loaded_length")
    preload, force = given.preload_force, given.force
    if given.travel is not None:
        force = _stretched(given, spring)
    elif given.loaded_length is not None:
        free_length = spring.free_length or 0
        if given.loaded_length < free_length:
            message = Text(
                "Type an installed length above the free length of {free}.", free=Amount(free_length, MILLIMETRE)
            )
            raise refuse("loaded_length", "out_of_range", message)
        force = _stretched(given, spring)
    if force is None:
        return preload or None
    if preload > force * SLACK:
        raise refuse_preload("preload_force", force, NEWTON)
    return force


CALCULATOR = Calculator(
    path="springs/extension/check",
    title=N_("Measure my extension spring"),
    summary=N_("What force does the spring that I have give, and can it bear that?"),
    validity=N_("Close-wound cylindrical springs of round wire from 0.1 to 16 mm."),
    source=alcomex("EN 13906-2"),
    inputs=ExtensionCheckInputs,
    results=ExtensionResults,
    calculate=check,
    ways_to_fail=ways_to_fail.EXTENSION,
    example={"wire_diameter": 2, "outer_diameter": 18, "body_length": 65, "initial_tension": 12, "travel": 80},
)
