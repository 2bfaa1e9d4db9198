"""One import from start to end. The command line and the staff page both call `import_list`."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from app.catalogue.importing.applying.answers import Answers
from app.catalogue.importing.applying.plan import Plan
from app.catalogue.importing.applying.storing import read_stored, write_plan, write_theirs
from app.catalogue.importing.interpreting.cells import Cells
from app.catalogue.importing.interpreting.entries import Entries
from app.catalogue.importing.interpreting.layout import Column, Table, find_tables
from app.catalogue.importing.interpreting.mapping import field_name, is_price_list, map_columns, names_column
from app.catalogue.importing.interpreting.remarks import Remarks
from app.catalogue.importing.interpreting.rows import Rows
from app.catalogue.importing.interpreting.units import check_assumed_units
from app.catalogue.importing.options import Options
from app.catalogue.importing.reading import limits
from app.catalogue.importing.reading.files import read_sheets
from app.catalogue.importing.report import ColumnUse, Report
from app.catalogue.importing.vocabulary.headings import unit_in
from app.catalogue.importing.vocabulary.lookup import vocabulary_of
from app.catalogue.kind import Kinds
from app.catalogue.movements import Origin
from app.storage.database import Database
from app.worksheet import InputError, Text, refuse
from app.worksheet.numbers import printable

PROGRESS_STEP = 1000
SAMPLES_SHOWN = 3
SHORT_LIST = 500
"""For up to this many rows, fetching their own parts is quicker than fetching the catalogue."""
Progress = Callable[[int, int], None]
"""Is told the rows that are read and the rows in all."""
_NO_PARTS = Text("The file holds no parts: it needs a row of headings and a row for each part.")


@contextmanager
def _without_collecting() -> Iterator[None]:
    """All that an import makes is kept to its end, so looking for garbage among it only takes time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_without_collecting()
def import_list(
    database: Database,
    kinds: Kinds,
    content: bytes,
    file_name: str,
    options: Options,
    *,
    dry_run: bool = False,
    fingerprint: str | None = None,
    progress: Progress = lambda done, total: None,
) -> Report:
    """Writes everything or nothing. Given a dry run's `fingerprint`, it writes only if the changes are the same."""
    try:
        options.check()
        sheets, vocabulary = read_sheets(content), vocabulary_of(kinds)
        answers = Answers(database, find_tables(sheets, (), vocabulary), file_name, options)
    except InputError as error:
        return Report(problem=error.problems[0])
    remembered = answers.columns(options)
    options = replace(options, mapping={**options.mapping, **remembered})
    while True:
        report = Report(sheets=[ways[0].name for ways in sheets if ways[0].name], remembered=remembered)
        tables: list[Table] = []
        try:
            found = find_tables(sheets, options.mapping, vocabulary)
            tables = _chosen_tables(found, options, report)
            lists = _lists_among(tables, options, report)
            covers = [table for table in found if not table.has_parts()]
            several = len(lists) > 1
            surveyed = [Cells(each, Remarks(each, file_name, covers), options, report, several) for each in lists]
            answers.texts = [text for cells in surveyed for text in cells.remarks.texts()]
            plan = _compare(database, surveyed, options, report, progress)
            report.fingerprint = plan.fingerprint()
            sound = options.skip_bad_rows or not report.bad_rows.count
            report.acceptable = sound and (options.confirm_prices or not report.prices_need_confirming)
            if report.acceptable and not dry_run and fingerprint in (None, report.fingerprint):
                answers.keep(options)
                if options.reference:
                    write_theirs(database, plan, options.reference)
                else:
                    write_plan(database, plan, Origin(options.actor, file_name))
                report.written = True
        except InputError as error:
            report.problem, report.acceptable = error.problems[0], False
            if answered := answers.to(question := report.problem.field or "", options):
                options, remembered[question] = answered, getattr(answered, question)
                continue
        for column in (column for table in tables for column in table.columns):
            if column.label not in report.columns or not report.columns[column.label].field:
                report.columns[column.label] = _use_of(column)
        return report


