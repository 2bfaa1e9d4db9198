"""Turns the rows of one table into entries, and reports the rows that are no part or cannot be one."""

import re
from collections.abc import Callable, Collection, Iterator
from typing import Any, NamedTuple

from app.calculators.springs.materials import MATERIAL_LABELS
from app.catalogue.importing import terms
from app.catalogue.importing.cells import BadCellError, Cells
from app.catalogue.importing.fields import EVERY_KIND, TRADE
from app.catalogue.importing.figures import SPRING, Doubt, complete_figures, looks_close_wound
from app.catalogue.importing.files import Row
from app.catalogue.importing.mapping import field_name, has, is_price_list
from app.catalogue.importing.options import Options
from app.catalogue.importing.report import Remark, Report
from app.catalogue.importing.spelling import cell_text
from app.catalogue.part import MAX_DESCRIPTION_LENGTH, PriceBreak, lookup_key
from app.worksheet import InputError, Text, refuse

MOSTLY = 0.75
"""When this share of a list that names no kind could be extension springs, the kind has to be chosen."""
_TOTAL = re.compile(r"(sub|grand |eind)?(total|totaal|sum|som|summe|gesamt)\b[^0-9]*", re.IGNORECASE)
_SENTENCE = re.compile(r"[^0-9]*$|.*\b[^\W\d]{3,}\b.* [^\W\d]{3,}\b")
_TELLING_COLUMNS = {
    "compression": ("ends", "block_length", "buckling_length"),
    "extension": ("initial_tension", "loops", "loop_angle"),
    "torsion": ("max_moment", "torsion_rate", "max_angle", "leg_angle", "leg_length", "first_leg_length"),
}

Known = Callable[[str], tuple[str, str] | None]
"""Gives the kind and material that the catalogue has for a look-up key."""


class Entry(NamedTuple):
    """`spring` has the values of `figures.SPRING`, or is None in a price list. `given` has the other filled cells."""

    key: str
    sheet: str
    row: int
    part_number: str
    spring: tuple[Any, ...] | None
    given: dict[str, Any]


