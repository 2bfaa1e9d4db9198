"""What a list and the catalogue say of each part. The rows of one part are joined, from any sheet or location."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

from app.catalogue.importing.report import Remark, Report
from app.catalogue.importing.vocabulary.availability import SOME, added_up
from app.catalogue.importing.vocabulary.fields import TRADE
from app.catalogue.part import Part
from app.catalogue.published import STORED
from app.worksheet import Text

SPRING = ("kind", *STORED)
"""What an import replaces as a whole, so that a part never has figures of two lists."""
REST = ("part_number", "description", *TRADE, "example", "retired")
COLUMNS = (*SPRING, *REST)
Values = tuple[Any, ...]
Known = tuple[str, str] | None
_STOCK = "stock_quantity"


class Stored(dict[str, Values]):
    """The values of `COLUMNS`, by look-up key."""

    def known(self, key: str) -> Known:
        """The kind and material of a part that is no example."""
        return (values[0], values[1]) if (values := self.get(key)) and not values[-2] else None

    def part(self, key: str) -> Part:
        return Part(**dict(zip(COLUMNS, self[key], strict=True)))


@dataclass(slots=True)
class Entry:
    """`spring` has the values of `SPRING`, or is None in a price list. `given` has the other filled cells.

    `location` is None in a list that names none, where its `unread` cells may be one. `free_stock` is net of orders.
    """

    sheet: str
    row: int
    part_number: str
    spring: Values | None
    given: dict[str, Any]
    warnings: Sequence[Remark]
    location: str | None
    unread: str
    free_stock: bool

    def remark(self, message: Text) -> Remark:
        return Remark(self.sheet, self.row, self.part_number, "", message)

    def warn(self, message: Text) -> None:
        self.warnings = [*self.warnings, self.remark(message)]


class Entries(dict[str, Entry]):
    """By look-up key."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._counts: dict[str, dict[str | None, int]] = {}
        """Of the parts with several rows, by location."""

    def join(self, key: str, entry: Entry) -> Text | None:
        """To the earlier entry of its part. If they disagree, it says how instead."""
        first, count = self[key], entry.given.pop(_STOCK, None)
        counts = self._counts.setdefault(key, {})
        if _STOCK in first.given:
            counts[first.location] = first.given.pop(_STOCK)
        repeats = count is not None and entry.location in counts
        if repeats and entry.sheet == first.sheet and entry.unread != first.unread:
            return Text("An earlier row has stock of this part too. To add them up, map the column of the location.")
        differs = any(first.given.get(name, value) != value for name, value in entry.given.items())
        other_spring = first.spring and entry.spring and first.spring != entry.spring
        if differs or other_spring or (repeats and counts[entry.location] != count):
            row = f"{first.row} ({first.sheet})" if first.sheet != entry.sheet else str(first.row)
            return Text("Row {row} has the same part number with other figures.", row=row)
        self._report.repeated += (first.sheet, first.location) == (entry.sheet, entry.location)
        joined = self[key] = entry if entry.spring and not first.spring else first
        joined.given, joined.free_stock = first.given | entry.given, (first if count is None else entry).free_stock
        counts |= {} if count is None else {entry.location: count}
        return None

    def add_up_stock(self) -> None:
        """After the last row. Without a bad row, a part's stock over several rows or locations is not known."""
        for key in self._report.bad_keys & self.keys():
            if self._counts.pop(key, None) or self[key].location is not None:
                self[key].given.pop(_STOCK, None)
        for key, counts in self._counts.items():
            total = counts.pop(None, None)
            if len(counts) > 2 and 2 * counts.get("", -1) == sum(counts.values()):
                # A total without a name.
                del counts[""]
            stock = reduce(added_up, counts.values()) if counts else total
            if total not in (None, stock) and not (total == SOME and stock):
                message = Text("Its stock is not the sum of that at its locations. Correct one, or ignore the total.")
                self._report.reject(self[key].remark(message))
            elif stock is not None:
                self[key].given[_STOCK] = stock
