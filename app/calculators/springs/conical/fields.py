"""What the conical spring calculators ask and answer: a compression spring's fields, with two ends."""

from dataclasses import replace
from typing import Annotated

from app.calculators.springs import fields as common
from app.calculators.springs.compression import fields as cylindrical
from app.calculators.springs.compression.fields import (
    CompressionCheckInputs,
    CompressionDesignInputs,
    CompressionResults,
)
from app.calculators.springs.conical.cone import CURVE_LABELS, MOST_COILS, Curve
from app.calculators.springs.fatigue import life_at
from app.calculators.springs.fields import FEWEST_CHECKED_COILS, MAX_DIAMETER, MAX_LENGTH, headline
from app.calculators.springs.formulas import INACTIVE_COILS
from app.calculators.springs.jobs import MEAN_RATE, TRAVEL, ForceJob
from app.calculators.springs.materials import ROOM_TEMPERATURE
from app.calculators.springs.spring import GUIDED_SEATING
from app.worksheet import N_, Choice, Inputs, Number, Results, Shown
from app.worksheet.units import MILLIMETRE, NEWTON, PLAIN, RATE

LARGE_OUTER = Shown(MILLIMETRE, N_("Outer diameter, large end"), "Du2")
SMALL_OUTER = Shown(MILLIMETRE, N_("Outer diameter, small end"), "Du1")
LARGE_MEAN = Shown(MILLIMETRE, N_("Mean diameter, large end"), "D2")
SMALL_MEAN = Shown(MILLIMETRE, N_("Mean diameter, small end"), "D1")
SMALL_INNER = Shown(MILLIMETRE, N_("Inner diameter, small end"), "Di1")
LARGE_INDEX = Shown(PLAIN, N_("Spring index, large end"), "w2", digits=3)
INITIAL_RATE = Shown(RATE, N_("Spring rate at the start"), "c")
TRANSITION_FORCE = Shown(NEWTON, N_("Force at which the first coil closes"), "Ft")
BLOCK_FORCE = Shown(NEWTON, N_("Force at block length"), "Fc")
CURVE = Shown(PLAIN, N_("Curve"), options=CURVE_LABELS)


def _diameter(shown: Shown, help: str = "", *, advanced: bool = False) -> Number:
    return Number(MILLIMETRE, str(shown.label), shown.symbol, 0.1, MAX_DIAMETER, help=help, advanced=advanced)


_INSTEAD = N_("Instead of the outer diameter.")


class ConicalDesignInputs(ForceJob):
    rate: Annotated[float | None, MEAN_RATE] = None
    loaded_length: Annotated[
        float | None,
        common.installed_length(N_("Its height under the force. Leave it empty and we keep it low."), advanced=False),
    ] = None
    material: common.MaterialChoice = "spring-steel"
    max_free_length: common.MaxFreeLength = None
    outer_diameter: Annotated[
        float | None, _diameter(LARGE_OUTER, N_("Leave it empty and we choose one."), advanced=True)
    ] = None
    replaced_diameter: common.ReplacedDiameter = None
    preload_force: common.Preload = 0.0
    bore_diameter: common.Bore = None
    shaft_diameter: common.Shaft = None
    cycles: common.Cycles = None
    shot_peened: common.ShotPeened = False
    working_frequency: cylindrical.WorkingFrequency = None
    temperature: common.Temperature = ROOM_TEMPERATURE
    seating: cylindrical.Seating = GUIDED_SEATING
    ends: cylindrical.EndsChoice = None
    inactive_coils: cylindrical.InactiveCoils = INACTIVE_COILS
    winding: common.WindingChoice = None
    grade: common.GradeChoice = 2
    rank_by: common.RankChoice = "fit"

    @property
    def life(self) -> float | None:
        return life_at(self.cycles, self.working_frequency)

    def as_cylindrical(self) -> CompressionDesignInputs:
        """For the rules that do not depend on the taper."""
        return CompressionDesignInputs.model_construct(**vars(self))