class Rows:
    """`mentioned` gathers the look-up keys of all rows, sound or not."""

    def __init__(self, cells: Cells, file_name: str, options: Options, known: Known, report: Report) -> None:
        self.mentioned: set[str] = set()
        self._cells, self._options, self._known, self._report = cells, options, known, report
        table = self._table = cells.table
        self._price_list = is_price_list(table)
        self._kind_column = next(iter(has(table, "kind")), None)
        self._material_column = next(iter(has(table, "material")), None)
        readings = [column.reading for column in table.columns if column.reading]
        self._quantities = {field_name(each): each.from_quantity for each in readings if each.from_quantity}
        titles = (table.sheet.name, table.title, file_name)
        by_columns = [kind for kind, names in _TELLING_COLUMNS.items() if has(table, *names)]
        by_title = next(filter(None, map(terms.kinds_in_title, titles)), set[str]())
        self._column_kind, self._title_kind = _sole_kind(by_columns), _sole_kind(by_title)
        self._unclear_kind = bool(by_columns or by_title)
        self._title_material = next(filter(None, map(terms.material_in_title, titles)), None)
        self._section_kind: str | None = None
        self._assumed = self._surely_compression = 0
        self._derived: dict[frozenset[str], frozenset[str]] = {}

    def entries(self, advance: Callable[[], None]) -> Iterator[tuple[Entry, list[Remark]]]:
        """Each sound row, with the warnings that go with it."""
        sheet = self._table.sheet.name
        for number, row in self._table.rows():
            advance()
            part_number = self._cells.part_number(row)
            self.mentioned.add(key := lookup_key(part_number))
            if self._skip(number, row, part_number):
                continue
            try:
                self._cells.check_shape(row, part_number)
                spring, given, doubts = self._read(row, part_number, key)
            except BadCellError as error:
                self._report.bad_rows.add(Remark(sheet, number, part_number[:80], error.column, error.message))
            else:
                warnings = [Remark(sheet, number, part_number, column, message) for column, message in doubts]
                yield Entry(key, sheet, number, part_number, spring, given), warnings
        self._check_assumed_kind()

    def _skip(self, number: int, row: Row, part_number: str) -> bool:
        """Comments, totals, and remarks or subtitles that stand alone in their row."""
        filled = (cell for cell in row if not isinstance(cell, str) or cell.strip())
        first = cell_text(next(filled))
        if self._table.is_comment(row):
            if 2 * sum(1 for _ in filled) < self._table.width:
                return True
        elif next(filled, None) is None and _SENTENCE.match(first[:200]):
            self._section_kind = _sole_kind(terms.kinds_in_title(first)) or self._section_kind
            self._title_material = terms.material_in_title(first) or self._title_material
        elif not _TOTAL.fullmatch(part_number or first):
            return False
        message = Text("The row is skipped: it looks like a remark or a total, not a part.")
        self._report.warnings.add(Remark(self._table.sheet.name, number, first[:80], "", message))
        return True

    def _read(self, row: Row, part_number: str, key: str) -> tuple[tuple[Any, ...] | None, dict[str, Any], list[Doubt]]:
        if self._price_list:
            return None, _given(self._cells.values(row, None), self._quantities), []
        kind = self._kind(row, part_number, key)
        assumed = kind is None
        values = self._cells.values(row, kind := kind or "compression")
        try:
            values["kind"], values["material"] = kind, self._material(row, values, part_number, key)
            figures, doubts = complete_figures(values)
        except InputError as error:
            problem = error.problems[0]
            # More travel than length is what an extension spring has.
            self._assumed += assumed and problem.code == "out_of_range" and problem.field in ("free_length", "max_load")
            raise BadCellError(self._cells.label_of(problem.field, kind), problem.message) from None
        self._assumed += assumed
        self._surely_compression += assumed and not looks_close_wound(figures)
        if len(values.get("description", "")) > MAX_DESCRIPTION_LENGTH:
            values["description"] = values["description"][:MAX_DESCRIPTION_LENGTH].rstrip()
            doubts.append(
                ("description", Text("Only the first {count} characters are kept.", count=MAX_DESCRIPTION_LENGTH))
            )
        figures["derived"] = self._derived.setdefault(figures["derived"], figures["derived"])
        doubts = [(self._cells.label_of(name, kind), message) for name, message in doubts]
        return tuple(map(figures.__getitem__, SPRING)), _given(values, self._quantities), doubts

    def _kind(self, row: Row, part_number: str, key: str) -> str | None:
        if self._kind_column and (text := self._cells.text(row, self._kind_column)):
            try:
                return terms.read_term("kind", text)
            except InputError as error:
                raise BadCellError(self._kind_column.label, error.problems[0].message) from None
        if self._options.kind:
            if self._column_kind not in (None, self._options.kind) and not self._kind_column:
                message = Text("The columns are those of another kind of spring than the one chosen. Choose again.")
                raise refuse("kind", "conflict", message)
            return self._options.kind
        series = terms.series(part_number)
        if series and len(self._cells.series_kinds) > 1:
            return series[0]
        known = self._known(key) or series
        return self._section_kind or self._column_kind or self._title_kind or (known and known[0])

    def _material(self, row: Row, values: dict[str, Any], part_number: str, key: str) -> str:
        if "material" in values and self._material_column:
            weaker = values["material"] == "spring-steel" and terms.is_weaker_steel(
                str(row[self._material_column.index])
            )
            if weaker and not values.keys() & {"max_load", "max_travel", "min_length"}:
                message = Text("This grade is weaker than our spring steel, so the list must give its maximum load.")
                raise refuse("material", "missing", message)
            return str(values["material"])
        if self._options.material:
            return self._options.material
        known = self._known(key) or terms.series(part_number)
        if self._material_column and not known:
            raise refuse("material", "missing", Text("The material is empty. Fill it in, or choose one for the file."))
        material = self._title_material or (known and known[1]) or "spring-steel"
        if self._title_material or not self._known(key):
            label = Text(MATERIAL_LABELS[material])
            self._report.note(Text("Where the list names no material, {material} is taken.", material=label))
        return material

    def _check_assumed_kind(self) -> None:
        if not self._assumed:
            return
        if self._unclear_kind or self._surely_compression <= (1 - MOSTLY) * self._assumed:
            raise refuse(
                "kind", "missing", Text("The list does not say which kind of spring it holds. Choose the kind.")
            )
        self._report.note(Text("The list does not name its kind; by their sizes these are compression springs."))


def _sole_kind(kinds: Collection[str]) -> str | None:
    return next((kind for kind in kinds if kind in EVERY_KIND), None) if len(kinds) == 1 else None


def _given(values: dict[str, Any], quantities: dict[str, int]) -> dict[str, Any]:
    given = {name: values[name] for name in (*TRADE, "description", "example") if name in values}
    if given.get("price") is False:
        given["price"] = None
    if steps := [PriceBreak(quantity, values[name]) for name, quantity in quantities.items() if values.get(name)]:
        given["price_breaks"] = given.get("price_breaks", []) + steps
    return given