def _chosen_tables(found: list[Table], options: Options, report: Report) -> list[Table]:
    if options.sheet and options.sheet.casefold() not in map(str.casefold, report.sheets):
        raise refuse("sheet", "not_found", Text("The file has no sheet “{name}”.", name=printable(options.sheet)))
    if any(table.sheet.formats is None for table in found):
        report.note_once(
            "The cell formats of this kind of workbook are not read. "
            "If they show a currency or part of a number, save it as xlsx."
        )
    tables = [table for table in found if not options.sheet or table.sheet.name.casefold() == options.sheet.casefold()]
    if not tables:
        raise refuse("file", "empty", _NO_PARTS)
    for name in options.mapping:
        if not any(names_column(name, column, table) for table in found for column in table.columns):
            raise refuse("mapping", "not_found", Text("The file has no column “{name}”.", name=printable(name)))
    return tables


def _lists_among(tables: list[Table], options: Options, report: Report) -> list[Table]:
    """Beside a sheet with a list, one without part numbers is a cover or a legend."""
    lists, failures = [], []
    for table in tables:
        try:
            map_columns(table, options)
            lists.append(table)
        except InputError as error:
            if table.has_parts():
                raise _on_sheet(table, error) if len(tables) > 1 else error from None
            failures.append((table, error))
    if not lists:
        raise failures[0][1]
    for table, _ in failures:
        report.note_once("The sheet “{name}” holds no list of parts and is skipped.", name=table.sheet.name)
        table.columns.clear()
    if options.replace and all(map(is_price_list, lists)):
        raise refuse("replace", "conflict", Text("A list of only prices or stock cannot replace the range."))
    return lists


def _on_sheet(table: Table, error: InputError) -> InputError:
    problem = error.problems[0]
    message = Text("Sheet “{name}”: {problem} Or choose one sheet.", name=table.sheet.name, problem=problem.message)
    return refuse(problem.field, problem.code, message)


def _compare(database: Database, surveyed: list[Cells], options: Options, report: Report, progress: Progress) -> Plan:
    if (total := sum(cells.row_count for cells in surveyed)) > limits.MAX_ROWS:
        raise limits.too_many_rows()
    is_short = total <= SHORT_LIST and not options.replace
    keys = {key for cells in surveyed for key in cells.lookup_keys()} if is_short or options.replace else set()
    stored, entries, done = read_stored(database, keys if is_short else None, options), Entries(report), 0
    for cells in surveyed:
        try:
            check_assumed_units(cells)
            for key, entry in Rows(cells, stored).entries():
                if done % PROGRESS_STEP == 0:
                    progress(done, total)
                done += 1
                if entries.setdefault(key, entry) is not entry and (clash := entries.join(key, entry)):
                    report.reject(entry.remark(clash))
        except InputError as error:
            raise _on_sheet(cells.table, error) if len(surveyed) > 1 else error from None
        if cells.table.shop:
            report.note_once(
                "This is an export of {shop}: only prices, stock and the shop's own numbers are read. "
                "Rows of other products that are passed over: {count}.",
                shop=cells.table.shop,
                count=report.passed_over,
            )
    entries.add_up_stock()
    plan = Plan(database, stored, options, report)
    plan.compare(entries)
    if not entries and not report.bad_rows.count:
        message = Text("None of the shop's SKUs is a part number of the catalogue. Import the springs first.")
        raise refuse("file", "empty", message if report.passed_over else _NO_PARTS)
    if not entries and options.skip_bad_rows:
        raise refuse("file", "empty", Text("Every row is bad, so there is nothing to import."))
    if options.replace:
        plan.retire_others(entries, keys)
    progress(total, total)
    return plan


def _use_of(column: Column) -> ColumnUse:
    samples = [printable(text) for text in column.samples[:SAMPLES_SHOWN]]
    if reading := column.reading:
        return ColumnUse(column.label, field_name(reading), reading.spelling(reading.field), samples, "")
    return ColumnUse(column.label, "", unit_in(column.label) if column.suggestion else "", samples, column.suggestion)
