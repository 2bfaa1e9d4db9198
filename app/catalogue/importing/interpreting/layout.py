"""Finds the table in a sheet: its separator, the headings among titles and units, and the rows that hold parts."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import compress, islice, pairwise
from operator import itemgetter
from typing import Any, TypeVar

from app.catalogue.importing.reading import limits
from app.catalogue.importing.reading.files import Sheet
from app.catalogue.importing.reading.measures import is_unit, system_in, usual_spelling
from app.catalogue.importing.reading.numbers import TOLERANCE, typical
from app.catalogue.importing.reading.spelling import Cell, Row, cell_text, plain
from app.catalogue.importing.vocabulary.basis import read_basis, together
from app.catalogue.importing.vocabulary.fields import TRADE
from app.catalogue.importing.vocabulary.headings import LONGEST_HEADING, Claim, Reading, is_other_figure
from app.catalogue.importing.vocabulary.lookup import Vocabulary
from app.catalogue.importing.vocabulary.price_headings import COST, PriceHeading, read_price_heading
from app.worksheet import InputError, Text, refuse
from app.worksheet.units import Unit

SAMPLE_ROWS = 20
LONGEST_REMARK = 1000
MAX_ROWS_UNDER_HEADINGS = 2
"""One for symbols and one for units."""
_NUMBER = re.compile(r"[-+€ ]*[0-9.,][0-9., ]*")
_AND_TOLERANCE = re.compile(r"\s*\(?(?:±|\+/?-)\s*(?:tol\w*\.?|[0-9.,]* ?%)?\)?", re.IGNORECASE)
T = TypeVar("T")


class BadCellError(Exception):
    """Makes one row bad, where an `InputError` stops the file."""

    def __init__(self, column: str, cause: Text | InputError) -> None:
        self.column, self.message = column, cause.problems[0].message if isinstance(cause, InputError) else cause


@dataclass(eq=False)
class Column:
    """`label` is unique, if need be by the column's number. `reading` is None for a column that is not read.

    `heading` is all that stands above it, its group included. An `ignored` column is not even searched for remarks.
    One that shares its cells with others has a `piece`: the sign between the figures, its own place, and their number.
    """

    index: int
    label: str
    reading: Reading | None
    samples: list[str]
    heading: str = ""
    ignored: bool = False
    piece: tuple[str, int, int] | None = None
    suggestion: str = ""
    sign: str | None = None
    """The decimal sign, where the file shows it."""

    @property
    def name(self) -> str:
        return self.reading.field.name if self.reading else ""

    @property
    def claim(self) -> Claim | None:
        return self.reading.claim if self.reading else None

    @property
    def measure(self) -> Unit | None:
        return self.reading.field.unit if self.reading else None

    @property
    def unit(self) -> str:
        return self.reading.unit if self.reading else ""

    @property
    def price(self) -> PriceHeading:
        return self.reading.price if self.reading else PriceHeading()

    @property
    def typical(self) -> float:
        """Infinite for a column without numbers."""
        return typical(self.samples)

    def mostly(self, fits: Callable[[str], object]) -> bool:
        return 2 * sum(bool(fits(text)) for text in self.samples) > len(self.samples)

    def checked(self, read: Callable[..., T], *arguments: object) -> T:
        """What `read` refuses makes the row bad."""
        try:
            return read(*arguments)
        except InputError as error:
            raise BadCellError(self.label, error) from None

    def as_question(self, message: str, field: str = "mapping", **values: str) -> InputError:
        """About this `{column}`; it stops the file until the option `field` answers it."""
        return refuse(field, "invalid_choice", Text(message, column=self.label, **values))

    def change(self, **changes: Any) -> None:
        self.reading = self.reading and self.reading._replace(**changes)

    def own(self, cell: Cell) -> str | None:
        """Its figure in a shared cell, with the unit that stands behind the last."""
        assert self.piece
        sign, place, count = self.piece
        if len(figures := [figure.strip() for figure in re.split(sign, cell_text(cell))]) != count:
            return None
        return figures[place] + (re.sub(".*[0-9]", "", figures[-1]) if figures[place][-1:].isdigit() else "")


@dataclass
class Table:
    """`start` is the number of rows before the first part; `width` that of the cells in a whole row.

    `titles` are the lines above the headings. `shop` names the webshop whose export this is.
    """

    sheet: Sheet
    start: int
    width: int
    titles: list[str]
    headings: list[Row]
    columns: list[Column]
    vocabulary: Vocabulary
    shop: str = ""
    free_stock: bool = False

    def thinnest(self) -> list[Column]:
        """The columns of the wire, or else of what another kind has in its place. Only a list of sizes has one."""
        return next(filter(None, map(self.having, self.vocabulary.thinnest)), [])

    def has_parts(self) -> bool:
        return bool(self.having("part_number") or self.thinnest())

    def having(self, *names: str) -> list[Column]:
        """The columns that are read as any of these fields."""
        return [column for column in self.columns if column.name in names]

    def read_as(self, column: Column, name: str) -> None:
        field = self.vocabulary.fields[name]
        column.reading = (column.reading or Reading(field, Claim.LOOSE))._replace(field=field, others=())

    def unread(self) -> list[Column]:
        """The columns that are neither understood nor set aside."""
        return [column for column in self.columns if not column.reading and not column.ignored]

    def rows(self) -> Iterator[tuple[int, Row]]:
        """With the numbers that a spreadsheet shows; without empty rows and repeated headings."""
        for number, row in islice(enumerate(self.sheet.rows(), 1), self.start, None):
            if row and (str(row[0]).strip() or any(str(cell).strip() for cell in row)) and row not in self.headings:
                yield number, row


def picker(columns: list[Column]) -> Callable[[Row], Any]:
    """Gives a row's cells in these columns as one key."""
    return itemgetter(*(column.index for column in columns)) if columns else lambda row: ()


