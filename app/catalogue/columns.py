"""The parts on sale, column by column in memory: an object per part would not fit a large catalogue in a worker."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import count
from math import isnan
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from app.catalogue.part import PRICE_PLACES, Part, as_price, format_breaks, lookup_key, parse_breaks

Floats = NDArray[np.float64]
Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]

FIGURES = (
    "wire_diameter",
    "mean_diameter",
    "active_coils",
    "rate",
    "max_load",
    "max_travel",
    "max_shaft_diameter",
    "min_bore_diameter",
    "free_length",
    "body_length",
    "initial_tension",
    "buckling_length",
    "leg_angle",
    "stock_quantity",
    "example",
    "mass",
    "total_coils",
    "min_length",
    "block_length",
    "loop_angle",
    "first_leg_length",
    "second_leg_length",
)
"""`Matches` unpacks the first fifteen by position."""
TEXTS = ("kind", "material", "ends", "loops", "winding", "description", "price", "price_breaks", "derived")
NAMES = ("part_number", "lookup_key", *FIGURES, *TEXTS)

Batch = Mapping[str, Sequence[Any]]
"""Some parts: under each of `NAMES` their values, in the form in which the database holds them."""


class TextColumn:
    """Holds each different text once."""

    def __init__(self, texts: Iterable[Any], codes: NDArray[np.int32]) -> None:
        self.texts = tuple(texts)
        self.codes = codes

    def __getitem__(self, row: int) -> Any:
        return self.texts[self.codes.item(row)]

    def where(self, holds: Callable[[str], bool]) -> Mask:
        return np.array([text is not None and holds(text) for text in self.texts], dtype=bool)[self.codes]

    def equals(self, wanted: str) -> Mask:
        return self.where(wanted.__eq__)


class Columns:
    """Rows are in the order of their part numbers. A figure that a part lacks is NaN. Never changed once built."""

    def __init__(self, size: int, batches: Iterable[Batch]) -> None:
        self.figures = np.empty((size, len(FIGURES)))
        codes = np.empty((len(TEXTS), size), dtype=np.int32)
        numbering: dict[str, dict[Any, int]] = {name: defaultdict(count().__next__) for name in TEXTS}
        keys, numbers, start = [_as_bytes(())], [_as_bytes(())], 0
        for batch in batches:
            keys.append(_as_bytes(batch["lookup_key"]))
            numbers.append(_as_bytes(batch["part_number"]))
            rows = slice(start, start := start + len(keys[-1]))
            self.figures[rows] = np.array([batch[name] for name in FIGURES], dtype=float).T
            codes[:, rows] = [list(map(numbering[name].__getitem__, batch[name])) for name in TEXTS]

        order = np.concatenate(keys).argsort()
        self.keys, self.numbers = np.concatenate(keys)[order], np.concatenate(numbers)[order]
        for column in (*self.figures.T, *codes):
            column[:] = column[order]
        self.texts = {name: TextColumn(numbering[name], codes[place]) for place, name in enumerate(TEXTS)}
        prices = self.texts["price"]
        prices.texts = tuple(map(_price_text, prices.texts))
        self.prices: Floats = np.array(prices.texts, dtype=float)[prices.codes]
        """To filter and sort by; what a customer pays is worked out in decimals."""

    @classmethod
    def of(cls, parts: Iterable[Part]) -> "Columns":
        on_sale = [part for part in parts if not part.retired]
        batch = {name: list(map(_AS_STORED.get(name) or attrgetter(name), on_sale)) for name in NAMES}
        return cls(len(on_sale), [batch])

    def __len__(self) -> int:
        return len(self.keys)

    def figure(self, name: str) -> Floats:
        return self.figures[:, FIGURES.index(name)]

    def find(self, part_number: str) -> int | None:
        key = lookup_key(part_number).encode(errors="replace")
        # NumPy would widen the whole column to compare it with a longer key.
        row = int(self.keys.searchsorted(key[: self.keys.itemsize]))
        return row if row < len(self) and self.keys.item(row) == key else None

    def part(self, row: int) -> Part:
        values: dict[str, Any] = {name: column.texts[column.codes.item(row)] for name, column in self.texts.items()}
        values |= {name: v for name, v in zip(FIGURES, self.figures[row].tolist(), strict=True) if not isnan(v)}
        values |= {name: restore(values[name]) for name, restore in _RESTORED.items() if values.get(name) is not None}
        return Part(part_number=self.numbers.item(row).decode(), **values)


def _price_text(stored: int | None) -> str | None:
    return None if stored is None else f"{as_price(Decimal(stored).scaleb(-PRICE_PLACES)):f}"


def _as_bytes(texts: Iterable[str]) -> NDArray[np.bytes_]:
    return np.array(list(map(str.encode, texts)), dtype=np.bytes_)


_AS_STORED: dict[str, Callable[[Part], Any]] = {
    "lookup_key": lambda part: lookup_key(part.part_number),
    "price": lambda part: None if part.price is None else int(part.price.scaleb(PRICE_PLACES)),
    "price_breaks": lambda part: format_breaks(part.price_breaks),
    "derived": lambda part: " ".join(part.derived),
}
_RESTORED: dict[str, Callable[[Any], Any]] = {
    "price": Decimal,
    "price_breaks": parse_breaks,
    "derived": lambda names: frozenset(names.split()),
    "stock_quantity": int,
    "example": bool,
}
