"""Finds the force of a die spring that exists, and whether it holds."""

from collections.abc import Iterator
from dataclasses import replace
from math import floor

from app.calculators.rounding import round_down, round_up
from app.calculators.springs import ways_to_fail
from app.calculators.springs.checks import coil_checks, fatigue_not_assessed, life_notes, temperature_checks
from app.calculators.springs.compression import check as round_wire
from app.calculators.springs.compression.assessment import FEWEST_COILS
from app.calculators.springs.compression.fields import CompressionCheckInputs
from app.calculators.springs.die import assessment, design
from app.calculators.springs.die.choosing import MOST_FORCE
from app.calculators.springs.die.fields import SOURCE, DieCheckInputs, DieCheckResults
from app.calculators.springs.die.formulas import Section
from app.calculators.springs.die.sizes import PLAY
from app.calculators.springs.die.spring import COLOURS_DIFFER, DieSpring, needs_long_life
from app.calculators.springs.fatigue import is_dynamic
from app.calculators.springs.fields import COILS_FORCE, MAX_DIAMETER, MAX_FORCE
from app.calculators.springs.materials import MATERIALS, Material
from app.calculators.springs.replacing import LEAST_WEAKER, STRONGER, job_of, uncounted
from app.calculators.springs.spring import Measurement, SpringOutcome, WorkingPoint
from app.calculators.working import Working
from app.worksheet import N_, Amount, Calculator, Check, Link, Results, Step, Text, refuse
from app.worksheet.units import MILLIMETRE, NEWTON

LEAST_PLAY = 0.02
"""Assumed, as a share of the spring's diameter: it widens when it is pressed."""
_PUBLISHED_COUNTS = Text(
    "Real wire has rounded corners, which make the spring softer than this. The maker's rate and travels go first."
)


def check(given: DieCheckInputs) -> SpringOutcome[DieCheckResults]:
    section = Section.of(given.wire_width, given.wire_height)
    material = _material(given, section)
    # Its diameters, coils and load are read as those of round wire that is as thick as this is wide.
    as_round = CompressionCheckInputs.model_construct(wire_diameter=section.width, **vars(given))
    mean, length = as_round.coil_diameter(), given.free_length
    measured = Measurement(
        kind="die",
        material=given.material,
        wire_diameter=section.width,
        mean_diameter=mean,
        length=length,
        winding=given.winding,
        load_given=given.force is not None,
        bore_diameter=given.bore_diameter,
        shaft_diameter=given.shaft_diameter,
    )
    if given.total_coils is None and given.active_coils is None:
        raise uncounted(measured, "total_coils", round_wire.HOW_TO_COUNT)
    coils = round_wire.active_coils_of(as_round)
    block = (coils + given.inactive_coils) * section.height
    round_wire.refuse_without_travel(length, block)
    kept = material.modulus_kept(given.temperature)
    shear_modulus = (given.shear_modulus or material.shear_modulus) * kept
    rate = section.rate_of_one_coil(mean, shear_modulus) / coils
    force = round_wire.force_of(as_round, block, lambda travel: rate * travel, lambda load: load / rate)
    spring = DieSpring(
        kind="die",
        material=given.material,
        wire_diameter=section.width,
        wire_height=section.height,
        mean_diameter=mean,
        active_coils=coils,
        total_coils=coils + given.inactive_coils,
        free_length=length,
        rate=rate,
        max_load=assessment.highest_force(section, mean, coils, rate, length - block, material),
        winding=given.winding or "right",
        ends="ground",
        hole=(mean + section.width) * (1 + LEAST_PLAY),
        rod=(mean - section.width) * (1 - LEAST_PLAY),
    )
    figures = assessment.figures(spring, material, force, given.preload_force)
    lasting = given.long_life_travel if needs_long_life(given.cycles) else None
    if lasting:
        figures["max_force"] = min(spring.max_load, rate * lasting)
    results = DieCheckResults.model_validate(figures | {"force": force})
    point = None if force is None else WorkingPoint(force, given.preload_force)
    measured.rate = rate / kept
    conditions = {"cycles": given.cycles, "temperature": given.temperature}
    measured.job = job_of(measured, point, results.travel, loaded_length=results.loaded_length, **conditions)
    checks = [
        *assessment.checks(results, material, given.bore_diameter, given.shaft_diameter),
        *coil_checks(coils, FEWEST_COILS),
        *temperature_checks(material, given.temperature),
        *_fatigue(given, lasting, results.total_travel),
    ]
    if results.total_travel is not None:
        checks.insert(0, assessment.travel_check(results.total_travel, results.max_travel))
    return SpringOutcome(
        results,
        checks,
        lambda: _steps(results, material, shear_modulus, lasting),
        notes=(_PUBLISHED_COUNTS, Text(COLOURS_DIFFER), *(() if given.long_life_travel else life_notes(given.cycles))),
        links=list(_in_its_hole(given, results)),
        not_applicable=ways_to_fail.NOT_APPLICABLE,
        spring=replace(spring, max_load=results.max_force),
        point=point,
        measurement=measured,
    )


