"""The figures of a die spring from stock, and how those that a list lacks follow from the others."""

from collections.abc import Iterable
from dataclasses import dataclass

from app.calculators.bisection import last_that_holds
from app.calculators.springs.die import fields
from app.calculators.springs.die.formulas import GUIDED_FROM, Section
from app.calculators.springs.die.sizes import PLAY, wire_across
from app.calculators.springs.die.spring import COLOUR_LABELS, DieSpring, LoadClass
from app.calculators.springs.fields import MAX_COILS
from app.calculators.springs.formulas import INACTIVE_COILS
from app.calculators.springs.spring import Winding
from app.catalogue.kind import Figures
from app.catalogue.part import Part
from app.catalogue.published import ROUNDING_IN_LISTS, Published, impossible, no_travel
from app.kinds import figures as common
from app.kinds.figures import figure
from app.worksheet import N_, Shown, Text, refuse
from app.worksheet.units import MILLIMETRE, NEWTON, PLAIN

LONG_LIFE_SHARE = 0.6
"""Of the greatest travel, for a list that gives no other. Assumed: in the usual ranges it is 0.62 to 0.68."""
ESTIMATED = Text("The list gives no travel for a long life, so we took 60% of the greatest travel. Ask the maker.")
BLOCK_SHARE = 0.92
"""Of the shortest allowed length. Assumed, only to draw a spring whose list gives no wire."""

FIGURES = Figures(
    shown={
        "min_bore_diameter": figure(MILLIMETRE, N_("Hole Ø"), "Dh"),
        "max_shaft_diameter": figure(MILLIMETRE, N_("Rod Ø"), "Dd"),
        **common.FREE_LENGTH,
        "load_class": fields.LOAD_CLASS,
        "colour": Shown(PLAIN, N_("Colour"), options=COLOUR_LABELS),
        **common.FORCE_AND_TRAVEL,
        "long_life_force": figure(NEWTON, N_("Force at the travel for a long life")),
        "long_life_travel": figure(MILLIMETRE, N_("Travel for a long life")),
        "min_length": figure(MILLIMETRE, N_("Shortest allowed length")),
        "block_length": figure(MILLIMETRE, N_("Block length")),
        "wire_width": figure(MILLIMETRE, N_("Wire width"), "bw"),
        "wire_height": figure(MILLIMETRE, N_("Wire height"), "hw"),
        **common.DIAMETERS,
        **common.ACTIVE_COILS,
        "total_coils": figure(PLAIN, N_("Total coils"), "nt"),
        **common.WINDING,
        **common.MASS,
    },
    load="max_force",
    travel="max_travel",
    size=("max_shaft_diameter", "min_bore_diameter", "free_length"),
    listed=("min_bore_diameter", "max_shaft_diameter", "free_length", "load_class", "rate", "long_life_travel"),
    thickness="wire_width",
)


