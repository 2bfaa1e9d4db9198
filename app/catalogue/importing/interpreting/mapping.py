"""Decides for a table as a whole which column gives which field, and in what unit."""

import re
from collections import defaultdict
from math import inf
from operator import attrgetter

from app.catalogue.importing.interpreting.layout import Column, Table
from app.catalogue.importing.interpreting.price_columns import chosen_price, settle_lots, settle_quantities
from app.catalogue.importing.interpreting.recognising import check_unread, recognise_by_values
from app.catalogue.importing.interpreting.shops import recognise_shop
from app.catalogue.importing.interpreting.stock import settle_stock
from app.catalogue.importing.interpreting.units import fill_units, units_from_formats
from app.catalogue.importing.options import IGNORE, Options
from app.catalogue.importing.reading.measures import system_of
from app.catalogue.importing.vocabulary.basis import EURO, PER_PACK
from app.catalogue.importing.vocabulary.fields import CAPITAL_D, COILS, DIAMETERS, ID, PRICE_TERMS, STOCK_TERMS, TRADE
from app.catalogue.importing.vocabulary.headings import Claim, Reading, unit_in
from app.worksheet import N_, InputError, Text, refuse
from app.worksheet.numbers import printable
from app.worksheet.unit_words import unit_factor

PRICE_FROM = "price_from_"
_OF_TRADE = (*TRADE, *PRICE_TERMS, *STOCK_TERMS)
_SEARCHED = ("description", "kind", "pack_quantity")
"""A second column of these is searched for remarks, so nothing in it is lost."""


def map_columns(table: Table, options: Options) -> None:
    """Leaves a `reading` on the columns that are read. Raises `InputError` where only a guess could decide."""
    recognise_shop(table)
    for column in table.columns:
        if choice := choice_for(column, table, options):
            column.reading = _chosen(column, choice, table)
            column.ignored = choice.partition(":")[0].strip() == IGNORE
    _settle_diameters(table)
    _settle_look_alikes(table)
    units_from_formats(table)
    recognise_by_values(table)
    if options.reference:
        for column in table.having(*_OF_TRADE, "free_stock"):
            column.reading, column.ignored = None, True
    else:
        settle_quantities(table)
        settle_stock(table)
    _drop_rivals(table)
    settle_lots(table)
    _settle_coils(table)
    if not table.having("part_number"):
        message = Text("No column with part numbers was found. Name it “part_number”, or map it to that field.")
        raise refuse("part_number", "missing", message)
    check_unread(table, options)
    if not table.having(*TRADE) and all(lacking(table, kind) for kind in table.vocabulary.kinds):
        raise lacks_columns(table, options.kind)
    if is_price_list(table):
        for column in table.columns:
            column.reading = column.reading if column.name in ("part_number", *_OF_TRADE) else None
    fill_units(table, options.units)


def is_price_list(table: Table) -> bool:
    """It has prices or stock, and no size or force that would be lost by reading it as such."""
    figures = [name for name, field in table.vocabulary.fields.items() if field.unit and name not in (*TRADE, "mass")]
    return bool(table.having(*TRADE)) and not table.having(*figures)


def lacking(table: Table, kind: str) -> list[tuple[str, ...]]:
    """The groups of fields that a spring of this kind needs, and that the table has no column for."""
    fields = (table.vocabulary.field_for(column.reading, kind) for column in table.columns if column.reading)
    present = {field.name for field in fields if field}
    return [group for group in table.vocabulary.kinds[kind].importing.required if present.isdisjoint(group)]


def lacks_columns(table: Table, kind: str | None) -> InputError:
    kinds = table.vocabulary.kinds
    titled = (table.vocabulary.mentions.kind_in(text, True).sure for text in (*table.titles[::-1], table.sheet.name))
    missing = lacking(table, kind or next((name for name in titled if name and name in kinds), next(iter(kinds))))
    message = Text(
        "No column was found for {fields}. Rename the heading or map it. "
        "A list of prices or stock needs only that and the part number.",
        fields=", ".join(" / ".join(name for name in group if name != COILS.name) for group in missing),
    )
    return refuse("mapping", "missing", message)


def names_column(name: str, column: Column, table: Table) -> bool:
    """A label as it is, or in another letter case when that is no other column's label, as with d and D."""
    exact = any(other.label == name for other in table.columns)
    return column.label == name if exact else column.label.casefold() == name.casefold()


def field_name(reading: Reading) -> str:
    if reading.price.ordinal:
        return f"{reading.field.name}:{reading.price.ordinal}"
    return reading.field.name if reading.price.first in (None, 1) else f"{PRICE_FROM}{reading.price.first}"


def choice_for(column: Column, table: Table, options: Options) -> str | None:
    return next((choice for name, choice in options.mapping.items() if names_column(name, column, table)), None)


