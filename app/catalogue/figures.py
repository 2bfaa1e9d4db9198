"""The figures of a part under their public names, which are the calculators' result names, with label and unit."""

from app.calculators.springs.spring import ENDS_LABELS, KIND_LABELS, LOOPS_LABELS, WINDING_LABELS, Kind
from app.catalogue.part import Part
from app.worksheet import N_, Shown
from app.worksheet.fields import Scalar
from app.worksheet.units import DEGREE, GRAM, MILLIMETRE, NEWTON, NEWTON_MILLIMETRE, PLAIN, RATE, TORSION_RATE, Unit

_PUBLISHED_DIGITS = 5

ALL: tuple[Kind, ...] = tuple(KIND_LABELS)
LINEAR: tuple[Kind, ...] = ("compression", "extension")
COMPRESSION: tuple[Kind, ...] = ("compression",)
EXTENSION: tuple[Kind, ...] = ("extension",)
TORSION: tuple[Kind, ...] = ("torsion",)


def _figure(unit: Unit, label: str, symbol: str = "") -> Shown:
    return Shown(unit, label, symbol, digits=_PUBLISHED_DIGITS)


_DECLARED: tuple[tuple[str, tuple[Kind, ...], Shown], ...] = (
    ("wire_diameter", ALL, _figure(MILLIMETRE, N_("Wire diameter"), "d")),
    ("outer_diameter", ALL, _figure(MILLIMETRE, N_("Outer diameter"), "Du")),
    ("mean_diameter", ALL, _figure(MILLIMETRE, N_("Mean diameter"), "Dm")),
    ("inner_diameter", ALL, _figure(MILLIMETRE, N_("Inner diameter"), "Di")),
    ("free_length", LINEAR, _figure(MILLIMETRE, N_("Free length"), "L0")),
    ("body_length", EXTENSION + TORSION, _figure(MILLIMETRE, N_("Body length"), "Lk")),
    ("rate", LINEAR, _figure(RATE, N_("Spring rate"), "c")),
    ("rate", TORSION, _figure(TORSION_RATE, N_("Spring rate"), "c")),
    ("max_force", LINEAR, _figure(NEWTON, N_("Max. force"), "Fn")),
    ("max_moment", TORSION, _figure(NEWTON_MILLIMETRE, N_("Max. moment"), "Mn")),
    ("max_travel", LINEAR, _figure(MILLIMETRE, N_("Max. travel"), "fn")),
    ("max_angle", TORSION, _figure(DEGREE, N_("Max. angle"), "αn")),
    ("initial_tension", EXTENSION, _figure(NEWTON, N_("Initial tension"), "F0")),
    ("min_length", COMPRESSION, _figure(MILLIMETRE, N_("Shortest allowed length"))),
    ("block_length", COMPRESSION, _figure(MILLIMETRE, N_("Block length"))),
    ("buckling_length", COMPRESSION, _figure(MILLIMETRE, N_("Buckling length"))),
    ("max_shaft_diameter", ALL, _figure(MILLIMETRE, N_("Largest shaft"))),
    ("min_bore_diameter", ALL, _figure(MILLIMETRE, N_("Smallest bore"))),
    ("active_coils", ALL, _figure(PLAIN, N_("Active coils"), "nw")),
    ("total_coils", COMPRESSION, _figure(PLAIN, N_("Total coils"), "nt")),
    ("spring_index", ALL, Shown(PLAIN, N_("Spring index"), "w", digits=3)),
    ("leg_angle", TORSION, _figure(DEGREE, N_("Free leg angle"))),
    ("first_leg_length", TORSION, _figure(MILLIMETRE, N_("First leg"))),
    ("second_leg_length", TORSION, _figure(MILLIMETRE, N_("Second leg"))),
    ("loop_angle", EXTENSION, _figure(DEGREE, N_("Angle between the loops"))),
    ("ends", COMPRESSION, Shown(PLAIN, N_("Ends"), options=ENDS_LABELS)),
    ("loops", EXTENSION, Shown(PLAIN, N_("Loops"), options=LOOPS_LABELS)),
    ("winding", ALL, Shown(PLAIN, N_("Winding direction"), options=WINDING_LABELS)),
    ("mass", ALL, Shown(GRAM, N_("Mass"), digits=3)),
)

FIGURES_BY_KIND: dict[Kind, dict[str, Shown]] = {
    kind: {name: shown for name, kinds, shown in _DECLARED if kind in kinds} for kind in ALL
}
FIGURES: dict[str, Shown] = {}
"""Of all kinds together, with the rate in N/mm."""
for _name, _, _shown in _DECLARED:
    FIGURES.setdefault(_name, _shown)

STORED_AS = {"max_force": "max_load", "max_moment": "max_load", "max_travel": "max_travel", "max_angle": "max_travel"}
"""The figures whose public name depends on the kind of spring, and the field of `Part` that holds each."""


def figures_of(part: Part) -> dict[str, Scalar]:
    """Those of its own kind; None for one that is not known."""
    return {name: getattr(part, STORED_AS.get(name, name)) for name in FIGURES_BY_KIND[part.kind]}


def derived_figures(part: Part) -> list[str]:
    return [name for name in FIGURES_BY_KIND[part.kind] if STORED_AS.get(name, name) in part.derived]
