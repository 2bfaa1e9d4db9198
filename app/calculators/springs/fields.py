"""The inputs and results that the spring calculators have in common."""

from dataclasses import replace
from typing import Annotated, Literal

from app.calculators.springs.material_guide import GUIDE
from app.calculators.springs.materials import MATERIALS, OFFERED_LABELS, ROOM_TEMPERATURE, Material, OfferedName
from app.calculators.springs.spring import RANK_LABELS, WINDING_LABELS, WIRES_OVER_MEAN, Diameter, RankBy, Winding
from app.worksheet import N_, Amount, Choice, Flag, Inputs, Number, Results, Shown, Source, Text, refuse
from app.worksheet.checks import SLACK
from app.worksheet.units import CELSIUS, GRAM, MILLIMETRE, NEWTON, PLAIN, RATE, STRESS

MAX_FORCE = 1e6
MAX_LENGTH = 10_000.0
MAX_DIAMETER = 1000.0
MAX_COILS = 1000
FEWEST_CHECKED_COILS = 0.5
LOWEST_CHECKED_INDEX = 1.5
"""Below this the stress corrections lose their meaning: they grow without bound towards an index of 1."""


def alcomex(standard: str) -> Source:
    return Source("Alcomex Veren", "Technische gegevens", based_on=standard)


MaterialChoice = Annotated[OfferedName, Choice(N_("Material"), OFFERED_LABELS, guide=GUIDE)]
OpenMaterial = Annotated[
    OfferedName | None,
    Choice(N_("Material"), OFFERED_LABELS, guide=GUIDE, help=N_("Leave it open and we try all but the costly ones.")),
]
WishedWire = Annotated[
    float | None,
    Number(MILLIMETRE, N_("Wire diameter"), "d", 0.1, 16, help=N_("Leave it empty and we choose one."), advanced=True),
]
WindingChoice = Annotated[
    Winding | None,
    Choice(N_("Winding direction"), WINDING_LABELS, help=N_("Right-hand unless you choose."), advanced=True),
]
RankChoice = Annotated[RankBy, Choice(N_("Order of the stock springs"), RANK_LABELS, advanced=True)]
_INSTEAD_OF_OUTER = N_("Instead of the outer diameter.")
WISHED_OUTER = Number(
    MILLIMETRE,
    N_("Outer diameter"),
    "Du",
    0.1,
    MAX_DIAMETER,
    help=N_("Leave it empty and we choose one."),
)
WishedOuter = Annotated[float | None, WISHED_OUTER]
MeanDiameter = Annotated[
    float | None,
    Number(
        MILLIMETRE,
        N_("Mean diameter"),
        "Dm",
        0.1,
        MAX_DIAMETER,
        help=N_("From the middle of the wire to the middle of the wire, instead of the outer diameter."),
        advanced=True,
    ),
]
InnerDiameter = Annotated[
    float | None,
    Number(MILLIMETRE, N_("Inner diameter"), "Di", 0.05, MAX_DIAMETER, help=_INSTEAD_OF_OUTER, advanced=True),
]
ReplacedDiameter = Annotated[
    float | None,
    Number(
        MILLIMETRE,
        N_("Outer diameter of the old spring"),
        "",
        0.1,
        MAX_DIAMETER,
        help=N_("The new spring stays within 15% of it."),
        advanced=True,
    ),
]
Preload = Annotated[
    float,
    Number(
        NEWTON,
        N_("Preload"),
        "F1",
        0,
        MAX_FORCE,
        help=N_("The force at the start of the movement. The travel counts from there."),
        advanced=True,
    ),
]
BORE = Number(
    MILLIMETRE, N_("Bore"), "", 0.1, MAX_LENGTH, help=N_("The hole that the spring must fit in."), advanced=True
)
Bore = Annotated[float | None, BORE]
SHAFT = Number(
    MILLIMETRE,
    N_("Shaft"),
    "",
    0.1,
    MAX_DIAMETER,
    help=N_("The pin that the spring must fit over."),
    advanced=True,
    shaft=True,
)
Shaft = Annotated[float | None, SHAFT]
MAX_FREE_LENGTH = Number(MILLIMETRE, N_("Longest free length"), "", 0.1, MAX_LENGTH, advanced=True)
MaxFreeLength = Annotated[float | None, MAX_FREE_LENGTH]
Cycles = Annotated[
    float | None,
    Number(
        PLAIN,
        N_("Load cycles"),
        "N",
        1,
        1e12,
        help=N_("How often the spring moves in its life. Above 10 000 times, fatigue counts."),
        advanced=True,
    ),
]
ShotPeened = Annotated[
    bool, Flag(N_("Shot-peened"), help=N_("A surface treatment that makes a spring last longer."), advanced=True)
]
GRADES = {1: N_("1 (fine)"), 2: N_("2 (usual)"), 3: N_("3 (coarse)")}
GradeChoice = Annotated[Literal[1, 2, 3], Choice(N_("Tolerance grade"), GRADES, advanced=True)]
Temperature = Annotated[float, Number(CELSIUS, N_("Working temperature"), "T", -60, 400, advanced=True)]
MeasuredWire = Annotated[float, Number(MILLIMETRE, N_("Wire diameter"), "d", 0.1, 16)]
MeasuredOuter = Annotated[
    float | None,
    Number(MILLIMETRE, N_("Outer diameter"), "Du", 0.1, MAX_DIAMETER, help=N_("Across the outside of the coils.")),
]
MeasuredForce = Annotated[
    float | None, Number(NEWTON, N_("Force"), "F", 0, MAX_FORCE, help=N_("Instead of the travel."), advanced=True)
]
MeasuredLoadedLength = Annotated[
    float | None,
    Number(
        MILLIMETRE, N_("Installed length"), "Ln", 0.1, 10 * MAX_LENGTH, help=N_("Instead of the travel."), advanced=True
    ),
]
MeasuredBody = Annotated[
    float | None,
    Number(MILLIMETRE, N_("Body length"), "Lk", 0.1, 20_000, help=N_("The coils alone, lying against each other.")),
]
CountedActiveCoils = Annotated[
    float | None,
    Number(PLAIN, N_("Active coils"), "nw", FEWEST_CHECKED_COILS, 5 * MAX_COILS, advanced=True),
]
_OVERRIDE = N_("At 20 °C; only if your maker uses another figure.")
ShearModulus = Annotated[
    float | None, Number(STRESS, N_("Shear modulus"), "G", 20_000, 100_000, help=_OVERRIDE, advanced=True)
]
ElasticModulus = Annotated[
    float | None, Number(STRESS, N_("Elastic modulus"), "E", 50_000, 300_000, help=_OVERRIDE, advanced=True)
]

