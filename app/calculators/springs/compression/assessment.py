"""The figures and checks of a compression spring, whether it was designed or measured."""

from collections.abc import Iterator
from math import pi
from typing import Any, NamedTuple

from app.calculators.springs import checks as common
from app.calculators.springs import formulas, tolerances
from app.calculators.springs.compression.fields import CompressionResults, Conditions
from app.calculators.springs.fatigue import (
    DYNAMIC_GAP_FACTOR,
    THINNEST_PEENED_WIRE,
    goodman_line,
    has_estimated_line,
    is_dynamic,
)
from app.calculators.springs.materials import Material
from app.calculators.springs.spring import GUIDED_SEATING, Ends, Spring
from app.worksheet import N_, Amount, Check, Text, at_least, at_most
from app.worksheet.units import HERTZ, MILLIMETRE, STRESS


class Coil(NamedTuple):
    """A compression spring as it is made, with its moduli at the working temperature."""

    material: Material
    wire: float
    mean_diameter: float
    active_coils: float
    total_coils: float
    free_length: float
    ends: Ends
    rate: float
    shear_modulus: float
    elastic_modulus: float

    def spring(self, given: Conditions, max_force: float) -> Spring:
        return Spring(
            kind="compression",
            material=self.material.name,
            wire_diameter=self.wire,
            mean_diameter=self.mean_diameter,
            active_coils=self.active_coils,
            rate=self.rate,
            max_load=max_force,
            winding=given.winding or "right",
            free_length=self.free_length,
            total_coils=self.total_coils,
            ends=self.ends,
        )


def gap_factor(cycles: float | None) -> float:
    return DYNAMIC_GAP_FACTOR if is_dynamic(cycles) else 1.0


def figures(coil: Coil, given: Conditions, force: float | None) -> dict[str, Any]:
    """The fields of `CompressionResults`; those that need a load are None without one."""
    material, wire, mean_diameter, active_coils, total_coils, free_length, ends, rate, shear, elastic = coil
    strength, life = material.tensile_strength(wire), given.life
    block = formulas.block_length(wire, total_coils, ends)
    gaps = formulas.coil_gaps(wire, mean_diameter, active_coils) * gap_factor(life)
    max_force = formulas.compression_limit(wire, mean_diameter, rate, free_length, block + gaps, material)
    pitch = formulas.pitch(wire, free_length, active_coils, ends)
    buckling = formulas.buckling_travel(free_length, mean_diameter, shear / elastic, given.seating)
    correction = formulas.shear_correction(mean_diameter / wire)
    stress_per_newton = formulas.shear_stress(1.0, wire, mean_diameter)
    preload_stress = correction * stress_per_newton * given.preload_force
    endured = None
    if life and is_dynamic(life):
        line = goodman_line(material, wire, life, given.shot_peened)
        endured = line.allowed_upper_stress(preload_stress) if line else None
    max_fatigue_force = endured and max(min(endured / (correction * stress_per_newton), max_force), 0)
    by_fatigue = max_fatigue_force is not None and max_fatigue_force < max_force
    shaft, bore = tolerances.shaft_and_bore(wire, mean_diameter, pitch)
    loaded = force is not None
    load, allowed = force or 0.0, max(max_force, 0)
    return {
        "wire_diameter": wire,
        "mean_diameter": mean_diameter,
        "outer_diameter": mean_diameter + wire,
        "inner_diameter": mean_diameter - wire,
        "spring_index": mean_diameter / wire,
        "active_coils": active_coils,
        "total_coils": total_coils,
        "ends": ends,
        "free_length": free_length,
        "pitch": pitch,
        "rate": rate,
        "force": force,
        "loaded_length": free_length - load / rate if loaded else None,
        "travel": (load - given.preload_force) / rate if loaded else None,
        "total_travel": load / rate if loaded else None,
        "max_force": allowed,
        "max_travel": allowed / rate,
        "min_length": free_length - max_force / rate,
        "block_length": block,
        "buckling_length": None if buckling is None else free_length - buckling,
        "max_shaft_diameter": shaft,
        "min_bore_diameter": bore,
        "shear_stress": stress_per_newton * load if loaded else None,
        "corrected_shear_stress": correction * stress_per_newton * load if loaded else None,
        "corrected_preload_stress": preload_stress,
        "allowed_upper_stress": endured,
        "max_fatigue_force": max_fatigue_force,
        "allowed_force": max_fatigue_force if by_fatigue else allowed,
        "limited_by": "fatigue" if by_fatigue else "coils",
        "block_stress": stress_per_newton * rate * (free_length - block),
        "tensile_strength": strength,
        "natural_frequency": formulas.natural_frequency(wire, mean_diameter, active_coils, shear, material.density),
        "mass": formulas.wire_mass(wire, pi * mean_diameter * total_coils, material.density),
        **_worst_case(coil, given.grade, force, pitch),
    }


