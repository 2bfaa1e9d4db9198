"""No figure is worked out while a column that was not understood could be that figure: such a column is asked about."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from math import inf, log
from operator import itemgetter
from typing import Any, NamedTuple

from app.catalogue.importing.interpreting.cells import Cells, figure_reader
from app.catalogue.importing.interpreting.layout import Column
from app.catalogue.importing.reading.measures import FORCE, LENGTH, system_of, usual_spelling
from app.catalogue.importing.reading.spelling import NOTHING, Cell, Row, cell_text, plain
from app.catalogue.importing.vocabulary.facet import Given
from app.catalogue.importing.vocabulary.fields import NO_FIGURE, Field
from app.catalogue.importing.vocabulary.headings import Claim, is_other_figure, unit_in, without_brackets
from app.catalogue.importing.vocabulary.price_headings import COST
from app.catalogue.kind import StockKind
from app.catalogue.published import Published
from app.worksheet import InputError
from app.worksheet.numbers import printable
from app.worksheet.unit_words import unit_factor

ROWS_COMPARED = 60
CLOSE, ROUGH, ANY = 1.2, 4, 30
"""How many times a column may be off a figure that follows from others, off an estimate, and so if its unit fits."""
_LIMITS = {"max_load", "max_travel"}
_ENDS = {"min_length", "max_length"}
_IN_TEXT = {
    "free_length": r"[0-9] ?[x×*] ?[0-9.,]+ ?[x×*] ?[0-9]|\b(l[0o]?|l[aeou]ng\w*\.?|largo) ?[=:]? ?[0-9]"
    r"|[0-9] ?[cm]m l[ao]ng",
    "max_load": r"\b(f ?n|f? ?max\w*|kracht|kraft|load|force)\W*[0-9]|(?<![\w-])[0-9.,]+ ?(n|newton|lbf)\b(?! ?/)",
}
_BEFORE_THE_LAST = re.compile(r"^(?:[^\W\d]{1,6}\.? |[0-9.,]+ ?[-–/] ?)(?=[0-9.,]+[^0-9]*$)")
"""Of `ca. 20` and `55 / 110`."""
_WITHIN = re.compile(r"[(,] ?tol\w*\W*[0-9.,]+ ?%\)?")
_DYNAMIC = re.compile(r"dyn\w*\.?", re.IGNORECASE)
_OTHER_UNITS = {LENGTH: ("cm", "in", "m"), FORCE: ("kgf", "lbf", "kN")}
_MOST_TRIED = 4


class Sample(NamedTuple):
    kind: StockKind
    row: Row
    given: Given
    spring: Published


class _Guess(NamedTuple):
    """A way to read a column: `off` is how far that is, on average, from what was worked out."""

    off: float
    column: Column
    choice: str
    figure: str
    read: Callable[[Cell], Any]


class Samples:
    """The first row of each way to derive, and others from all over the list."""

    def __init__(self, cells: Cells) -> None:
        self._cells, self._step, self._offered = cells, cells.row_count // ROWS_COMPARED or 1, 0
        self._ways, self._samples = set[frozenset[str]](), list[Sample]()

    def offer(self, kind: StockKind, row: Row, spring: Published) -> None:
        if spring.derived not in self._ways or not self._offered % self._step:
            self._ways.add(spring.derived)
            given = self._cells.values(row, kind.name) | {"material": spring.material.name}
            self._samples.append(Sample(kind, row, given, spring))
        self._offered += 1

    def check(self) -> None:
        cells, samples, unread = self._cells, self._samples, self._cells.table.unread()
        for kind in dict.fromkeys(sample.kind.name for sample in samples):
            rows = [sample for sample in samples if sample.kind.name == kind]
            found = {column: sorted(_guesses(column, cells, rows), key=itemgetter(0)) for column in unread}
            if doubted := [column for column in found if found[column]]:
                ways = product(*([*found[column][:_MOST_TRIED], None] for column in doubted[:_MOST_TRIED]))
                for guess in filter(None, min(ways, key=partial(_misfit, rows[:: len(rows) // 3 or 1]))):
                    guess.column.suggestion = guess.choice
                raise doubted[0].as_question(
                    "Not understood: {columns}. Figures that would otherwise be estimated may stand there. "
                    "Say what each column holds, or that it is to be ignored.",
                    columns=", ".join(f"“{column.label}”" for column in doubted),
                )
        described = [column for column in cells.table.having("description") if column.claim != Claim.CHOSEN]
        for column, (_, row, _, spring) in product((*described, *unread), () if cells.is_export else samples):
            text, estimated = cells.text(row[column.index]), _estimates(spring) & spring.derived
            if any(re.search(pattern, plain(text)) for figure, pattern in _IN_TEXT.items() if figure in estimated):
                raise column.as_question(
                    "“{text}” seems to give a figure that would otherwise be estimated. Put that in a column "
                    "of its own, or map “{column}” to the description to accept the estimate.",
                    text=printable(text),
                )


def _guesses(column: Column, cells: Cells, rows: list[Sample]) -> Iterator[_Guess]:
    table, heading, vocabulary = cells.table, _WITHIN.sub("", plain(column.heading)), cells.table.vocabulary
    known, figures = vocabulary.read_heading(column.label), vocabulary.figures[rows[0].kind.name]
    if known and known.claim > Claim.LOOSE and table.having(known.field.name):
        return
    if NO_FIGURE.search(heading) or COST.search(heading) or is_other_figure(_DYNAMIC.sub("", heading)):
        return
    nearly = None if known else vocabulary.read_heading(without_brackets(_DYNAMIC.sub("", column.label)))
    named = vocabulary.field_for(nearly, rows[0].kind.name) if nearly else None
    if _DYNAMIC.search(heading):
        # A limit for dynamic loads matters where it is the only one.
        rows = [each for each in rows if each.spring.derived >= _LIMITS]
        figures = {name: figure for name, figure in figures.items() if not named or name == named.name}
    filled = [each for each in rows if cell_text(each.row[column.index]).lower() not in NOTHING]
    wires = (each.reading for each in table.thinnest() if each.reading)
    inches = any(system_of(wire.spelling(wire.field), LENGTH) == "inch" for wire in wires)
    for name, figure in figures.items():
        field = vocabulary.fields.get(name)
        lacking = [each for each in filled if figure not in each.given]
        if field and field.terms:
            said = [field.meaning(text) for each in lacking if len(text := cell_text(each.row[column.index])) > 2]
            if 2 * sum(map(bool, said)) > len(lacking):
                yield _Guess(0, column, name, figure, lambda cell: None)
        elif field and field.unit:
            lacking = [each for each in lacking if _worked_out(each.spring, figure)]
            yield from _ways(column, field, figure, lacking, inches, named is field)


def _ways(column: Column, field: Field, figure: str, rows: list[Sample], inch: bool, named: bool) -> Iterator[_Guess]:
    """One for each unit in which most of its cells fit the figure. If its heading has `named` that, none need to."""
    assert field.unit
    unit, usual = unit_in(column.label), usual_spelling(field.unit, "inch" if inch else "mm")
    rough = field.unit is FORCE or any(figure in _estimates(each.spring) for each in rows)
    for spelling in [unit] if unit else dict.fromkeys((usual, *(_OTHER_UNITS.get(field.unit, ()) if rough else ()))):
        if rows and (not unit or unit_factor(unit, field.unit)):
            read, odd = figure_reader(column, field, spelling), spelling not in (unit, usual)
            offs = [off for each in rows if (off := _off(read, column, each, figure, bool(unit))) < inf]
            if 2 * len(offs) > len(rows) or (named and not odd):
                off = sum(offs) / len(offs) + odd * log(ROUGH) if offs else inf
                yield _Guess(off, column, f"{field.name}:{spelling}" if odd else field.name, figure, read)


def _worked_out(spring: Published, figure: str) -> bool:
    """One that is not stored, such as an extended length, is so when its travel is."""
    derived = figure in spring.derived or (figure not in spring.names() and "max_travel" in spring.derived)
    return derived and bool(getattr(spring, figure, None))


def _estimates(spring: Published) -> set[str]:
    """The figures that follow only roughly from its others."""
    return {"free_length", "initial_tension", *(_LIMITS | _ENDS if spring.derived >= _LIMITS else ())}


def _off(read: Callable[[Cell], Any], column: Column, sample: Sample, figure: str, has_unit: bool) -> float:
    """The logarithm of the ratio; infinite if the cell cannot be this figure."""
    cell = sample.row[column.index]
    estimated = figure in _estimates(sample.spring) or (figure in _ENDS and "free_length" in sample.spring.derived)
    with suppress(InputError):
        if value := read(_BEFORE_THE_LAST.sub("", cell) if isinstance(cell, str) else cell):
            off = abs(log(value / getattr(sample.spring, figure)))
            return off if off < log((ANY if has_unit else ROUGH) if estimated else CLOSE) else inf
    return inf


def _misfit(rows: list[Sample], way: Sequence[_Guess | None]) -> float:
    """How badly each of these readings follows from the rest of the row and the other readings."""
    taken = {guess.figure: guess for guess in way if guess}
    if len(taken) + way.count(None) < len(way):
        return inf
    # An unusual unit has to fit much better.
    total = len(rows) * (way.count(None) * log(ANY) + sum(":" in each.choice for each in taken.values()) * log(ROUGH))
    for kind, row, given, estimated in rows:
        # A list is likelier to give the free length than a figure that fits a little better.
        total += log(ROUGH) * ("free_length" in estimated.derived - taken.keys())
        complete = partial(kind.importing.spring, kind.published)
        try:
            values = {name: value for name, guess in taken.items() if (value := guess.read(row[guess.column.index]))}
            complete(given | values)
            for figure, value in values.items():
                spring, _ = complete(given | {name: values[name] for name in values if name != figure})
                total += abs(log(value / (getattr(spring, figure) or value)))
        except InputError:
            total += len(way) * log(ANY) + 1
    return total
