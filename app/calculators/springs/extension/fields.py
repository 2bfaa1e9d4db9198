"""What the extension spring calculators ask and answer."""

from dataclasses import replace
from typing import Annotated, Literal

from app.calculators.springs import fields as common
from app.calculators.springs.fields import MAX_FORCE, MAX_LENGTH, headline
from app.calculators.springs.jobs import TRAVEL, ForceJob
from app.calculators.springs.materials import ROOM_TEMPERATURE
from app.calculators.springs.spring import LOOPS_LABELS, Loops
from app.worksheet import N_, Choice, Number, Results, Shown
from app.worksheet.units import DEGREE, MILLIMETRE, NEWTON, PLAIN, STRESS

TIGHT_TENSION, WIDE_TENSION = 0.15, 0.05
"""The initial tension as a share of the force, at index 4 and from index 15 (Alcomex: 5 to 15%)."""

LoopsChoice = Annotated[
    Loops,
    Choice(
        N_("Loops"),
        LOOPS_LABELS,
        help=N_("A German loop is 0.8 times the inner diameter high, an English one 1.1 times."),
        advanced=True,
    ),
]
_STRETCHED = N_("How far the spring is stretched.")


class ExtensionJob(ForceJob):
    """What the design and the optimiser both ask."""

    travel: Annotated[float | None, replace(TRAVEL, help=_STRETCHED)] = None
    material: common.OpenMaterial = None
    outer_diameter: common.WishedOuter = None
    mean_diameter: common.MeanDiameter = None
    inner_diameter: common.InnerDiameter = None
    replaced_diameter: common.ReplacedDiameter = None
    preload_force: common.Preload = 0.0
    bore_diameter: common.Bore = None
    loaded_length: Annotated[
        float | None, common.installed_length(N_("Inside the loops, where the spring must give the force."))
    ] = None
    free_length: Annotated[
        float | None,
        Number(
            MILLIMETRE,
            N_("Free length"),
            "L0",
            0.1,
            MAX_LENGTH,
            help=N_("Inside the loops, instead of the installed length."),
            advanced=True,
        ),
    ] = None
    max_free_length: common.MaxFreeLength = None
    loops: LoopsChoice = "german"
    cycles: common.Cycles = None
    temperature: common.Temperature = ROOM_TEMPERATURE
    winding: common.WindingChoice = None
    wire_diameter: common.WishedWire = None
    rank_by: common.RankChoice = "fit"

    @property
    def load(self) -> float:
        return self.force or super().load / self._share_by_rate()

    @property
    def stroke(self) -> float:
        return self.travel or super().stroke * self._share_by_rate()

    def tension_shares(self) -> tuple[float, float]:
        """At index 4 and from 15. A rate, a force and a travel only agree at every index if the share is fixed."""
        return (WIDE_TENSION if self.rate and not self.preload_force else TIGHT_TENSION), WIDE_TENSION

    def _share_by_rate(self) -> float:
        """Without a preload, the movement starts at the initial tension."""
        return 1.0 if self.preload_force else 1 - WIDE_TENSION


class ExtensionDesignInputs(ExtensionJob):
    material: common.MaterialChoice = "spring-steel"


class ExtensionCheckInputs(common.Measured):
    body_length: common.MeasuredBody = None
    active_coils: common.CountedActiveCoils = None
    travel: Annotated[float | None, Number(MILLIMETRE, N_("Travel"), "f", 0, MAX_LENGTH, help=_STRETCHED)] = None
    initial_tension: Annotated[
        float | None,
        Number(
            NEWTON,
            N_("Initial tension"),
            "F0",
            0,
            MAX_FORCE,
            help=N_("The force at which the coils just part. Leave it empty and we estimate it."),
        ),
    ] = None
    material: common.MaterialChoice = "spring-steel"
    force: common.MeasuredForce = None
    free_length: Annotated[
        float | None,
        Number(MILLIMETRE, N_("Free length"), "L0", 0.1, 10 * MAX_LENGTH, help=N_("Inside the loops."), advanced=True),
    ] = None
    loaded_length: common.MeasuredLoadedLength = None
    preload_force: common.Preload = 0.0
    bore_diameter: common.Bore = None
    loops: LoopsChoice = "german"
    cycles: common.Cycles = None
    temperature: common.Temperature = ROOM_TEMPERATURE
    winding: common.WindingChoice = None
    shear_modulus: common.ShearModulus = None
    elastic_modulus: common.ElasticModulus = None


