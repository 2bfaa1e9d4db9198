"""Every figure of a compression spring that follows from its size, its rate and its load."""

from math import pi
from typing import Any, NamedTuple

from app.calculators.springs import formulas, tolerances
from app.calculators.springs.compression.inputs import Conditions
from app.calculators.springs.fatigue import DYNAMIC_GAP_FACTOR, goodman_line, is_dynamic
from app.calculators.springs.materials import Material
from app.calculators.springs.spring import Ends, Spring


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
    strength = material.tensile_strength(wire)
    block = formulas.block_length(wire, total_coils, ends)
    gaps = formulas.coil_gaps(wire, mean_diameter, active_coils) * gap_factor(given.cycles)
    max_force = formulas.compression_max_force(wire, mean_diameter, rate, free_length, block + gaps, strength)
    pitch = formulas.pitch(wire, free_length, active_coils, ends)
    buckling = formulas.buckling_travel(free_length, mean_diameter, shear / elastic, given.seating)
    correction = formulas.shear_correction(mean_diameter / wire)
    stress_per_newton = formulas.shear_stress(1.0, wire, mean_diameter)
    preload_stress = correction * stress_per_newton * given.preload_force
    endured = None
    if given.cycles and is_dynamic(given.cycles):
        line = goodman_line(material, wire, given.cycles, given.shot_peened)
        endured = line.allowed_upper_stress(preload_stress) if line else None
    loaded = force is not None
    load = force or 0.0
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
        "max_force": max(max_force, 0),
        "max_travel": max(max_force, 0) / rate,
        "min_length": free_length - max_force / rate,
        "block_length": block,
        "buckling_length": None if buckling is None else free_length - buckling,
        "max_shaft_diameter": tolerances.max_shaft_diameter(wire, mean_diameter),
        "min_bore_diameter": tolerances.min_bore_diameter(wire, mean_diameter, pitch),
        "shear_stress": stress_per_newton * load if loaded else None,
        "corrected_shear_stress": correction * stress_per_newton * load if loaded else None,
        "corrected_preload_stress": preload_stress,
        "allowed_upper_stress": endured,
        "max_fatigue_force": endured and max(min(endured / (correction * stress_per_newton), max_force), 0),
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
