"""Turns the prices in a row into euros for one spring without VAT, by all that the file says of them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from app.catalogue import trade
from app.catalogue.importing.interpreting.cells import REMEMBERED, Cells, Worded
from app.catalogue.importing.interpreting.layout import BadCellError, Column, picker
from app.catalogue.importing.interpreting.price_factor import Layers, price_factor
from app.catalogue.importing.interpreting.remarks import FOR_ALL
from app.catalogue.importing.reading.formats import added_text
from app.catalogue.importing.reading.measures import COUNT, MONEY
from app.catalogue.importing.reading.numbers import read_cell
from app.catalogue.importing.reading.spelling import NOTHING, Cell, Row, cell_text, plain
from app.catalogue.importing.vocabulary import basis as bases
from app.catalogue.importing.vocabulary.basis import UNSAID, Basis, read_basis, split_basis, together, unclear
from app.catalogue.importing.vocabulary.fields import BREAK_QUANTITY, PRICE_TERMS
from app.catalogue.importing.vocabulary.headings import Claim
from app.catalogue.importing.vocabulary.languages import LOT, UNIT, basis_in, is_foreign
from app.catalogue.importing.vocabulary.price_headings import ADJUSTMENT, COST, read_price_heading
from app.catalogue.part import PriceBreak
from app.worksheet import N_, Text, refuse
from app.worksheet.numbers import printable

_NUMBER_AMID_TEXT = re.compile(r"([^0-9-]*?)([.,]?[0-9](?:[0-9.,' \xa0]*[0-9])?(?:[.,]-+)?)([^0-9].*)?", re.DOTALL)
_ON_REQUEST = re.compile(
    r"(prijs |preis |price )?(op aanvraag|auf anfrage|(up)?on (request|application)|po[ar]|o\.a\.|a\. ?a\.|call|rfq"
    r"|n\.o\.t\.k\.)|(€|eur) ?[-–]+|[-–]+ ?(€|eur)",
    re.IGNORECASE,
)
"""A dash beside the euro sign is how an accounting format shows 0."""
_BREAK = re.compile(r"([0-9]{1,10})\+? ?[=:] ?(?:€ ?)?([0-9.,]*[0-9])(?:[;,|]? ?)")
_A_SERIES = re.compile(r"veer\b|veren\b|feder|spring|serie|reeks|type|gro[eu]+p|gruppe")
_A_SIZE = re.compile(r"[0-9] ?mm\b")
_UNIT_CODE = re.compile(r"\bpe\b|preiseinheit|prijseenheid|price unit|preis\W?(?:kennz|kz\b)")


class Prices:
    def __init__(self, cells: Cells) -> None:
        self._cells, self._table, table = cells, cells.table, cells.table
        self._columns = table.having("price", "price_breaks")
        self._units, self._packs = table.having("price_unit"), table.having("pack_quantity")
        self._currencies = table.having("currency")
        self._quantities = {each.price.ordinal: each for each in table.having(BREAK_QUANTITY.name)}
        self._own_cells = picker(table.having("price", "price_breaks", *PRICE_TERMS))
        self._known: dict[object, dict[str, Any]] = {}
        self._headings = self._heading_bases()
        self._section, self._section_ends = UNSAID, False
        self._whole, self._elsewhere = self._whole_list()
        self._marked = together(read_basis(text).doubted() for text in cells.remarks.partial)
        self._factor = lru_cache(maxsize=1024)(self._price_factor)

    def enter_section(self, text: str) -> None:
        """A basis in a subtitle holds up to the next subtitle; one on a line of its own, up to the next basis."""
        self._known.clear()
        names = bool(self._cells.remarks.names_springs(text) or _A_SERIES.search(split_basis(text)[1]))
        if (basis := basis_in(text)) != UNSAID:
            self._section, self._section_ends = basis, names
        elif self._section_ends:
            self._section = UNSAID

    def read(self, number: int, row: Row, remarks: Worded) -> dict[str, Any]:
        """`price` and `price_breaks`, as far as the row gives them."""
        signs = (stated := _stated_in(remarks)), self._own_cells(row)
        if (given := self._known.get(signs)) is None:
            given = self._read(number, row, stated)
            if len(self._known) < REMEMBERED and not self._table.sheet.formats:
                self._known[signs] = given
        return given

    def _read(self, number: int, row: Row, stated: Sequence[Basis]) -> dict[str, Any]:
        given: dict[str, Any] = {}
        of_row = None
        for column in self._columns:
            if (cell := row[column.index]) == "":
                continue
            read = _price_cell if column.name == "price" else _breaks_cell
            amounts, of_cell = column.checked(read, cell, column.sign)
            if code := self._table.sheet.format_at(number, column.index):
                of_cell = together([of_cell, split_basis(added_text(code), True)[0]])
            for quantity, amount in amounts:
                quantity = quantity or self._quantity(column, row, amount)
                if amount:
                    of_row = of_row or self._row_basis(row, stated)
                    factor = self._factor(column.index, of_cell, *of_row, self._section)
                    price = column.checked(trade.as_euros, float(f"{amount * factor:.14g}"))
                    if quantity > 1:
                        given.setdefault("price_breaks", []).append(PriceBreak(quantity, price))
                    else:
                        given["price"] = price
                elif quantity == 1:
                    given["price"] = None
        return given

    def _quantity(self, column: Column, row: Row, amount: float) -> int:
        if not (beside := self._quantities.get(column.price.ordinal)):
            return column.price.first or 1
        count = beside.checked(read_cell, row[beside.index], COUNT, 1, beside.sign)
        if count or (count == 0 and column.price.ordinal == 1):
            return beside.checked(trade.as_count, count) or 1
        if count == 0 or not amount:
            # A tier that is not in use.
            return trade.MAX_QUANTITY
        raise BadCellError(beside.label, trade.HALF_A_BREAK)

    def _row_basis(self, row: Row, stated: Sequence[Basis]) -> tuple[Basis, Basis]:
        """What the row states, and the unit in which it is sold."""
        said, sold = list(stated), UNSAID
        for column in self._units:
            basis = self._unit(column, row, unclear("per"))
            if column.claim == Claim.LOOSE:
                sold, pack = basis, basis.pack or (basis.per if (basis.per or 0) > 1 else None)
                said.append(basis._replace(per=None, pack=pack, unclear=frozenset()))
            elif basis.unclear:
                sold = basis
            else:
                said.append(basis)
        for column in self._packs:
            if (basis := self._unit(column, row, UNSAID)).per or basis.pack is not None:
                said.append(Basis(pack=max(basis.pack or basis.per or 0, 0), source=column.label))
        for column in self._currencies:
            if text := cell_text(row[column.index]):
                said.append(Basis(currency=split_basis(text, True)[0].currency or "?", source=column.label))
        return together(said), sold

    def _unit(self, column: Column, row: Row, empty: Basis) -> Basis:
        text = cell_text(row[column.index])
        if text.lower() in NOTHING:
            return empty._replace(source=column.label) if column.samples else UNSAID
        # M is a metre, unless the column counts in Roman numerals.
        basis = bases.read_unit("1000" if text == "M" and "C" in column.samples else text)
        if basis.unclear or not (basis.per or basis.pack is not None):
            message = N_("“{typed}” is no number of springs. Write how many the price is for, such as 1 or 100.")
            raise BadCellError(column.label, Text(message, typed=printable(text)))
        return basis._replace(source=column.label)

    def _heading_bases(self) -> dict[int, Basis]:
        """A break whose heading does not say otherwise is on the same basis as the price."""
        said = {column.index: column.price for column in self._columns}
        base = next((each.basis for each in said.values() if each.first in (None, 1)), UNSAID)
        bases = {}
        for index, heading in said.items():
            own = heading.basis
            inherited: dict[str, Any] = {name: getattr(base, name) for name in base.said() - own.said()}
            if "vat" in inherited:
                inherited |= {"vat_rate": base.vat_rate, "in_dutch": base.in_dutch}
            doubt = own.unclear | (base.unclear - own.said())
            bases[index] = own._replace(**inherited, unclear=doubt, source=own.source or base.source)
        return bases

    def _whole_list(self) -> tuple[Basis, Basis]:
        """What is said of the whole list, and the doubt that remarks on some of its rows cast on the others."""
        remarks, report = self._cells.remarks, self._cells.report
        subtitles = remarks.sections.values()
        general = [text for text in subtitles if FOR_ALL.search(text) and not remarks.names_springs(text)]
        said = [basis_in(text) for text in (*remarks.titles, *general)]
        for text in remarks.footnotes:
            named = remarks.names_springs(text) or re.search(r"\b[A-Z]+-?[0-9]{2,}", text)
            some = (named or _A_SERIES.search(split_basis(text)[1])) and not FOR_ALL.search(text)
            said.append(read_basis(text).doubted() if some or _A_SIZE.search(text) else basis_in(text))
        elsewhere = [read_basis(text).doubted() for text in subtitles]
        elsewhere.append(read_basis(remarks.file_name.replace("-", " ")).doubted())
        elsewhere += [unclear("per", text) for text in filter(is_foreign, remarks.texts())]
        elsewhere += [unclear("per", column.heading) for column in self._columns if is_foreign(column.heading)]
        if self._table.shop:
            elsewhere.append(unclear("vat", self._table.shop))
        for column in (*self._table.unread(), *self._table.having("stock_unit")):
            label = plain(column.label)
            lots = (LOT.search(plain(text)) and len(text.split()) < 3 for text in column.samples)
            if (column.samples and (_UNIT_CODE.search(label) or UNIT.match(label))) or any(lots):
                elsewhere.append(unclear("per", column.label))
            if _leaves_vat_open(column):
                elsewhere.append(unclear("vat", column.label))
        for text in (*remarks.titles, *remarks.footnotes) if self._columns else ():
            if ADJUSTMENT.search(plain(text)) or COST.search(plain(text)):
                quote = printable(text)
                report.note_once("The list says “{text}”. No discount, surcharge or margin is applied.", text=quote)
        return together(said), together(elsewhere)

    def _price_factor(self, index: int, of_cell: Basis, of_row: Basis, sold: Basis, section: Basis) -> float:
        closest = together([of_cell, of_row, self._headings[index], self._marked])
        layers = Layers(closest, section, self._whole, sold, self._elsewhere)
        return price_factor(layers, self._cells.options, self._cells.report)


@lru_cache(maxsize=4096)
def _stated_in(remarks: Worded) -> tuple[Basis, ...]:
    return tuple(said._replace(source=each.label) for each, text in remarks if (said := read_basis(text)) != UNSAID)


def _leaves_vat_open(column: Column) -> bool:
    """A column of VAT rates, of yes and no under "incl. VAT", or of "gross" and "net"."""
    heading = read_basis(column.label)
    if heading.vat is not None:
        return bool(column.samples) and column.typical == float("inf")
    if "vat" in heading.unclear and not read_price_heading(column.label):
        return not all(read_basis(text).vat is not None for text in column.samples)
    unclear_cells = any("vat" in split_basis(text, True)[0].unclear for text in column.samples)
    return unclear_cells and bool(bases.PRICE_WORD.search(plain(column.label)))


@lru_cache(maxsize=4096)
def _price_cell(cell: Cell, sign: str | None) -> tuple[list[tuple[int, float]], Basis]:
    """Amounts, with a quantity or 0, and the cell's own basis: `$ 1.25`, `12,50 / 100 st`. 0 is on request."""
    basis = UNSAID
    if isinstance(cell, str):
        if _ON_REQUEST.fullmatch(" ".join(cell.split())):
            return [(0, 0)], UNSAID
        found = _NUMBER_AMID_TEXT.fullmatch(cell.strip())
        if found and (found[1] or found[3]):
            said, rest = split_basis(f"{found[1]} {found[3] or ''}", True)
            if said != UNSAID and not rest.replace("prijs", "").strip(" .,()"):
                cell, basis = found[2], said
    value = read_cell(cell, MONEY, 1, sign)
    return ([] if value is None else [(0, value)]), basis


def _breaks_cell(cell: Cell, sign: str | None) -> tuple[list[tuple[int, float]], Basis]:
    """As `10: 0,85; 100=0,60`."""
    text = cell_text(cell)
    if _BREAK.sub("", text) and text.lower() not in NOTHING:
        message = Text("“{typed}” is no list of quantity breaks; write 10=0.85 100=0.60.", typed=printable(text))
        raise refuse("price_breaks", "not_a_number", message)
    prices = ((int(count), read_cell(price, MONEY, 1, sign) or 0) for count, price in _BREAK.findall(text))
    return [(count, float(trade.as_euros(price))) for count, price in prices], UNSAID
