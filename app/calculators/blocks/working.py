"""Keeps the worked steps and the results of a calculation as it goes, so that each figure is named only once."""

from collections.abc import Mapping
from math import ceil, floor
from typing import Generic, TypeVar

from app.worksheet import Results, Step, Text
from app.worksheet.fields import Scalar
from app.worksheet.steps import SYMBOL
from app.worksheet.units import Unit

ResultsT = TypeVar("ResultsT", bound=Results)

_ROUNDING_NOISE = 1e-9


class Working(Generic[ResultsT]):
    """A formula may use every symbol that was given or worked out before it."""

    def __init__(self, model: type[ResultsT], /, **given: float) -> None:
        self._model = model
        self._symbols = given
        self._results: dict[str, Scalar] = {}
        self._lines: list[tuple[str | Text, str, str, float, Unit]] = []

    def given(self, **symbols: float) -> None:
        self._symbols.update(symbols)

    def step(self, title: str | Text, formula: str, value: float, unit: Unit) -> float:
        """Write down a figure that is needed on the way; `formula` is as for `app.worksheet.step`."""
        symbol, _, expression = formula.partition(" = ")
        self._symbols[symbol] = value
        self._lines.append((title, symbol, expression, value, unit))
        return value

    def result(self, name: str, expression: str, value: float) -> float:
        """Write down a result under its declared label and symbol. One that is looked up has no expression."""
        field = self._model.fields()[name]
        self._results[name] = value
        return self.step(field.label, f"{field.symbol} = {expression}", value, field.unit)

    def so_far(self) -> Mapping[str, float]:
        """Every figure by its symbol."""
        return self._symbols

    def results(self, **without_step: Scalar) -> ResultsT:
        return self._model.model_validate(self._results | without_step)

    def steps(self) -> list[Step]:
        return [
            Step(title, symbol, expression, self._used_in(expression), value, unit)
            for title, symbol, expression, value, unit in self._lines
        ]

    def _used_in(self, expression: str) -> dict[str, float]:
        return {name: self._symbols[name] for name in SYMBOL.findall(expression) if name in self._symbols}


def round_up(size: float, multiple: int = 1) -> int:
    """The next stock size.

    >>> round_up(37.8, 5), round_up(1.15 * 20)
    (40, 23)
    """
    return multiple * ceil(size / multiple - _ROUNDING_NOISE)


def round_down(size: float, multiple: int = 1) -> int:
    return multiple * floor(size / multiple + _ROUNDING_NOISE)