@dataclass(slots=True, kw_only=True)
class PublishedDie(Published):
    """It needs hole, rod and free length, a travel, and the rate or a force. A colour never gives a load class."""

    free_length: float | None = None
    load_class: LoadClass | None = None
    colour: str | None = None
    long_life_travel: float | None = None
    long_life_force: float | None = None
    min_length: float | None = None
    block_length: float | None = None
    wire_width: float | None = None
    wire_height: float | None = None
    outer_diameter: float | None = None
    inner_diameter: float | None = None
    active_coils: float | None = None
    total_coils: float | None = None
    winding: Winding | None = None

    def derive(self) -> None:
        length = self.free_length
        if length is None:
            raise refuse("free_length", "missing", Text("The free length is missing."))
        width, mean = self._across()
        rate, travel = self._rate_and_travels(length)
        if (self.block_length or 0) > (length - travel) * (1 + ROUNDING_IN_LISTS):
            raise refuse("block_length", "out_of_range", Text("The coils would touch before the greatest travel."))

        def coils_of(height: float) -> float:
            return Section.of(width, height).rate_of_one_coil(mean, self.material.shear_modulus) / rate

        if self.wire_height is None:
            block = self.block_length or BLOCK_SHARE * (length - travel)
            height = last_that_holds(lambda size: (coils_of(size) + INACTIVE_COILS) * size <= block, 1e-3, block)
            self.fill("wire_height", round(height, 3))
        height = self.wire_height or 0
        # Real wire is rounded, so the rate tells of more coils than there are. They must still fit.
        most = (self.block_length or length - travel) / height - INACTIVE_COILS
        counted = self.total_coils and self.total_coils - INACTIVE_COILS
        coils = self.fill("active_coils", counted or round(min(coils_of(height), most), 2))
        total = self.fill("total_coils", round(coils + INACTIVE_COILS, 6))
        if coils < 0.5 or total < coils or total * height >= length:
            raise refuse("wire_height", "out_of_range", Text("These sizes leave the spring no active coils."))
        if total > MAX_COILS:
            raise impossible("rate")
        self.fill("block_length", min(round(total * height, 3), length - travel))
        self.fill("mass", Section.of(width, height).mass(mean, total, self.material.density))

    def _across(self) -> tuple[float, float]:
        """The width of the wire and the mean diameter."""
        hole, rod = self.min_bore_diameter, self.max_shaft_diameter
        if not hole or not rod:
            raise refuse("min_bore_diameter", "missing", Text("A die spring needs both its hole and its rod."))
        usual_width = wire_across(hole, rod)[0]
        if self.outer_diameter and self.inner_diameter:
            usual_width = round((self.outer_diameter - self.inner_diameter) / 2, 9)
        width = self.fill("wire_width", usual_width)
        if self.mean_diameter or self.inner_diameter:
            outer = (self.mean_diameter or (self.inner_diameter or 0) + width) + width
        else:
            outer = max((1 - PLAY) * hole, (hole + rod) / 2 + width)
        outer = self.fill("outer_diameter", round(outer, 9))
        inner = self.fill("inner_diameter", round(outer - 2 * width, 9))
        if width <= 0 or outer > hole * (1 + ROUNDING_IN_LISTS) or inner < rod * (1 - ROUNDING_IN_LISTS):
            message = Text("The spring does not fit between this hole and this rod. Check both, and the wire.")
            raise refuse("min_bore_diameter", "out_of_range", message)
        return width, self.fill("mean_diameter", round(outer - width, 9))

    def _rate_and_travels(self, length: float) -> tuple[float, float]:
        """The rate and the greatest travel."""
        if self.min_length is not None:
            self.fill("max_travel", round(length - self.min_length, 9))
        for force, travel in ((self.max_load, self.max_travel), (self.long_life_force, self.long_life_travel)):
            self.fill("rate", force / travel if force and travel else None)
        if (rate := self.rate) is None:
            raise refuse("rate", "missing", Text("Give the rate, or a force with its travel."))
        self.fill("max_travel", self.max_load and self.max_load / rate)
        self.fill("long_life_travel", self.long_life_force and self.long_life_force / rate)
        if (greatest := self.fill("max_travel", self.long_life_travel)) is None:
            raise refuse("max_travel", "missing", Text("Give the greatest travel, or the travel for a long life."))
        if not 0 < greatest < length or rate <= 0:
            raise no_travel("max_travel")
        lasting = self.fill("long_life_travel", round(LONG_LIFE_SHARE * greatest, 6))
        if lasting > greatest * (1 + ROUNDING_IN_LISTS):
            raise refuse("long_life_travel", "conflict", Text("This is more than the greatest travel."))
        self.fill("max_load", rate * greatest)
        self.fill("long_life_force", rate * lasting)
        self.fill("min_length", round(length - greatest, 9))
        return rate, greatest


def is_estimated(derived: Iterable[str]) -> bool:
    """Whether the travel for a long life is ours, as the list gives neither that nor its force."""
    return {"long_life_travel", "long_life_force"} <= set(derived)


def needs_a_guide(length: float, mean_diameter: float) -> bool:
    return length > GUIDED_FROM * mean_diameter


def die_spring(part: Part) -> DieSpring:
    listed = PublishedDie.of(part)
    assert listed.wire_width and listed.wire_height and part.active_coils and part.total_coils
    return DieSpring(
        kind=part.kind,
        material=part.material,
        wire_diameter=listed.wire_width,
        wire_height=listed.wire_height,
        mean_diameter=part.mean_diameter,
        active_coils=part.active_coils,
        total_coils=part.total_coils,
        free_length=part.length,
        rate=part.rate,
        max_load=part.max_load,
        winding=part.winding or "right",
        ends="ground",
        hole=part.min_bore_diameter,
        rod=part.max_shaft_diameter,
        long_life_travel=listed.long_life_travel,
        load_class=listed.load_class,
        colour=listed.colour,
    )
