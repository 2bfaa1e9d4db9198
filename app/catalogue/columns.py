"""The parts on sale, column by column in memory: an object per part would not fit a large catalogue in a worker."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import count
from math import isnan
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.catalogue.part import (
    PRICE_PLACES,
    Figure,
    Part,
    PriceBreak,
    as_price,
    format_breaks,
    format_own,
    lookup_key,
    parse_breaks,
    parse_own,
)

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
TEXTS = (
    "kind",
    "material",
    "ends",
    "loops",
    "winding",
    "description",
    "price",
    "price_breaks",
    "derived",
    "expected_on",
    "lead_time_days",
)
NAMES = ("part_number", "lookup_key", "shop_id", "own", "reserved_quantity", *FIGURES, *TEXTS)

Batch = Mapping[str, Sequence[Any]]
"""Some parts: under each of `NAMES` their values, in the form in which the database holds them."""


class Trade(NamedTuple):
    """What can change about a part without a reload."""

    part_number: str
    stock_quantity: int | None
    reserved_quantity: int
    price: Decimal | None
    price_breaks: tuple[PriceBreak, ...]
    shop_id: str | None
    expected_on: date | None
    lead_time_days: int | None


class TextColumn:
    """Holds each different text once."""

    def __init__(self, texts: Iterable[Any], codes: NDArray[np.int32]) -> None:
        self.texts = list(texts)
        self.codes = codes
        self._added: dict[Any, int] = {}

    def __getitem__(self, row: int) -> Any:
        return self.texts[self.codes.item(row)]

    def __setitem__(self, row: int, text: Any) -> None:
        if text not in self._added:
            self.texts.append(text)
            self._added[text] = len(self.texts) - 1
        self.codes[row] = self._added[text]

    def of(self, rows: Rows) -> list[Any]:
        return list(map(self.texts.__getitem__, self.codes[rows].tolist()))

    def where(self, holds: Callable[[str], bool]) -> Mask:
        return np.array([text is not None and holds(text) for text in self.texts], dtype=bool)[self.codes]

    def equals(self, wanted: str) -> Mask:
        return self.where(wanted.__eq__)


class _OwnFigures:
    """Spreads the figures that only some kinds have over a column each."""

    def __init__(self, size: int) -> None:
        self.numbers: dict[str, Floats] = defaultdict(lambda: np.full(size, np.nan))
        self.codes: dict[str, NDArray[np.int32]] = defaultdict(lambda: np.zeros(size, dtype=np.int32))
        self.numbering: dict[str, dict[str | None, int]] = defaultdict(lambda: {None: 0})

    def read(self, first_row: int, stored: Iterable[str]) -> None:
        for row, text in enumerate(stored, first_row):
            for name, value in parse_own(text).items() if text else ():
                if isinstance(value, str):
                    self.codes[name][row] = self.numbering[name].setdefault(value, len(self.numbering[name]))
                else:
                    self.numbers[name][row] = value


class Columns:
    """Rows are in the order of their part numbers. A figure that a part lacks is NaN.

    Once built, only what `Trade` has changes: `amend` writes it in place, at a cost that does not depend on the size.
    """

    def __init__(self, size: int, batches: Iterable[Batch]) -> None:
        self.figures = np.empty((size, len(FIGURES)))
        codes = np.empty((len(TEXTS), size), dtype=np.int32)
        numbering: dict[str, dict[Any, int]] = {name: defaultdict(count().__next__) for name in TEXTS}
        keys, numbers, shop_ids, start = [_as_bytes(())], [_as_bytes(())], [_as_bytes(())], 0
        own, reserved = _OwnFigures(size), np.empty(size)
        for batch in batches:
            keys.append(_as_bytes(batch["lookup_key"]))
            numbers.append(_as_bytes(batch["part_number"]))
            shop_ids.append(_as_bytes(shop_id or "" for shop_id in batch["shop_id"]))
            own.read(start, batch["own"])
            rows = slice(start, start := start + len(keys[-1]))
            self.figures[rows] = np.array([batch[name] for name in FIGURES], dtype=float).T
            reserved[rows] = batch["reserved_quantity"]
            codes[:, rows] = [list(map(numbering[name].__getitem__, batch[name])) for name in TEXTS]

        order = np.concatenate(keys).argsort()
        self.keys, self.numbers = np.concatenate(keys)[order], np.concatenate(numbers)[order]
        self._shop_ids = np.concatenate(shop_ids)[order]
        for column in (*self.figures.T, *codes, *own.numbers.values(), *own.codes.values()):
            column[:] = column[order]
        self._quantities = _quantities(self.figures[:, FIGURES.index("stock_quantity")].copy(), reserved[order])
        self.texts = {name: TextColumn(numbering[name], codes[place]) for place, name in enumerate(TEXTS)}
        self._own_numbers = dict(own.numbers)
        self._own_texts = {name: TextColumn(own.numbering[name], column) for name, column in own.codes.items()}
        prices = self.texts["price"]
        prices.texts = list(map(_price_text, prices.texts))
        self.prices: Floats = np.array(prices.texts, dtype=float)[prices.codes]
        """To filter and sort by; what a customer pays is worked out in decimals."""
        self._new_shop_ids: dict[int, str | None] = {}

    @classmethod
    def of(cls, parts: Iterable[Part]) -> "Columns":
        on_sale = [part for part in parts if not part.retired]
        batch = {name: list(map(_AS_STORED.get(name) or attrgetter(name), on_sale)) for name in NAMES}
        return cls(len(on_sale), [batch])

    def __len__(self) -> int:
        return len(self.keys)

    def figure(self, name: str) -> Floats:
        """A number of every part, by the name that `Part.figure` takes."""
        if name in self._quantities:
            return self._quantities[name]
        if name in FIGURES:
            return self.figures[:, FIGURES.index(name)]
        own = self._own_numbers.get(name)
        if name not in _OF_ROUND_WIRE:
            return np.full(len(self), np.nan) if own is None else own
        following = _OF_ROUND_WIRE[name](self.figure("wire_diameter"), self.figure("mean_diameter"))
        return following if own is None else np.where(np.isnan(own), following, own)

    def amend(self, changes: Iterable[Trade]) -> None:
        for each in changes:
            if (row := self.find(each.part_number)) is None:
                continue
            stock = np.nan if each.stock_quantity is None else each.stock_quantity
            for name, value in _quantities(np.array(stock), np.array(each.reserved_quantity)).items():
                self._quantities[name][row] = value
            price = None if each.price is None else as_price(each.price)
            self.prices[row] = np.nan if price is None else float(price)
            self.texts["price"][row] = None if price is None else f"{price:f}"
            self.texts["price_breaks"][row] = format_breaks(each.price_breaks)
            self._new_shop_ids[row] = each.shop_id
            self.texts["expected_on"][row] = each.expected_on and each.expected_on.isoformat()
            self.texts["lead_time_days"][row] = each.lead_time_days

    def text(self, name: str) -> TextColumn:
        """A choice or other text of every part; None where a part lacks it."""
        column = self.texts.get(name) or self._own_texts.get(name)
        return column or TextColumn([None], np.zeros(len(self), dtype=np.int32))

    def find(self, part_number: str) -> int | None:
        key = lookup_key(part_number).encode(errors="replace")
        # NumPy would widen the whole column to compare it with a longer key.
        row = int(self.keys.searchsorted(key[: self.keys.itemsize]))
        return row if row < len(self) and self.keys.item(row) == key else None

    def part(self, row: int) -> Part:
        values: dict[str, Any] = {name: column.texts[column.codes.item(row)] for name, column in self.texts.items()}
        values |= {name: v for name, v in zip(FIGURES, self.figures[row].tolist(), strict=True) if not isnan(v)}
        quantities = self._quantities
        stock = quantities["stock_quantity"].item(row)
        values["stock_quantity"] = None if isnan(stock) else stock
        values["reserved_quantity"] = int(quantities["reserved_quantity"].item(row))
        values |= {name: restore(values[name]) for name, restore in _RESTORED.items() if values.get(name) is not None}
        values["shop_id"] = self._new_shop_ids.get(row, self._shop_ids.item(row).decode() or None)
        return Part(part_number=self.numbers.item(row).decode(), own=self._own(row), **values)

    def _own(self, row: int) -> dict[str, Figure]:
        numbers = {name: value for name, column in self._own_numbers.items() if not isnan(value := column.item(row))}
        return numbers | {name: text for name, column in self._own_texts.items() if (text := column[row]) is not None}


def _quantities(stock: Floats, reserved: Floats) -> dict[str, Floats]:
    available = np.maximum(stock - reserved, 0)
    return {"stock_quantity": stock, "reserved_quantity": reserved, "available_quantity": available}


def _price_text(stored: int | None) -> str | None:
    return None if stored is None else f"{as_price(Decimal(stored).scaleb(-PRICE_PLACES)):f}"


def _as_bytes(texts: Iterable[str]) -> NDArray[np.bytes_]:
    return np.array(list(map(str.encode, texts)), dtype=np.bytes_)


_OF_ROUND_WIRE: dict[str, Callable[[Floats, Floats], Floats]] = {
    "outer_diameter": lambda wire, mean: (mean + wire).round(9),
    "inner_diameter": lambda wire, mean: (mean - wire).round(9),
    "spring_index": lambda wire, mean: mean / wire,
}
"""What follows from the wire and the mean diameter, for a part that has no such figure of its own."""
_AS_STORED: dict[str, Callable[[Part], Any]] = {
    "lookup_key": lambda part: lookup_key(part.part_number),
    "price": lambda part: None if part.price is None else int(part.price.scaleb(PRICE_PLACES)),
    "price_breaks": lambda part: format_breaks(part.price_breaks),
    "expected_on": lambda part: part.expected_on and part.expected_on.isoformat(),
    "own": lambda part: format_own(part.own),
    "derived": lambda part: " ".join(part.derived),
}
_RESTORED: dict[str, Callable[[Any], Any]] = {
    "price": Decimal,
    "price_breaks": parse_breaks,
    "derived": lambda names: frozenset(names.split()),
    "expected_on": date.fromisoformat,
    "stock_quantity": int,
    "example": bool,
}
