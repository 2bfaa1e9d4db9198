"""The stock springs that were found for a wish, and how each does the job: as objects for pages, as dicts for JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from math import inf
from typing import Any, Literal, NamedTuple

from app.calculators.springs.fatigue import is_dynamic
from app.calculators.springs.materials import MATERIALS
from app.calculators.springs.spring import Wish
from app.catalogue.columns import Columns
from app.catalogue.fatigue import has_goodman_line
from app.catalogue.pairing import CLOSE_RATE, Arrangement, Pair, best_pairs
from app.catalogue.part import Part
from app.catalogue.searching import search
from app.catalogue.shelf import Shelf
from app.worksheet.checks import SLACK

Fatigue = Literal["pass", "not_assessed"]


class Performance(NamedTuple):
    """What a spring or a pair does in the customer's application, at its working temperature.

    `length_difference` is positive for a spring that is longer than the design. `load_at_length` is None unless an
    installed length was given, and `fatigue` is None for a static load.
    """

    rate_deviation: float
    load_at_stroke: float
    stroke_at_load: float
    length_difference: float
    load_at_length: float | None
    fatigue: Fatigue | None
    may_buckle: bool


@dataclass(frozen=True, slots=True)
class Alternative:
    part: Part
    performance: Performance


@dataclass(frozen=True, slots=True)
class Combination:
    """Two springs, which may be the same part. `rate`, `length` and `max_load` are those of the two together."""

    arrangement: Arrangement
    parts: tuple[Part, Part]
    rate: float
    length: float
    max_load: float
    performance: Performance

    @property
    def lines(self) -> list[tuple[Part, int]]:
        """What to order: each part with its quantity."""
        one, other = self.parts
        return [(one, 2)] if one.part_number == other.part_number else [(one, 1), (other, 1)]

    @property
    def order(self) -> list[tuple[str, int]]:
        return [(part.part_number, quantity) for part, quantity in self.lines]

    @property
    def total_price(self) -> Decimal | None:
        total = Decimal()
        for part, quantity in self.lines:
            price = part.unit_price(quantity)
            if price is None:
                return None
            total += quantity * price
        return total


class _Found(NamedTuple):
    row: int
    figures: list[float]
    performance: Performance


_LOAD_NAMES = {
    False: ("free_length", "max_force", "force_at_travel", "travel_at_force"),
    True: ("body_length", "max_moment", "moment_at_angle", "angle_at_moment"),
}
"""What JSON calls the length, the limit and the two readings; by whether it is a torsion spring."""


class Matches:
    """`as_json` makes no `Part`, because it is on the way of every design that the API answers."""

    def __init__(self, columns: Columns, shelf: Shelf | None, wish: Wish) -> None:
        self.wish = wish
        self._columns = columns
        self._material = MATERIALS[wish.material]
        self._near: list[_Found] = []
        self._other: list[_Found] = []
        self._pairs: list[tuple[Pair, list[int]]] = []
        if shelf is None:
            return
        near, other = search(shelf, wish)
        found = self._assess(shelf.rows.take(near + other).tolist()) if near or other else []
        self._near, self._other = found[: len(near)], found[len(near) :]
        if not any(abs(single.performance.rate_deviation) <= CLOSE_RATE * SLACK for single in found):
            self._pairs = [(pair, shelf.rows.take(pair.places).tolist()) for pair in best_pairs(shelf, wish)]

    @cached_property
    def alternatives(self) -> list[Alternative]:
        """The best five near the diameter asked for, or of any diameter when none was."""
        return [Alternative(self._columns.part(row), performance) for row, _, performance in self._near]

    @cached_property
    def other_diameters(self) -> list[Alternative]:
        return [Alternative(self._columns.part(row), performance) for row, _, performance in self._other]

    @cached_property
    def combinations(self) -> list[Combination]:
        """Pairs, when no single spring above is within 10% in rate."""
        return [self._combination(pair, rows) for pair, rows in self._pairs]

    @property
    def has_examples(self) -> bool:
        """Whether any spring that is offered has a made-up price."""
        paired = (part for pair in self.combinations for part in pair.parts)
        return any(part.example for part in (*(one.part for one in self.alternatives + self.other_diameters), *paired))

    def as_json(self) -> dict[str, list[dict[str, Any]]]:
        """In the shape of `schemas.StockMatches`."""
        return {
            "alternatives": self._singles_json(self._near),
            "other_diameters": self._singles_json(self._other),
            "combinations": [self._pair_json(pair) for pair in self.combinations] if self._pairs else [],
        }

    def _assess(self, rows: Sequence[int]) -> list[_Found]:
        kept = self._material.modulus_kept(self.wish.temperature)
        torsion, extension = self.wish.kind == "torsion", self.wish.kind == "extension"
        found = []
        for row, figures in zip(rows, self._columns.figures.take(rows, axis=0).tolist(), strict=True):
            wire, _, _, rate, _, _, _, _, free_length, body_length, tension, buckling_length = figures[:12]
            length = body_length if torsion else free_length
            performance = self._perform(rate * kept, tension * kept if extension else 0, length, wire, buckling_length)
            found.append(_Found(row, figures, performance))
        return found

    def _perform(self, rate: float, tension: float, length: float, wire: float, buckling_length: float) -> Performance:
        wish = self.wish
        load, start, rise = wish.load, wish.preload or tension, rate * wish.stroke
        heaviest = max(load, start + rise)
        load_at_length = None
        if wish.loaded_length is not None:
            load_at_length = rate * (length - wish.loaded_length)
            heaviest = max(heaviest, load_at_length)
        fatigue: Fatigue | None = None
        if is_dynamic(wish.cycles):
            assessed = wish.kind == "compression" and has_goodman_line(self._material, wire)
            fatigue = "pass" if assessed else "not_assessed"
        may_buckle = length - heaviest / rate < buckling_length
        deviation, stroke = rise / (load - start) - 1, (load - start) / rate
        return Performance(deviation, start + rise, stroke, length - wish.length, load_at_length, fatigue, may_buckle)

    def _combination(self, pair: Pair, rows: list[int]) -> Combination:
        one = self._columns.part(rows[0])
        other = one if rows[0] == rows[1] else self._columns.part(rows[1])
        if pair.arrangement == "series" and self.wish.kind == "compression":
            # Nothing holds the joint of a stack, so without a guide it may give way at any length.
            buckling_length = pair.length
        else:
            buckling_length = max(one.buckling_length or -inf, other.buckling_length or -inf)
        wire = max(one.wire_diameter, other.wire_diameter)
        performance = self._perform(pair.rate, pair.tension, pair.length, wire, buckling_length)
        return Combination(pair.arrangement, (one, other), pair.rate, pair.length, pair.max_load, performance)

    def _singles_json(self, found: list[_Found]) -> list[dict[str, Any]]:
        kind, numbers, prices = self.wish.kind, self._columns.numbers, self._columns.texts["price"]
        length_name, limit_name, _, _ = _LOAD_NAMES[kind == "torsion"]
        answers = []
        for row, figures, performance in found:
            wire, mean, coils, rate, limit, _, shaft, bore, free, body, tension, _, legs, stock, example = figures[:15]
            answer = {
                "part_number": numbers.item(row).decode(),
                "kind": kind,
                "material": self.wish.material,
                "wire_diameter": wire,
                "mean_diameter": mean,
                "active_coils": coils,
                length_name: body if kind == "torsion" else free,
                "rate": rate,
                limit_name: limit,
                "max_shaft_diameter": shaft,
                "min_bore_diameter": bore,
                "stock_quantity": int(stock) if stock == stock else None,
                "price": prices[row],
                "example": example == 1,
            }
            if kind == "extension":
                answer["initial_tension"] = tension
            elif kind == "torsion":
                answer["leg_angle"] = legs if legs == legs else None
                answer["winding"] = self._columns.texts["winding"][row]
            answers.append(self._with_performance(answer, performance))
        return answers

    def _pair_json(self, pair: Combination) -> dict[str, Any]:
        length_name, limit_name, _, _ = _LOAD_NAMES[self.wish.kind == "torsion"]
        total = pair.total_price
        answer = {
            "arrangement": pair.arrangement,
            "parts": [{"part_number": number, "quantity": quantity} for number, quantity in pair.order],
            "rate": pair.rate,
            length_name: pair.length,
            limit_name: pair.max_load,
            "total_price": None if total is None else f"{total:f}",
            "example": any(part.example for part in pair.parts),
        }
        return self._with_performance(answer, pair.performance)

    def _with_performance(self, answer: dict[str, Any], performance: Performance) -> dict[str, Any]:
        _, _, at_stroke, at_load = _LOAD_NAMES[self.wish.kind == "torsion"]
        (
            answer["rate_deviation"],
            answer[at_stroke],
            answer[at_load],
            answer["length_difference"],
            answer["force_at_loaded_length"],
            answer["fatigue"],
            answer["may_buckle"],
        ) = performance
        return answer
