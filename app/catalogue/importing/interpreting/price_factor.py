"""Weighs what a file says of a price against the options, and gives the factor to euros for one spring without VAT."""

from typing import NamedTuple

from app.catalogue.importing.options import Options
from app.catalogue.importing.report import Report
from app.catalogue.importing.vocabulary.basis import CENT, DUTCH_VAT, EURO, PER_PACK, UNSAID, Aspect, Basis
from app.catalogue.importing.vocabulary.languages import is_foreign
from app.worksheet import N_, Text, refuse
from app.worksheet.numbers import printable


class Layers(NamedTuple):
    """From the closest to the farthest. The first that speaks of an aspect decides, and an option comes after them."""

    closest: Basis
    section: Basis
    whole: Basis
    sold: Basis
    elsewhere: Basis

    def on(self, aspect: Aspect) -> Basis:
        return next((layer for layer in self if aspect in layer.unclear or aspect in layer.said()), UNSAID)


def price_factor(layers: Layers, options: Options, report: Report) -> float:
    """Raises `InputError`, with the option as its field, for what the file leaves unclear."""
    return _currency(layers, options, report) / _lot(layers, options, report) / _with_vat(layers, options, report)


def _lot(layers: Layers, options: Options, report: Report) -> int:
    said, chosen = layers.on("per"), options.lot("price_per")
    text, packed = printable(said.source), next((layer for layer in layers if layer.pack is not None), UNSAID)
    # The unit in which a spring is sold suggests what its price is for, but does not say it.
    stated = None if said is layers.sold and (chosen or (said.per == 1 and packed.pack not in (None, 1))) else said.per
    per = stated or chosen
    if per is None and "per" in said.unclear and is_foreign(said.source):
        message = Text(
            "The list says “{text}”, in a language that is not read. "
            "Say what the prices are for, and give the VAT and exchange rate if it speaks of those.",
            text=text,
        )
        raise refuse("price_per", "missing", message)
    if per is None and ("per" in said.unclear or packed.pack not in (None, 1)):
        message = Text(
            "Because of “{text}” it is not clear whether a price is for one spring, for a pack or for another number. "
            "Say what the prices are for; if that differs by row, add a column “price_unit”.",
            text=printable((said if "per" in said.unclear else packed).source),
        )
        raise refuse("price_per", "missing", message)
    if per == PER_PACK and packed.pack:
        report.note_once("The prices are for a pack, and are divided by the number of springs in it.")
        return packed.pack
    if per == PER_PACK and (per := chosen) in (None, PER_PACK):
        message = Text(
            "The prices are for a pack, but not every row gives its size. "
            "Give the number of springs that a price is for, or add a column “pack_quantity”."
        )
        raise refuse("price_per", "missing", message)
    if stated and stated != PER_PACK and (stated > 1 or chosen):
        note = N_("By “{text}”, prices are for {count} at a time. The price of one spring is stored.")
        report.note_once(note, text=text, count=stated)
    elif per and per > 1:
        report.note_once("As chosen, prices are for {count} at a time. The price of one spring is stored.", count=per)
    return per or 1


def _with_vat(layers: Layers, options: Options, report: Report) -> float:
    said, chosen = layers.on("vat"), options.vat_rate()
    rate, text = None if said.vat is False else chosen, printable(said.source)
    if said.vat is False and chosen:
        report.note_once("By “{text}”, prices are without VAT, so none is taken off.", text=text)
    elif said.vat:
        usual = chosen or (DUTCH_VAT if any(layer.in_dutch for layer in layers) else None)
        rate = next((layer.vat_rate for layer in (said, *layers) if layer.vat_rate is not None), usual)
        if rate is None:
            missing = N_("By “{text}”, prices include VAT, but its rate is not given. Give the percentage.")
            raise refuse("vat", "missing", Text(missing, text=text))
        report.note_once("By “{text}”, prices include VAT. {rate}% is taken off.", text=text, rate=float(rate))
    elif said.vat is None and "vat" in said.unclear and chosen is None:
        message = Text(
            "Because of “{text}” it is not clear whether the prices include VAT. "
            "Give the percentage that they include, or 0.",
            text=text,
        )
        raise refuse("vat", "missing", message)
    elif chosen:
        report.note_once("As chosen, prices include VAT. {rate}% is taken off.", rate=float(chosen))
    return 1 + float(rate or 0) / 100


def _currency(layers: Layers, options: Options, report: Report) -> float:
    said, chosen = layers.on("currency"), options.euros_for_one()
    if said.currency == CENT:
        report.note_once("By “{text}”, prices are in cents.", text=printable(said.source))
        return 0.01
    if said.currency == EURO or (said is UNSAID and chosen is None):
        return 1
    if chosen is None:
        name = {"USD": Text("dollars"), "GBP": Text("pounds sterling"), "CHF": Text("Swiss francs")}
        message = Text(
            "By “{text}”, prices are in {currency}, not in euros. "
            "Give the exchange rate, or map the prices to “ignore”.",
            text=printable(said.source),
            currency=name.get(said.currency or "", Text("another currency")),
        )
        raise refuse("exchange_rate", "missing", message)
    if said.currency and report.foreign_currency not in ("", said.currency):
        message = Text("The prices are in several foreign currencies. Split the list by currency.")
        raise refuse("file", "conflict", message)
    report.foreign_currency = said.currency or report.foreign_currency
    report.note_once("Prices are converted to euros at the chosen rate of {rate}.", rate=str(chosen))
    return float(chosen)
