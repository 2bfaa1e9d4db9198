"""Adds or replaces one part. It goes through the importer as a list of one row, so that the same rules hold."""

from collections.abc import Mapping

from app.catalogue.export import Value, list_of_one
from app.catalogue.importing.options import Options
from app.catalogue.importing.report import Remark, Report
from app.catalogue.importing.run import import_list
from app.catalogue.importing.vocabulary.lookup import vocabulary_of
from app.catalogue.kind import Kinds
from app.storage.database import Database
from app.worksheet import InputError, Problem, Text, refuse


def import_part(database: Database, kinds: Kinds, values: Mapping[str, Value], actor: str) -> Report:
    """`values` has figures by their names in the API or in an export, in base units."""
    options = Options(decimal_sign=".", confirm_prices=True, forget=True, actor=actor)
    report = import_list(database, kinds, list_of_one(kinds, _in_columns(kinds, values)), "", options)
    if report.bad_rows.count:
        raise InputError(*(Problem(_field(remark), "invalid", remark.message) for remark in report.bad_rows.items))
    if report.problem:
        raise InputError(report.problem)
    return report


def _in_columns(kinds: Kinds, values: Mapping[str, Value]) -> dict[str, Value]:
    """A list of several kinds may fill a column that this kind lacks. For one part that is a mistake."""
    vocabulary, kind = vocabulary_of(kinds), kinds[str(values["kind"])]
    read = vocabulary.figures[kind.name]
    column_of = {stored: name for name, stored in read.items()} | {name: name for name in read}
    for name in values:
        if name in vocabulary.figure_names and name not in column_of and name not in kind.figures.shown:
            raise refuse(name, "conflict", Text("This kind of spring has no “{name}”. Leave it out.", name=name))
    return {column_of.get(name, name): value for name, value in values.items()}


def doubts(report: Report) -> list[Problem]:
    return [Problem(_field(remark), "doubtful", remark.message) for remark in report.warnings.items]


def _field(remark: Remark) -> str | None:
    """A column's heading is its field and its unit."""
    return remark.column.partition(" ")[0] or None
