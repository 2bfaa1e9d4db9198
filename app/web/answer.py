"""An outcome, made ready for the page."""

from collections.abc import Sequence
from typing import NamedTuple

from app.calculators.rounding import round_up
from app.calculators.springs.fields import MAX_LENGTH
from app.calculators.springs.spring import SpringOutcome
from app.catalogue.stock import Stock
from app.drawings import registry as pictures
from app.drawings.pictures import Calculation, LabelledSpring
from app.sales.designs import SPRING_PATHS
from app.web.diameter_range import DiameterRange, diameter_range
from app.worksheet import Amount, Check, Inputs, Language, Link, Shown, Table, Text, translate
from app.worksheet.calculator import AnyCalculator
from app.worksheet.fields import Scalar, show
from app.worksheet.units import MILLIMETRE

SIMILAR_LENGTH = 1.5
"""Up to this many times the length of the design, a stock spring is likely to fit in its place."""


class Row(NamedTuple):
    """A figure as people read it. `weight` is a force again, in kilograms or tonnes."""

    label: str
    symbol: str
    value: str
    weight: str


class Answer:
    """Calculates, and raises `InputError` as the calculator does. `query` reopens this answer."""

    def __init__(self, calculator: AnyCalculator, inputs: Inputs, language: Language, stock: Stock, query: str) -> None:
        self.calculator = calculator
        self.inputs = inputs
        self.chosen = inputs.model_dump(exclude_defaults=True)
        self.language = language
        self.query = query
        self.outcome = outcome = calculator.calculate(inputs)
        self.matches = stock.match(outcome.wish) if isinstance(outcome, SpringOutcome) and outcome.wish else None
        nearest = (self.matches.alternatives or self.matches.other_diameters) if self.matches else ()
        lines = [LabelledSpring(match.part.part_number, match.part.spring) for match in nearest]
        calculation = Calculation(calculator, inputs, outcome, language, lines)
        figures = pictures.figures(calculation)
        self.figures = [figure for figure in figures if not figure.detail]
        self.diagrams = [figure for figure in figures if figure.detail]
        self.downloads = pictures.downloads(calculation)

    @property
    def template(self) -> str:
        return "calculators/answer.html" if self.matches is None else "calculators/design.html"

    @property
    def can_be_ordered(self) -> bool:
        return self.calculator.path in SPRING_PATHS

    @property
    def concerns(self) -> Sequence[Check]:
        """The checks that fail, then those that warn."""
        return [check for status in ("fail", "warn") for check in self.outcome.checks if check.status == status]

    @property
    def diameter_range(self) -> DiameterRange | None:
        low = getattr(self.outcome.results, "suggested_mean_diameter_min", None)
        return None if low is None else diameter_range(low, self.outcome.results.suggested_mean_diameter_max)

    @property
    def shorter_stock(self) -> Link | None:
        """Stock is ranked on rate and diameter alone, so the best match may be far longer than the design."""
        if self.matches is None or not self.matches.alternatives or "max_free_length" not in self.inputs.fields():
            return None
        wish = self.matches.wish
        longest = round_up(SIMILAR_LENGTH * wish.length, 2)
        if wish.max_free_length or self.matches.alternatives[0].part.length <= longest or longest > MAX_LENGTH:
            return None
        text = Text("Too long? Look only for springs up to {length}", length=Amount(longest, MILLIMETRE))
        return Link(text, self.calculator.path, self.chosen | {"max_free_length": longest})

    def results(self, *, headline: bool) -> list[Row]:
        """The headline results or all the others, without those that do not apply."""
        results = self.outcome.results
        return [
            self.row(shown, value)
            for name, shown in results.fields().items()
            if shown.headline == headline and (value := getattr(results, name)) is not None
        ]

    @staticmethod
    def worded_columns(table: Table) -> set[str]:
        """The columns that hold words, which stand to the left where numbers stand to the right."""
        return {name for row in table.rows for name, value in row.items() if isinstance(value, (str, bool))}

    def row(self, shown: Shown, value: Scalar) -> Row:
        language = self.language
        weight = self.calculator.as_weight(value, shown.unit, language, shown.limit)
        return Row(translate(shown.label, language), shown.symbol, show(shown, value, language), weight)
