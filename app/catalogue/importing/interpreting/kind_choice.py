"""Decides which kind of spring each row is. Sizes alone decide only where nothing in the file speaks of a kind."""

from collections.abc import Iterable

from app.catalogue.importing.interpreting.cells import Cells, Worded, unknown_word
from app.catalogue.importing.interpreting.layout import BadCellError, Column
from app.catalogue.importing.reading.spelling import NOTHING, Row
from app.catalogue.importing.vocabulary.fields import Field
from app.catalogue.importing.vocabulary.headings import Claim
from app.catalogue.importing.vocabulary.mentions import SILENT, STRANGER, Mention
from app.worksheet import N_, InputError, Text, refuse
from app.worksheet.numbers import printable

MOSTLY = 0.75
"""When this share of a list that names no kind could be of another one, the kind has to be chosen."""


class KindChoice:
    def __init__(self, cells: Cells) -> None:
        self._cells, table, remarks = cells, cells.table, cells.remarks
        self._kinds, self._mentions = table.vocabulary.kinds, table.vocabulary.mentions
        self.assumed = next((name for name, kind in self._kinds.items() if kind.importing.evident), None)
        self._column = next(iter(table.having("kind")), None)
        self._telling = [(column, kinds) for column in table.columns if (kinds := self._told_by(column))]
        self.section: str | None = None
        titles = [self._mentions.kind_in(text, True) for text in remarks.titles]
        by_name = self._mentions.kind_in(remarks.file_name, True)
        # The line closest to the headings says most; a letterhead lists all that the firm makes.
        last = next((each for each in reversed(titles) if each != SILENT), by_name)
        sure = self._mentions.narrowest(each.sure for each in (*titles, last) if each.sure)
        self._title = sure.pop() if len(sure) == 1 and last.sure else None
        named = (text for text, each in zip(remarks.titles, titles, strict=True) if each.sure)
        self._title_text = self._section_text = next(named, remarks.file_name)
        others = [*titles, by_name, *(self._mentions.kind_in(text, True) for text in remarks.footnotes)]
        marked = _brought_up(self._mentions.kind_in(text, True) for text in remarks.partial)
        if marked - {self._title} or cells.is_export:
            self._title = None
        self._brought_up = _brought_up(others) | marked | {kind for _, kinds in self._telling for kind in kinds}
        if any(map(self._hints_at_other_kinds, table.columns)):
            self._brought_up.add(STRANGER)
        self._as_chosen = self._against_choice = False
        self.evident: list[bool] = []
        """For each row of the `assumed` kind, whether its sizes rule out the others."""

    def of(self, row: Row, remarks: Worded, told: str | None, series: str | None, known: str | None) -> str | None:
        """None when only the sizes can tell."""
        named = self._named(row, remarks)
        around = self.section or self._title
        if around and self._narrows(around) and not (named and self._narrows(named)):
            if around == STRANGER:
                raise BadCellError("", _no_place(self._section_text if self.section else self._title_text))
            named = around
        if kind := named or self.section:
            if told and self._narrows(told) and not self._narrows(kind):
                # Lists call such a spring by the wider name too, and only its own columns show what it is.
                kind = told
            self._brought_up.add(kind)
            return kind
        if chosen := self._cells.options.kind:
            if told and told != chosen and not self._narrows(chosen):
                self._against_choice = True
                return told
            self._as_chosen = True
            return self._title if self._title and self._cells.among_others else chosen
        if series and len(self._cells.series_kinds) > 1:
            return series
        return known if known and self._narrows(known) else told or self._title or known or series

    def denies(self, row: Row, known: str) -> bool:
        """Whether the row's own column names another kind than the catalogue has."""
        named = self._column and self._mentions.kind_cell(self._cells.text(row[self._column.index]))
        return bool(named) and named != known and not self._narrows(known)

    def enter_section(self, text: str) -> bool:
        """Whether it names a kind."""
        mention = self._mentions.kind_in(text, True)
        self._brought_up |= _brought_up([mention])
        if mention != SILENT:
            self.section, self._section_text = mention.sure, text
        return mention != SILENT

    def check(self) -> None:
        """After the last row."""
        if self._against_choice and not self._as_chosen:
            message = Text("The columns are those of another kind of spring than the one chosen. Choose again.")
            raise refuse("kind", "conflict", message)
        if self.evident:
            if self._brought_up - {self.assumed} or sum(self.evident) <= (1 - MOSTLY) * len(self.evident):
                raise unclear_kind()
            label = Text(self._kinds[self.assumed or ""].label)
            self._cells.report.note_once("Where the list names no kind, the sizes show it: {kind}.", kind=label)

    def _hints_at_other_kinds(self, column: Column) -> bool:
        """A "Type" that holds A and B may tell two apart. The assumed kind would leave an extended length unread."""
        vocabulary = self._cells.table.vocabulary
        if reading := column.reading:
            named = reading.claim == Claim.WORD and reading.field.unit and column.samples
            return bool(named) and not vocabulary.field_for(reading, self.assumed)
        reading = None if column.ignored else vocabulary.read_heading(column.label)
        return bool(reading and reading.field.name == "kind" and len(set(column.samples)) > 1)

    def _narrows(self, kind: str) -> bool:
        return kind == STRANGER or self._kinds[kind].importing.narrows

    def _named(self, row: Row, remarks: Worded) -> str | None:
        named = {}
        if self._column and (text := self._cells.text(row[self._column.index])):
            if not (kind := self._mentions.kind_cell(text)):
                raise BadCellError(self._column.label, unknown_word(text, self._kinds))
            named[kind] = (self._column, text)
        for column, text in remarks:
            if (mention := self._mentions.kind_in(text)) is not SILENT and column is not self._column:
                if mention.sure:
                    named.setdefault(mention.sure, (column, text))
                self._brought_up |= mention.maybe
        if STRANGER in named:
            raise BadCellError(named[STRANGER][0].label, _no_place(named[STRANGER][1]))
        if len(narrowest := self._mentions.narrowest(named)) > 1:
            raise contradiction(*named.values())
        return next(iter(narrowest), None)

    def _told_by(self, column: Column) -> dict[str, Field]:
        """For each kind that a filled cell of this column may point to, the field that it then is."""
        told = {}
        for name, kind in self._kinds.items() if column.reading and not column.reading.others else ():
            field = column.reading and self._cells.table.vocabulary.field_for(column.reading, name)
            if field and field.name in kind.importing.telling and (field.terms or field.name == column.name):
                told[name] = field
        return {name: field for name, field in told.items() if any(_fits(field, text) for text in column.samples)}

    def told(self, row: Row) -> str | None:
        """By the cells that only one kind has."""
        told = set()
        for column, kinds in self._telling:
            if (text := str(row[column.index]).strip()).strip("0.,") and text.lower() not in NOTHING:
                for kind, field in kinds.items():
                    if _fits(field, text):
                        told.add(kind)
        told = self._mentions.narrowest(told) if len(told) > 1 else told
        return told.pop() if len(told) == 1 else None


def _fits(field: Field, text: str) -> bool:
    return not field.terms or field.meaning(text) is not None


def unclear_kind() -> InputError:
    message = Text(
        "The list does not say for every row which kind of spring it is. "
        "Choose the kind of those rows; if they differ, add a column “kind”."
    )
    return refuse("kind", "missing", message)


def contradiction(first: tuple[Column, str], second: tuple[Column, str], *_: object) -> BadCellError:
    message = N_("“{typed}” does not agree with “{other}” in the column “{column}”. Correct one of them.")
    typed, other = printable(second[1]), printable(first[1])
    return BadCellError(second[0].label, Text(message, typed=typed, other=other, column=first[0].label))


def _no_place(text: str) -> Text:
    return Text("“{typed}” names a kind of spring that the catalogue has no place for.", typed=printable(text))


def _brought_up(mentions: Iterable[Mention]) -> set[str]:
    return {name for mention in mentions for name in mention.doubted().maybe}
