"""Settles the unit of the columns that name none, and asks where the file hints at another than the usual one."""

import re
from itertools import product

from app.catalogue.importing.interpreting.cells import Cells
from app.catalogue.importing.interpreting.layout import Table
from app.catalogue.importing.reading import measures
from app.catalogue.importing.reading.formats import added_text
from app.catalogue.importing.reading.measures import LENGTH, MASS, System, system_in, system_of, usual_spelling
from app.catalogue.importing.vocabulary.fields import TRADE
from app.catalogue.importing.vocabulary.headings import Claim
from app.worksheet import N_, Text, refuse
from app.worksheet.numbers import printable
from app.worksheet.unit_words import unit_factor
from app.worksheet.units import Unit

THINNEST_USUAL_WIRE = 0.2
"""In mm. A list whose typical wire is thinner than this is far more likely to be in another unit."""
THINNEST_IN_INCHES = 0.004
_LOADS_IN = re.compile(
    r"(?:kracht|kr[aä]e?ft|force|load|belast|rate|constante|konstante|moment|torque)\w*\W+(?:\w+ ){0,3}?in ([^\s,;)]+)",
    re.IGNORECASE,
)
_LOADS = (measures.FORCE, measures.RATE, measures.MOMENT, measures.TORSION_RATE)


def units_from_formats(table: Table) -> None:
    """A workbook may show `2.5 in` for a cell that holds 2.5."""
    for column in table.columns:
        runs = (table.sheet.formats or {}).get(column.index, ())
        if not (unit := column.measure) or column.name in TRADE:
            continue
        shown = {added_text(code) for _, last, code in runs if last >= table.start}
        factors = {factor: text for text in (*shown, column.unit) if text and (factor := unit_factor(text, unit))}
        if len(factors) > 1 and column.claim != Claim.CHOSEN:
            raise column.as_question(
                "The cells of “{column}” show another unit than its heading or each other. "
                "Correct them, or map the column."
            )
        if factors and not column.unit:
            column.change(unit=factors.popitem()[1])


def fill_units(table: Table, chosen: System | None) -> None:
    measured = ((column.unit, column.measure) for column in table.columns)
    systems = {system_of(spelling, unit) for spelling, unit in measured if unit and unit is not MASS} - {None}
    system = chosen or (next(iter(systems)) if systems else system_in(" ".join(table.titles)))
    for wire in () if system else table.thinnest():
        if wire.typical < THINNEST_USUAL_WIRE and not any(text[-1] in 'm"n' for text in wire.samples):
            sure = N_("The file names no units, and its wire is so thin that it must be in metres. Choose the units.")
            unsure = N_("The file names no units, and wire this thin may be in inches, cm or metres. Choose the units.")
            raise wire.as_question(sure if wire.typical < THINNEST_IN_INCHES else unsure, "units")
    for column in table.columns:
        if column.unit or not (unit := column.measure) or usual_spelling(unit, "mm") == usual_spelling(unit, "inch"):
            continue
        if len(systems) > 1 and not chosen and unit is not MASS:
            message = N_("The file has both metric and inch columns, and “{column}” names no unit. Choose the units.")
            raise column.as_question(message, "units")
        if system in ("m", "cm") and unit is not LENGTH and "mm" in unit.symbol:
            message = N_("The sizes are not in millimetres, and “{column}” names no unit. Give that column its unit.")
            raise column.as_question(message, "column_unit")
        column.change(assumed=chosen or (len(systems) < 2 and system) or "mm")


def check_assumed_units(cells: Cells) -> None:
    columns, remarks = cells.table.columns, cells.remarks
    open_to_doubt = not cells.options.units and not any(each.unit and each.measure is LENGTH for each in columns)
    for column, text in product(columns, remarks.texts()):
        if not column.reading or not (assumed := column.reading.assumed) or not (unit := column.measure):
            continue
        if unit is LENGTH and open_to_doubt and text not in remarks.titles and system_in(text) not in (None, assumed):
            message = Text("Because of “{text}” the units are not clear. Choose them.", text=printable(text))
            raise refuse("units", "missing", message)
        if unit in _LOADS and any(_differs(found.rstrip("."), unit, assumed) for found in _LOADS_IN.findall(text)):
            advice = N_("The list says “{text}”, and “{column}” names no unit. Give that column its unit.")
            raise column.as_question(advice, "column_unit", text=printable(text))


def _differs(spelling: str, unit: Unit, assumed: System) -> bool:
    """Where forces are in kp, a rate or a moment is unlikely to be in newtons."""
    if factor := unit_factor(spelling, unit):
        return factor != unit_factor(usual_spelling(unit, assumed), unit)
    return unit is not measures.FORCE and _differs(spelling, measures.FORCE, assumed)
