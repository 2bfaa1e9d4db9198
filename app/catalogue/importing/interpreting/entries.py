"""What a list and the catalogue say of each part. The rows of one part are joined, from any sheet or location."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

from app.catalogue.importing.report import Remark, Report
from app.catalogue.importing.vocabulary.availability import added_up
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

    Its `place` is a location if it is `by_place`, and otherwise may be one. `free_stock` leaves out what is reserved.
    """

    sheet: str
    row: int
    part_number: str
    spring: Values | None
    given: dict[str, Any]
    warnings: Sequence[Remark]
    place: str
    by_place: bool
    free_stock: bool

    def remark(self, message: Text) -> Remark:
        return Remark(self.sheet, self.row, self.part_number, "", message)

    def warn(self, message: Text) -> None:
        self.warnings = [*self.warnings, self.remark(message)]


class Entries(dict[str, Entry]):
    """By look-up key."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._counts: dict[str, dict[str, int]] = {}

    def join(self, key: str, entry: Entry) -> Text | None:
        """To the earlier entry of its part. If they disagree, it says how instead."""
        first, count = self[key], entry.given.get("stock_quantity")
        placed = (first.place or first.by_place) and "stock_quantity" in first.given
        counts = self._counts.setdefault(key, {first.place: first.given["stock_quantity"]} if placed else {})
        if count is not None and counts and entry.place and not entry.by_place and entry.place not in counts:
            return Text("An earlier row has stock of this part too. To add them up, map the column of the location.")
        if entry.by_place and not entry.place and len(counts) > 1 and count == sum(counts.values()):
            # A total without a name.
            count = None
        other_count = entry.by_place and count is not None and counts.setdefault(entry.place, count) != count
        ours = {name: value for name, value in first.given.items() if name != "stock_quantity" or not entry.by_place}
        other_spring = first.spring and entry.spring and first.spring != entry.spring
        if other_count or other_spring or ours | entry.given != entry.given | ours:
            row = f"{first.row} ({first.sheet})" if first.sheet != entry.sheet else str(first.row)
            return Text("Row {row} has the same part number with other figures.", row=row)
        self._report.repeated += (first.spring, first.given, first.place) == (entry.spring, entry.given, entry.place)
        joined = self[key] = entry if entry.spring and not first.spring else first
        joined.given, joined.free_stock = first.given | entry.given, (first if count is None else entry).free_stock
        if entry.by_place and counts:
            joined.given["stock_quantity"] = reduce(added_up, counts.values())
        return None
