"""Decides the material of each row. The usual one is taken only where nothing in the file hints at another."""

import re

from app.calculators.springs.materials import DEFAULT_MATERIAL, MATERIALS
from app.catalogue.importing.interpreting.cells import Cells, Worded, unknown_word
from app.catalogue.importing.interpreting.kind_choice import contradiction
from app.catalogue.importing.interpreting.layout import BadCellError, Column, Table
from app.catalogue.importing.reading.spelling import NOTHING, Row, plain
from app.catalogue.importing.vocabulary import mentions
from app.catalogue.importing.vocabulary.basis import UNSAID, read_basis
from app.catalogue.importing.vocabulary.fields import NO_FIGURE
from app.catalogue.importing.vocabulary.languages import LETTERS_OF_OTHERS, is_foreign
from app.catalogue.importing.vocabulary.mentions import SILENT, STRANGER, Mention, material_in
from app.worksheet import N_, InputError, Text, refuse
from app.worksheet.numbers import printable

_OF_THE_WHOLE = re.compile(r"\b(all|alle|sämtliche|materiaal|material|werkstoff)\b", re.IGNORECASE)
_A_NAME = re.compile(r"[^\W\d]+(?:[ -][^\W\d]+)?")
_SHORT = 4
LETTERS = re.compile(r"[A-Za-z]{2,}[0-9]{0,3}(?![0-9])")


