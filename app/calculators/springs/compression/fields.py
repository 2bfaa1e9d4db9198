"""What the compression spring calculators ask and answer."""

from typing import Annotated, Literal

from app.calculators.springs import fields as common
from app.calculators.springs.fatigue import life_at
from app.calculators.springs.fields import MAX_COILS, MAX_LENGTH, GradeChoice, ShotPeened, headline
from app.calculators.springs.formulas import INACTIVE_COILS
from app.calculators.springs.jobs import ForceJob
from app.calculators.springs.materials import ROOM_TEMPERATURE
from app.calculators.springs.spring import ENDS_LABELS, GUIDED_SEATING, Ends
from app.worksheet import N_, Choice, Number, Results, Shown
from app.worksheet.units import HERTZ, MILLIMETRE, NEWTON, PLAIN, STRESS

SEATINGS = {
    GUIDED_SEATING: N_("Both ends flat and guided"),
    0.7: N_("One end flat, one on a pivot"),
    1.0: N_("Both ends on a pivot"),
    2.0: N_("One end flat, one free to move sideways"),
}
"""The seating coefficient ν of EN 13906-1."""

EndsChoice = Annotated[
    Ends | None, Choice(N_("Ends"), ENDS_LABELS, help=N_("Usually ground from 0.5 mm wire."), advanced=True)
]
InactiveCoils = Annotated[
    float,
    Number(
        PLAIN,
        N_("Inactive coils"),
        "",
        0,
        10,
        help=N_("Both closed ends together; some makers count 2."),
        advanced=True,
    ),
]
Seating = Annotated[float, Choice(N_("Seating"), SEATINGS, help=N_("This decides when it buckles."), advanced=True)]
WorkingFrequency = Annotated[
    float | None,
    Number(HERTZ, N_("Working frequency"), "", 0.001, 100_000, help=N_("Movements per second."), advanced=True),
]


class CompressionJob(ForceJob):
    """What the design and the optimiser both ask."""

    material: common.OpenMaterial = None
    outer_diameter: common.WishedOuter = None
    mean_diameter: common.MeanDiameter = None
    inner_diameter: common.InnerDiameter = None
    replaced_diameter: common.ReplacedDiameter = None
    preload_force: common.Preload = 0.0
    bore_diameter: common.Bore = None
    shaft_diameter: common.Shaft = None
    free_length: Annotated[
        float | None,
        Number(
            MILLIMETRE,
            N_("Free length"),
            "L0",
            0.1,
            MAX_LENGTH,
            help=N_("Only if it must be exactly this long."),
            advanced=True,
        ),
    ] = None
    max_free_length: common.MaxFreeLength = None
    loaded_length: Annotated[
        float | None, common.installed_length(N_("The length at which the spring must give the force."))
    ] = None
    cycles: common.Cycles = None
    shot_peened: ShotPeened = False
    working_frequency: WorkingFrequency = None
    temperature: common.Temperature = ROOM_TEMPERATURE
    seating: Seating = GUIDED_SEATING
    ends: EndsChoice = None
    inactive_coils: InactiveCoils = INACTIVE_COILS
    winding: common.WindingChoice = None
    grade: GradeChoice = 2
    wire_diameter: common.WishedWire = None
    rank_by: common.RankChoice = "fit"

    @property
    def life(self) -> float | None:
        return life_at(self.cycles, self.working_frequency)

    def total_travel(self) -> float:
        return self.stroke * self.load / (self.load - self.preload_force)

    def installed_length(self) -> float | None:
        """As it was asked for, or as it follows from the free length that was."""
        return self.loaded_length if self.free_length is None else self.free_length - self.total_travel()


class CompressionDesignInputs(CompressionJob):
    material: common.MaterialChoice = "spring-steel"