Conditions = ExtensionDesignInputs | ExtensionCheckInputs
_INITIAL_TENSION = Shown(NEWTON, N_("Initial tension"), "F0", digits=3)


def _safety(label: str) -> Shown:
    return Shown(PLAIN, label, digits=3, limit="upper")


class ExtensionResults(Results):
    wire_diameter: Annotated[float, common.WIRE]
    outer_diameter: Annotated[float, common.OUTER_DIAMETER]
    mean_diameter: Annotated[float, common.MEAN_DIAMETER]
    active_coils: Annotated[float, common.ACTIVE_COILS]
    free_length: Annotated[float, common.FREE_LENGTH]
    force: Annotated[float | None, headline(common.FORCE)]
    loaded_length: Annotated[float | None, headline(common.LOADED_LENGTH)]
    rate: Annotated[float, headline(common.SPRING_RATE)]
    initial_tension: Annotated[float, _INITIAL_TENSION]
    allowed_force: Annotated[float, headline(common.ALLOWED_FORCE)]
    limited_by: Annotated[Literal["coils", "loops", "fatigue"], common.LIMITED_BY]
    max_force: Annotated[float, common.COILS_FORCE]
    max_loop_force: Annotated[float, Shown(NEWTON, N_("Highest force for the loops"), limit="upper")]
    max_fatigue_force: Annotated[float | None, common.FATIGUE_FORCE]
    max_travel: Annotated[float, Shown(MILLIMETRE, N_("Longest travel for the coils"), "fmax", limit="upper")]
    travel: Annotated[float | None, common.TRAVEL]
    total_travel: Annotated[float | None, common.TOTAL_TRAVEL]
    inner_diameter: Annotated[float, common.INNER_DIAMETER]
    spring_index: Annotated[float, common.INDEX]
    body_length: Annotated[float, common.BODY_LENGTH]
    loop_height: Annotated[float, Shown(MILLIMETRE, N_("Loop height"), "LH", tenths=True)]
    min_bore_diameter: Annotated[float, common.SMALLEST_BORE]
    shear_stress: Annotated[float | None, common.SHEAR_STRESS]
    corrected_shear_stress: Annotated[float | None, common.CORRECTED_SHEAR_STRESS]
    loop_stress: Annotated[float | None, Shown(STRESS, N_("Stress in the loops"), "σ")]
    fatigue_safety: Annotated[float | None, common.FATIGUE_SAFETY]
    body_fatigue_safety: Annotated[float | None, _safety(N_("Safety against fatigue, coils"))]
    loop_fatigue_safety: Annotated[float | None, _safety(N_("Safety against fatigue, loops"))]
    bend_fatigue_safety: Annotated[float | None, _safety(N_("Safety against fatigue, bend to the loops"))]
    tensile_strength: Annotated[float, common.TENSILE_STRENGTH]
    force_tolerance: Annotated[float | None, common.FORCE_TOLERANCE]
    free_length_tolerance: Annotated[float, common.LENGTH_TOLERANCE]
    diameter_tolerance: Annotated[float, common.DIAMETER_TOLERANCE]
    loop_angle_tolerance: Annotated[
        float | None, Shown(DEGREE, N_("Tolerance on the angle between the loops, ±"), digits=2)
    ]
    mass: Annotated[float, common.MASS]


class DesignedExtensionResults(ExtensionResults):
    wire_diameter: Annotated[float, headline(common.WIRE)]
    outer_diameter: Annotated[float, headline(common.OUTER_DIAMETER)]
    active_coils: Annotated[float, headline(common.ACTIVE_COILS)]
    free_length: Annotated[float, headline(common.FREE_LENGTH)]
    force: Annotated[float, common.FORCE]
    loaded_length: Annotated[float, headline(common.LOADED_LENGTH)]
    initial_tension: Annotated[float, headline(_INITIAL_TENSION)]
    allowed_force: Annotated[float, common.ALLOWED_FORCE]


class ExtensionDesignResults(common.SuggestedDiameters, DesignedExtensionResults):
    """A design, with the diameters that suit it."""
