"""The parts on sale, column by column in memory: an object per part would not fit a large catalogue in a worker."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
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
TEXTS = ("kind", "material", "ends", "loops", "winding", "description", "price", "price_breaks", "derived")
NAMES = ("part_number", *FIGURES, *TEXTS)


class TextColumn:
    """Holds each different text once."""

    def __init__(self, texts: Sequence[Any], order: Rows) -> None:
        numbered: dict[Any, int] = {}
        self.codes = np.array([numbered.setdefault(text, len(numbered)) for text in texts], dtype=np.int32)[order]
        self.texts = tuple(numbered)

    def __getitem__(self, row: int) -> Any:
        return self.texts[self.codes.item(row)]

    def where(self, holds: Callable[[str], bool]) -> Mask:
        return np.array([text is not None and holds(text) for text in self.texts], dtype=bool)[self.codes]

    def equals(self, wanted: str) -> Mask:
        return self.where(wanted.__eq__)


class Columns:
    """Rows are in the order of their part numbers. A figure that a part lacks is NaN. Never changed once built."""

    def __init__(self, read: Callable[[str], Sequence[Any]]) -> None:
        """`read` gives one whole column of `NAMES` at a time, in the form in which the database holds it."""
        numbers = read("part_number")
        keys = np.array([lookup_key(number).encode() for number in numbers], dtype=np.bytes_)
        order = keys.argsort()
        self.keys = keys[order]
        self.numbers = np.array([number.encode() for number in numbers], dtype=np.bytes_)[order]
        self.figures = np.empty((len(order), len(FIGURES)))
        for place, name in enumerate(FIGURES):
            self.figures[:, place] = np.array(read(name), dtype=float)[order]
        self.texts = {name: TextColumn(read(name), order) for name in TEXTS}
        prices = self.texts["price"]
        prices.texts = tuple(_price_text(stored) for stored in prices.texts)
        self.prices: Floats = np.array(prices.texts, dtype=float)[prices.codes]
        """To filter and sort by; what a customer pays is worked out in decimals."""

    @classmethod
    def of(cls, parts: Iterable[Part]) -> "Columns":
        on_sale = [part for part in parts if not part.retired]
        return cls(lambda name: [_AS_STORED.get(name, _same)(getattr(part, name)) for part in on_sale])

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
        values: dict[str, Any] = {name: column[row] for name, column in self.texts.items()}
        values |= {name: v if v == v else None for name, v in zip(FIGURES, self.figures[row].tolist(), strict=True)}
        values |= {name: restore(values[name]) for name, restore in _RESTORED.items() if values[name] is not None}
        return Part(part_number=self.numbers.item(row).decode(), **values)


def _price_text(stored: int | None) -> str | None:
    return None if stored is None else f"{as_price(Decimal(stored).scaleb(-PRICE_PLACES)):f}"


def _same(value: Any) -> Any:
    return value


_AS_STORED: dict[str, Callable[[Any], Any]] = {
    "price": lambda price: None if price is None else int(price.scaleb(PRICE_PLACES)),
    "price_breaks": format_breaks,
    "derived": lambda names: " ".join(sorted(names)),
}
_RESTORED: dict[str, Callable[[Any], Any]] = {
    "price": Decimal,
    "price_breaks": parse_breaks,
    "derived": lambda names: frozenset(names.split()),
    "stock_quantity": int,
    "example": bool,
}
