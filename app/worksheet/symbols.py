"""Writes a run of worked steps from the symbols that the inputs and results already have."""

from collections.abc import Iterable, Mapping

from app.worksheet import Inputs, Number, Results, Shown, Step, step
from app.worksheet.units import Unit


def symbols_of(*models: Inputs | Results) -> dict[str, float]:
    """Every number that has a symbol. Where two models share a symbol, the later one counts."""
    return {
        field.symbol: value
        for model in models
        for name, field in model.fields().items()
        if isinstance(field, (Number, Shown)) and field.symbol and (value := getattr(model, name)) is not None
    }


def written_out(rows: Iterable[tuple[str, str, Unit]], symbols: Mapping[str, float]) -> list[Step]:
    """A step for each title, formula and unit. Its outcome is the symbol left of the equals sign."""
    steps = []
    for title, formula, unit in rows:
        symbol, _, expression = formula.partition(" = ")
        steps.append(step(title, formula, symbols[symbol], unit, **(symbols if expression else {})))
    return steps
