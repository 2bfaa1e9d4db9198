"""Reads the cells of one table as values: numbers in base units, and the names of ends, loops and the like."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice
from typing import Any

from app.catalogue.days import read_day, read_lead_time, read_moment
from app.catalogue.importing.interpreting.layout import LONGEST_REMARK, BadCellError, Column, Table, picker
from app.catalogue.importing.interpreting.remarks import MARKS, Remarks
from app.catalogue.importing.options import Options
from app.catalogue.importing.reading import measures
from app.catalogue.importing.reading.formats import displayed
from app.catalogue.importing.reading.numbers import TOLERANCE, proven_signs, read_cell, usable
from app.catalogue.importing.reading.spelling import NOTHING, Cell, Row, cell_text
from app.catalogue.importing.reading.workbook_reader import DATE
from app.catalogue.importing.report import Report
from app.catalogue.importing.vocabulary.fields import BREAK_QUANTITY, PRICE_TERMS, Field
from app.catalogue.importing.vocabulary.mentions import without_sizes
from app.catalogue.importing.vocabulary.price_headings import COST
from app.catalogue.part import MAX_NUMBER_LENGTH, MAX_SHOP_ID_LENGTH, lookup_key
from app.worksheet import N_, InputError, Text, refuse
from app.worksheet.numbers import printable
from app.worksheet.unit_words import unit_factor

ESCAPED_START = ("=", "+", "-", "@", "#", "//", "```", "'")
"""Text that starts like a formula or a comment stands behind an apostrophe in a text file."""
REMEMBERED = 50_000
"""A list has the same words and prices over and over."""

_ROWS_PER_SURVEY = 2000
_FRACTION = re.compile(r"[0-9.,]+ ?/ ?[0-9.,]+")
_READ_ELSEWHERE = ("part_number", "kind", "material", "price", "price_breaks", *PRICE_TERMS, "stock_quantity")
_COUNTS = ("stock_quantity", BREAK_QUANTITY.name)
_TIMES = {"stock_as_of": read_moment, "expected_on": read_day, "lead_time_days": read_lead_time}
_SPOILED_NUMBER = re.compile(r"[0-9](?:[.,][0-9]+)?[eE]\+[0-9]+|#(?:[A-Z/0]+[!?]|N/A|NV|N/B)|(?:.*/)?\.\.?(?:/.*)?")
_WORDY = re.compile(r"[^\W\d_]{2}|[$£€]|\b[AV][24]\b|\b1[.,]4[0-9]{3}\b")
_MARK = re.compile(f"[{MARKS}](?![0-9 ]*[0-9])")
Worded = tuple[tuple[Column, str], ...]
"""The free text of a row: its description, and the columns that are not understood."""


class Cells:
    """Goes over the table once when it is made: for its remarks, its number of rows and each column's decimal sign.

    `among_others` tells that the file has more lists than this.
    """

    def __init__(self, table: Table, remarks: Remarks, options: Options, report: Report, among_others: bool) -> None:
        self.table, self.remarks, self.options, self.report = table, remarks, options, report
        self.among_others, self.row_count, self.series_kinds = among_others, 0, set[str]()
        self.is_export = bool(table.having("derived") and table.having("example"))
        self._number = table.having("part_number")[0]
        self._readers: dict[str | None, list[tuple[int, str, Callable[[Cell], Any], str]]] = {}
        self._wordy: list[Column] = []
        self._survey()
        self._free_cells, self._worded = picker(self._wordy), lru_cache(REMEMBERED)(self._as_worded)

    def text(self, cell: Cell) -> str:
        text = cell_text(cell)
        escaped = text[:1] == "'" and self.table.sheet.separator and text[1:].startswith(ESCAPED_START)
        return text[1:] if escaped else text

    def part_number(self, number: int, row: Row) -> str:
        cell = row[self._number.index] if self._number.index < len(row) else ""
        if self.table.sheet.formats and (code := self.table.sheet.format_at(number, self._number.index)):
            return displayed(cell, code)
        # Shopify keeps a spreadsheet from reading a SKU as a number.
        return self.text(cell).removeprefix("'") if self.table.shop else self.text(cell)

    def lookup_keys(self) -> set[str]:
        """Of all rows, sound or not."""
        return {lookup_key(self.part_number(number, row)) for number, row in self.table.rows()}

    def remarks_in(self, row: Row) -> Worded:
        return self._worded(self._free_cells(row))

    def whole(self, row: Row, part_number: str) -> Row:
        """The row at full width. One of another width has its figures under the wrong headings, or was cut off."""
        if len(row) != (width := self.table.width) and (separator := self.table.sheet.separator):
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
        if not part_number:
            raise BadCellError(self._number.label, Text("The part number is empty."))
        if not part_number.isalnum() or len(part_number) > MAX_NUMBER_LENGTH:
            self._number.checked(_checked_code, part_number, MAX_NUMBER_LENGTH)
        return row + [""] * (width - len(row)) if len(row) < width else row

    def values(self, row: Row, kind: str | None) -> dict[str, Any]:
        """The filled cells that a spring of this kind has; without a kind, those of a price list."""
        if kind not in self._readers:
            self._make_readers(kind)
        values = {}
        try:
            for index, name, read, _label in self._readers[kind]:
                if (cell := row[index]) != "" and (value := read(cell)) is not None:
                    values[name] = value
        except InputError as error:
            raise BadCellError(_label, error) from None
        return values

    def label_of(self, name: str | None, kind: str | None) -> str:
        return next((label for _, stored, _, label in self._readers.get(kind, ()) if stored == name), "")

    def forget_unused_columns(self) -> None:
        """After the last row: a column that none of the list's kinds has is not read, and Lk has shown what it is."""
        for column in self.table.columns if self._readers else ():
            if reading := column.reading:
                fields = {field for kind in self._readers if (field := self.table.vocabulary.field_for(reading, kind))}
                if len(fields) < 2:
                    column.reading = reading._replace(field=fields.pop()) if fields else None

    def _survey(self) -> None:
        table, rows, last_part, marked = self.table, self.table.rows(), 0, False
        proven = {column: set[str]() for column in table.columns if column.measure or column.name == "price_breaks"}
        free = [] if self.is_export else [*table.having("description", "kind", "material"), *self._unknown()]
        while numbered := dict(islice(rows, _ROWS_PER_SURVEY)):
            self.row_count += len(numbered)
            parts = self.remarks.set_apart(numbered)
            cells = list(zip(*parts.values(), strict=False)) or [()] * table.width
            numbers = cells[self._number.index]
            last_part = max((at for at, cell in zip(parts, numbers, strict=True) if cell != ""), default=last_part)
            for column, signs in proven.items():
                signs |= proven_signs(cells[column.index], column.name in _COUNTS)
            texts = {column: "\n".join(map(str, set(cells[column.index]))) for column in (*free, self._number)}
            marked = marked or any(map(_MARK.search, texts.values()))
            self._wordy += [column for column in free if column not in self._wordy and _WORDY.search(texts[column])]
            self.series_kinds |= table.vocabulary.mentions.series_kinds(texts[self._number])
        self.remarks.sort(last_part, marked)
        in_file = {sign for column, signs in proven.items() if column.name not in _COUNTS for sign in signs}
        for column in table.columns:
            signs = proven.get(column) or in_file
            column.sign = self.options.decimal_sign or (min(signs) if len(signs) == 1 else None)

    def _unknown(self) -> list[Column]:
        """Not so a column that is understood and gave way to a better one, such as a second price."""
        read = ((column, self.table.vocabulary.read_heading(column.label)) for column in self.table.unread())
        return [each for each, as_ in read if not (as_ and as_.field.unit) and not COST.search(each.heading.lower())]

    def _as_worded(self, cells: Any) -> Worded:
        filled = zip(self._wordy, cells if isinstance(cells, tuple) else [cells], strict=True)
        return tuple((each, without_sizes(cell_text(cell)[:LONGEST_REMARK])) for each, cell in filled if cell != "")

    def _make_readers(self, kind: str | None) -> None:
        """A column that only stands in for a field comes first, so that the field's own column overrules it."""
        vocabulary, readers = self.table.vocabulary, self._readers.setdefault(kind, [])
        for column in self.table.columns:
            reading = None if column.name in _READ_ELSEWHERE else column.reading
            if reading and (field := vocabulary.field_for(reading, kind)):
                name = vocabulary.figures[kind].get(field.name, field.name) if kind else field.name
                read: Callable[[Cell], Any] = lru_cache(partial(self._read_text, field, reading.field, kind))
                read = figure_reader(column, field, reading.spelling(field)) if field.unit else read
                readers.insert(len(readers) if field is reading.field else 0, (column.index, name, read, column.label))

    def _read_text(self, field: Field, of_column: Field, kind: str | None, cell: Cell) -> object:
        text = self.text(cell)
        if field.name == "description":
            return usable(text) or None
        if text.lower() in NOTHING:
            return None
        if field.name in _TIMES:
            return _TIMES[field.name](text.removeprefix(DATE).strip())
        if field.name == "delivery_time":
            with suppress(InputError):
                return read_lead_time(text) or None
            return None
        if field.name == "derived":
            stored = self.table.vocabulary.figures.get(kind or "", {})
            return frozenset(stored.get(word, word) for word in text.replace(",", " ").split())
        if not field.terms:
            return _checked_code(text, MAX_SHOP_ID_LENGTH)
        if (meaning := field.meaning(text)) is None and (field is of_column or not of_column.meaning(text)):
            raise refuse(field.name, "invalid_choice", unknown_word(text, (name for name, _ in field.terms if name)))
        return meaning or None


