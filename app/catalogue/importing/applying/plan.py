"""Compares a list's entries with the catalogue: what is added, what changes and what is retired."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from hashlib import sha256
from typing import Any

from sqlalchemy import select

from app.catalogue.importing.interpreting.entries import REST, SPRING, Entries, Entry, Stored, Values
from app.catalogue.importing.options import Options
from app.catalogue.importing.report import Change, Difference, OpenOrder, PriceJump, Report
from app.catalogue.importing.vocabulary.availability import SOME
from app.catalogue.models import Reservation
from app.catalogue.movements import BEGINNING, Count, Ledger
from app.catalogue.part import Part
from app.catalogue.published import is_same
from app.catalogue.trade import settle_prices
from app.storage.database import Database, now
from app.worksheet import InputError, Text, refuse

PRICE_JUMP = 3
"""A price that moves more than this many times is more likely misread than changed."""
_NEW_PART = dict(zip(REST, ("", "", None, (), None, None, None, None, False, False), strict=True))
_DERIVED, _OWN = SPRING.index("derived"), SPRING.index("own")
_PRICES = ("price", "price_breaks")


class Plan:
    """All by look-up key. `updates` have only what the list changes, so they keep what staff edit between comparing
    and writing. Stock is not among them: `counts` are booked against what has moved by the time of writing."""

    def __init__(self, database: Database, stored: Stored, options: Options, report: Report) -> None:
        self.inserts: dict[str, Entry] = {}
        self.updates: dict[str, dict[str, Any]] = {}
        self.counts: dict[str, Count] = {}
        self._database, self.stored, self._options, self._report = database, stored, options, report
        self._as_of = options.stock_as_of or now()
        self._ledger: Ledger | None = None
        self._orders: dict[str, list[str]] = defaultdict(list)
        orders = select(Reservation.part_key, Reservation.reference).distinct().order_by(Reservation.reference)
        with database.reading() as session:
            for key, reference in session.execute(orders) if not options.reference else ():
                self._orders[key].append(reference)

    def fingerprint(self) -> str:
        """The file and the options fix the values, so it needs only which parts and columns get them."""
        options = replace(self._options, skip_bad_rows=False, confirm_prices=False, actor="")
        steps = *self.inserts, [(key, *names) for key, names in self.updates.items()], *self.counts
        return sha256(repr((options, steps)).encode()).hexdigest()

    def compare(self, entries: Entries) -> None:
        """Takes out the entries that turn out bad. Its samples are the first, middle and last part, as they will be."""
        report = self._report
        for key in list(entries):
            try:
                (self._change if key in self.stored else self._add)(key, entries[key])
            except InputError as error:
                report.reject(entries.pop(key).remark(error.problems[0].message))
        report.kinds = {entry.spring[0] for entry in entries.values() if entry.spring}
        for warning in (warning for entry in entries.values() for warning in entry.warnings):
            report.warnings.add(warning)
        keys = list(entries)
        for key in dict.fromkeys((keys[0], keys[(len(keys) - 1) // 2], keys[-1]) if keys else ()):
            entry, stored = entries[key], self.stored.get(key, ())
            rest = self._rest_after(key, entry, _rest(stored))[0] if stored else _with_given(entry, _NEW_PART)
            report.samples.append(Part(**dict(zip(SPRING, entry.spring or stored, strict=False)), **rest))

    def retire_others(self, entries: Entries, mentioned: Collection[str]) -> None:
        """A part whose row is bad is mentioned too: a typing error takes no spring off the shelf.

        The examples end whatever their kind. Only those stay that the list itself gives as springs, as an export does.
        """
        for key, stored in self.stored.items():
            rest, as_spring = _rest(stored), key in entries and entries[key].spring
            ends = not as_spring if rest["example"] else key not in mentioned and stored[0] in self._report.kinds
            if ends and not rest["retired"]:
                self.updates.setdefault(key, {})["retired"] = True
                self._report.retired.add(rest["part_number"])
                self._name_orders(key, rest["part_number"], ["retired"])

    def _add(self, key: str, entry: Entry) -> None:
        if entry.spring is None:
            message = Text("The catalogue has no part with this number, and a price list cannot add one.")
            raise refuse("part_number", "not_found", message)
        if "price_breaks" in entry.given:
            settle_prices(entry.given, None, ())
        self.inserts[key] = entry
        self._report.added.add(entry.part_number)

    def _change(self, key: str, entry: Entry) -> None:
        stored = self.stored[key]
        old = _rest(stored)
        new, count = self._rest_after(key, entry, old)
        if not old["example"]:
            self._compare_prices(entry, old, new)
        differences = [] if old == new else _differences(REST, old.values(), new.values())
        changes = {name: value for name, _, value in differences}
        if changes.keys() & _PRICES:
            changes |= {name: new[name] for name in _PRICES}
        if entry.spring and (figures := _other_figures(stored[: len(SPRING)], entry.spring)):
            differences = figures + differences
            changes |= dict(zip(SPRING, entry.spring, strict=True))
        if "stock_quantity" in changes:
            self.counts[key] = count
            del changes["stock_quantity"]
        if changes:
            self.updates[key] = changes
        if differences:
            self._name_orders(key, entry.part_number, [each.field for each in differences])
            self._report.changed.add(Change(entry.part_number, differences))
        self._report.unchanged += not differences

    def _rest_after(self, key: str, entry: Entry, old: dict[str, Any]) -> tuple[dict[str, Any], Count]:
        """The values of `REST` as they will be, and the count that makes the stock so."""
        if entry.spring and old["example"] and entry.given.get("example") != "yes":
            # Nothing of an example's made-up price and stock holds for the real spring that takes its number.
            new = _with_given(entry, _NEW_PART)
            return new, Count(new["stock_quantity"], now())
        new, present, listed = _with_given(entry, old), old["stock_quantity"], entry.given.get("stock_quantity")
        if new["price_breaks"] != old["price_breaks"] and "price_breaks" not in entry.given:
            entry.warn(Text("Quantity breaks that were above the new price are removed."))
        moment = min(entry.given.get("stock_as_of", self._as_of), self._as_of)
        count = Count(new["stock_quantity"], moment, entry.free_stock)
        if listed is None or (listed == SOME and present):
            return new, count
        if self._ledger is None or moment < self._ledger.since:
            with self._database.reading() as session:
                self._ledger = Ledger(session, BEGINNING if self._ledger else moment)
        shelf = new["stock_quantity"] = self._ledger.shelf_now(key, count, present)
        if shelf != count.quantity and self._ledger.moved_after(key, moment):
            message = Text(
                "The stock has moved since this figure was taken, so it will be {count}. "
                "For a new count, empty the column stock_as_of if there is one, and import the file anew.",
                count="–" if shelf is None else shelf,
            )
            entry.warn(message)
        return new, count

    def _compare_prices(self, entry: Entry, old: dict[str, Any], new: dict[str, Any]) -> None:
        pairs = [(old["price"], entry.given.get("price"))]
        if "price_breaks" in entry.given:
            pairs += [(dict(old["price_breaks"]).get(quantity), price) for quantity, price in new["price_breaks"]]
        both = [(was, now) for was, now in pairs if was and now]
        self._report.prices_compared += bool(both)
        if jumps := [pair for pair in both if max(pair) > PRICE_JUMP * min(pair)]:
            self._report.price_jumps.add(PriceJump(entry.part_number, *jumps[0]))

    def _name_orders(self, key: str, part_number: str, fields: list[str]) -> None:
        for reference in self._orders.get(key, ()):
            self._report.open_orders.add(OpenOrder(reference, part_number, fields))


def new_part(entry: Entry) -> Values:
    """The values of `COLUMNS`."""
    return *(entry.spring or ()), *_with_given(entry, _NEW_PART).values()


def _differences(names: Iterable[str], old: Iterable[object], new: Iterable[object]) -> list[Difference]:
    return [Difference(*each) for each in zip(names, old, new, strict=True) if not is_same(*each[1:])]


def _other_figures(old: Values, new: Values) -> list[Difference]:
    """Without the derived figures that merely follow a published one."""
    if old == new:
        return []
    own, derived = sorted({*old[_OWN], *new[_OWN]}), old[_DERIVED] & new[_DERIVED]
    differences = [each for each in _differences(SPRING, old, new) if each.field != "own"]
    differences += _differences(own, map(old[_OWN].get, own), map(new[_OWN].get, own))
    return [each for each in differences if each.field not in derived] or differences


def _rest(stored: Values) -> dict[str, Any]:
    return dict(zip(REST, stored[len(SPRING) :], strict=True))


def _with_given(entry: Entry, start: dict[str, Any]) -> dict[str, Any]:
    rest = start | entry.given
    rest.pop("stock_as_of", None)
    if rest["stock_quantity"] == SOME:
        rest["stock_quantity"] = start["stock_quantity"] or None
    if rest["price_breaks"]:
        rest["price"], rest["price_breaks"] = settle_prices(entry.given, start["price"], start["price_breaks"])
    if entry.spring:
        example = entry.given.get("example") == "yes"
        # An older export does not bring back an example range that has been ended.
        rest["part_number"], rest["example"], rest["retired"] = entry.part_number, example, example and start["retired"]
    return rest