class CompressionCheckInputs(common.Measured):
    total_coils: Annotated[
        float | None,
        Number(PLAIN, N_("Total coils"), "nt", 0.5, 5 * MAX_COILS, help=N_("Count from tip to tip of the wire.")),
    ] = None
    active_coils: common.CountedActiveCoils = None
    free_length: Annotated[float, Number(MILLIMETRE, N_("Free length"), "L0", 0.1, 10 * MAX_LENGTH)]
    travel: Annotated[
        float | None, Number(MILLIMETRE, N_("Travel"), "f", 0, MAX_LENGTH, help=N_("How far the spring is pressed in."))
    ] = None
    material: common.MaterialChoice = "spring-steel"
    force: common.MeasuredForce = None
    loaded_length: common.MeasuredLoadedLength = None
    preload_force: common.Preload = 0.0
    bore_diameter: common.Bore = None
    shaft_diameter: common.Shaft = None
    cycles: common.Cycles = None
    shot_peened: ShotPeened = False
    working_frequency: WorkingFrequency = None
    temperature: common.Temperature = ROOM_TEMPERATURE
    seating: Seating = GUIDED_SEATING
    ends: EndsChoice = None
    inactive_coils: InactiveCoils = INACTIVE_COILS
    winding: common.WindingChoice = None
    grade: GradeChoice = 2
    shear_modulus: common.ShearModulus = None
    elastic_modulus: common.ElasticModulus = None

    @property
    def life(self) -> float | None:
        return life_at(self.cycles, self.working_frequency)


Conditions = CompressionJob | CompressionCheckInputs
"""Both say how the spring is made and used."""


class CompressionResults(Results):
    wire_diameter: Annotated[float, common.WIRE]
    outer_diameter: Annotated[float, common.OUTER_DIAMETER]
    mean_diameter: Annotated[float, common.MEAN_DIAMETER]
    active_coils: Annotated[float, common.ACTIVE_COILS]
    free_length: Annotated[float, common.FREE_LENGTH]
    force: Annotated[float | None, headline(common.FORCE)]
    loaded_length: Annotated[float | None, headline(common.LOADED_LENGTH)]
    rate: Annotated[float, headline(common.SPRING_RATE)]
    max_shaft_diameter: Annotated[float, common.LARGEST_SHAFT]
    min_bore_diameter: Annotated[float, common.SMALLEST_BORE]
    allowed_force: Annotated[float, headline(common.ALLOWED_FORCE)]
    limited_by: Annotated[Literal["coils", "fatigue"], common.LIMITED_BY]
    max_force: Annotated[float, common.COILS_FORCE]
    max_fatigue_force: Annotated[float | None, common.FATIGUE_FORCE]
    max_travel: Annotated[float, common.LONGEST_TRAVEL]
    travel: Annotated[float | None, common.TRAVEL]
    total_travel: Annotated[float | None, common.TOTAL_TRAVEL]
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
    force_tolerance: Annotated[float | None, common.FORCE_TOLERANCE]
    lowest_force: Annotated[float | None, Shown(NEWTON, N_("Force, at worst lowest"))]
    highest_force: Annotated[float | None, Shown(NEWTON, N_("Force, at worst highest"))]
    free_length_tolerance: Annotated[float | None, common.LENGTH_TOLERANCE]
    diameter_tolerance: Annotated[float, common.DIAMETER_TOLERANCE]
    max_block_length: Annotated[float, Shown(MILLIMETRE, N_("Block length, at worst"))]
    max_outer_diameter: Annotated[float, Shown(MILLIMETRE, N_("Outer diameter at block length, at worst"))]
    min_inner_diameter: Annotated[float, Shown(MILLIMETRE, N_("Inner diameter, at worst"))]
    mass: Annotated[float, common.MASS]


class DesignedResults(CompressionResults):
    wire_diameter: Annotated[float, headline(common.WIRE)]
    outer_diameter: Annotated[float, headline(common.OUTER_DIAMETER)]
    active_coils: Annotated[float, headline(common.ACTIVE_COILS)]
    free_length: Annotated[float, headline(common.FREE_LENGTH)]
    force: Annotated[float, common.FORCE]
    loaded_length: Annotated[float, headline(common.LOADED_LENGTH)]
    max_shaft_diameter: Annotated[float, headline(common.LARGEST_SHAFT)]
    min_bore_diameter: Annotated[float, headline(common.SMALLEST_BORE)]
    allowed_force: Annotated[float, common.ALLOWED_FORCE]


class CompressionDesignResults(common.SuggestedDiameters, DesignedResults):
    """A design, with the diameters that suit it."""
