"""Turns the rows of one table into entries, and reports the rows that are no part or cannot be one."""

import re
from collections.abc import Iterator
from math import isclose
from typing import Any

from app.catalogue.importing.interpreting.cells import REMEMBERED, Cells, Worded
from app.catalogue.importing.interpreting.entries import Entry, Known, Stored, Values
from app.catalogue.importing.interpreting.kind_choice import KindChoice, unclear_kind
from app.catalogue.importing.interpreting.layout import BadCellError, picker
from app.catalogue.importing.interpreting.mapping import is_price_list, lacking, lacks_columns
from app.catalogue.importing.interpreting.material_choice import LETTERS, MaterialChoice
from app.catalogue.importing.interpreting.prices import Prices
from app.catalogue.importing.interpreting.shops import ShopRows
from app.catalogue.importing.interpreting.stock import Stock
from app.catalogue.importing.interpreting.unread import Samples
from app.catalogue.importing.reading.spelling import Row, cell_text
from app.catalogue.importing.report import Remark
from app.catalogue.importing.vocabulary.facet import Doubt
from app.catalogue.importing.vocabulary.fields import TRADE
from app.catalogue.importing.vocabulary.mentions import SILENT
from app.catalogue.part import MAX_DESCRIPTION_LENGTH, Part, lookup_key
from app.catalogue.published import ROUNDING_IN_LISTS
from app.worksheet import InputError, Text, refuse

_TOTAL = re.compile(r"(sub|grand |eind)?(total|totaal|sum|som|summe|gesamt)\b[^0-9]*", re.IGNORECASE)
_OF_AN_UPDATE = ("shop_id", "stock_as_of", "expected_on", "lead_time_days")
_Read = tuple[Values | None, dict[str, Any], list[Doubt]]


