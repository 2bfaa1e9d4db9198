"""What the compression spring calculators answer."""

from typing import Annotated

from app.calculators.springs import fields as common
from app.calculators.springs.fields import headline
from app.calculators.springs.spring import ENDS_LABELS, Ends
from app.worksheet import N_, Results, Shown
from app.worksheet.units import HERTZ, MILLIMETRE, NEWTON, PLAIN, STRESS


class CompressionResults(Results):
    wire_diameter: Annotated[float, common.WIRE]
    mean_diameter: Annotated[float, common.MEAN_DIAMETER]
    active_coils: Annotated[float, common.ACTIVE_COILS]
    free_length: Annotated[float, common.FREE_LENGTH]
    force: Annotated[float | None, headline(common.FORCE)]
    loaded_length: Annotated[float | None, headline(common.LOADED_LENGTH)]
    rate: Annotated[float, headline(common.SPRING_RATE)]
    max_shaft_diameter: Annotated[float, common.LARGEST_SHAFT]
    min_bore_diameter: Annotated[float, common.SMALLEST_BORE]
    max_force: Annotated[float, headline(common.HIGHEST_FORCE)]
    max_fatigue_force: Annotated[
        float | None, Shown(NEWTON, N_("Highest force against fatigue"), headline=True, limit="upper")
    ]
    max_travel: Annotated[float, common.LONGEST_TRAVEL]
    travel: Annotated[float | None, common.TRAVEL]
    total_travel: Annotated[float | None, common.TOTAL_TRAVEL]
    outer_diameter: Annotated[float, common.OUTER_DIAMETER]
    inner_diameter: Annotated[float, common.INNER_DIAMETER]
    spring_index: Annotated[float, common.INDEX]
    total_coils: Annotated[float, Shown(PLAIN, N_("Total coils"), "nt", tenths=True)]
    ends: Annotated[Ends, Shown(PLAIN, N_("Ends"), options=ENDS_LABELS)]
    pitch: Annotated[float, Shown(MILLIMETRE, N_("Pitch"), "m", digits=3)]
    min_length: Annotated[float, Shown(MILLIMETRE, N_("Shortest allowed length"), "Lmin", limit="lower")]
    block_length: Annotated[float, Shown(MILLIMETRE, N_("Block length"), "Lc")]
    buckling_length: Annotated[float | None, Shown(MILLIMETRE, N_("Buckles below a length of"), "LK")]
    shear_stress: Annotated[float | None, common.SHEAR_STRESS]
    corrected_shear_stress: Annotated[float | None, common.CORRECTED_SHEAR_STRESS]
    corrected_preload_stress: Annotated[float, Shown(STRESS, N_("Corrected shear stress at preload"), "τk1")]
    allowed_upper_stress: Annotated[float | None, Shown(STRESS, N_("Allowed stress against fatigue"), "τkO")]
    block_stress: Annotated[float, Shown(STRESS, N_("Shear stress at block length"), "τc")]
    tensile_strength: Annotated[float, common.TENSILE_STRENGTH]
    natural_frequency: Annotated[float, Shown(HERTZ, N_("Natural frequency"), "fe", digits=3)]
    force_tolerance: Annotated[float | None, Shown(NEWTON, N_("Tolerance on the force, ±"), digits=3)]
    lowest_force: Annotated[float | None, Shown(NEWTON, N_("Force, at worst lowest"))]
    highest_force: Annotated[float | None, Shown(NEWTON, N_("Force, at worst highest"))]
    free_length_tolerance: Annotated[float | None, Shown(MILLIMETRE, N_("Tolerance on the free length, ±"), digits=2)]
    diameter_tolerance: Annotated[float, Shown(MILLIMETRE, N_("Tolerance on the diameter, ±"), digits=2)]
    max_block_length: Annotated[float, Shown(MILLIMETRE, N_("Block length, at worst"))]
    max_outer_diameter: Annotated[float, Shown(MILLIMETRE, N_("Outer diameter at block length, at worst"))]
    min_inner_diameter: Annotated[float, Shown(MILLIMETRE, N_("Inner diameter, at worst"))]
    mass: Annotated[float, common.MASS]


class DesignedResults(CompressionResults):
    wire_diameter: Annotated[float, headline(common.WIRE)]
    mean_diameter: Annotated[float, headline(common.MEAN_DIAMETER)]
    active_coils: Annotated[float, headline(common.ACTIVE_COILS)]
    free_length: Annotated[float, headline(common.FREE_LENGTH)]
    force: Annotated[float, common.FORCE]
    loaded_length: Annotated[float, headline(common.LOADED_LENGTH)]
    max_shaft_diameter: Annotated[float, headline(common.LARGEST_SHAFT)]
    min_bore_diameter: Annotated[float, headline(common.SMALLEST_BORE)]
    max_force: Annotated[float, common.HIGHEST_FORCE]


class CompressionDesignResults(DesignedResults):
    suggested_mean_diameter_min: Annotated[float | None, common.SUGGESTED_MIN]
    suggested_mean_diameter_max: Annotated[float | None, common.SUGGESTED_MAX]
