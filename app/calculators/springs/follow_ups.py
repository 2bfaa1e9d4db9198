"""After measuring a spring: the way on to one that is stronger or weaker."""

from collections.abc import Iterator, Mapping

from app.worksheet import Amount, InputError, Inputs, Link, Text
from app.worksheet.calculator import AnyCalculator
from app.worksheet.fields import Scalar
from app.worksheet.units import Unit

STRONGER, WEAKER = 1.2, 0.8


def stronger_and_weaker(
    design: AnyCalculator,
    given: Inputs,
    carried: set[str],
    loads: tuple[tuple[str, float], tuple[str, float]],
    unit: Unit,
    kept: Mapping[str, Scalar],
    same: Text,
) -> Iterator[Link]:
    """`carried` names the inputs that go along with the material, unless they are the default.

    `loads` names and gives the load and the preload, `kept` the sizes that were found, and `same` says what stays.
    """
    kept = {
        **kept,
        **given.model_dump(include={"material"}),
        **given.model_dump(include=carried, exclude_defaults=True),
    }
    (load_name, load), (preload_name, preload) = loads
    kept = {name: _short(value, 6) if isinstance(value, float) else value for name, value in kept.items() if value}

    def scaled(factor: float) -> dict[str, Scalar]:
        wanted = _short(load * factor, 2)
        preloaded = {preload_name: _short(preload * wanted / load, 3)} if preload else {}
        return {load_name: wanted, **preloaded, **kept}

    if load <= preload:
        return
    try:
        for factor in (STRONGER, WEAKER):
            design.read(scaled(factor))
    except InputError:
        return
    stronger, weaker = (Amount(_short(load * factor, 2), unit) for factor in (STRONGER, WEAKER))
    yield Link(
        Text("Stronger: {load} {same}", load=stronger, same=same), design.path, _solvable(design, scaled(STRONGER))
    )
    yield Link(Text("Weaker: {load} {same}", load=weaker, same=same), design.path, _solvable(design, scaled(WEAKER)))
    yield Link(Text("Another load {same}", same=same), design.path, scaled(1), ready=False)


def _solvable(design: AnyCalculator, inputs: dict[str, Scalar]) -> dict[str, Scalar]:
    """The diameter is left to the design if there is no such spring with the one that was measured."""
    try:
        design.run(inputs)
    except InputError:
        del inputs["mean_diameter"]
    return inputs


def _short(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
