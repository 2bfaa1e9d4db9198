"""Reads the cells of one table as values: numbers in base units, prices, and the names of materials and the like."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import islice
from typing import Any, NamedTuple

from app.catalogue.importing import measures, terms, trade
from app.catalogue.importing.fields import COILS, FIELDS, LK, Field
from app.catalogue.importing.figures import LARGEST_FIGURE, SMALLEST_FIGURE
from app.catalogue.importing.files import Cell, Row
from app.catalogue.importing.layout import Column, Table
from app.catalogue.importing.mapping import field_name, has
from app.catalogue.importing.numbers import NOTHING, check_usable, proven_signs, read_cell, settle_sign
from app.catalogue.importing.spelling import cell_text
from app.catalogue.part import MAX_NUMBER_LENGTH
from app.worksheet import InputError, Text, refuse
from app.worksheet.numbers import printable
from app.worksheet.units import Unit

WIRE_RANGE = (0.03, 100.0)
"""In mm: well beyond what is wound cold or hot."""
STORED_AS = {"torsion_rate": "rate", "max_force": "max_load", "max_moment": "max_load", "max_angle": "max_travel"}
"""A part has one load, travel and rate, whatever its kind."""
ESCAPED_START = ("=", "+", "-", "@", "#", "//", "```", "'")
"""Text that starts like a formula or a comment stands behind an apostrophe in a text file."""

_ROWS_PER_SURVEY = 2000
_remembering = lru_cache(maxsize=4096)
"""A list has the same wires, lengths and prices over and over."""
_MAY_BE_ZERO = ("initial_tension", "loop_angle", "leg_angle")
_SPOILED_NUMBER = re.compile(r"[0-9](?:[.,][0-9]+)?[eE]\+[0-9]+|#(?:[A-Z/0]+[!?]|N/A|NV|N/B)")


class BadCellError(Exception):
    def __init__(self, column: str, message: Text) -> None:
        super().__init__(column, message)
        self.column, self.message = column, message


class _Reader(NamedTuple):
    column: Column
    name: str
    read: Callable[[Cell], Any]


class Cells:
    """Goes over the table once when it is made, to count the rows and to settle each column's decimal sign."""

    def __init__(self, table: Table, decimal_sign: str | None) -> None:
        self.table = table
        self.row_count = 0
        self.series_kinds: set[str] = set()
        self._number = has(table, "part_number")[0]
        self._readers: dict[str | None, list[_Reader]] = {}
        proven = self._survey()
        in_file = set[str]().union(*(signs for column, signs in proven if not _is_count(column)))
        self._signs = {column.index: decimal_sign or settle_sign(signs, in_file) for column, signs in proven}

    def text(self, row: Row, column: Column) -> str:
        return self._text(row[column.index]) if column.index < len(row) else ""

    def part_number(self, row: Row) -> str:
        return self.text(row, self._number)

    def check_shape(self, row: Row, part_number: str) -> None:
        """A row of another width has its figures under the wrong headings, or was cut off."""
        separator, width = self.table.sheet.separator, self.table.width
        if separator and len(row) != width:
            filled = max(index for index, cell in enumerate(row) if str(cell).strip()) + 1
            needed = max(column.index for column in self.table.columns if column.reading) + 1
            if len(row) < needed or filled > width or (len(row) > width and separator == ","):
                message = Text(
                    "The row has {count} cells and the headings have {width}. "
                    "Look for a missing cell, or for a separator inside a cell that has no quotes.",
                    count=len(row),
                    width=width,
                )
                raise BadCellError("", message)
        try:
            _check_part_number(part_number)
        except InputError as error:
            raise BadCellError(self._number.label, error.problems[0].message) from None

    def values(self, row: Row, kind: str | None) -> dict[str, Any]:
        """The filled cells that a spring of this kind has; without a kind, those of a price list."""
        if kind not in self._readers:
            self._readers[kind] = [found for column in self.table.columns if (found := self._reader(column, kind))]
        values = {}
        if len(row) < self.table.width:
            row = row + [""] * (self.table.width - len(row))
        for column, name, read in self._readers[kind]:
            try:
                if (cell := row[column.index]) != "" and (value := read(cell)) is not None:
                    values[name] = value
            except InputError as error:
                raise BadCellError(column.label, error.problems[0].message) from None
        return values

    def label_of(self, name: str | None, kind: str | None) -> str:
        return next((reader.column.label for reader in self._readers.get(kind, ()) if reader.name == name), "")

    def forget_unused_columns(self) -> None:
        """After the last row: a column that none of the list's kinds has is not read, and Lk has shown what it is."""
        for column in self.table.columns if self._readers else ():
            if column.reading:
                fields = {field for kind in self._readers if (field := _field_for(column, kind))}
                if len(fields) < 2:
                    column.reading = column.reading._replace(field=fields.pop()) if fields else None

    def _survey(self) -> list[tuple[Column, set[str]]]:
        proven: list[tuple[Column, set[str]]] = [
            (column, set())
            for column in self.table.columns
            if column.reading and (column.reading.field.unit or column.reading.field.name == "price_breaks")
        ]
        rows = (row for _, row in self.table.rows())
        while chunk := list(islice(rows, _ROWS_PER_SURVEY)):
            self.row_count += len(chunk)
            chunk = [row for row in chunk if len(row) >= self.table.width and not self.table.is_comment(row)]
            for column, signs in proven:
                signs |= proven_signs([row[column.index] for row in chunk], _is_count(column))
            numbers = (str(row[self._number.index]) for row in chunk)
            self.series_kinds.update(found[0] for number in numbers if (found := terms.series(number)))
        return proven

    def _reader(self, column: Column, kind: str | None) -> _Reader | None:
        if column.reading is None or column is self._number or not (field := _field_for(column, kind)):
            return None
        name = field_name(column.reading) if column.reading.from_quantity else STORED_AS.get(field.name, field.name)
        sign = self._signs.get(column.index)
        if field.unit is None:
            return _Reader(column, name, _remembering(partial(self._read_text, field.name, sign)))
        spelling = column.reading.unit
        if column.reading.assumed:
            spelling = measures.usual_spelling(field.unit, column.reading.assumed)
        factor = measures.factor_of(spelling, field.unit) or 1
        read = _read_price if field.name == "price" else _read_stock if field.name == "stock_quantity" else _read_figure
        return _Reader(column, name, _remembering(partial(read, name, field.unit, factor, sign)))

    def _text(self, cell: Cell) -> str:
        text = cell_text(cell)
        escaped = text.startswith("'") and self.table.sheet.separator and text[1:].startswith(ESCAPED_START)
        return text[1:] if escaped else text

    def _read_text(self, name: str, sign: str | None, cell: Cell) -> object:
        text = self._text(cell)
        if name == "description":
            check_usable(text)
            return text or None
        if text.lower() in NOTHING:
            return None
        if name == "price_breaks":
            return trade.read_breaks(text, sign)
        if name == "derived":
            return frozenset(STORED_AS.get(word, word) for word in text.replace(",", " ").split())
        return terms.read_term(name, text)


