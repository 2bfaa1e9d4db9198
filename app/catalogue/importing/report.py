"""What an import found and what it changes, for the command line and the staff page alike."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from app.catalogue.part import Part, lookup_key
from app.worksheet import Problem, Text

MAX_LISTED = 10_000
Item = TypeVar("Item")


@dataclass
class Listing(Generic[Item]):
    """Counts everything and keeps the first ones, so that a file full of faults costs no more than a sound one."""

    count: int = 0
    items: list[Item] = field(default_factory=list)

    def add(self, item: Item) -> None:
        self.count += 1
        if len(self.items) < MAX_LISTED:
            self.items.append(item)


class Remark(NamedTuple):
    """`row` is the number that a spreadsheet shows; `column` is a heading, or empty for the row as a whole."""

    sheet: str
    row: int
    part_number: str
    column: str
    message: Text


class Difference(NamedTuple):
    field: str
    old: object
    new: object


class Change(NamedTuple):
    part_number: str
    differences: list[Difference]


class OpenOrder(NamedTuple):
    """An order that waits for a part of which these fields change, or `retired`."""

    reference: str
    part_number: str
    fields: list[str]


class PriceJump(NamedTuple):
    part_number: str
    old: Decimal
    new: Decimal


class ColumnUse(NamedTuple):
    """`field` is empty for a column that is not read. A `suggestion` is a choice as `Options.mapping` takes it."""

    label: str
    field: str
    unit: str
    samples: list[str]
    suggestion: str


@dataclass
class Report:
    """A `problem` stops the file as a whole. Two reports with the same `fingerprint` make the same changes.

    `price_jumps` are among the `prices_compared` with the catalogue's. `samples` are a few parts as they will be sold.
    `remembered` has the answers that were taken from an earlier import, by option or by the label of a column.
    """

    sheets: list[str] = field(default_factory=list)
    columns: dict[str, ColumnUse] = field(default_factory=dict)
    remembered: dict[str, str] = field(default_factory=dict)
    problem: Problem | None = None
    notes: dict[str, Text] = field(default_factory=dict)
    bad_rows: Listing[Remark] = field(default_factory=Listing)
    bad_keys: set[str] = field(default_factory=set)
    warnings: Listing[Remark] = field(default_factory=Listing)
    added: Listing[str] = field(default_factory=Listing)
    changed: Listing[Change] = field(default_factory=Listing)
    retired: Listing[str] = field(default_factory=Listing)
    open_orders: Listing[OpenOrder] = field(default_factory=Listing)
    price_jumps: Listing[PriceJump] = field(default_factory=Listing)
    prices_compared: int = 0
    samples: list[Part] = field(default_factory=list)
    foreign_currency: str = ""
    passed_over: int = 0
    unchanged: int = 0
    repeated: int = 0
    kinds: set[str] = field(default_factory=set)
    acceptable: bool = False
    fingerprint: str = ""
    written: bool = False

    @property
    def prices_need_confirming(self) -> bool:
        return 2 * self.price_jumps.count > self.prices_compared

    def reject(self, remark: Remark) -> None:
        self.bad_rows.add(remark)
        self.bad_keys.add(lookup_key(remark.part_number))

    def note_once(self, message: str, **values: str | float | Text) -> None:
        """Once, however many rows or sheets give rise to it."""
        text = Text(message, **values)
        self.notes.setdefault(text.render("en"), text)
