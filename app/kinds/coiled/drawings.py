"""Views, sizes and files of a coil of round wire. A kind adds its ends: closed coils, loops or legs."""

from abc import abstractmethod
from typing import ClassVar

from app.calculators.springs.fields import ACTIVE_COILS, FREE_LENGTH
from app.calculators.springs.spring import WINDING_LABELS, Spring, WorkingPoint
from app.drawings.drawing import Drawing
from app.drawings.palette import MUTED
from app.drawings.springs.kind import Drawings, Specification
from app.drawings.springs.sizes import Fact, for_reference, toleranced
from app.drawings.svg import SMALL_TEXT, WIDTH, Point
from app.drawings.words import verbatim
from app.kinds.coiled.cad_drawing import CadEnds, coil_dxf
from app.kinds.coiled.shape import Coil, body_length, close_wound
from app.kinds.coiled.wire import SideView, draw_coil
from app.worksheet import N_, Amount, Text, translate
from app.worksheet.units import MILLIMETRE


class CoilDrawings(Drawings[Spring]):
    """The defaults are for a close-wound body."""

    sheet_results = (
        "max_shaft_diameter",
        "min_bore_diameter",
        "min_length",
        "block_length",
        "max_block_length",
        "buckling_length",
        "loaded_body_length",
        "loaded_inner_diameter",
        "corrected_shear_stress",
        "corrected_bending_stress",
        "loop_stress",
        "fatigue_safety",
        "tensile_strength",
        "natural_frequency",
        "mass",
    )
    cad_ends: ClassVar[type[CadEnds]] = CadEnds

    @abstractmethod
    def draw(self, drawing: Drawing, spring: Spring, point: WorkingPoint | None) -> SideView:
        """The spring with its dimensions."""

    @abstractmethod
    def remarks(self, spring: Spring) -> list[str | Text]:
        """About its ends, for the line under the drawing."""

    @abstractmethod
    def own_sizes(self, specification: Specification[Spring]) -> list[Fact]:
        """Those beside the wire, the diameters, the winding and the rate."""

    def coil(self, spring: Spring) -> Coil:
        return close_wound(spring)

    def body_length(self, spring: Spring) -> float:
        return body_length(spring)

    def length(self, spring: Spring) -> float:
        return self.body_length(spring)

    def coils_shown(self, turns: float) -> Amount:
        return ACTIVE_COILS.amount(turns)

    def diameter_tolerance(self, spring: Spring, grade: int) -> float | None:
        return None

    def curve(self, spring: Spring, travel: float) -> list[Point]:
        return [(0, 0), (0, spring.initial_tension), (travel, spring.initial_tension + spring.rate * travel)]

    def load_limit(self, spring: Spring) -> float:
        return max(spring.max_load, spring.initial_tension)

    def view(self, specification: Specification[Spring]) -> str:
        """A winding that nobody gave is not named."""
        spring, language = specification.spring, specification.language
        label = Text(
            "{kind}, to scale: wire {wire}, outer diameter {diameter}, length {length}.",
            kind=Text(self.label),
            **self._main_sizes(spring),
        )
        drawing = Drawing(label, language)
        view = self.draw(drawing, spring, specification.point)
        facts: list[str | Text] = [Text("{count} coils", count=self.coils_shown(self.coil(spring).turns))]
        if specification.winding_given:
            facts.append(WINDING_LABELS[spring.winding])
        facts += self.remarks(spring)
        if view.broken:
            facts.append(N_("Drawn shortened"))
        summary = " · ".join([translate(fact, language).replace(" ", "\u00a0") for fact in facts])
        drawing.text((WIDTH / 2, drawing.bottom + 18), verbatim(summary), colour=MUTED, size=SMALL_TEXT)
        return drawing.render()

    def portrait(self, drawing: Drawing, spring: Spring, left: float, scale: float) -> None:
        coil = self.coil(spring)
        draw_coil(drawing, SideView(coil, scale, left, left + coil.length * scale))

    def subtitle(self, spring: Spring) -> Text:
        return Text("Data sheet: wire {wire}, outer diameter {diameter}, length {length}", **self._main_sizes(spring))

    def sizes(self, specification: Specification[Spring]) -> list[Fact]:
        spring = specification.spring
        winding = WINDING_LABELS[spring.winding] if specification.winding_given else N_("Not given; drawn right-hand")
        on_diameter = self.diameter_tolerance(spring, specification.grade)
        held = N_("Inner diameter") if specification.instructions.by_inside else N_("Outer diameter")
        diameters = {
            N_("Outer diameter"): spring.outer_diameter,
            N_("Mean diameter"): spring.mean_diameter,
            N_("Inner diameter"): spring.inner_diameter,
        }
        return [
            (N_("Material"), verbatim(specification.material)),
            (N_("Wire diameter"), toleranced(spring.wire_diameter, None)),
            *[
                (label, toleranced(size, on_diameter) if label == held else for_reference(toleranced(size, None)))
                for label, size in diameters.items()
            ],
            *self.own_sizes(specification),
            (N_("Winding direction"), winding),
            (N_("Spring rate"), for_reference(Amount(spring.rate, self.motion.rate_unit))),
        ]

    def dxf(self, specification: Specification[Spring]) -> bytes:
        spring = specification.spring
        return coil_dxf(specification, self.cad_ends(spring, self.coil(spring), self.body_length(spring)))

    def _main_sizes(self, spring: Spring) -> dict[str, Amount]:
        return {
            "wire": Amount(spring.wire_diameter, MILLIMETRE),
            "diameter": Amount(spring.outer_diameter, MILLIMETRE),
            "length": FREE_LENGTH.amount(self.length(spring)),
        }
