"""The one declaration from which a calculator's route, form, result table, permalink and PDF all follow."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from app.worksheet.fields import Inputs, Results
from app.worksheet.formatting import NO_BREAK_SPACE, Limit, format_number, on_safe_side
from app.worksheet.language import Text
from app.worksheet.links import Scalar
from app.worksheet.locales import Language
from app.worksheet.outcome import Outcome
from app.worksheet.reading import read_inputs
from app.worksheet.unit_systems import measure_for
from app.worksheet.units import KILOGRAM, NEWTON, TONNE, Unit

InputsT = TypeVar("InputsT", bound=Inputs)
ResultsT = TypeVar("ResultsT", bound=Results)


@dataclass(frozen=True)
class Source:
    """The publication that a calculator implements. `based_on` names the standards that fill it in."""

    author: str = ""
    title: str = ""
    year: int | None = None
    based_on: str = ""

    def cite(self, language: Language) -> str:
        """The standards were not read in the original, so a calculation is only ever "based on" them."""
        publication = self.title and f"{self.author}, “{self.title}”" + (f", {self.year}" if self.year else "")
        standards = self.based_on and Text("based on {standards}", standards=self.based_on).render(language)
        return "; ".join(filter(None, (publication, standards)))

    def __str__(self) -> str:
        return self.cite("en")


@dataclass(frozen=True)
class Departure:
    """Where our figure differs from the printed one: a short subject, then both figures and the reason."""

    subject: str
    explanation: str


class RuledOut(NamedTuple):
    code: str
    title: str
    reason: str | Text


@dataclass(frozen=True, kw_only=True)
class Calculator(Generic[InputsT, ResultsT]):
    """`calculate` is pure: it raises `InputError` for input it cannot answer, and nothing else.

    `summary` is the question it answers and `validity` the range in which it may be trusted. `example` holds the
    publication's own inputs where there are any. `weight_unit` shows kilograms or tonnes beside every force.

    `ways_to_fail` gives the title of each way in which the part can fail, by the code of its check. Whatever an
    outcome neither checks nor rules out, `calculate` adds as not assessed.
    """

    path: str
    title: str
    summary: str
    validity: str
    source: Source
    inputs: type[InputsT]
    results: type[ResultsT]
    calculate: Callable[[InputsT], Outcome[ResultsT]]
    example: Mapping[str, Scalar]
    departures: Sequence[Departure] = ()
    weight_unit: Literal["kg", "t"] | None = None
    finds_stock: bool = False
    ways_to_fail: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        calculate, ways_to_fail = self.calculate, self.ways_to_fail
        object.__setattr__(self, "calculate", lambda given: calculate(given).accounting_for(ways_to_fail))

    def ruled_out(self, outcome: Outcome[ResultsT]) -> list[RuledOut]:
        """The ways to fail that do not apply to this outcome."""
        return [RuledOut(code, self.ways_to_fail[code], why) for code, why in self.why_ruled_out(outcome).items()]

    def why_ruled_out(self, outcome: Outcome[ResultsT]) -> dict[str, str | Text]:
        """Their reasons alone, by code."""
        unchecked = self.ways_to_fail.keys() - [check.code for check in outcome.checks]
        return {code: reason for code, reason in outcome.not_applicable.items() if code in unchecked}

    def read(self, raw: Mapping[str, object], language: Language = "en") -> InputsT:
        return read_inputs(self.inputs, raw, language)

    def run(self, raw: Mapping[str, object], language: Language = "en") -> Outcome[ResultsT]:
        return self.calculate(self.read(raw, language))

    def as_weight(self, value: Scalar, unit: Unit, language: Language, limit: Limit | None = None) -> str:
        """A force as the trade says it ("18,9 t"); empty for any other figure, and beside pounds."""
        if self.weight_unit is None or unit is not NEWTON or not isinstance(value, (int, float)):
            return ""
        if measure_for(unit, language):
            return ""
        weight = value / (KILOGRAM if self.weight_unit == "kg" else TONNE)
        return format_number(on_safe_side(weight, 3, limit), language, 3) + NO_BREAK_SPACE + self.weight_unit


AnyCalculator = Calculator[Any, Any]