def _chosen(column: Column, choice: str, table: Table) -> Reading | None:
    fields = table.vocabulary.fields
    name, _, unit = (part.strip() for part in choice.partition(":"))
    guessed = None if name else column.reading
    if name == IGNORE or not (name or guessed):
        return None
    quantity = re.fullmatch(rf"{PRICE_FROM}([1-9][0-9]{{0,6}})", name)
    field = guessed.field if guessed else fields["price"] if quantity else fields.get(name)
    if field is None and name.startswith(PRICE_FROM):
        raise column.as_question("Give the quantity from which “{column}” holds as a whole number.", "price_column")
    if field is None:
        known = ", ".join([*fields, IGNORE])
        raise column.as_question("“{name}” is not a field; choose from {known}.", name=printable(name), known=known)
    if not unit and field.unit and unit_factor(unit_in(column.label), field.unit):
        unit = unit_in(column.label)
    if unit and not (field.unit and unit_factor(unit, field.unit)):
        raise column.as_question("“{unit}” is not a unit for the column “{column}”.", unit=printable(unit))
    reading = (guessed or Reading(field, Claim.CHOSEN))._replace(unit=unit)
    if field.name == "price" and not guessed:
        return reading._replace(price=chosen_price(column, int(quantity[1]) if quantity else None))
    return reading


def _settle_diameters(table: Table) -> None:
    """d is the wire and D the coil. Headings that are all in one letter case leave that to the sizes."""
    if not table.having(*DIAMETERS, CAPITAL_D.name):
        small = [column for column in table.having("wire_diameter") if _is_letter_d(column)]
        if len(small) == 2 and len({column.unit for column in small}) == 1:
            table.read_as(max(small, key=attrgetter("typical")), "mean_diameter")
    capitals = sorted(table.having(CAPITAL_D.name), key=attrgetter("typical"))
    letters = [column for column in capitals if _is_letter_d(column)]
    if letters and not table.having("wire_diameter") and (len(capitals) > 1 or table.having(*DIAMETERS)):
        table.read_as(letters[0], "wire_diameter")
    for column in table.having(CAPITAL_D.name):
        table.read_as(column, "mean_diameter")


def _is_letter_d(column: Column) -> bool:
    return bool(re.match(r"[dD](?![A-Za-z])", column.label)) and column.claim in (Claim.LOOSE, Claim.SYMBOL)


def _settle_look_alikes(table: Table) -> None:
    """ID, Name and fn each have two meanings, and the other columns show which."""
    for column in table.having(ID.name):
        is_size = column.index > 0 and table.thinnest() and table.having("part_number")
        table.read_as(column, "inner_diameter" if is_size or column.unit else "part_number")
    for column in table.having("part_number"):
        if column.claim == Claim.LOOSE and column.label.casefold() == "name" and len(table.having("part_number")) > 1:
            table.read_as(column, "description")
    for column in table.having("max_force"):
        if column.label == "fn" and len(table.having("max_force")) > 1:
            table.read_as(column, "max_travel")


def _drop_rivals(table: Table) -> None:
    rivals = defaultdict(list)
    for column in table.columns:
        if column.reading:
            rivals[field_name(column.reading), 1 if (column.price.first or 1) > 1 else column.price.lot].append(column)
    for (name, _), columns in rivals.items():
        best, *others = sorted(columns, key=_standing, reverse=True)
        for other in others:
            if name == "location" or (name == "stock_quantity" and other.claim == Claim.CHOSEN):
                continue
            if _standing(other) == _standing(best) and other.samples != best.samples and name not in _SEARCHED:
                message = N_("The columns “{first}” and “{column}” both seem to hold {name}. Map one to “ignore”.")
                raise other.as_question(message, first=best.label, name=name)
            other.reading = None


def _standing(column: Column) -> tuple[bool, ...]:
    """Chosen before guessed, filled before empty, a proper name before a loose one, metric before inches.

    A price without VAT goes before one with, euros before other money, and a count before stock in words.
    """
    basis, unit = column.price.basis, column.measure
    metric = bool(unit and system_of(column.unit, unit) == "mm")
    in_base_unit = bool(metric and unit and unit_factor(column.unit, unit) == 1)
    usual = (basis.currency in (None, EURO), not basis.vat, not basis.unclear, basis.per != PER_PACK)
    counted = column.name == "stock_quantity" and column.typical < inf and not column.label.endswith("?")
    chosen, proper = column.claim == Claim.CHOSEN, column.claim != Claim.LOOSE
    return chosen, bool(column.samples), *usual, counted, proper, metric, in_base_unit, bool(column.unit)


def _settle_coils(table: Table) -> None:
    """Plain "coils" beside the total are the active ones, and the other way round."""
    for column in table.having(COILS.name):
        active, total = table.having("active_coils"), table.having("total_coils")
        if active and total:
            column.reading = None
        elif active or total:
            table.read_as(column, "total_coils" if active else "active_coils")