def _fatigue(given: DieCheckInputs, lasting: float | None, pressed: float | None) -> Iterator[Check]:
    """Only the maker's travel is ground for a pass. `lasting` is that travel, where the cycles make it count."""
    if lasting and pressed is not None:
        lasts = assessment.long_life_check("fatigue", pressed, lasting)
        yield assessment.within_long_life(given.cycles) if lasts.status == "pass" else lasts
    elif is_dynamic(given.cycles):
        unknown = fatigue_not_assessed(N_("keep a die spring within the travel that its maker gives for a long life."))
        yield unknown._replace(asks=None if given.long_life_travel else "long_life_travel")


def _material(given: DieCheckInputs, section: Section) -> Material:
    material = MATERIALS[given.material].at(given.temperature)
    if not material.thinnest_wire <= section.round_wire <= material.thickest_wire:
        message = Text(
            "We know {material} from {low} to {high} of round wire, and this wire is like {size}. Measure again, or "
            "choose another material.",
            material=Text(material.label),
            low=Amount(material.thinnest_wire, MILLIMETRE),
            high=Amount(material.thickest_wire, MILLIMETRE),
            size=Amount(section.round_wire, MILLIMETRE, 3),
        )
        raise refuse("wire_width", "out_of_range", message)
    return material


def _in_its_hole(given: DieCheckInputs, results: DieCheckResults) -> Iterator[Link]:
    """One stronger or weaker spring that makes the same stroke to the same length, and needs no more room.

    A design is for room temperature, and gives from the force asked for up to `MOST_FORCE` times that.
    """
    kept = MATERIALS[given.material].modulus_kept(given.temperature)
    force, travel = (results.force or 0) / kept, results.travel or 0
    hole = given.bore_diameter or round_up(results.outer_diameter / (1 - PLAY), 3)
    if not (2 <= force <= MAX_FORCE / 2 and travel >= 0.01 and hole <= MAX_DIAMETER):
        return
    place = given.model_dump(include={"shaft_diameter", "cycles"}, exclude_none=True)
    # The length is rounded down, and the stroke with it, so that a spring as long as this one still fills the place.
    length, stroke = (floor(round(size * 1000, 6)) / 1000 for size in (results.loaded_length or 0, travel))
    place |= {"travel": stroke, "loaded_length": length, "bore_diameter": hole, "max_free_length": given.free_length}
    same = Text("or more, in the same hole and at the same length of {length}", length=Amount(length, MILLIMETRE))
    stronger, weaker = round_up(STRONGER * force, 2), round_down(LEAST_WEAKER * force / MOST_FORCE, 2)
    for text, load in ((N_("Stronger: {load} {same}"), stronger), (N_("Weaker: {load} {same}"), weaker)):
        factor = load / force / kept
        inputs = {"force": load, "preload_force": min(round(factor * given.preload_force, 1), load), "spring_count": 1}
        yield Link(Text(text, load=Amount(load, NEWTON), same=same), design.CALCULATOR.path, inputs | place)


def _steps(results: DieCheckResults, material: Material, shear_modulus: float, lasting: float | None) -> list[Step]:
    work = Working(Results)
    assessment.rate_steps(work, results, shear_modulus)
    if results.force is not None and results.loaded_length is not None:
        work.given(Ln=results.loaded_length)
        work.step(N_("Force"), "F = c·(L0 − Ln)", results.force, NEWTON)
    assessment.stress_steps(work, results)
    by_room, by_stress = "c·(L0 − Lc − nw·(0.0015·Dm²/hw + 0.1·hw))", f"{material.limits.shear}·Rm·2·α·b·t²/Dm"
    limits = f"{by_room}; {by_stress}"
    if lasting:
        work.given(sL=lasting)
        limits += "; c·sL"
    work.step(COILS_FORCE.label, f"Fmax = max(0; min({limits}))", results.max_force, NEWTON)
    return work.steps()


CALCULATOR = Calculator(
    path="springs/die/check",
    title=N_("Measure my die spring"),
    summary=N_("What force does the spring that I have give, and can it bear that?"),
    validity=N_("Cylindrical springs of rectangular wire, with an even pitch and closed, ground ends."),
    source=SOURCE,
    inputs=DieCheckInputs,
    results=DieCheckResults,
    calculate=check,
    ways_to_fail=ways_to_fail.DIE,
    example={
        "wire_width": 4.8,
        "wire_height": 3,
        "outer_diameter": 24,
        "total_coils": 10.5,
        "free_length": 51,
        "travel": 6,
    },
)
