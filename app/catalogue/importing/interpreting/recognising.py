"""Looks at the values of the columns whose heading says too little, and refuses those that may hide something."""

import re
from collections.abc import Callable, Iterator

from app.catalogue.importing.interpreting.layout import Column, Table
from app.catalogue.importing.interpreting.price_columns import no_quantity
from app.catalogue.importing.options import Options
from app.catalogue.importing.reading.measures import system_in
from app.catalogue.importing.reading.spelling import plain
from app.catalogue.importing.vocabulary.availability import OTHER_UNIT, stock_in_words
from app.catalogue.importing.vocabulary.basis import PIECES, PRICE_WORD, UNSAID, read_basis, read_unit, split_basis
from app.catalogue.importing.vocabulary.fields import OF_THE_BOOKS
from app.catalogue.importing.vocabulary.headings import Claim, Reading, is_other_figure
from app.catalogue.importing.vocabulary.languages import UNIT
from app.catalogue.importing.vocabulary.mentions import material_cell, material_in
from app.catalogue.importing.vocabulary.price_headings import ADJUSTMENT, COST, TIER, PriceHeading, read_price_heading
from app.worksheet import N_

_PACK_SIZES = {"1", "2", "5", "10", "12", "20", "25", "50", "100", "200", "250", "500", "1000", "1.000", "1,000"}
_PACK_HEADING = re.compile(r"verpak|verpack|\bpack|\bpkg|\bzak|\bdoos|\bbag\b|\bbox\b|beutel|karton|gebinde|\bvp?e\b")
_OTHER_COUNT = re.compile(r"\bmin|moq|max|lever|liefer|lead|temp|gro[eu]p|grupp|pag|seite|serie|[(\[°%]|gewicht|weight")
_NO_PRICE = re.compile(r"gro[eu]p|grupp|code|[ck]lass|dat(?:e|um)|geldig|valid|gultig|oude?\b|\bold|\balte?r?\b|vorig")
_MATERIAL_HEADING = re.compile(r"materia|werkstoff|\balloy|leg[ie]+r[iu]ng|(?:staal|stahl)s[o]+rt")
_MONEY = re.compile(r"(?i)(?:[€$£]|eur|usd|gbp|chf) ?[0-9][0-9.,-]*|[0-9][0-9.,-]* ?(?:[€$£]|euro?|usd|gbp|chf)")
_CODE = re.compile(r"(?=.*[A-Za-z])(?=.*[0-9])[\w./-]{3,30}")
_QUANTITY = re.compile(r"(?:quantity|qty|aantal|menge|anzahl)\W*(?:st\w*|pcs)?\W*")
_COUNTS = re.compile(r"aantal|qty|quantity|menge")
_AMOUNT = re.compile(r"\b(?:nett?o?|brutt?o|amount|kost|prix)\W*$")
_OTHER_MONEY = (COST, _NO_PRICE, TIER, ADJUSTMENT, PRICE_WORD)
_FEW_WORDS = 3
_NOT_UNDERSTOOD = N_(
    "The column “{column}” may bear on the price or the material, but its heading is not understood. "
    "Map it to what it holds, or to “ignore”."
)


def recognise_by_values(table: Table) -> None:
    _question_loose_names(table)
    for column in table.unread():
        if column.samples and not _read_as_tier(column, table):
            name = next((name for name in _held_in(column, table) if not table.having(name)), None)
            if name:
                table.read_as(column, name)
            if name == "price":
                column.change(price=PriceHeading(split_basis(column.heading, True)[0]))


def check_unread(table: Table, options: Options) -> None:
    """Raises `InputError` for a column that is not understood and may bear on price or material."""
    priced = table.having("price", "price_breaks")
    for column in table.unread():
        heading, numeric = plain(column.heading), 0 < column.typical < float("inf")
        if not column.samples or COST.search(heading):
            continue
        if numeric and priced and ADJUSTMENT.search(heading):
            raise column.as_question(
                "The column “{column}” may change the prices, and is not applied. "
                "Work it into the prices, or map it to “ignore”."
            )
        if numeric and not options.reference and _looks_like_price(column, table):
            if TIER.search(heading):
                raise no_quantity(column)
            if not priced or re.search("[0-9]", split_basis(column.heading, True)[1]):
                raise column.as_question(_NOT_UNDERSTOOD, "price_column")
        needs_material = table.thinnest() and not table.having("material") and not options.material
        if needs_material and not numeric and material_in(column.label, True).sure:
            raise column.as_question(
                "The column “{column}” seems to mark the rows of one material. "
                "Add a column “material” that names it for each row."
            )
        if needs_material and (_MATERIAL_HEADING.search(heading) or material_in(column.label, True).sure):
            raise column.as_question(_NOT_UNDERSTOOD)


def _looks_like_price(column: Column, table: Table) -> bool:
    heading = plain(column.heading)
    named = PRICE_WORD.search(heading) or _AMOUNT.match(heading) or TIER.search(heading)
    priced = split_basis(column.heading)[0].currency or read_price_heading(column.label)
    return bool(named or priced) and not _NO_PRICE.search(heading) and not table.vocabulary.read_heading(column.label)


