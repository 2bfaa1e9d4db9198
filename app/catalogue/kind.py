"""A kind of spring as the catalogue sees it. The catalogue is handed these, and never asks which one it has."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from app.catalogue.columns import Columns, Floats
from app.catalogue.importing.vocabulary.facet import Importing
from app.catalogue.part import Figure, Part
from app.catalogue.published import Published
from app.catalogue.rules import Matching
from app.worksheet import Shown
from app.worksheet.units import Unit


@dataclass(frozen=True, kw_only=True)
class Figures:
    """The public figures of a kind: in the API, on the pages, as filters and in an export."""

    shown: Mapping[str, Shown]
    """With label and unit, in the order of a part's page, under the names of the calculators' results."""
    load: str
    """The public name of a part's `max_load`."""
    travel: str
    """The public name of a part's `max_travel`."""
    size: tuple[str, str, str]
    """What "1x10x40" means, thinnest first."""
    listed: tuple[str, ...]
    """The columns of a table of such parts."""
    thickness: str = "wire_diameter"
    """The figure that says how thick its material is."""

    def __post_init__(self) -> None:
        if unknown := {"rate", self.load, self.travel, *self.size, *self.listed} - set(self.shown):
            raise ValueError(f"These figures lack a label and unit: {', '.join(sorted(unknown))}.")

    @cached_property
    def stored_as(self) -> dict[str, str]:
        """For each public name, the name that `Part.figure` and `Columns.figure` take."""
        return {name: name for name in self.shown} | {self.load: "max_load", self.travel: "max_travel"}

    @cached_property
    def written_size(self) -> tuple[str, ...]:
        """`size` as the trade writes it: in the order of the `listed` columns, if all three are among those."""
        written = tuple(name for name in self.listed if name in self.size)
        return written if len(written) == len(self.size) else self.size

    @property
    def load_unit(self) -> Unit:
        return self.shown[self.load].unit

    @property
    def travel_unit(self) -> Unit:
        return self.shown[self.travel].unit

    @property
    def rate_unit(self) -> Unit:
        return self.shown["rate"].unit

    def of(self, part: Part) -> dict[str, Figure | None]:
        """None for one that is not known."""
        return {name: part.figure(stored) for name, stored in self.stored_as.items()}

    def derived(self, part: Part) -> list[str]:
        return [name for name, stored in self.stored_as.items() if stored in part.derived]


class Examples(NamedTuple):
    """A kind's share of the starter range."""

    springs: Callable[[], Iterable[tuple[str, Published]]]
    """Each with all its figures derived, under what follows the kind's series in its part number."""
    base_price: float
    """Made up, in euros."""
    later: Callable[[], Iterable[tuple[str, Published]]] = tuple
    """More springs, which a database of an earlier release lacks and is given."""


@dataclass(frozen=True, eq=False, kw_only=True)
class StockKind:
    name: str
    """In addresses, the API and the database. Its calculators are those under `springs/{name}/`."""
    label: str
    words: tuple[str, ...]
    """What people type into the search for it, in any language."""
    series: str
    """The letters with which its part numbers start."""
    matching: Matching
    importing: Importing
    figures: Figures
    published: type[Published]
    examples: Examples

    def complete(self, row: Mapping[str, Any]) -> dict[str, Any]:
        """The kind, material and figures of a `Part`, from what a list gives under their stored names.

        Raises `InputError` for a spring that cannot exist.
        """
        return self.published.completed(row).as_row() | {"kind": self.name}


Kinds = Mapping[str, StockKind]
"""The table of kinds, by name."""


def all_figures(kinds: Kinds) -> dict[str, Shown]:
    """Of all kinds together, each beside its neighbours; a name has the label and unit of the first kind with it."""
    order: list[str] = []
    shown: dict[str, Shown] = {}
    for kind in kinds.values():
        place = len(order)
        for name, figure in reversed(list(kind.figures.shown.items())):
            if name not in shown:
                shown[name] = figure
                order.insert(place, name)
            place = min(place, order.index(name))
    return {name: shown[name] for name in order}


def public_column(kinds: Kinds, columns: Columns, name: str) -> Floats:
    """A public figure of every part; NaN for the parts of a kind that does not have it."""
    stored = {kind.name: kind.figures.stored_as[name] for kind in kinds.values() if name in kind.figures.shown}
    values = np.full(len(columns), np.nan)
    for source in set(stored.values()):
        having = {kind for kind in stored if stored[kind] == source}
        np.copyto(values, columns.figure(source), where=columns.texts["kind"].where(having.__contains__))
    return values