class ConicalCheckInputs(Inputs):
    wire_diameter: common.MeasuredWire
    large_outer_diameter: Annotated[float | None, _diameter(LARGE_OUTER)] = None
    small_outer_diameter: Annotated[float | None, _diameter(SMALL_OUTER)] = None
    large_mean_diameter: Annotated[float | None, _diameter(LARGE_MEAN, _INSTEAD, advanced=True)] = None
    small_mean_diameter: Annotated[float | None, _diameter(SMALL_MEAN, _INSTEAD, advanced=True)] = None
    total_coils: Annotated[
        float | None,
        Number(PLAIN, N_("Total coils"), "nt", 0.5, MOST_COILS, help=N_("Count from tip to tip of the wire.")),
    ] = None
    active_coils: Annotated[
        float | None, Number(PLAIN, N_("Active coils"), "nw", FEWEST_CHECKED_COILS, MOST_COILS, advanced=True)
    ] = None
    free_length: Annotated[float, Number(MILLIMETRE, N_("Free length"), "L0", 0.1, MAX_LENGTH)]
    travel: Annotated[float | None, replace(TRAVEL, low=0)] = None
    curve: Annotated[
        Curve,
        Choice(
            N_("Curve"),
            CURVE_LABELS,
            help=N_("Many stock springs are linear: their wide coils lie much further apart than their narrow ones."),
        ),
    ] = "progressive"
    material: common.MaterialChoice = "spring-steel"
    force: common.MeasuredForce = None
    loaded_length: common.MeasuredLoadedLength = None
    preload_force: common.Preload = 0.0
    bore_diameter: common.Bore = None
    shaft_diameter: common.Shaft = None
    cycles: common.Cycles = None
    shot_peened: common.ShotPeened = False
    working_frequency: cylindrical.WorkingFrequency = None
    temperature: common.Temperature = ROOM_TEMPERATURE
    seating: cylindrical.Seating = GUIDED_SEATING
    ends: cylindrical.EndsChoice = None
    inactive_coils: cylindrical.InactiveCoils = INACTIVE_COILS
    winding: common.WindingChoice = None
    grade: common.GradeChoice = 2
    shear_modulus: common.ShearModulus = None
    elastic_modulus: common.ElasticModulus = None

    def as_cylindrical(self) -> CompressionCheckInputs:
        """For the rules that do not depend on the taper. It has no diameter."""
        shared = CompressionCheckInputs.model_fields
        return CompressionCheckInputs.model_construct(**{name: v for name, v in vars(self).items() if name in shared})


class _Leading(Results):
    """Only sets the order: the two ends stand together."""

    wire_diameter: float
    outer_diameter: float
    small_outer_diameter: float
    mean_diameter: float
    small_mean_diameter: float


class ConicalResults(CompressionResults, _Leading):
    """No standard gives a conical spring's tolerances on force and length, so those are null."""

    outer_diameter: Annotated[float, LARGE_OUTER]
    small_outer_diameter: Annotated[float, SMALL_OUTER]
    mean_diameter: Annotated[float, LARGE_MEAN]
    small_mean_diameter: Annotated[float, SMALL_MEAN]
    inner_diameter: Annotated[float, SMALL_INNER]
    rate: Annotated[float, headline(INITIAL_RATE)]
    spring_index: Annotated[float, LARGE_INDEX]
    small_spring_index: Annotated[float, Shown(PLAIN, N_("Spring index, small end"), "w1", digits=3)]
    block_length: Annotated[float, Shown(MILLIMETRE, N_("Block length"), "Lc", headline=True)]
    curve: Annotated[Curve, CURVE]
    nests: Annotated[bool, Shown(PLAIN, N_("Coils sink fully into each other"))]
    transition_force: Annotated[float, TRANSITION_FORCE]
    transition_travel: Annotated[float, Shown(MILLIMETRE, N_("Travel at which the first coil closes"), "ft")]
    block_force: Annotated[float, BLOCK_FORCE]
    free_coil_diameter: Annotated[float | None, Shown(MILLIMETRE, N_("Largest coil that is still free"), "Df")]


class ConicalDesignResults(ConicalResults):
    wire_diameter: Annotated[float, headline(common.WIRE)]
    outer_diameter: Annotated[float, headline(LARGE_OUTER)]
    small_outer_diameter: Annotated[float, headline(SMALL_OUTER)]
    active_coils: Annotated[float, headline(common.ACTIVE_COILS)]
    free_length: Annotated[float, headline(common.FREE_LENGTH)]
    force: Annotated[float, common.FORCE]
    loaded_length: Annotated[float, headline(common.LOADED_LENGTH)]
    rate: Annotated[float, INITIAL_RATE]
    max_shaft_diameter: Annotated[float, headline(common.LARGEST_SHAFT)]
    min_bore_diameter: Annotated[float, headline(common.SMALLEST_BORE)]
    allowed_force: Annotated[float, common.ALLOWED_FORCE]
    block_length: Annotated[float, Shown(MILLIMETRE, N_("Block length"), "Lc")]
