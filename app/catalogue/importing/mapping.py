"""Decides for a table as a whole which column gives which field, and in what unit."""

import re
from collections import defaultdict
from statistics import median

from app.catalogue.importing import terms
from app.catalogue.importing.fields import CAPITAL_D, COILS, DIAMETERS, FIELDS, ID, TRADE, Field
from app.catalogue.importing.headings import Claim, Reading, read_heading
from app.catalogue.importing.layout import Column, Table
from app.catalogue.importing.measures import MASS, System, factor_of, system_in, system_of, usual_spelling
from app.catalogue.importing.options import IGNORE, Options
from app.worksheet import Text, refuse
from app.worksheet.numbers import printable

THINNEST_USUAL_WIRE = 0.2
"""In mm. A list whose typical wire is thinner than this is far more likely to be in inches."""
PRICE_FROM = "price_from_"
_LEADING_NUMBER = re.compile(r"[0-9]*[.,]?[0-9]+")


def map_columns(table: Table, options: Options) -> None:
    """Leaves a `reading` on the columns that are read. Raises `InputError` where only a guess could decide."""
    for column in table.columns:
        if choice := _choice_for(column, table, options):
            column.reading = _chosen(column, choice)
    _settle_diameters(table)
    _settle_look_alikes(table)
    _drop_unlikely(table)
    system = options.units or _stated_system(table)
    _drop_rivals(table)
    _settle_coils(table)
    if not has(table, "part_number"):
        message = Text("No column with part numbers was found. Name it “part_number”, or map it to that field.")
        raise refuse("part_number", "missing", message)
    if is_price_list(table):
        for column in table.columns:
            if column.reading and column.reading.field.name not in ("part_number", *TRADE):
                column.reading = None
    else:
        _check_sizes_present(table)
        _fill_units(table, system)


def has(table: Table, *names: str) -> list[Column]:
    """The columns that are read as any of these fields."""
    return [column for column in table.columns if column.reading and column.reading.field.name in names]


def is_price_list(table: Table) -> bool:
    """It has prices or stock, and no size or force that would be lost by reading it as such."""
    figures = [name for name, field in FIELDS.items() if field.unit and name not in (*TRADE, "mass")]
    return bool(has(table, *TRADE)) and not has(table, *figures)


def names_column(name: str, column: Column, table: Table) -> bool:
    """A label as it is, or in another letter case when that is no other column's label, as with d and D."""
    exact = any(other.label == name for other in table.columns)
    return column.label == name if exact else column.label.casefold() == name.casefold()


def field_name(reading: Reading) -> str:
    return f"{PRICE_FROM}{reading.from_quantity}" if reading.from_quantity else reading.field.name


def _choice_for(column: Column, table: Table, options: Options) -> str | None:
    return next((choice for name, choice in options.mapping.items() if names_column(name, column, table)), None)


def _chosen(column: Column, choice: str) -> Reading | None:
    name, _, unit = (part.strip() for part in choice.partition(":"))
    if name == IGNORE:
        return None
    quantity = re.fullmatch(rf"{PRICE_FROM}([1-9][0-9]{{0,6}})", name)
    guessed = None if name else column.reading
    field = guessed.field if guessed else FIELDS["price"] if quantity else FIELDS.get(name)
    if not name and not guessed:
        return None
    if field is None:
        message = Text(
            "“{name}” is not a field; choose from {known}.", name=printable(name), known=", ".join([*FIELDS, IGNORE])
        )
        raise refuse("mapping", "unknown_choice", message)
    if not unit and field.unit:
        unit = _unit_in(column.label, field)
    if unit and not (field.unit and factor_of(unit, field.unit)):
        message = Text("“{unit}” is not a unit for the column “{column}”.", unit=printable(unit), column=column.label)
        raise refuse("mapping", "wrong_unit", message)
    if guessed:
        return guessed._replace(unit=unit)
    return Reading(field, Claim.CHOSEN, unit, int(quantity[1]) if quantity else None)


def _unit_in(label: str, field: Field) -> str:
    """The unit in a heading whose name is not known: what follows the name, put behind a name that is."""
    for gap in re.finditer(r"[\s_/(\[]", label):
        if (reading := read_heading(field.name + label[gap.start() :])) and reading.field is field:
            return reading.unit
    return ""


def _become(column: Column, name: str) -> None:
    assert column.reading
    column.reading = column.reading._replace(field=FIELDS[name])


def _typical(column: Column) -> float:
    """Roughly, to tell a wire from a coil and millimetres from inches; the figures themselves are read elsewhere."""
    found = [number[0].replace(",", ".") for text in column.samples if (number := _LEADING_NUMBER.match(text))]
    return median(map(float, found)) if found else float("inf")


def _settle_diameters(table: Table) -> None:
    """d is the wire and D the coil. Headings that are all in one letter case leave that to the sizes."""
    if not has(table, *DIAMETERS, CAPITAL_D.name):
        small = [column for column in has(table, "wire_diameter") if _is_letter_d(column)]
        if len(small) == 2 and len({column.reading and column.reading.unit for column in small}) == 1:
            _become(max(small, key=_typical), "mean_diameter")
    capitals = sorted(has(table, CAPITAL_D.name), key=_typical)
    letters = [column for column in capitals if _is_letter_d(column)]
    if letters and not has(table, "wire_diameter") and (len(capitals) > 1 or has(table, *DIAMETERS)):
        _become(letters[0], "wire_diameter")
    for column in has(table, CAPITAL_D.name):
        _become(column, "mean_diameter")


