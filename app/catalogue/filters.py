"""What a visitor or a program may ask of the catalogue. The page and the API read the same query fields."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import create_model

from app.calculators.springs.materials import MATERIAL_LABELS
from app.calculators.springs.spring import KIND_LABELS, WINDING_LABELS, Kind
from app.catalogue.figures import FIGURES
from app.catalogue.part import MAX_NUMBER_LENGTH
from app.worksheet import N_, Choice, Flag, InputError, Inputs, Language, Number, Problem, Shown, Text, refuse
from app.worksheet.reading import read_inputs
from app.worksheet.units import PLAIN, Unit

DEFAULT_LIMIT = 50
MAX_LIMIT = 500
MAX_OFFSET = 10_000_000
LARGEST_FIGURE = 1e9

EURO = Unit("€", N_("a price"))
RANGES = {name: shown for name, shown in FIGURES.items() if shown.options is None} | {"price": Shown(EURO, N_("Price"))}
"""What `min_…` and `max_…` can be put before."""
SORTS = ("part_number", *RANGES, "stock_quantity")


class _Query(Inputs):
    kind: Annotated[Kind | None, Choice(N_("Kind of spring"), KIND_LABELS)] = None
    material: Annotated[str | None, Choice(N_("Material"), MATERIAL_LABELS)] = None
    winding: Annotated[str | None, Choice(N_("Winding direction"), WINDING_LABELS)] = None
    in_stock: Annotated[bool, Flag(N_("In stock only"))] = False
    sort: Annotated[
        str,
        Choice(
            N_("Sort by"),
            {sign + name: name for name in SORTS for sign in ("", "-")},
            help="A minus sign before the name puts the largest first. Parts without the figure come last.",
        ),
    ] = "part_number"
    limit: Annotated[int, Number(PLAIN, N_("Parts per page"), "", 1, MAX_LIMIT, whole=True)] = DEFAULT_LIMIT
    offset: Annotated[int, Number(PLAIN, N_("Parts to skip"), "", 0, MAX_OFFSET, whole=True)] = 0


_BOUNDS: dict[str, Any] = {
    f"{side}_{name}": (Annotated[float | None, Number(shown.unit, str(shown.label), "", 0, LARGEST_FIGURE)], None)
    for name, shown in RANGES.items()
    for side in ("min", "max")
}
BOUND_FIELDS = tuple(_BOUNDS)
PartQuery = create_model("PartQuery", __base__=_Query, **_BOUNDS)
"""Every query field but the free text `q`."""


@dataclass(frozen=True, kw_only=True)
class Filters:
    """`ranges` holds the lowest and highest value of a figure, both included; None leaves a side open."""

    text: str
    kind: Kind | None
    material: str | None
    winding: str | None
    in_stock: bool
    ranges: Mapping[str, tuple[float | None, float | None]]
    sort: str
    limit: int
    offset: int


def read_filters(query: Mapping[str, str], language: Language = "en") -> Filters:
    text = query.get("q", "")
    if len(text) > MAX_NUMBER_LENGTH:
        raise refuse("q", "too_long", Text("Search for at most {count} characters.", count=MAX_NUMBER_LENGTH))
    values = dict(read_inputs(PartQuery, {name: query[name] for name in query if name != "q"}, language))
    ranges = {name: (values.pop(f"min_{name}"), values.pop(f"max_{name}")) for name in RANGES}
    crossed = [name for name, (low, high) in ranges.items() if low is not None and high is not None and low > high]
    if crossed:
        raise InputError(*map(_crossed, crossed))
    return Filters(text=text, ranges={name: r for name, r in ranges.items() if r != (None, None)}, **values)


def _crossed(name: str) -> Problem:
    message = Text("{field}: the lowest value is above the highest; swap them.", field=Text(str(RANGES[name].label)))
    return Problem(f"max_{name}", "conflict", message)
