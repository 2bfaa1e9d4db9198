"""The stock springs that were found for a wish, and how each does the job: as objects for pages, as dicts for JSON."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from math import inf, isnan
from typing import Any

from app.calculators.springs.formulas import buckling_travel
from app.calculators.springs.materials import MATERIALS
from app.calculators.springs.spring import GUIDED_SEATING, KIND_LABELS, Wish
from app.catalogue.columns import Columns, Rows
from app.catalogue.pairing import CLOSE_RATE, Arrangement, Pair, best_pairs
from app.catalogue.part import Part
from app.catalogue.performance import Performance, assessor
from app.catalogue.searching import search
from app.catalogue.shelf import Shelf
from app.worksheet.checks import SLACK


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


_Found = tuple[int, list[float], Performance]
"""A row of the catalogue, its `FIGURES`, and what it does."""

_JSON_NAMES = dict.fromkeys(KIND_LABELS, ("free_length", "max_force", "force_at_travel", "travel_at_force")) | {
    "torsion": ("body_length", "max_moment", "moment_at_angle", "angle_at_moment")
}
"""What JSON calls the length, the limit and the two readings of the wish."""


class Matches:
    """`as_json` makes no `Part`, because it is on the way of every design that the API answers."""

    def __init__(self, columns: Columns, shelf: Shelf | None, wish: Wish) -> None:
        self.wish = wish
        self._columns = columns
        self._assess = assessor(wish)
        self._near: list[_Found] = []
        self._other: list[_Found] = []
        self._pairs: list[tuple[Pair, list[int]]] = []
        if shelf is None:
            return
        near, other = search(shelf, wish)
        found = self._singles(shelf.rows.take(near + other)) if near or other else []
        self._near, self._other = found[: len(near)], found[len(near) :]
        if not any(abs(performance.rate_deviation) <= CLOSE_RATE * SLACK for _, _, performance in found):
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
        rows = [row for row, _, _ in self._near + self._other] + [row for _, rows in self._pairs for row in rows]
        return bool(self._columns.figure("example")[rows].any())

    @property
    def other_count(self) -> int:
        """How many `other_diameters` there are, without making their parts."""
        return len(self._other)

    def as_json(self) -> dict[str, list[dict[str, Any]]]:
        """In the shape of `schemas.StockMatches`."""
        return {
            "alternatives": self._singles_json(self._near),
            "other_diameters": self._singles_json(self._other),
            "combinations": [self._pair_json(pair) for pair in self.combinations] if self._pairs else [],
        }

    def _singles(self, rows: Rows) -> list[_Found]:
        kept = MATERIALS[self.wish.material].modulus_kept(self.wish.temperature)
        torsion, extension = self.wish.kind == "torsion", self.wish.kind == "extension"
        found = []
        for row, figures in zip(rows.tolist(), self._columns.figures.take(rows, axis=0).tolist(), strict=True):
            wire, mean, _, rate, _, _, _, _, free, body, tension, published = figures[:12]
            buckling = self._buckling_length(published, free, mean)
            tension = tension * kept if extension else 0
            found.append((row, figures, self._assess(rate * kept, tension, body if torsion else free, wire, buckling)))
        return found

    def _combination(self, pair: Pair, rows: list[int]) -> Combination:
        one = self._columns.part(rows[0])
        other = one if rows[0] == rows[1] else self._columns.part(rows[1])
        if pair.arrangement == "series" and self.wish.kind == "compression":
            # Nothing holds the joint of a stack, so without a guide it may give way at any length.
            buckling_length = pair.length
        else:
            buckling_length = max(
                self._buckling_length(part.buckling_length or -inf, part.free_length or 0, part.mean_diameter)
                for part in (one, other)
            )
        wire = max(one.wire_diameter, other.wire_diameter)
        performance = self._assess(pair.rate, pair.tension, pair.length, wire, buckling_length)
        return Combination(pair.arrangement, (one, other), pair.rate, pair.length, pair.max_load, performance)

    def _buckling_length(self, published: float, free_length: float, mean_diameter: float) -> float:
        """A list gives it for flat, guided ends; on any other seating a spring buckles sooner."""
        if self.wish.seating == GUIDED_SEATING:
            return published
        material = MATERIALS[self.wish.material]
        ratio = material.shear_modulus / material.elastic_modulus
        travel = buckling_travel(free_length, mean_diameter, ratio, self.wish.seating)
        return -inf if travel is None else free_length - travel

    def _singles_json(self, found: list[_Found]) -> list[dict[str, Any]]:
        kind, material, numbers, texts = self.wish.kind, self.wish.material, self._columns.numbers, self._columns.texts
        length_name, limit_name, _, _ = _JSON_NAMES[kind]
        answers, prices = [], texts["price"]
        for row, figures, performance in found:
            wire, mean, coils, rate, limit, _, shaft, bore, free, body, tension, _, legs, stock, example = figures[:15]
            answer = {
                "part_number": numbers.item(row).decode(),
                "kind": kind,
                "material": material,
                "wire_diameter": wire,
                "mean_diameter": mean,
                # As `Part` rounds them, in a third of the time.
                "outer_diameter": round((mean + wire) * 1e9) / 1e9,
                "inner_diameter": round((mean - wire) * 1e9) / 1e9,
                "active_coils": coils,
                length_name: body if kind == "torsion" else free,
                "rate": rate,
                limit_name: limit,
                "max_shaft_diameter": shaft,
                "min_bore_diameter": bore,
                "stock_quantity": None if isnan(stock) else int(stock),
                "price": prices[row],
                "example": example == 1,
            }
            if kind == "extension":
                answer["initial_tension"] = tension
            elif kind == "torsion":
                answer["leg_angle"] = None if isnan(legs) else legs
                answer["winding"] = texts["winding"][row]
            answers.append(self._with_performance(answer, performance))
        return answers

    def _pair_json(self, pair: Combination) -> dict[str, Any]:
        length_name, limit_name, _, _ = _JSON_NAMES[self.wish.kind]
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
        _, _, at_stroke, at_load = _JSON_NAMES[self.wish.kind]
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
