"""What the die spring calculators ask and answer."""

from dataclasses import replace
from typing import Annotated, Literal

from app.calculators.springs import fields as common
from app.calculators.springs.compression.fields import InactiveCoils
from app.calculators.springs.die.choosing import MOST_SPRINGS
from app.calculators.springs.die.sizes import MATERIAL
from app.calculators.springs.die.spring import LOAD_CLASS_LABELS, LoadClass
from app.calculators.springs.fields import MAX_COILS, MAX_FORCE, MAX_LENGTH, headline
from app.calculators.springs.formulas import INACTIVE_COILS
from app.calculators.springs.jobs import WISHED_RATE, ForceJob
from app.calculators.springs.materials import ROOM_TEMPERATURE
from app.calculators.springs.spring import RANK_LABELS
from app.worksheet import N_, Choice, Inputs, Number, Results, Shown, Source
from app.worksheet.units import MILLIMETRE, NEWTON, PLAIN, RATE, STRESS

SOURCE = Source("B. de Saint-Venant", "De la torsion des prismes", 1855, based_on="EN 13906-1")
_ORDERS = {name: label for name, label in RANK_LABELS.items() if name != "rate"}


class DieDesignInputs(ForceJob):
    force: Annotated[
        float | None,
        Number(NEWTON, N_("Total force"), "Ft", 1, MAX_FORCE, help=N_("All springs together, pressed in, at least.")),
    ] = None
    travel: Annotated[
        float | None,
        Number(MILLIMETRE, N_("Stroke"), "f", 0.01, MAX_LENGTH, help=N_("How far the springs move in use.")),
    ] = None
    rate: Annotated[float | None, replace(WISHED_RATE, label=N_("Rate of all springs together"), symbol="")] = None
    preload_force: Annotated[
        float,
        Number(
            NEWTON,
            N_("Total preload"),
            "Fv",
            0,
            MAX_FORCE,
            help=N_("At the start of the stroke, at least. For a stripper this is the stripping force."),
        ),
    ] = 0.0
    spring_count: Annotated[
        int | None,
        Number(
            PLAIN, N_("Number of springs"), "", 1, MOST_SPRINGS, whole=True, help=N_("Leave it empty and we choose.")
        ),
    ] = None
    min_spring_count: Annotated[
        int, Number(PLAIN, N_("Fewest springs, if we choose"), "", 1, MOST_SPRINGS, whole=True, advanced=True)
    ] = 1
    cycles: Annotated[
        float | None,
        Number(
            PLAIN,
            N_("Load cycles"),
            "N",
            1,
            1e12,
            help=N_("Leave it empty for a long life. Up to 10 000 strokes, a spring may use its greatest travel."),
            advanced=True,
        ),
    ] = None
    bore_diameter: common.Bore = None
    shaft_diameter: common.Shaft = None
    max_free_length: common.MaxFreeLength = None
    loaded_length: Annotated[
        float | None,
        common.installed_length(
            N_("At the end of the stroke, if your tool fixes it. Leave it empty and we choose the preload.")
        ),
    ] = None
    load_class: Annotated[LoadClass | None, Choice(N_("Load class"), LOAD_CLASS_LABELS, advanced=True)] = None
    rank_by: Annotated[
        Literal["fit", "length", "price"], Choice(N_("Order of the stock springs"), _ORDERS, advanced=True)
    ] = "fit"


class DieCheckInputs(Inputs):
    wire_width: Annotated[
        float, Number(MILLIMETRE, N_("Wire width"), "bw", 0.3, 25, help=N_("From the inside to the outside."))
    ]
    wire_height: Annotated[
        float, Number(MILLIMETRE, N_("Wire height"), "hw", 0.3, 25, help=N_("Along the length of the spring."))
    ]
    outer_diameter: common.MeasuredOuter = None
    mean_diameter: common.MeanDiameter = None
    inner_diameter: common.InnerDiameter = None
    total_coils: Annotated[
        float | None,
        Number(PLAIN, N_("Total coils"), "nt", 0.5, MAX_COILS, help=N_("Count from tip to tip of the wire.")),
    ] = None
    active_coils: common.CountedActiveCoils = None
    free_length: Annotated[float, Number(MILLIMETRE, N_("Free length"), "L0", 1, MAX_LENGTH)]
    travel: Annotated[
        float | None, Number(MILLIMETRE, N_("Travel"), "f", 0, MAX_LENGTH, help=N_("How far the spring is pressed in."))
    ] = None
    material: common.MaterialChoice = MATERIAL.name
    force: common.MeasuredForce = None
    loaded_length: common.MeasuredLoadedLength = None
    preload_force: common.Preload = 0.0
    bore_diameter: common.Bore = None
    shaft_diameter: common.Shaft = None
    cycles: common.Cycles = None
    long_life_travel: Annotated[
        float | None,
        Number(
            MILLIMETRE,
            N_("Travel for a long life"),
            "fL",
            0.01,
            MAX_LENGTH,
            help=N_("From the maker's list, if you have it."),
            advanced=True,
        ),
    ] = None
    temperature: common.Temperature = ROOM_TEMPERATURE
    inactive_coils: InactiveCoils = INACTIVE_COILS
    winding: common.WindingChoice = None
    shear_modulus: common.ShearModulus = None