def as_line(row: Row) -> str:
    return " ".join(filter(None, map(cell_text, row)))[:LONGEST_REMARK]


def find_tables(sheets: list[list[Sheet]], named: Collection[str], vocabulary: Vocabulary) -> list[Table]:
    return [table for ways in sheets if (table := _find_table(ways, named, vocabulary))]


def _find_table(ways: list[Sheet], named: Collection[str], vocabulary: Vocabulary) -> Table | None:
    """The way to read a sheet, and the row, that give the most known or `named` headings. None for an empty sheet."""
    named = {label.casefold() for label in named}
    best: tuple[tuple[int, bool, int], Sheet, list[Row], int] | None = None
    failure = None
    for sheet in ways:
        top: list[Row] = []
        try:
            top.extend(islice(sheet.rows(), limits.MAX_ROWS_ABOVE + SAMPLE_ROWS))
        except InputError as error:
            failure = failure if failure and failure.problems[0].code == "too_large" else error
        for index, row in enumerate(top[: limits.MAX_ROWS_ABOVE]):
            texts = [text for text in map(cell_text, row) if text and not _NUMBER.fullmatch(text)]
            fields = {found.field for text in texts if (found := vocabulary.read_heading(text))}
            known = len(fields) + len(named & {text.casefold() for text in texts})
            score = (known, known > 1 and not sheet.is_comment(row), len(texts))
            if texts and (best is None or score > best[0]):
                best = (score, sheet, top, index)
    if failure and (best is None or (best[0][0] < 2 and failure.problems[0].code == "too_large")):
        raise failure
    return _table(*best[1:], vocabulary) if best else None