def _question_loose_names(table: Table) -> None:
    """A "type" may be anything, a "unit" that of the sizes, and a "quantity" what the price beside it is for."""
    for column in table.columns:
        name = "" if column.claim == Claim.CHOSEN else column.name
        loose, samples = column.claim == Claim.LOOSE, column.samples
        if (
            (name == "kind" and loose and not any(map(table.vocabulary.mentions.kind_cell, samples)))
            or (name == "material" and loose and all(len(text) == 1 and text.isdigit() for text in samples))
            or (name == "price" and samples and all(stock_in_words(text) is not None for text in samples))
        ):
            column.reading = None
        elif name == "price_unit" and loose and "M" not in samples and (system := system_in(" ".join(set(samples)))):
            if system == "m" and table.having("price") and any(each.unit for each in table.thinnest()):
                # The sizes have their own unit, so this is a price per metre or per thousand.
                continue
            column.reading, column.ignored = None, True
            table.titles.append(f"({system})")
        elif name == "stock_quantity" and table.having("price") and _QUANTITY.fullmatch(plain(column.label)):
            table.read_as(column, "stock_quantity" if table.shop else "pack_quantity")


def _read_as_tier(column: Column, table: Table) -> bool:
    """A heading such as `10-99` or `per 100`, without a word for price."""
    said = read_price_heading(column.heading)
    if said is None and column.heading != column.label and not ADJUSTMENT.search(plain(column.heading)):
        said = None if COST.search(plain(column.heading)) else read_price_heading(column.label)
    if not said or (said.ordinal and column.label != "1") or column.typical == float("inf"):
        return False
    if not (said.first or said.ordinal or said.last or (said.basis.per and not _COUNTS.search(plain(column.heading)))):
        return False
    # Under "ab 1000", round figures are prices all the same.
    if (said.bare or not (said.first or said.last)) and set(column.samples) <= _PACK_SIZES:
        return False
    column.reading = Reading(table.vocabulary.fields["price"], Claim.WORD, price=said)
    return True


def _held_in(column: Column, table: Table) -> Iterator[str]:
    """The fields that its values fit, the likeliest first."""
    samples, heading, kind_in = column.samples, plain(column.heading), table.vocabulary.mentions.kind_in

    def mostly(fits: Callable[[str], object]) -> bool:
        return column.mostly(lambda text: len(text.split()) <= _FEW_WORDS and fits(text))

    codes = {text for text in samples if _CODE.fullmatch(text) and not any(read_basis(text))}
    if column is table.columns[0] and len(codes) == len(samples) and any(each.reading for each in table.columns):
        yield "part_number"
    if mostly(lambda text: re.fullmatch(r"[^\W\d_]+( [^\W\d_]+)?", text) and kind_in(text).sure):
        yield "kind"
    # Codes such as "st" and 302 mean other things too.
    coded = all(material_cell(text).sure and read_unit(text).per != 1 for text in samples)
    named, of_kinds = any(material_in(text).sure for text in samples), any(kind_in(text).sure for text in samples)
    if (mostly(lambda text: material_cell(text).sure) if named else coded) and not of_kinds:
        yield "material"
    if mostly(_MONEY.fullmatch) and not any(words.search(heading) for words in _OTHER_MONEY):
        yield "price"
    if mostly(lambda text: read_basis(text).per) and not _PACK_HEADING.search(plain(column.label)):
        yield "price_unit"
    if _holds_pack_sizes(column, table):
        yield "pack_quantity"
    # A plain yes or no could be the answer to anything.
    in_words = [text for text in samples if stock_in_words(text) is not None]
    if mostly(in_words.count) and any(len(text) > len("onwaar") for text in in_words):
        yield "stock_quantity"
    in_boxes = any(map(OTHER_UNIT.fullmatch, map(plain, samples)))
    units = in_boxes and mostly(lambda text: read_unit(text) != UNSAID or OTHER_UNIT.fullmatch(plain(text)))
    if table.having("stock_quantity", "free_stock") and (units or UNIT.match(heading)):
        yield "stock_unit"


def _holds_pack_sizes(column: Column, table: Table) -> bool:
    heading, prices = plain(column.label), table.having("price")
    if not prices or _OTHER_COUNT.search(heading.replace("(st", "").replace("(pc", "")) or is_other_figure(heading):
        return False
    if COST.search(plain(column.heading)) or ADJUSTMENT.search(heading) or re.search(OF_THE_BOOKS, heading):
        return False
    if PRICE_WORD.search(heading):
        return set(column.samples) <= _PACK_SIZES and not TIER.search(heading)
    if _PACK_HEADING.search(heading) or re.fullmatch(rf"{PIECES}\.?", heading):
        return True
    beside = any(abs(price.index - column.index) == 1 for price in prices)
    lots = any(text in ("100", "1000") or (beside and len(text) > 1) for text in column.samples)
    return lots and set(column.samples) <= _PACK_SIZES
