"""The texts around a table's parts: titles above them, subtitles between them, and footnotes."""

import re
from itertools import islice

from app.catalogue.importing.interpreting.layout import Table, as_line
from app.catalogue.importing.reading.spelling import Row, cell_text
from app.catalogue.importing.vocabulary.basis import UNSAID, read_basis
from app.catalogue.importing.vocabulary.languages import is_foreign
from app.catalogue.importing.vocabulary.mentions import SILENT, material_in

MARKS = "*†‡¹²³"
FOR_ALL = re.compile(r"\b(all|alle|sämtliche)\b", re.IGNORECASE)
_SENTENCE = re.compile(r"[^0-9]*$|.*\b[^\W\d]{3,}\b.* [^\W\d]{3,}\b")
_MARKED = re.compile(rf"[{MARKS}]|\(?[0-9]\)")
_FIGURE = re.compile(r"[€$£ ]*[0-9.,]+(?: ?[^ ]+)?")
_MOST_CELLS = 3
_ROWS_OF_A_COVER = 200


class Remarks:
    """By row number, `between` has all remarks below the headings, and `sections` the subtitles among them.

    What a cover says counts as a footnote. `partial` ones speak of marked rows, or are cell notes and text boxes.
    """

    def __init__(self, table: Table, file_name: str, covers: list[Table]) -> None:
        self._table, self.file_name = table, file_name
        self.titles = [text for text in (table.sheet.name, *table.titles) if text]
        rows = (row for cover in covers for row in islice(cover.sheet.rows(), _ROWS_OF_A_COVER))
        self.footnotes = list(filter(None, map(as_line, rows)))
        self.partial = list(dict.fromkeys(as_line([note]) for note in table.sheet.notes))
        self.between, self.sections, self.commented_out = dict[int, str](), dict[int, str](), set[int]()

    def texts(self) -> list[str]:
        return [*self.titles, *self.sections.values(), *self.footnotes, *self.partial]

    def set_apart(self, rows: dict[int, Row]) -> dict[int, Row]:
        """Gives the rows that may be parts."""
        table, parts = self._table, {}
        for number, row in rows.items():
            comment = table.sheet.is_comment(row)
            filled = len(row) > 2 * _MOST_CELLS and len(row) - row.count("") - row.count(" ") > _MOST_CELLS
            if (comment or not filled) and not table.shop and (text := self._remark_in(row, comment)) is not None:
                self.between[number] = text
            elif comment:
                self.commented_out.add(number)
            elif len(row) >= table.width:
                parts[number] = row
        return parts

    def sort(self, last_part: int, marked_rows: bool) -> None:
        for number, text in self.between.items():
            if _MARKED.match(text) and (marked_rows or text[0] not in MARKS):
                self.partial.append(text)
            elif number > last_part or _MARKED.match(text):
                self.footnotes.append(text)
            else:
                self.sections[number] = text

    def names_springs(self, text: str) -> bool:
        return self._table.vocabulary.mentions.kind_in(text, True) != SILENT or material_in(text, True) != SILENT

    def _remark_in(self, row: Row, comment: bool) -> str | None:
        """The text of a row that is no part. A separator in a sentence may have spread it over a few cells."""
        if isinstance(row[-1], float) and row[0] != "":
            return None
        texts, line = list(filter(None, map(cell_text, row))), as_line(row)
        if comment:
            return line.lstrip("#/` ") if 2 * (len(texts) - 1) < self._table.width else None
        if len(texts) == 1:
            says = _SENTENCE.match(line[:200]) or (" " in line and (self._states(line) or _MARKED.match(line)))
            return line if says or (material_in(line).sure and not re.search("[A-Za-z]-?[0-9]", line)) else None
        if not texts or len(texts) > _MOST_CELLS or not _SENTENCE.match(texts[0][:200]):
            return None
        apart = self._table.width > _MOST_CELLS and (self._states(line) or is_foreign(line))
        says_more = (apart or read_basis(line) != UNSAID) and not any(map(_FIGURE.fullmatch, texts))
        return line if texts[0].endswith(":") or says_more else None

    def _states(self, text: str) -> bool:
        kind = self._table.vocabulary.mentions.kind_in(text, True)
        return bool(read_basis(text) != UNSAID or material_in(text, True).sure or kind.sure)