def unknown_word(text: str, known: Iterable[str]) -> Text:
    choices = ", ".join(dict.fromkeys(known))
    return Text("“{typed}” is not known; write one of {known}.", typed=printable(text), known=choices)


def _checked_code(text: str, longest: int) -> str:
    if len(usable(text)) > longest:
        raise refuse(None, "out_of_range", Text("This number may have at most {count} characters.", count=longest))
    if _SPOILED_NUMBER.fullmatch(text):
        message = N_("“{typed}” is no usable number; format the column as text and type it again.")
        raise refuse(None, "unusable", Text(message, typed=printable(text)))
    return text


def figure_reader(column: Column, field: Field, spelling: str) -> Callable[[Cell], float | None]:
    assert field.unit
    unit, (low, high), factor = field.unit, field.limits, unit_factor(spelling, field.unit) or 1
    sign = column.sign or (None if column.reading else ".")
    as_it_is, mark, marks = factor == 1 and not column.piece, sign or ".", int(bool(sign))

    def read(cell: Cell) -> float | None:
        if as_it_is and type(cell) is str and len(cell) < 16 and cell.replace(mark, "", marks).isdecimal():
            size = float(cell.replace(mark, "."))
            if low <= size <= high:
                return size
        if column.piece or isinstance(cell, str):
            text = TOLERANCE.sub("", cell_text(cell))
            own = column.own(text) if column.piece and text.lower() not in NOTHING else text
            # Only inches and coils come in fractions.
            if own is None or (factor == 1 and unit is not measures.COUNT and _FRACTION.fullmatch(own)):
                raise refuse(None, "not_a_number", Text("The cell does not have as many figures as its heading names."))
            cell = own
        if (value := read_cell(cell, unit, factor, sign)) and not low <= value <= high:
            typed = printable(cell_text(cell))
            message = Text("No spring has “{typed}” here. Check the figure and its unit.", typed=typed)
            raise refuse(None, "out_of_range", message)
        return value if value or not low else None

    return read