WIRE = Shown(MILLIMETRE, N_("Wire diameter"), "d")
MEAN_DIAMETER = Shown(MILLIMETRE, N_("Mean diameter"), "Dm")
OUTER_DIAMETER = Shown(MILLIMETRE, N_("Outer diameter"), "Du")
INNER_DIAMETER = Shown(MILLIMETRE, N_("Inner diameter"), "Di")
INDEX = Shown(PLAIN, N_("Spring index"), "w", digits=3)
ACTIVE_COILS = Shown(PLAIN, N_("Active coils"), "nw", tenths=True)
FREE_LENGTH = Shown(MILLIMETRE, N_("Free length"), "L0", tenths=True)
LOADED_LENGTH = Shown(MILLIMETRE, N_("Loaded length"), "Ln", tenths=True)
BODY_LENGTH = Shown(MILLIMETRE, N_("Body length"), "Lk", tenths=True)
SPRING_RATE = Shown(RATE, N_("Spring rate"), "c")
FORCE = Shown(NEWTON, N_("Force"), "F")
TRAVEL = Shown(MILLIMETRE, N_("Travel"), "f")
TOTAL_TRAVEL = Shown(MILLIMETRE, N_("Travel from the free length"), "fn")
COILS_FORCE = Shown(NEWTON, N_("Highest static force for the coils"), "Fmax", limit="upper")
LONGEST_TRAVEL = Shown(MILLIMETRE, N_("Longest allowed travel"), "fmax", limit="upper")
SHEAR_STRESS = Shown(STRESS, N_("Shear stress"), "τ")
CORRECTED_SHEAR_STRESS = Shown(STRESS, N_("Corrected shear stress"), "τk")
TENSILE_STRENGTH = Shown(STRESS, N_("Tensile strength"), "Rm")
LARGEST_SHAFT = Shown(MILLIMETRE, N_("Largest shaft"))
SMALLEST_BORE = Shown(MILLIMETRE, N_("Smallest bore"))
MASS = Shown(GRAM, N_("Mass"), digits=3)
ALLOWED_FORCE = Shown(NEWTON, N_("Highest allowed force"), "Fa", limit="upper")
FATIGUE_FORCE = Shown(NEWTON, N_("Highest force against fatigue"), limit="upper")
FATIGUE_SAFETY = Shown(PLAIN, N_("Safety against fatigue"), "S", digits=3, limit="upper")
FORCE_TOLERANCE = Shown(NEWTON, N_("Tolerance on the force, ±"), digits=3)
LENGTH_TOLERANCE = Shown(MILLIMETRE, N_("Tolerance on the free length, ±"), digits=2)
DIAMETER_TOLERANCE = Shown(MILLIMETRE, N_("Tolerance on the diameter, ±"), digits=2)
LIMITED_BY = Shown(
    PLAIN,
    N_("That limit is set by"),
    options={"coils": N_("the coils"), "loops": N_("the loops"), "fatigue": N_("fatigue")},
)