def _is_count(column: Column) -> bool:
    return bool(column.reading and column.reading.field.name == "stock_quantity")


def _field_for(column: Column, kind: str | None) -> Field | None:
    """What a column means for this kind of spring, if anything."""
    assert column.reading
    field = column.reading.field
    if field is LK:
        return FIELDS["buckling_length" if kind == "compression" else "body_length"]
    if field is COILS and kind != "compression":
        return FIELDS["active_coils"]
    if field.name == "rate" and kind == "torsion" and column.reading.assumed:
        return FIELDS["torsion_rate"]
    return field if kind is None or kind in field.kinds else None


def _check_part_number(text: str) -> None:
    check_usable(text)
    if not text:
        raise refuse(None, "missing", Text("The part number is empty."))
    if len(text) > MAX_NUMBER_LENGTH:
        raise refuse(
            None, "out_of_range", Text("A part number has at most {count} characters.", count=MAX_NUMBER_LENGTH)
        )
    if _SPOILED_NUMBER.fullmatch(text) or {".", ".."} & set(text.split("/")):
        message = Text(
            "“{typed}” is no usable part number; format the column as text and type it again.", typed=printable(text)
        )
        raise refuse(None, "unusable", message)


def _read_figure(name: str, unit: Unit, factor: float, sign: str | None, cell: Cell) -> float | None:
    value = read_cell(cell, unit, factor, sign)
    if not value:
        # Lists write 0 for a figure that they do not have.
        return value if name in _MAY_BE_ZERO else None
    low, high = WIRE_RANGE if name == "wire_diameter" else (SMALLEST_FIGURE, LARGEST_FIGURE)
    if not low <= value <= high:
        message = Text("No spring has “{typed}” here. Check the figure and its unit.", typed=printable(cell_text(cell)))
        raise refuse(None, "out_of_range", message)
    return value


def _read_price(name: str, unit: Unit, factor: float, sign: str | None, cell: Cell) -> object:
    """False for "on request", which lists also write as 0."""
    if isinstance(cell, str) and trade.ON_REQUEST.fullmatch(cell.strip()):
        return False
    value = read_cell(cell, unit, factor, sign)
    return None if value is None else bool(value) and trade.as_euros(value)


def _read_stock(name: str, unit: Unit, factor: float, sign: str | None, cell: Cell) -> int | None:
    value = read_cell(cell, unit, factor, sign)
    return None if value is None else trade.as_count(value)
