"""The figures of a spring."""

from collections.abc import Sequence

from app.calculators.springs.spring import Spring, WorkingPoint
from app.calculators.springs.tolerances import DEFAULT_GRADE
from app.drawings.pictures import Figure, LabelledSpring
from app.drawings.springs.characteristic import characteristic, characteristic_title
from app.drawings.springs.views import spring_drawing
from app.worksheet import N_, Language


def spring_figures(
    spring: Spring,
    language: Language,
    point: WorkingPoint | None = None,
    alternatives: Sequence[LabelledSpring] = (),
    grade: int | None = DEFAULT_GRADE,
    *,
    winding_given: bool = True,
) -> list[Figure]:
    """The drawing and the chart, which has no tolerance band if the grade is not known."""
    return [
        Figure(N_("Drawing"), spring_drawing(spring, language, point, winding_given)),
        Figure(characteristic_title(spring), characteristic(spring, language, point, alternatives, grade)),
    ]
