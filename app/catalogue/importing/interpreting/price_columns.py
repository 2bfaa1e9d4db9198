"""Settles for the price columns of a table together which quantity each holds from, and which is the price of a lot."""

import re

from app.catalogue.importing.interpreting.layout import Column, Table
from app.catalogue.importing.reading.spelling import plain
from app.catalogue.importing.vocabulary.basis import split_basis
from app.catalogue.importing.vocabulary.fields import BREAK_QUANTITY
from app.catalogue.importing.vocabulary.headings import Claim, Reading
from app.catalogue.importing.vocabulary.languages import basis_in, is_foreign
from app.catalogue.importing.vocabulary.price_headings import PriceHeading, read_price_heading
from app.worksheet import InputError

STEEPEST_BREAK = 5
"""A break that is this many times below the price of a lot may well be the price of one spring."""
_QUANTITY_OF_TIER = re.compile(
    r"(?:(?:staffel|tier|break|min\w*|ab|vanaf|from)\W*)*(?:aantal|menge|qty|quantity|anzahl|vanaf|ab|from)"
    r"(?:\W*(?:staffel|tier|break))?\W*([1-9])|(?:staffel|tier|break)\W*([1-9])\W*(?:aantal|menge|qty|quantity|vanaf|ab)"
)


def chosen_price(column: Column, quantity: int | None) -> PriceHeading:
    """Whoever names a column as the price still gets what its heading says of VAT, currency and lot."""
    if is_foreign(column.heading):
        return PriceHeading(basis_in(column.heading), quantity, loose=not quantity)
    said = column.reading.price if column.reading else None
    said = said or read_price_heading(column.heading) or PriceHeading(split_basis(column.heading, True)[0])
    return PriceHeading(said.basis, quantity or (said.first if said.bare else None), bare=said.bare, loose=not quantity)


def settle_quantities(table: Table) -> None:
    paired, columns = _pair_with_quantities(table), table.having("price")
    if numbered := [column for column in columns if column.price.ordinal and column.price.ordinal not in paired]:
        others = [column for column in columns if column not in numbered]
        if len(numbered) > 1 or numbered[0].price.ordinal != 1 or not all(each.price.first for each in others):
            raise no_quantity(numbered[-1])
        numbered[0].change(price=numbered[0].price._replace(ordinal=None))
    reached = 0
    for column in columns:
        said = column.price
        if (said.first is None and said.last) or (said.above and said.first == reached):
            said = said._replace(first=reached + 1)
        elif said.bare and (len(columns) == 1 or (column.claim == Claim.CHOSEN and said.loose)) and said.first != 1:
            said = PriceHeading(said.basis._replace(unclear=said.basis.unclear | {"per"}, source=column.label))
        reached = said.last or reached
        column.change(price=said)


def settle_lots(table: Table) -> None:
    """Beside a price, `Prijs per 100` and `Prijs 100 st` are breaks: of a lot if higher, else of one spring."""
    columns = [column for column in table.having("price") if not column.price.ordinal]
    lots = sorted((each for each in columns if each.price.first in (None, 1)), key=lambda each: each.price.lot)
    for column in lots[1:]:
        column.change(price=column.price._replace(first=column.price.lot, bare=True))
    for column in columns:
        if lots and column is not lots[0] and column.samples and lots[0].samples:
            _settle_break(column, lots[0])


def no_quantity(column: Column) -> InputError:
    return column.as_question(
        "The column “{column}” holds the prices of a tier, but the quantities of the tiers are not given. "
        "Map each tier to the price or to its quantity, or to “ignore”.",
        "price_column",
    )


def _settle_break(column: Column, base: Column) -> None:
    said, lot = column.price, base.price.lot
    ratio = column.typical / (base.typical or 1)
    if said.bare and said.first and ratio > 1:
        if abs(ratio * lot / said.first - 1) < 1e-6:
            # The same price once more is no break.
            column.reading, column.ignored = None, True
        else:
            column.change(price=said._replace(basis=said.basis._replace(per=said.first)))
    elif lot > 1 and said.basis.per != 1 and (said.bare or (not said.basis.per and ratio < 1 / STEEPEST_BREAK)):
        raise column.as_question(
            "It is not clear how many springs the prices in “{column}” are for. Say so in its heading, "
            "or map it to “ignore”.",
            "price_column",
        )
    elif said.bare and said.basis.per == said.first:
        column.change(price=said._replace(basis=said.basis._replace(per=1)))


def _pair_with_quantities(table: Table) -> set[int | None]:
    """Gives the ordinals of `Aantal 1; Prijs 1; Aantal 2; Prijs 2`."""
    ordinals = {column.price.ordinal for column in table.having("price")}
    for column in table.columns:
        found = not column.ignored and column.claim != Claim.CHOSEN and _QUANTITY_OF_TIER.fullmatch(plain(column.label))
        if found and (ordinal := int(found[1] or found[2])) in ordinals:
            column.reading = Reading(BREAK_QUANTITY, Claim.WORD, price=PriceHeading(ordinal=ordinal))
    return {column.price.ordinal for column in table.having(BREAK_QUANTITY.name)}
