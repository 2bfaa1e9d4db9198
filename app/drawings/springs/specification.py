"""A spring as it goes on a data sheet or into a CAD file, whether designed, measured or from stock."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.calculators.springs.materials import MATERIALS, WIRE_STANDARDS
from app.calculators.springs.spring import KIND_LABELS, Spring, WorkingPoint
from app.calculators.springs.tolerances import DEFAULT_GRADE
from app.drawings.words import Words
from app.worksheet import Check, Language, translate

Fact = tuple[Words, Words]
"""A label and its value."""


@dataclass(frozen=True, kw_only=True)
class Specification:
    """`part_number` is empty for a spring that is made to order.

    `facts` are printed beside the spring's own sizes, a `warning` in every file, and `notes` under "Method".
    The data sheet links to the page at `address`.
    """

    spring: Spring
    language: Language
    part_number: str = ""
    point: WorkingPoint | None = None
    grade: int = DEFAULT_GRADE
    facts: Sequence[Fact] = ()
    checks: Sequence[Check] = ()
    warning: Words | None = None
    notes: Sequence[Words] = ()
    shot_peened: bool = False
    winding_given: bool = True
    address: str = ""

    @property
    def name(self) -> str:
        return f"{translate(KIND_LABELS[self.spring.kind], self.language)} {self.part_number}".strip()

    @property
    def material(self) -> str:
        """With the standard of its wire, except for a stock part: its list does not say which that is."""
        name = self.spring.material
        label = translate(MATERIALS[name].label, self.language)
        return label if self.part_number else f"{label}, {WIRE_STANDARDS[name]}"