def _table(sheet: Sheet, top: list[Row], index: int, vocabulary: Vocabulary) -> Table:
    start, last = index + 1, min(len(top), index + 1 + MAX_ROWS_UNDER_HEADINGS)
    while start < last and _continues_headings(top[start], top[index], vocabulary):
        start += 1
    samples = [row for row in top[start:] if any(map(cell_text, row)) and not sheet.is_comment(row)][:SAMPLE_ROWS]
    width = max(len(row) for row in top[index:start])
    filled = _samples_by_column(sheet, start, top[index:start], samples, width)
    above = _texts(top[index - 1] if index else [], width)
    groups = _groups(above, [span[1:] for span in sheet.spans if span[0] == index - 1])
    stacked = zip(*(_texts(row, width) for row in top[index:start]), strict=True)
    columns: list[Column] = []
    left = ""
    for position, (main, *below) in enumerate(stacked):
        # A merged heading stands over several columns, or over two rows of headings.
        own = main or above[position]
        left = own or (left if any(below) else "")
        heading, group = _stack(left, below, vocabulary), groups[position] if groups[position] != left else ""
        if not heading and not filled[position]:
            continue
        reading = _read(heading, group, vocabulary)
        alone = vocabulary.read_heading(left)
        if not reading and own and alone and alone.field.unit is None:
            reading = alone
        elif not reading and any(below) and not (own and alone):
            reading = _read(_stack("", below, vocabulary), "" if alone else left, vocabulary)
        label = heading[:LONGEST_HEADING]
        column = Column(position, label, reading, filled[position], f"{group} {heading}".strip()[: 2 * LONGEST_HEADING])
        for each in _split(column, vocabulary):
            if not each.label or any(other.label == each.label for other in columns):
                each.label = f"{each.label} #{position + 1}".strip()
            columns.append(each)
    widths = Counter(len(row) for row in samples if not any(map(cell_text, row[width:])))
    width = max(width, widths.most_common(1)[0][0] if widths else 0)
    return Table(sheet, start, width, _titles(top[:index], groups, columns), top[index:start], columns, vocabulary)


def _samples_by_column(sheet: Sheet, start: int, headings: list[Row], first: list[Row], width: int) -> list[list[str]]:
    """From the `first` rows, and from further down for a column that they leave empty."""
    rows = [_texts(row, width) for row in first]
    found = [[row[position] for row in rows if row[position]] for position in range(width)]
    wanted = [not texts for texts in found]
    for row in islice(sheet.rows(), start, None) if any(wanted) and len(first) == SAMPLE_ROWS else ():
        if any(compress(row, wanted)) and row not in headings and not sheet.is_comment(row):
            for position, text in compress(enumerate(_texts(row, width)), wanted):
                found[position] += [text] if text else []
                wanted[position] = len(found[position]) < SAMPLE_ROWS
    return found


def _split(column: Column, vocabulary: Vocabulary) -> list[Column]:
    """`Mn ± tol` over `120 ± 22` is Mn, and `Di / De (mm)` over `8 / 10` is two columns."""
    if is_other_figure(column.label) and any(map(TOLERANCE.search, column.samples)):
        column.reading = vocabulary.read_heading(_AND_TOLERANCE.sub("", column.label))
    label, *unit = re.split(r"(?= ?[(\[])", column.label, maxsplit=1)
    for between, sign in ((r"\s+[xX]\s+|\s*×\s*|(?<=[0-9a-zD])x(?=[A-Z])", "[xX×*]"), (r"\s*/\s*", "/")):
        names = re.split(between, label)
        if len(names) < 2 or any(is_unit(name) and not vocabulary.read_heading(name) for name in names):
            continue
        pieces = []
        for place, heading in enumerate(name + "".join(unit) for name in names):
            piece = Column(column.index, heading, vocabulary.read_heading(heading), [], heading)
            piece.piece = sign, place, len(names)
            piece.samples = [text for text in map(piece.own, column.samples) if text and text.lstrip(".")[:1].isdigit()]
            pieces.append(piece)
        sizes = all(each.name not in ("part_number", *TRADE) for each in pieces)
        if sizes and all(2 * len(each.samples) > len(column.samples) for each in pieces):
            return pieces
    return [column]