def _worst_case(coil: Coil, grade: int, force: float | None, pitch: float) -> dict[str, float | None]:
    wire, mean_diameter = coil.wire, coil.mean_diameter
    shape = tolerances.shape_tolerance(wire, mean_diameter, coil.active_coils)
    on_diameter = tolerances.diameter_tolerance(wire, mean_diameter, grade)
    growth = max(formulas.diameter_growth(wire, mean_diameter, pitch), 0)
    on_force = lowest = highest = None
    if shape is not None and force is not None:
        on_force = tolerances.force_tolerance(shape, force, grade)
        lowest, highest = max(force - on_force, 0), force + on_force
    return {
        "force_tolerance": on_force,
        "lowest_force": lowest,
        "highest_force": highest,
        "free_length_tolerance": None if shape is None else shape * tolerances.GRADE_FACTORS[grade] / coil.rate,
        "diameter_tolerance": on_diameter,
        "max_block_length": formulas.block_length(wire + tolerances.wire_tolerance(wire), coil.total_coils, coil.ends),
        "max_outer_diameter": mean_diameter + wire + growth + on_diameter,
        "min_inner_diameter": max(mean_diameter - wire - on_diameter, 0),
    }


_TIRES = N_("It may break from fatigue: {value} where {limit} is allowed. Shorten the travel or take thicker wire.")
_TIRES_UNPEENED = N_(
    "It may break from fatigue: {value} where {limit} is allowed. "
    "Shorten the travel, take thicker wire or have it shot-peened."
)
_WITHOUT_END = Text("With a working frequency we count on load cycles without end, unless you fill them in.")
_STOUT = Text("It is too stout to buckle sideways.")
_STOUT_IF_SEATED = Text("With both ends flat and guided, it is too stout to buckle sideways.")

FEWEST_COILS = 2
FREQUENCY_MARGIN = 15
"""The natural frequency over the working frequency, below which the coils may start to surge."""


def checks(results: CompressionResults, given: Conditions, material: Material, *, designed: bool) -> list[Check]:
    """A design is held to the corrected stress. A spring that exists is held to the plain one, as its maker does."""
    stress = results.corrected_shear_stress if designed else results.shear_stress
    strength, share = results.tensile_strength, material.limits.shear
    found = [common.load_not_given("travel") if stress is None else common.stress_check(stress, strength, share)]
    found += _length_checks(results)
    found += [
        _block_check(results, material),
        _buckling_check(results, given),
        common.index_check(results.spring_index),
    ]
    found += common.coil_checks(results.active_coils, FEWEST_COILS)
    found += common.bore_checks(results.min_bore_diameter, given.bore_diameter)
    found += common.shaft_checks(results.max_shaft_diameter, given.shaft_diameter)
    if is_dynamic(given.life):
        found.append(_fatigue_check(results, given, material))
    if given.working_frequency:
        found.append(_frequency_check(results, given.working_frequency))
    found += common.temperature_checks(material, given.temperature)
    return found