def _is_letter_d(column: Column) -> bool:
    return bool(re.match(r"[dD](?![A-Za-z])", column.label)) and bool(
        column.reading and column.reading.claim < Claim.WORD
    )


def _settle_look_alikes(table: Table) -> None:
    """ID, Name and fn each have two meanings, and the other columns show which."""
    for column in has(table, ID.name):
        is_size = column.index > 0 and has(table, "wire_diameter") and has(table, "part_number")
        _become(column, "inner_diameter" if is_size or (column.reading and column.reading.unit) else "part_number")
    for column in _loose(table, "part_number"):
        if column.label.casefold() == "name" and len(has(table, "part_number")) > 1:
            _become(column, "description")
    for column in has(table, "max_force"):
        if column.label == "fn" and len(has(table, "max_force")) > 1:
            _become(column, "max_travel")


def _drop_unlikely(table: Table) -> None:
    """A "type" may be anything, a "quantity" beside a price may be what that price is for, and "yes" is no count."""
    for column in _loose(table, "kind"):
        if not any(terms.meaning("kind", text) or terms.is_other_kind(text) for text in column.samples):
            column.reading = None
    for column in _loose(table, "stock_quantity") if has(table, "price") else ():
        column.reading = None
    for column in has(table, "stock_quantity"):
        if column.samples and all(text.isalpha() and terms.is_yes_or_no(text) for text in column.samples):
            column.reading = None


def _loose(table: Table, name: str) -> list[Column]:
    return [column for column in has(table, name) if column.reading and column.reading.claim == Claim.LOOSE]


def _stated_system(table: Table) -> System | set[System] | None:
    """A set when the columns use both."""
    systems = {
        system
        for column in table.columns
        if (reading := column.reading) and reading.field.unit and reading.field.unit is not MASS
        if (system := system_of(reading.unit, reading.field.unit))
    }
    if len(systems) > 1:
        return systems
    return systems.pop() if systems else system_in(table.title)


def _drop_rivals(table: Table) -> None:
    rivals: dict[str, list[Column]] = defaultdict(list)
    for column in table.columns:
        if column.reading:
            rivals[field_name(column.reading)].append(column)
    for name, columns in rivals.items():
        best, *others = sorted(columns, key=_standing, reverse=True)
        for other in others:
            if _standing(other) == _standing(best) and other.samples != best.samples and name != "description":
                message = Text(
                    "The columns “{first}” and “{second}” both seem to hold {field}. Map one of them to “ignore”.",
                    first=best.label,
                    second=other.label,
                    field=name,
                )
                raise refuse("mapping", "conflict", message)
            other.reading = None


def _standing(column: Column) -> tuple[bool, ...]:
    """Chosen before guessed, filled before empty, a proper name before a loose one, metric before inches."""
    assert column.reading
    field, claim, unit, *_ = column.reading
    metric = bool(field.unit and system_of(unit, field.unit) == "mm")
    in_base_unit = bool(metric and field.unit and factor_of(unit, field.unit) == 1)
    return claim == Claim.CHOSEN, bool(column.samples), claim > Claim.LOOSE, metric, in_base_unit, bool(unit)


def _settle_coils(table: Table) -> None:
    """Plain "coils" beside the total are the active ones, and the other way round."""
    for column in has(table, COILS.name):
        active, total = has(table, "active_coils"), has(table, "total_coils")
        if active and total:
            column.reading = None
        elif active or total:
            _become(column, "total_coils" if active else "active_coils")


def _check_sizes_present(table: Table) -> None:
    needs = {
        "wire_diameter": has(table, "wire_diameter"),
        "outer_diameter / mean_diameter / inner_diameter": has(table, *DIAMETERS),
    }
    if missing := [name for name, columns in needs.items() if not columns]:
        message = Text(
            "No column was found for {fields}. Rename the heading or map it. "
            "A list of prices or stock needs only that and the part number.",
            fields=", ".join(missing),
        )
        raise refuse("mapping", "missing", message)


def _fill_units(table: Table, system: System | set[System] | None) -> None:
    wire = has(table, "wire_diameter")[0]
    if system is None and _typical(wire) < THINNEST_USUAL_WIRE and not any(text[-1] == "m" for text in wire.samples):
        message = Text("The file names no units, and its wire is so thin that it may be in inches. Choose the units.")
        raise refuse("units", "missing", message)
    for column in table.columns:
        reading = column.reading
        if not reading or reading.unit or not (unit := reading.field.unit):
            continue
        if usual_spelling(unit, "mm") == usual_spelling(unit, "inch"):
            continue
        if isinstance(system, set) and unit is not MASS:
            message = Text(
                "The file has both metric and inch columns, and “{column}” names no unit. Choose the units.",
                column=column.label,
            )
            raise refuse("units", "missing", message)
        column.reading = reading._replace(assumed="inch" if system == "inch" else "mm")