def _groups(above: list[str], spans: list[tuple[int, int]]) -> list[str]:
    """For each column the text above its heading. Where cells are not merged, one holds until the next."""
    groups = list(above) if any(above[1:]) else [""] * len(above)
    for position in range(1, len(groups)):
        if not groups[position] and (not spans or any(first < position <= last for first, last in spans)):
            groups[position] = groups[position - 1]
    return groups


def _titles(rows: list[Row], groups: list[str], columns: list[Column]) -> list[str]:
    """Without the headings above, and without the groups over prices, which speak for their own columns only."""
    starts = {index for index, (left, group) in enumerate(pairwise(groups), 1) if group != left}
    own = {groups[each.index] for each in columns if each.name == "price" and each.index in starts}
    own |= {group for group in groups if COST.search(plain(group))} | {column.label for column in columns}
    last = [cell for row in rows[-1:] for cell in row if cell_text(cell) not in own]
    return list(filter(None, map(as_line, [*rows[:-1], last])))


def _texts(row: Row, width: int) -> list[str]:
    return [cell_text(row[position]) if position < len(row) else "" for position in range(width)]


def _bare(text: str) -> str:
    return text[1:-1].strip() if text.startswith(("(", "[")) and text.endswith((")", "]")) else text


def _continues_headings(row: Row, headings: Row, vocabulary: Vocabulary) -> bool:
    pairs, over = [], ""
    first = next(position for position, cell in enumerate(headings) if cell_text(cell))
    for position, (heading, cell) in enumerate(zip(_texts(headings, len(row)), row, strict=True)):
        over = heading or over
        if (text := _bare(cell_text(cell))).strip("-:") and cell_text(cell) != heading:
            pairs.append((position, over, text))
    if not pairs:
        return any(map(cell_text, row))
    if pairs[0][0] <= first and not is_unit(pairs[0][2]):
        # Under the first heading stands a part number or a subtitle, unless it is plainly a heading.
        reading = vocabulary.read_heading(pairs[0][2])
        if not reading or len(pairs) == 1 or any(_NUMBER.fullmatch(text) for _, _, text in pairs):
            return False
    tiers = [read_price_heading(f"{over} {text}") for _, over, text in pairs if _NUMBER.fullmatch(text)]
    counts = [(tier.first or tier.ordinal or 0) if tier and tier.named else 0 for tier in tiers]
    if len(counts) == 1 or not all(low < high for low, high in pairwise([0, *counts])):
        return False
    read = vocabulary.read_heading
    known = (is_unit(text) or read(text) or read(f"{top} {text}") or COST.search(plain(text)) for _, top, text in pairs)
    return 2 * sum(map(bool, known)) > len(pairs)


def _stack(main: str, below: list[str], vocabulary: Vocabulary) -> str:
    """A column's rows of headings as one heading: `Wire (d) (mm)`."""
    heading = main
    for text in map(_bare, below):
        reading = vocabulary.read_heading(heading)
        if text.strip("-:") and text not in (heading, main, reading and reading.unit):
            heading = f"{heading} ({text})" if heading and not text.endswith((")", "]")) else f"{heading} {text}"
    return heading.strip()


def _read(heading: str, group: str, vocabulary: Vocabulary) -> Reading | None:
    """`group` is what stands above the heading: a unit, a group's name, or the same heading in a comment line."""
    reading = vocabulary.read_heading(heading)
    joined = vocabulary.read_heading(f"{group} {heading}") if group and heading else reading
    if not reading or not group:
        return joined
    if reading.field.name == "price":
        if COST.search(plain(group)):
            return None
        if joined and joined.field is reading.field:
            return joined
        basis = together([reading.price.basis, read_basis(group)])
        return reading._replace(price=reading.price._replace(basis=basis))
    if is_other_figure(group):
        return reading._replace(claim=Claim.LOOSE)
    if reading.unit or (unit := reading.field.unit) is None:
        return reading
    if (above := vocabulary.read_heading(group)) and above.field is reading.field:
        return reading._replace(unit=above.unit)
    return reading._replace(unit=usual_spelling(unit, system)) if (system := system_in(group)) else reading