def _length_checks(results: CompressionResults) -> Iterator[Check]:
    length = results.loaded_length
    if length is None and results.max_travel > 0:
        return
    length = length or results.free_length
    check = at_least(
        "min_length",
        N_("Room to compress"),
        length,
        results.min_length,
        MILLIMETRE,
        within=N_("It is pressed to {value}, and may go down to {limit}."),
        beyond=N_("It is pressed too far: to {value}, where {limit} is the shortest allowed."),
    )
    # The share of the allowed travel says more than the ratio of two lengths does.
    used = (results.free_length - length) / results.max_travel if results.max_travel else None
    yield Check(check.code, check.title, check.status, check.message, length, results.min_length, used, MILLIMETRE)
    if length < results.max_block_length:
        message = Text(
            "With wire at the top of its tolerance the coils already touch at {length}.",
            length=Amount(results.max_block_length, MILLIMETRE),
        )
        yield Check("block_tolerance", N_("Block length, at worst"), "warn", message)


def _block_check(results: CompressionResults, material: Material) -> Check:
    return at_most(
        "block_stress",
        N_("Pressed fully shut"),
        results.block_stress,
        material.limits.block * results.tensile_strength,
        STRESS,
        within=N_("It comes to no harm if it is ever pressed fully shut."),
        beyond=N_("It may stay shorter after that ({value} where {limit} is allowed). Fit an end stop."),
        severity="warn",
    )


def _buckling_check(results: CompressionResults, given: Conditions) -> Check:
    title, buckles_at = N_("Buckling"), results.buckling_length
    seated = given.seating == GUIDED_SEATING
    if buckles_at is None:
        return Check("buckling", title, "pass", _STOUT_IF_SEATED if seated else _STOUT)
    length = results.loaded_length or min(results.min_length, results.free_length)
    if length > buckles_at:
        straight = N_("With both ends flat and guided, it stays straight at {value}.")
        message = Text(straight if seated else N_("It stays straight at {value}."), value=Amount(length, MILLIMETRE))
    else:
        message = Text(
            "It buckles sideways below {limit}: guide it on a shaft or in a bore.", limit=Amount(buckles_at, MILLIMETRE)
        )
        if given.bore_diameter or given.shaft_diameter:
            message = Text("{advice} Yours will do if it runs along the whole spring with little play.", advice=message)
    to_buckling = results.free_length - buckles_at
    used = (results.free_length - length) / to_buckling if to_buckling > 0 else None
    return Check(
        "buckling", title, "pass" if length > buckles_at else "warn", message, length, buckles_at, used, MILLIMETRE
    )


def _fatigue_check(results: CompressionResults, given: Conditions, material: Material) -> Check:
    if material.goodman_wire is None:
        return common.fatigue_not_assessed(N_("we have no trustworthy data for this material."))
    if results.allowed_upper_stress is None:
        return common.fatigue_not_assessed(N_("we have no trustworthy data for wire above 10 mm."))
    if results.corrected_shear_stress is None:
        return common.fatigue_not_assessed(N_("fill in the travel or the force."))
    check = at_most(
        "fatigue",
        N_("Fatigue"),
        results.corrected_shear_stress,
        results.allowed_upper_stress,
        STRESS,
        within=N_("It lasts the cycles asked for: {value} of the {limit} allowed."),
        beyond=_TIRES if given.shot_peened or results.wire_diameter < THINNEST_PEENED_WIRE else _TIRES_UNPEENED,
    )
    check = common.on_thin_wire(check, given.shot_peened, results.wire_diameter)
    if given.cycles is None:
        message = Text("{first} {second}", first=check.message, second=_WITHOUT_END)
        check = check._replace(message=message, asks=None if check.status == "pass" else "cycles")
    return common.as_estimate(check) if has_estimated_line(material) else check


def _frequency_check(results: CompressionResults, working_frequency: float) -> Check:
    return at_least(
        "natural_frequency",
        N_("Natural frequency"),
        results.natural_frequency,
        FREQUENCY_MARGIN * working_frequency,
        HERTZ,
        within=N_("At {value} it is at least 15 times the working frequency, so the coils stay calm."),
        beyond=N_("The coils may surge: {value} is less than 15 times the working frequency. Take fewer coils."),
        severity="warn",
    )