class MaterialChoice:
    def __init__(self, cells: Cells) -> None:
        self._cells, self._chosen, self._kinds = cells, cells.options.material, cells.table.vocabulary.kinds
        self._column = next(iter(cells.table.having("material")), None)
        self.section = self._title = SILENT
        self._section_text = self._title_text = self._last_subtitle = ""
        self._doubt = ""
        """A text that brings up another material than the one that the rows would get."""
        self._named: set[str] = set()
        self._taken = self._taken_amid_words = self._has_parts = False
        worded = (*cells.table.having("description"), *cells.table.unread())
        self._foreign = {each for each in worded if each.mostly(is_foreign)}
        if not cells.is_export:
            self._read_titles()

    def of(self, row: Row, part_number: str, remarks: Worded, known: str | None, series: str | None) -> str:
        """`known` is what the catalogue has for this part, and `series` what its number stands for."""
        self._has_parts = True
        named, in_column, doubt = self._in_row(row, remarks)
        by_number = material_in(" ".join(LETTERS.findall(part_number)))
        named = named if named.sure else by_number if by_number.sure else self.section
        around = self.section if self.section.sure else self._title
        if named.sure == STRANGER or (around.sure == STRANGER and not in_column and (named.loose or not named.sure)):
            text = self._section_text if self.section.sure else self._title_text
            raise BadCellError("", _no_data(text if around.sure == STRANGER else part_number))
        if not named.sure:
            return self._unnamed(around, remarks, doubt, known, series)
        self._named.add(named.sure)
        closer = (around.sure, *(() if in_column else (self._chosen, known))) if named.loose else ()
        return next((name for name in closer if name and _refines(name, named.sure)), named.sure)

    def _unnamed(self, around: Mention, remarks: Worded, doubt: str, known: str | None, series: str | None) -> str:
        if self._chosen:
            return around.sure if around.sure and self._cells.among_others else self._chosen
        if self._column and not (known or series):
            message = Text("The material is empty. Fill it in, or choose one for the file.")
            raise BadCellError(self._column.label, message)
        if known and (not around.sure or (around.loose and _refines(known, around.sure))):
            return known
        material = around.sure or series or DEFAULT_MATERIAL.name
        if text := doubt or self._doubt:
            raise _unclear(text)
        if not around.sure and not series:
            worded = any(mentions.has_other_words(text, self._kinds) for column, text in remarks if column.reading)
            self._taken, self._taken_amid_words = True, self._taken_amid_words or worded
        label = Text(MATERIALS[material].label)
        self._cells.report.note_once("Where the list names no material, {material} is taken.", material=label)
        return material

    def enter_section(self, text: str) -> bool:
        """Whether it names a material."""
        mention = material_in(text, True)
        if mention.sure:
            self.section, self._section_text, self._has_parts = mention, text, False
        elif mention.maybe or self._takes_its_place(text):
            self.section, self._doubt = SILENT, text
        self._last_subtitle = text
        return mention != SILENT

    def _takes_its_place(self, text: str) -> bool:
        """An unknown name after the parts that stood right under a material is likely the next material."""
        follows = self.section.sure and self._last_subtitle == self._section_text and self._has_parts
        is_name = follows and _A_NAME.fullmatch(text) and read_basis(text) == UNSAID
        return bool(is_name) and mentions.has_other_words(text, self._kinds)

    def check_strength(self, row: Row, material: str, remarks: Worded) -> None:
        """For a row that gives no limit."""
        own = [(self._column, self._cells.text(row[self._column.index]))] if self._column else []
        for column, text in (*remarks, *own):
            if mentions.is_weaker(material, text, column is self._column):
                message = Text("This grade is weaker than our spring steel, so the list must give its maximum load.")
                raise BadCellError(column.label, message)

    def check(self) -> None:
        """After the last row. Lists often mark only what is not the usual wire, but then they never name that one."""
        if self._taken and self._named and (DEFAULT_MATERIAL.name in self._named or self._taken_amid_words):
            message = Text(
                "The list names the material of some rows and not of others. "
                "Choose the material of those others; if they differ, add a column “material”."
            )
            raise refuse("material", "missing", message)
        for column in self._cells.table.unread() if self._taken else ():
            if _has_unknown_words(column, self._cells.table):
                raise _unclear(f"{column.label}: {column.samples[0]}")

    def _in_row(self, row: Row, remarks: Worded) -> tuple[Mention, bool, str]:
        """The material, whether its own column gives it, and a text that only hints at one."""
        found, place, doubt = SILENT, None, ""
        if self._column and (text := self._cells.text(row[self._column.index])).lower() not in NOTHING:
            found, place = mentions.material_cell(text), (self._column, text)
            if found.sure in (None, STRANGER):
                raise BadCellError(self._column.label, unknown_word(text, MATERIALS))
        in_column = place is not None
        for column, text in remarks:
            if column is self._column or (mention := material_in(text)) == SILENT:
                doubt = doubt or (text if column in self._foreign else "")
                continue
            if mention.sure == STRANGER:
                raise BadCellError(column.label, _no_data(text))
            if not mention.sure:
                doubt = text if mention.maybe != {DEFAULT_MATERIAL.name} else doubt
            elif not found.sure or (found.loose and _refines(mention.sure, found.sure)):
                found, place = mention, (column, text)
            elif place and mention.sure != found.sure and not (mention.loose and _refines(found.sure, mention.sure)):
                raise contradiction(place, (column, text))
        return found, in_column, doubt

    def _read_titles(self) -> None:
        remarks = self._cells.remarks
        whole = [*remarks.titles, *(text for text in remarks.footnotes if _OF_THE_WHOLE.search(text))]
        whole += [column.label for column in self._cells.table.having("price")]
        said = [(material_in(text, True), text) for text in whole]
        if all(mention == SILENT for mention, _ in said):
            said.append((material_in(remarks.file_name, True), remarks.file_name))
        for mention, text in said:
            title = self._title
            if not mention.sure or title.sure == STRANGER:
                continue
            if not title.sure or mention.sure == STRANGER or (title.loose and _refines(mention.sure, title.sure)):
                self._title, self._title_text = mention, text
        taken = self._title.sure or DEFAULT_MATERIAL.name
        notes = [*remarks.partial, *(() if self._title.sure else remarks.footnotes)]
        for mention, text in (*said, *((material_in(text, True), text) for text in notes)):
            others = mention.doubted().maybe - {taken}
            if others and not (mention.loose and all(_refines(taken, name) for name in others)):
                self._doubt = text
        # A longer text may say that this material is only to be had on request.
        if not self._title.sure or (is_foreign(self._title_text) and len(self._title_text.split()) > _SHORT):
            self._doubt = self._doubt or next(filter(is_foreign, remarks.texts()), "")


def _has_unknown_words(column: Column, table: Table) -> bool:
    """One word shows no language, unless by its letters, or by the other headings that had to be mapped."""
    read, kinds = table.vocabulary.read_heading, table.vocabulary.kinds
    mapped = sum(bool(each.measure) and not read(each.label) for each in table.columns)
    foreign = mapped > 1 or any(map(LETTERS_OF_OTHERS.search, (column.heading, *filter(str.islower, column.samples))))
    unknown = column.mostly(lambda text: _A_NAME.fullmatch(text) and mentions.has_other_words(text, kinds))
    return foreign and unknown and not (read(column.label) or NO_FIGURE.search(plain(column.heading)))


def _refines(name: str, loose: str) -> bool:
    """Whether a word that is loosely taken for the one material can also mean the other."""
    akin = STRANGER not in (name, loose) and MATERIALS[name].stainless == MATERIALS[loose].stainless
    return akin and (name == loose or name != DEFAULT_MATERIAL.name)


def _unclear(text: str) -> InputError:
    message = N_(
        "Because of “{text}” the material is not clear. "
        "Choose it for the rows that name none; if they differ, add a column “material”."
    )
    return refuse("material", "missing", Text(message, text=printable(text)))


def _no_data(text: str) -> Text:
    return Text("“{typed}” names a material that the catalogue has no figures for.", typed=printable(text))
