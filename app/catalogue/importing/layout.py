"""Finds the table in a sheet: its separator, the headings among titles and units, and the rows that hold parts."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice

from app.catalogue.importing import limits
from app.catalogue.importing.files import Row, Sheet
from app.catalogue.importing.headings import LONGEST_HEADING, Claim, Reading, is_other_figure, read_heading
from app.catalogue.importing.measures import is_unit, system_in, usual_spelling
from app.catalogue.importing.spelling import cell_text
from app.worksheet import InputError

SAMPLE_ROWS = 20
MAX_ROWS_UNDER_HEADINGS = 2
"""One for symbols and one for units."""
_NUMBER = re.compile(r"[-+€ ]*[0-9.,][0-9., ]*")


@dataclass
class Column:
    """`label` is unique in its table. `reading` is None for a column that is not read."""

    index: int
    label: str
    reading: Reading | None
    samples: list[str]


@dataclass
class Table:
    """`start` is the number of rows before the first part; `width` that of the cells in a whole row."""

    sheet: Sheet
    start: int
    width: int
    title: str
    headings: Row
    columns: list[Column]

    def rows(self) -> Iterator[tuple[int, Row]]:
        """With the numbers that a spreadsheet shows; without empty rows and repeated headings."""
        for number, row in islice(enumerate(self.sheet.rows(), 1), self.start, None):
            if row != self.headings and any(not isinstance(cell, str) or cell.strip() for cell in row):
                yield number, row

    def is_comment(self, row: Row) -> bool:
        return _is_comment(self.sheet, row)


def find_table(ways: list[Sheet], named: Collection[str]) -> Table | None:
    """The way to read a sheet, and the row, that give the most known or `named` headings. None for an empty sheet."""
    named = {label.casefold() for label in named}
    best: tuple[tuple[int, bool, int], Sheet, list[Row], int] | None = None
    failure = None
    for sheet in ways:
        top: list[Row] = []
        try:
            top.extend(islice(sheet.rows(), limits.MAX_ROWS_ABOVE + SAMPLE_ROWS))
        except InputError as error:
            failure = error
        for index, row in enumerate(top[: limits.MAX_ROWS_ABOVE]):
            texts = [text for text in map(cell_text, row[: limits.MAX_COLUMNS]) if text and not _NUMBER.fullmatch(text)]
            known = {found.field for text in texts if (found := read_heading(text))} | (
                named & {text.casefold() for text in texts}
            )
            score = (len(known), len(known) > 1 and not _is_comment(sheet, row), len(texts))
            if texts and (best is None or score > best[0]):
                best = (score, sheet, top, index)
    if best is None and failure:
        raise failure
    return _table(*best[1:]) if best else None


def _is_comment(sheet: Sheet, row: Row) -> bool:
    return bool(sheet.separator and row) and str(row[0]).startswith(("#", "//", "```"))


def _table(sheet: Sheet, top: list[Row], index: int) -> Table:
    if len(top[index]) > limits.MAX_COLUMNS:
        raise limits.too_many_rows()
    start = index + 1
    while start < min(len(top), index + 1 + MAX_ROWS_UNDER_HEADINGS) and _continues_headings(top[start]):
        start += 1
    samples = [row for row in top[start:] if any(map(cell_text, row)) and not _is_comment(sheet, row)][:SAMPLE_ROWS]
    width = max(len(row) for row in top[index:start])
    above = _texts(top[index - 1] if index else [], width)
    stacked = zip(*(_texts(row, width) for row in top[index:start]), strict=True)
    columns: list[Column] = []
    left = group = ""
    for position, (main, *below) in enumerate(stacked):
        if above[position] and (position or any(above[1:])):
            group = above[position]
        # A merged heading stands over an inch and a metric column, or over two rows of headings.
        left = main or above[position] or (left if any(is_unit(_bare(text)) for text in below) else "")
        heading = _stack(left, below)
        values = [text for row in samples if position < len(row) and (text := cell_text(row[position]))]
        if heading or values:
            label = _unique_label(heading[:LONGEST_HEADING], position, columns)
            columns.append(Column(position, label, _read(heading, left, group), values))
    widths = Counter(len(row) for row in samples if not any(map(cell_text, row[width:])))
    usual = widths.most_common(1)[0][0] if widths else width
    title = " ".join(cell_text(cell) for row in top[:index] for cell in row)
    named = [column for column in columns if not sheet.separator or column.index < width]
    return Table(sheet, start, max(width, usual), title, top[index], named)


def _texts(row: Row, width: int) -> list[str]:
    return [cell_text(row[position]) if position < len(row) else "" for position in range(width)]


def _bare(text: str) -> str:
    return text[1:-1].strip() if text.startswith(("(", "[")) and text.endswith((")", "]")) else text


def _continues_headings(row: Row) -> bool:
    texts = [text for cell in row[: limits.MAX_COLUMNS] if (text := _bare(cell_text(cell))).strip("-:")]
    if len(row) > limits.MAX_COLUMNS or any(_NUMBER.fullmatch(text) for text in texts):
        return False
    if not texts:
        return any(map(cell_text, row))
    return 2 * sum(bool(is_unit(text) or read_heading(text)) for text in texts) > len(texts)


def _stack(main: str, below: list[str]) -> str:
    """A column's rows of headings as one heading: `Wire (d) (mm)`."""
    heading = main
    for text in map(_bare, below):
        reading = read_heading(heading)
        if text.strip("-:") and text not in (heading, reading and reading.unit):
            heading = f"{heading} ({text})" if heading and not text.endswith((")", "]")) else f"{heading} {text}"
    return heading.strip()


def _read(heading: str, main: str, group: str) -> Reading | None:
    """`group` is what stands above the heading: a unit, a group's name, or the same heading in a comment line."""
    reading = read_heading(heading)
    if reading is None:
        alone = read_heading(main)
        if alone and alone.field.unit is None:
            return alone
        return read_heading(f"{group} {heading}") if group and heading else None
    if is_other_figure(group):
        return reading._replace(claim=Claim.LOOSE)
    if reading.unit or reading.field.unit is None:
        return reading
    if (above := read_heading(group)) and above.field is reading.field:
        return reading._replace(unit=above.unit)
    if system := system_in(group):
        return reading._replace(unit=usual_spelling(reading.field.unit, system))
    return reading


def _unique_label(heading: str, position: int, before: list[Column]) -> str:
    """An empty or repeated heading is told apart by its column's number."""
    if heading and all(column.label != heading for column in before):
        return heading
    return f"{heading} #{position + 1}".strip()