class SuggestedDiameters(Results):
    """The range of mean diameters, and that of the diameter that was asked for: the outer one if none was."""

    suggested_outer_diameter_min: Annotated[
        float | None, Shown(MILLIMETRE, N_("Suggested outer diameter, from"), digits=6)
    ] = None
    suggested_outer_diameter_max: Annotated[
        float | None, Shown(MILLIMETRE, N_("Suggested outer diameter, to"), digits=6)
    ] = None
    suggested_mean_diameter_min: Annotated[
        float | None, Shown(MILLIMETRE, N_("Suggested mean diameter, from"), digits=6)
    ]
    suggested_mean_diameter_max: Annotated[float | None, Shown(MILLIMETRE, N_("Suggested mean diameter, to"), digits=6)]
    suggested_inner_diameter_min: Annotated[
        float | None, Shown(MILLIMETRE, N_("Suggested inner diameter, from"), digits=6)
    ] = None
    suggested_inner_diameter_max: Annotated[
        float | None, Shown(MILLIMETRE, N_("Suggested inner diameter, to"), digits=6)
    ] = None


def given_diameter(given: Inputs) -> Diameter | None:
    """The one of the three diameters that was filled in."""
    found = [Diameter(name, size) for name in WIRES_OVER_MEAN if (size := getattr(given, name)) is not None]
    if len(found) > 1:
        given.at_most_one(*WIRES_OVER_MEAN)
    return found[0] if found else None


class Measured(Inputs):
    """What every check starts from: the wire, one of the three diameters, and the material."""

    wire_diameter: MeasuredWire
    outer_diameter: MeasuredOuter = None
    mean_diameter: MeanDiameter = None
    inner_diameter: InnerDiameter = None

    def coil_diameter(self) -> float:
        """The mean diameter, whichever diameter was measured."""
        self.exactly_one(*WIRES_OVER_MEAN)
        diameter, wire = given_diameter(self), self.wire_diameter
        assert diameter is not None
        if diameter.mean(wire) * SLACK < LOWEST_CHECKED_INDEX * wire:
            message = Text(
                "A coil of {wire} wire cannot be this narrow. Measure again: it is at least {least}.",
                wire=Amount(wire, MILLIMETRE),
                least=Amount((LOWEST_CHECKED_INDEX + WIRES_OVER_MEAN[diameter.name]) * wire, MILLIMETRE).as_limit(
                    "lower"
                ),
            )
            raise refuse(diameter.name, "out_of_range", message)
        return diameter.mean(wire)

    def wire_of(self, name: str) -> Material:
        """The material at the working temperature, if it is drawn in this size."""
        material = MATERIALS[name].at(getattr(self, "temperature", ROOM_TEMPERATURE))
        if not material.thinnest_wire <= self.wire_diameter <= material.thickest_wire:
            message = Text(
                "{material} is drawn from {low} to {high}. Type such a wire, or choose another material.",
                material=Text(material.label),
                low=Amount(material.thinnest_wire, MILLIMETRE),
                high=Amount(material.thickest_wire, MILLIMETRE),
            )
            raise refuse("wire_diameter", "out_of_range", message)
        return material

    def close_wound_coils(self, body_length: float | None, active_coils: float | None) -> float:
        """The active coils of an extension or torsion spring: counted, or nw = Lk/d − 1."""
        self.at_most_one("body_length", "active_coils")
        coils = active_coils or (body_length or 0) / self.wire_diameter - 1
        if coils < FEWEST_CHECKED_COILS:
            least = Amount((FEWEST_CHECKED_COILS + 1) * self.wire_diameter, MILLIMETRE).as_limit("lower")
            message = Text("With this wire the body is at least {least} long. Measure again.", least=least)
            raise refuse("body_length", "out_of_range", message)
        return coils


def installed_length(help: str, *, advanced: bool = True) -> Number:
    """The `loaded_length` of a design. Each kind says how it is measured."""
    return Number(MILLIMETRE, N_("Installed length"), "Ln", 0.1, MAX_LENGTH, help=help, advanced=advanced)


def headline(shown: Shown) -> Shown:
    return replace(shown, headline=True)