class Rows:
    def __init__(self, cells: Cells, stored: Stored) -> None:
        self._cells, self._stored, self._report = cells, stored, cells.report
        table = self._table = cells.table
        self._price_list = is_price_list(table)
        self._incomplete = {kind for kind in table.vocabulary.kinds if lacking(table, kind)}
        self._may_update = bool(self._incomplete and table.having(*TRADE))
        self._others = [column.name for column in table.having(*_OF_AN_UPDATE, "description", "example")]
        self._prices, self._stock, self._shop = Prices(cells), Stock(cells), ShopRows(table) if table.shop else None
        self._kind, self._material, self._samples = KindChoice(cells), MaterialChoice(cells), Samples(cells)
        self._kind_row = self._material_row = 0
        self._naming = picker(table.having("kind", "material"))
        self._chosen: dict[object, tuple[str | None, str, str]] = {}
        self._lacking: InputError | None = None

    def entries(self) -> Iterator[tuple[str, Entry]]:
        """Each with its look-up key."""
        cells, stock, sheet, sound = self._cells, self._stock, self._table.sheet.name, False
        for number, row in self._table.rows():
            part_number = cells.part_number(number, row)
            key, (location, unread) = lookup_key(part_number), stock.place(row)
            if self._skip(number, row, part_number, key, location):
                continue
            try:
                spring, given, doubts = self._read(number, cells.whole(row, part_number), part_number, key)
            except BadCellError as error:
                self._check_no_headings(number, row)
                self._report.reject(Remark(sheet, number, part_number[:80], error.column, error.message))
            else:
                sound, warnings = True, [Remark(sheet, number, part_number, *each) for each in doubts] if doubts else ()
                yield key, Entry(sheet, number, part_number, spring, given, warnings, location, unread, stock.free)
        if self._lacking and not sound:
            raise self._lacking
        self._kind.check()
        cells.forget_unused_columns()
        self._samples.check()
        self._material.check()

    def _skip(self, number: int, row: Row, part_number: str, key: str, location: str | None) -> bool:
        """Comments, totals, remarks and subtitles, and a shop's other products."""
        if self._shop:
            other = self._shop.is_repeat(row) or key not in self._stored
            self._report.passed_over += other
            return other
        if (text := self._cells.remarks.between.get(number)) is not None:
            if number in self._cells.remarks.sections:
                self._enter_section(number, text)
            if self._table.sheet.is_comment(row):
                return True
        elif not (
            _TOTAL.fullmatch(part_number or _first_text(row))
            or (location and any(map(_TOTAL.fullmatch, location.split("\n"))))
            or number in self._cells.remarks.commented_out
        ):
            return False
        message = Text("The row is skipped: it looks like a remark or a total, not a part.")
        self._report.warnings.add(Remark(self._table.sheet.name, number, (text or _first_text(row))[:80], "", message))
        return True

    def _enter_section(self, number: int, text: str) -> None:
        """A subtitle ends those that stood under the one that it follows up."""
        self._chosen.clear()
        self._prices.enter_section(text)
        kind, material = self._kind.enter_section(text), self._material.enter_section(text)
        if kind and not material and self._material_row >= self._kind_row > 0:
            self._material.section, self._material_row = SILENT, 0
        if material and not kind and self._kind_row > self._material_row > 0:
            self._kind.section, self._kind_row = None, 0
        self._kind_row = number if kind else self._kind_row
        self._material_row = number if material else self._material_row

    def _check_no_headings(self, number: int, row: Row) -> None:
        """Skipping them as a bad row would put the rows below under the wrong ones."""
        texts = [text for cell in row if isinstance(cell, str) and (text := cell_text(cell)) and not text[0].isdigit()]
        fields = {reading.field.name for text in texts if (reading := self._table.vocabulary.read_heading(text))}
        read = self._table.having(*self._table.vocabulary.fields)
        if "part_number" in fields and len(fields) > 1 and 2 * len(fields) > len(read):
            message = Text("Row {row} has other headings. Give each table a sheet or file of its own.", row=str(number))
            raise refuse("file", "conflict", message)

    def _read(self, number: int, row: Row, part_number: str, key: str) -> _Read:
        remarks, known = self._cells.remarks_in(row), self._stored.known(key)
        if self._shop:
            self._shop.mend(row)
        if self._price_list or (self._may_update and self._is_update(row, key, known)):
            spring, values, doubts = self._update(row, None if self._price_list else self._stored.part(key))
        else:
            spring, values, doubts = self._spring(row, part_number, key, remarks, known)
        given = {name: values[name] for name in self._others if name in values} if self._others else {}
        if (count := self._stock.read(row)) is not None:
            given["stock_quantity"] = count
        # Beside springs in stock, a delivery time is that of the parcel, and says nothing of a back order.
        if count == 0 and "delivery_time" in values:
            given.setdefault("lead_time_days", values["delivery_time"])
        given |= self._prices.read(number, row, remarks)
        if self._shop and (regular := self._shop.before_sale(row)):
            lowers = not (present := self._stored.part(key).price) or present > (given.get("price") or 0)
            given |= self._prices.read(number, regular, remarks) if lowers else {}
            doubts.append(self._shop.on_sale(row, taken=not lowers))
        return spring, given, doubts

    def _is_update(self, row: Row, key: str, known: Known) -> bool:
        """A list of prices or stock may repeat some sizes, too few to describe the spring."""
        if known:
            return known[0] in self._incomplete and not self._kind.denies(row, known[0])
        return key in self._stored and len(self._incomplete) == len(self._table.vocabulary.kinds)

    def _update(self, row: Row, part: Part | None) -> _Read:
        values = self._cells.values(row, part.kind if part else None)
        for name, value in values.items():
            if part and isinstance(value, float) and name not in part.derived | {"mass"}:
                stored = part.figure(name)
                if isinstance(stored, float) and not isclose(value, stored, rel_tol=ROUNDING_IN_LISTS):
                    message = Text("The catalogue has another figure here. To change a spring, list all its sizes.")
                    raise BadCellError(self._cells.label_of(name, part.kind), message)
        return None, {name: value for name, value in values.items() if name not in ("description", "example")}, []

    def _spring(self, row: Row, part_number: str, key: str, remarks: Worded, known: Known) -> _Read:
        named, name, material = self._choose(row, part_number, remarks, known)
        kind, values = self._table.vocabulary.kinds[name], self._cells.values(row, name)
        values["material"] = material
        if known and "derived" in values:
            values["stored"] = self._stored.part(key)
        if not ("max_load" in values or "max_travel" in values or "min_length" in values):
            self._material.check_strength(row, material, remarks)
        try:
            spring, doubts = kind.importing.spring(kind.published, values)
        except InputError as error:
            problem = error.problems[0]
            # More travel than length is what a spring of another kind has.
            if not named and problem.code == "out_of_range" and problem.field in ("free_length", "max_load"):
                self._kind.evident.append(False)
            raise BadCellError(self._cells.label_of(problem.field, name), problem.message) from None
        stored: Values = (name, *spring.as_tuple())
        self._samples.offer(kind, row, spring)
        if not named and kind.importing.evident:
            self._kind.evident.append(kind.importing.evident(spring))
        if "description" in values and len(values["description"]) > MAX_DESCRIPTION_LENGTH:
            values["description"] = values["description"][:MAX_DESCRIPTION_LENGTH].rstrip()
            message = Text("Only the first {count} characters are kept.", count=MAX_DESCRIPTION_LENGTH)
            doubts.append(("description", message))
        return stored, values, doubts and [(self._cells.label_of(figure, name), text) for figure, text in doubts]

    def _choose(self, row: Row, part_number: str, remarks: Worded, known: Known) -> tuple[str | None, str, str]:
        """The kind that the file names, the kind that is taken, and the material. Most rows say the same of those."""
        told, series = self._kind.told(row), self._table.vocabulary.mentions.series(part_number)
        signs = (told, series, known, remarks, self._naming(row), *LETTERS.findall(part_number))
        if chosen := self._chosen.get(signs):
            return chosen
        named = self._kind.of(row, remarks, told, series and series[0], known and known[0])
        if not (name := named or self._kind.assumed):
            raise unclear_kind()
        if name in self._incomplete:
            self._lacking = self._lacking or lacks_columns(self._table, name)
            if not named and len(self._incomplete) < len(self._table.vocabulary.kinds):
                raise unclear_kind()
            raise BadCellError("", lacks_columns(self._table, name))
        material = self._material.of(row, part_number, remarks, known and known[1], series and series[1])
        if len(self._chosen) < REMEMBERED:
            self._chosen[signs] = named, name, material
        return named, name, material


def _first_text(row: Row) -> str:
    return next(filter(None, map(cell_text, row)), "")