WIRE_WIDTH = Shown(MILLIMETRE, N_("Wire width"), "bw")
WIRE_HEIGHT = Shown(MILLIMETRE, N_("Wire height"), "hw")
HOLE = Shown(MILLIMETRE, N_("Hole Ø"), "Dh")
ROD = Shown(MILLIMETRE, N_("Rod Ø"), "Dd")
LOAD_CLASS = Shown(PLAIN, N_("Load class"), options=LOAD_CLASS_LABELS)
LONG_LIFE_TRAVEL = Shown(MILLIMETRE, N_("Travel for a long life"), "fL", limit="upper")
PRELOAD_TRAVEL = Shown(MILLIMETRE, N_("Preload travel"), "f1")
PRELOAD_LENGTH = Shown(MILLIMETRE, N_("Length at preload"), "L1")


class DieResults(Results):
    """Of one spring."""

    min_bore_diameter: Annotated[float, HOLE]
    max_shaft_diameter: Annotated[float, ROD]
    free_length: Annotated[float, common.FREE_LENGTH]
    loaded_length: Annotated[float | None, headline(common.LOADED_LENGTH)]
    rate: Annotated[float, headline(common.SPRING_RATE)]
    max_force: Annotated[float, headline(common.COILS_FORCE)]
    max_travel: Annotated[float, common.LONGEST_TRAVEL]
    travel: Annotated[float | None, common.TRAVEL]
    total_travel: Annotated[float | None, common.TOTAL_TRAVEL]
    wire_width: Annotated[float, WIRE_WIDTH]
    wire_height: Annotated[float, WIRE_HEIGHT]
    outer_diameter: Annotated[float, common.OUTER_DIAMETER]
    mean_diameter: Annotated[float, common.MEAN_DIAMETER]
    inner_diameter: Annotated[float, common.INNER_DIAMETER]
    spring_index: Annotated[float, common.INDEX]
    active_coils: Annotated[float, common.ACTIVE_COILS]
    total_coils: Annotated[float, Shown(PLAIN, N_("Total coils"), "nt", tenths=True)]
    min_length: Annotated[float, Shown(MILLIMETRE, N_("Shortest allowed length"), "Lmin", limit="lower")]
    block_length: Annotated[float, Shown(MILLIMETRE, N_("Block length"), "Lc")]
    shear_stress: Annotated[float | None, common.SHEAR_STRESS]
    corrected_shear_stress: Annotated[float | None, common.CORRECTED_SHEAR_STRESS]
    block_stress: Annotated[float, Shown(STRESS, N_("Shear stress at block length"), "τc")]
    tensile_strength: Annotated[float, common.TENSILE_STRENGTH]
    mass: Annotated[float, common.MASS]


class DieCheckResults(DieResults):
    force: Annotated[float | None, headline(common.FORCE)]


class DieDesignResults(DieResults):
    """`force`, `preload_force` and `total_rate` are of all springs together."""

    min_bore_diameter: Annotated[float, headline(HOLE)]
    max_shaft_diameter: Annotated[float, headline(ROD)]
    free_length: Annotated[float, headline(common.FREE_LENGTH)]
    rate: Annotated[float, Shown(RATE, N_("Rate of one spring"), "c")]
    max_force: Annotated[float, Shown(NEWTON, N_("Highest force of one spring"), "Fmax", limit="upper")]
    preload_length: Annotated[float, headline(PRELOAD_LENGTH)]
    spring_count: Annotated[int, Shown(PLAIN, N_("Number of springs"), "z", headline=True)]
    load_class: Annotated[LoadClass, headline(LOAD_CLASS)]
    preload_force: Annotated[float, Shown(NEWTON, N_("Total force at preload"), "Ft1", headline=True)]
    force: Annotated[float, Shown(NEWTON, N_("Total force, pressed in"), "Ft2", headline=True)]
    force_per_spring: Annotated[float, replace(common.FORCE, label=N_("Force of one spring"))]
    total_rate: Annotated[float, Shown(RATE, N_("Rate of all springs together"), "ct")]
    preload_travel: Annotated[float, PRELOAD_TRAVEL]
    long_life_travel: Annotated[float, LONG_LIFE_TRAVEL]
