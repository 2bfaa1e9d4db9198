"""The specification of a stock part: its published figures, and what nobody gave said as such."""

from typing import Protocol

from app.calculators.springs.spring import Spring, Winding
from app.drawings.springs.specification import Fact, Specification
from app.drawings.words import Words
from app.worksheet import N_, Amount, Language
from app.worksheet.units import DEGREE, GRAM, MILLIMETRE

_FIGURES = (
    ("min_length", N_("Shortest allowed length"), MILLIMETRE),
    ("block_length", N_("Block length"), MILLIMETRE),
    ("buckling_length", N_("Buckles below a length of"), MILLIMETRE),
    ("max_shaft_diameter", N_("Largest shaft"), MILLIMETRE),
    ("min_bore_diameter", N_("Smallest bore"), MILLIMETRE),
    ("loop_angle", N_("Angle between the loops"), DEGREE),
    ("mass", N_("Mass"), GRAM),
)
_EXAMPLE = N_("This part belongs to an example range: it is calculated, and not a real article.")


class StockPart(Protocol):
    """What a data sheet reads of the catalogue's `Part`, beside the figures named in `_FIGURES`."""

    @property
    def part_number(self) -> str: ...
    @property
    def spring(self) -> Spring: ...
    @property
    def winding(self) -> Winding | None: ...
    @property
    def derived(self) -> frozenset[str]: ...
    @property
    def example(self) -> bool: ...


def part_specification(part: StockPart, language: Language, address: str = "") -> Specification:
    facts: list[Fact] = [
        (label, Amount(value, unit)) for name, label, unit in _FIGURES if (value := getattr(part, name)) is not None
    ]
    notes: list[Words] = [N_("The figures are those of the stock list. The maker's own tolerances take precedence.")]
    if part.derived:
        notes.append(N_("What the list lacks we worked out, based on EN 13906; the part's page says which figures."))
    return Specification(
        spring=part.spring,
        language=language,
        part_number=part.part_number,
        winding_given=part.winding is not None,
        facts=facts,
        warning=_EXAMPLE if part.example else None,
        notes=notes,
        address=address,
    )
