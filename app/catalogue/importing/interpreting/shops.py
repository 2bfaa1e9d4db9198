"""Knows a webshop's product export by its headings. Its sizes are those of a parcel, so only the trade is read."""

from app.catalogue.importing.interpreting.layout import Column, Table
from app.catalogue.importing.reading.numbers import typical
from app.catalogue.importing.reading.spelling import Row, cell_text, words
from app.catalogue.importing.vocabulary.facet import Doubt
from app.catalogue.importing.vocabulary.headings import Claim, Reading
from app.worksheet import Text
from app.worksheet.numbers import printable

_WOO_PRICE = "Regular price, Reguliere prijs, Normale prijs, Regulärer Preis, Normaler Preis"
_WOO_IN_STOCK = "In stock, Op voorraad, Vorrätig"
_MAGENTO = "store_view_code, attribute_set_code, _attribute_set, product_websites, is_in_stock, special_price"
_MARKS = {
    "WooCommerce": (f"{_WOO_PRICE}, Is featured, Tax status", "ID, Type, Typ, Published"),
    "Shopify": ("Handle, URL handle, Variant SKU", "Variant SKU, SKU"),
    "Magento": (_MAGENTO, "sku"),
}
"""An export has a heading of each group."""
_FIELDS = {
    "WooCommerce": {
        "part_number": "SKU, Artikelnummer",
        "price": _WOO_PRICE,
        "stock_quantity": f"Stock, Voorraad, Bestand, Lagerbestand, Lager, {_WOO_IN_STOCK}",
        "shop_id": "ID",
    },
    # A cart needs the variant's id. Shopify's own export has none, and in that of an app "ID" is the product's.
    "Shopify": {
        "part_number": "Variant SKU, SKU",
        "price": "Variant Price, Price",
        "stock_quantity": "Variant Inventory Qty, Inventory quantity, On hand (current), On hand",
        "free_stock": "Available (not editable), Available",
        "location": "Location",
        "shop_id": "Variant ID",
    },
    "Magento": {"part_number": "sku", "price": "price", "stock_quantity": "qty, is_in_stock"},
}


def recognise_shop(table: Table) -> None:
    # A list of springs may use the same words, but no shop has a column for the wire.
    shops = (shop for shop, marks in _MARKS.items() if all(_column(table, mark) for mark in marks))
    table.shop = "" if table.having("wire_diameter") else next(shops, "")
    if not table.shop:
        return
    for column in table.columns:
        column.reading, column.ignored = None, True
    for name, headings in (_FIELDS[table.shop] | {"description": "Title, Name, Naam"}).items():
        if found := _column(table, headings):
            found.reading, found.ignored = Reading(table.vocabulary.fields[name], Claim.WORD), False


class ShopRows:
    """What the other cells of a shop's row say of its stock and price."""

    def __init__(self, table: Table) -> None:
        self._stock, self._price = table.having("stock_quantity"), table.having("price")
        self._in_stock = _column(table, f"{_WOO_IN_STOCK}, is_in_stock")
        self._tracker = _column(table, "Variant Inventory Tracker, Inventory tracker")
        self._paid = _column(table, "Variant Price, Price")
        self._before = _column(table, "Variant Compare At Price, Compare-at price")
        self._view = _column(table, "store_view_code")

    def is_repeat(self, row: Row) -> bool:
        """Magento repeats a product for each view in which it differs."""
        return bool(_text(row, self._view))

    def mend(self, row: Row) -> None:
        """WooCommerce leaves a count that it does not keep empty, and Shopify gives one that means nothing."""
        for column in self._stock:
            if self._tracker and not _text(row, self._tracker):
                row[column.index] = ""
            elif _text(row, column) in ("", "parent"):
                row[column.index] = {"1": "yes", "0": "no"}.get(status := _text(row, self._in_stock), status)
        if self._before and self._before in self._price and not self._is_sale(row):
            row[self._before.index] = _text(row, self._paid)

    def before_sale(self, row: Row) -> Row | None:
        """The row at its regular price, unless a column was chosen as the price."""
        if not (self._paid in self._price and self._is_sale(row)) or self._price[0].claim == Claim.CHOSEN:
            return None
        return [_text(row, self._before) if index == self._price[0].index else cell for index, cell in enumerate(row)]

    def on_sale(self, row: Row, taken: bool) -> Doubt:
        assert self._before
        message = Text(
            "The shop has this on sale, and the sale price is taken. For {price}, map this column to the price.",
            price=printable(_text(row, self._before)),
        )
        passed_over = Text("The shop has this on sale. The price before it is taken.")
        return self._before.label, message if taken else passed_over

    def _is_sale(self, row: Row) -> bool:
        return typical([_text(row, self._paid)]) < typical([_text(row, self._before)]) < float("inf")


def _text(row: Row, column: Column | None) -> str:
    return cell_text(row[column.index]) if column and column.index < len(row) else ""


def _column(table: Table, headings: str) -> Column | None:
    """That of the first of these headings which the table has."""
    by_key = {"".join(words(column.label)): column for column in reversed(table.columns)}
    return next(filter(None, (by_key.get("".join(words(heading))) for heading in headings.split(","))), None)
