"""Reads the stock in a row as a number of springs, over all its locations."""

from functools import lru_cache

from app.catalogue.importing.interpreting.cells import Cells
from app.catalogue.importing.interpreting.layout import BadCellError, Column, Table
from app.catalogue.importing.reading.measures import COUNT
from app.catalogue.importing.reading.numbers import read_cell
from app.catalogue.importing.reading.spelling import NOTHING, Cell, Row, cell_text, plain
from app.catalogue.importing.vocabulary import availability as said
from app.catalogue.importing.vocabulary.basis import PER_PACK, read_unit
from app.catalogue.importing.vocabulary.headings import Claim
from app.catalogue.trade import as_count
from app.worksheet import N_, InputError, Text
from app.worksheet.numbers import printable

_NOT_IN_SPRINGS = Text("It is not known how many springs this is. Give the stock in springs.")


def settle_stock(table: Table) -> None:
    """The shelf goes before the free stock. Columns that count as chosen are added up."""
    shelves = [column for column in table.having("stock_quantity") if column.typical < float("inf")]
    for column in table.having("free_stock"):
        if any(shelf.claim == Claim.CHOSEN or column.claim != Claim.CHOSEN for shelf in shelves):
            column.reading, column.ignored = None, True
        elif column.samples:
            table.read_as(column, "stock_quantity")
            table.free_stock = True
    known = table.having("stock_quantity")
    headings = {column: plain(column.heading) for column in table.unread() if column.typical < float("inf")}
    named = [each for each, text in headings.items() if said.COUNTS_STOCK.match(text)]
    # Beside the stock of two locations, a plain one is their total.
    total = sum(bool(said.PLACE.search(headings[column])) for column in named) > 1
    for column in named:
        placed, packed = said.PLACE.search(headings[column]), said.IN_OTHER_UNITS.search(headings[column])
        if known and (packed or (placed and total and known[0].claim != Claim.CHOSEN)):
            continue
        if known or not (placed or packed):
            raise _may_hold_stock(column)
        table.read_as(column, "stock_quantity")
        column.change(claim=Claim.CHOSEN if placed else Claim.LOOSE)
    if table.shop and not table.having("stock_quantity", "price", "shop_id"):
        # Shopify's short inventory export has a column under the name of each location.
        raise _may_hold_stock(table.columns[-1])


def _may_hold_stock(column: Column) -> InputError:
    return column.as_question(
        "The column “{column}” may hold stock. Map every column that counts to the stock, "
        "and they are added up; map the others to “ignore”."
    )


class Stock:
    def __init__(self, cells: Cells) -> None:
        self._cells, self._chosen, table = cells, cells.options.lot("stock_per"), cells.table
        self._columns, self.free = table.having("stock_quantity"), table.free_stock
        sold_in = [column for column in table.having("price_unit") if column.claim == Claim.LOOSE]
        self._units, self._packs = table.having("stock_unit") or sold_in, table.having("pack_quantity")
        texts = (*(column.heading for column in self._columns), *cells.remarks.texts())
        self._stated = next((text for text in texts if said.IN_OTHER_UNITS.search(plain(text))), "")
        self._places, self._unread = (table.having("location"), table.unread()) if self._columns else ([], [])
        self._sheet = table.sheet.name if self._columns and said.PLACE.search(plain(table.sheet.name)) else ""

    def read(self, row: Row) -> int | None:
        total = None
        for column in self._columns:
            try:
                count = _count(row[column.index], column, self._cells.table.shop)
            except InputError as error:
                in_boxes = said.OTHER_UNIT.search(plain(str(row[column.index])))
                raise BadCellError(column.label, _NOT_IN_SPRINGS if in_boxes else error) from None
            if count is not None:
                count *= self._springs_in_one(column, row) if count > 0 and (self._units or self._stated) else 1
                total = count if total is None else said.added_up(total, count)
        return total

    def place(self, row: Row) -> tuple[str | None, str]:
        """Its location, or else the cells that are not understood, since one of them may be that."""
        if self._places or self._sheet:
            return self._sheet + _joined(row, self._places), ""
        return None, _joined(row, self._unread) if self._unread else ""

    def _springs_in_one(self, column: Column, row: Row) -> int:
        text = cell_text(row[self._units[0].index]) if self._units else ""
        unit = read_unit(text)
        of_price = self._units and self._units[0].claim == Claim.LOOSE and unit.per in (10, 100, 1000) and not unit.pack
        if self._chosen == 1 or (not self._stated and (text.lower() in NOTHING or unit.per == 1 or of_price)):
            return 1
        text = self._stated or text
        if self._chosen is None:
            message = N_("By “{text}”, the stock is not counted in springs. Say how many springs go into one.")
            raise column.as_question(message, "stock_per", text=printable(text))
        bases = [unit, *(read_unit(cell_text(row[pack.index])) for pack in self._packs)]
        sizes = [size for basis in bases if (size := basis.pack or basis.per or 0) > 1]
        if said.MEASURED.search(plain(text)) or (self._chosen == PER_PACK and not sizes):
            raise BadCellError(column.label, _NOT_IN_SPRINGS)
        return sizes[0] if sizes else self._chosen


def _joined(row: Row, columns: list[Column]) -> str:
    return "\n".join([cell_text(row[column.index]) for column in columns if column.index < len(row)]).casefold()


@lru_cache(maxsize=4096)
def _count(cell: Cell, column: Column, shop: str) -> int | None:
    """A shop counts below zero what it has sold and does not have."""
    if isinstance(cell, str) and not cell.isdigit():
        text = cell_text(cell)
        if (in_words := said.stock_in_words(text)) is not None or said.UNKNOWN.fullmatch(text):
            return in_words
        cell = said.AT_LEAST.sub("", text.removeprefix("'") if shop else text)
    if (value := read_cell(cell, COUNT, 1, column.sign)) is None:
        return None
    yes_or_no = column.label.endswith("?") or column.label == "is_in_stock"
    return said.SOME if yes_or_no and value == 1 else as_count(max(value, 0) if shop else value)
