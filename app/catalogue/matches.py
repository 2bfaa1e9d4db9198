"""The stock springs found for a wish or a measured spring, and what each does there: as objects, and as JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property
from math import inf, isnan
from typing import Any

import numpy as np

from app.calculators.springs.spring import Measurement, Wish
from app.catalogue.columns import Floats
from app.catalogue.judging import Judge
from app.catalogue.kind import StockKind
from app.catalogue.pairing import CLOSE_RATE, Pair, best_pairs
from app.catalogue.part import Part
from app.catalogue.replacing import nearest
from app.catalogue.rules import Arrangement, PublicNames
from app.catalogue.searching import FAR_LONGER, search
from app.catalogue.shelf import Shelf
from app.catalogue.verdict import Performance, verdict_of
from app.catalogue.verdict_words import reservations_in_words
from app.worksheet import Text
from app.worksheet.checks import SLACK

Json = dict[str, object]
MISFITS = frozenset({"load", "preload", "length", "diameter"})
"""The reservations that another size in stock would take away."""


@dataclass(frozen=True, slots=True)
class Alternative:
    """It takes `quantity` of the part to give that performance. `remarks` say how to mount them.

    `spring` is the whole set, where that acts as one spring: of the kind's own class, for drawings. Of a stack,
    `nested` parts make a packet.
    """

    part: Part
    available: int | None
    performance: Performance
    quantity: int = 1
    remarks: Sequence[Text] = ()
    spring: Any = None
    nested: int = 1

    @property
    def total_price(self) -> Decimal | None:
        price = self.part.unit_price(self.quantity)
        return None if price is None else self.quantity * price


@dataclass(frozen=True, slots=True)
class Combination:
    """Two springs, which may be the same part. `rate`, `length` and `max_load` are those of the two together."""

    arrangement: Arrangement
    parts: tuple[Part, Part]
    available: tuple[int | None, int | None]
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


_Found = tuple[int, Performance]
"""A place on the shelf, and what that spring does."""


class Matches:
    """`job` is what the springs must do: the wish, or what the measured spring does if it was given a load.

    `available` is how many there are of each row of the catalogue; NaN where that is not known.
    """

    def __init__(self, asked: Wish | Measurement, kind: StockKind, shelf: Shelf | None, available: Floats) -> None:
        self.asked, self.kind, self._available = asked, kind, available
        self.measured = asked if isinstance(asked, Measurement) else None
        self.job = asked.job if isinstance(asked, Measurement) else asked
        self._near: list[_Found] = []
        self._other: list[_Found] = []
        self.combinations: list[Combination] = []
        """Pairs for a wish, when no single spring that is offered is within 10% in rate."""
        self._shelf = shelf
        if shelf is None:
            return
        near, other = (
            (nearest(shelf, asked, available), [])
            if isinstance(asked, Measurement)
            else search(shelf, asked, available)
        )
        judge, places = Judge(shelf, asked), near + other
        found = list(zip(places, judge.singles(places), strict=True))
        self._near, self._other = found[: len(near)], found[len(near) :]
        if isinstance(asked, Measurement) or asked.rank_by == "fit":
            self._lead_with_a_suitable_one(shelf, self._near or self._other)
        if isinstance(asked, Measurement):
            return
        for _, performance in found:
            if abs(performance.rate_deviation or 0) <= CLOSE_RATE * SLACK:
                return
        pairs = best_pairs(shelf, asked, available)
        self.combinations = [self._combination(shelf, pair, judge.pair(asked, pair)) for pair in pairs]

    def __bool__(self) -> bool:
        return bool(self._near or self._other or self.combinations)

    @property
    def does_the_job(self) -> bool:
        """Whether one spring of the diameter asked for gives the load in its place."""
        for _, performance in self._near:  # noqa: SIM110 - a generator takes twice as long, on the busiest route
            if MISFITS.isdisjoint(performance.reservations):
                return True
        return False

    @cached_property
    def alternatives(self) -> list[Alternative]:
        """The best five near the diameter asked for, or of any diameter when none was."""
        return list(map(self._alternative, self._near))

    @cached_property
    def other_diameters(self) -> list[Alternative]:
        return list(map(self._alternative, self._other))

    @property
    def other_count(self) -> int:
        """How many `other_diameters` there are, without making their parts."""
        return len(self._other)

    @property
    def has_examples(self) -> bool:
        """Whether any spring that is offered has a made-up price."""
        shelf, places = self._shelf, [place for place, _ in self._near + self._other]
        singles = shelf is not None and bool(shelf.example[places].any())
        return singles or any(part.example for pair in self.combinations for part in pair.parts)

    def in_words(self, performance: Performance, part: Part) -> list[Text]:
        return reservations_in_words(self.asked, performance, part)

    @property
    def preload_length(self) -> float | None:
        """The installed length at the start of the travel, if the spring is loaded there."""
        job = self.job
        if job is None or job.loaded_length is None or not job.preload:
            return None
        return job.loaded_length - self.kind.matching.lengthening * job.travel

    def as_json(self) -> dict[str, list[Json]]:
        """In the shape of `schemas.StockMatches`. It makes no `Part` of a single spring: this is the busiest code."""
        if self.measured:
            return {"alternatives": self._singles_json(self._near)}
        singles = self._singles_json(self._near + self._other)
        return {
            "alternatives": singles[: len(self._near)],
            "other_diameters": singles[len(self._near) :],
            "combinations": [self._pair_json(pair) for pair in self.combinations],
        }

    def _lead_with_a_suitable_one(self, shelf: Shelf, found: list[_Found]) -> None:
        """For a wish that is one in stock, if any is. A measured spring's own twin may be worth the wait.

        A spring that is far longer than the design is not put before one that scores better.
        """
        longest, lead = (self.asked.length or inf) * (FAR_LONGER - 1), None
        for rank, (place, performance) in enumerate(found):
            if performance.may_lead and (not rank or (performance.length_difference or 0) <= longest):
                if self.measured or self._available.item(shelf.rows.item(place)) > 0:
                    lead = rank
                    break
                lead = rank if lead is None else lead
        if lead:
            found.insert(0, found.pop(lead))

    def _alternative(self, found: _Found) -> Alternative:
        assert self._shelf is not None
        place, performance = found
        row = self._shelf.rows.item(place)
        return Alternative(self._shelf.columns.part(row), _count(self._available, row), performance)

    def _combination(self, shelf: Shelf, pair: Pair, performance: Performance) -> Combination:
        one, other = pair.places
        first, second = shelf.rows.item(one), shelf.rows.item(other)
        parts = shelf.columns.part(first), shelf.columns.part(second)
        counts = _count(self._available, first), _count(self._available, second)
        return Combination(pair.arrangement, parts, counts, pair.rate, pair.length, pair.max_load, performance)

    def _singles_json(self, found: list[_Found]) -> list[Json]:
        shelf = self._shelf
        if not found or shelf is None:
            return []
        places = np.array([place for place, _ in found])
        columns, rows, offered = shelf.columns, shelf.rows[places], shelf.offered
        matching, answers = self.kind.matching, []
        blank, names = _blank_offer(self.kind, self.asked.material, offered), matching.names
        for (_, performance), figures, number, example, stock, available, price in zip(
            found,
            shelf.offered_figures.take(places, axis=0).tolist(),
            columns.numbers[rows].tolist(),
            shelf.example[places].tolist(),
            columns.figure("stock_quantity")[rows].tolist(),
            self._available[rows].tolist(),
            columns.texts["price"].of(rows),
            strict=True,
        ):
            answer = blank.copy()
            answer["part_number"], answer["example"], answer["price"] = number.decode(), example, price
            if not isnan(stock):
                answer["stock_quantity"] = int(stock)
            if not isnan(available):
                answer["available_quantity"] = int(available)
            answer.update(zip(offered, figures))  # noqa: B905 - with the keyword it takes twice as long to start
            for index in shelf.not_always_known:
                if isnan(figures[index]):
                    answer[offered[index]] = None
            answers.append(with_performance(answer, names, performance))
        for name in matching.own_texts:
            for answer, text in zip(answers, columns.text(name).of(rows), strict=True):
                answer[name] = text
        return answers

    def _pair_json(self, pair: Combination) -> Json:
        names, total = self.kind.matching.names, pair.total_price
        answer: Json = {
            "arrangement": pair.arrangement,
            "parts": [{"part_number": number, "quantity": quantity} for number, quantity in pair.order],
            "rate": pair.rate,
            names.length: pair.length,
            self.kind.figures.load: pair.max_load,
            "total_price": None if total is None else f"{total:f}",
            "example": any(part.example for part in pair.parts),
        }
        return with_performance(answer, self.kind.matching.names, pair.performance)


@cache
def _blank_offer(kind: StockKind, material: str, figures: tuple[str, ...]) -> Json:
    """To copy: a dict that has all its keys is much quicker to fill than one that must grow."""
    names = "part_number", "kind", "material", "stock_quantity", "available_quantity", "example", *figures, "price"
    blank: Json = dict.fromkeys((*names, *kind.matching.own_texts))
    return with_performance(blank | {"kind": kind.name, "material": material}, kind.matching.names, Performance(0, 0))


def with_performance(answer: Json, names: PublicNames, performance: Performance) -> Json:
    (
        answer["rate_deviation"],
        answer["length_difference"],
        answer[names.load_at_travel],
        answer[names.travel_at_load],
        answer["force_at_loaded_length"],
        answer["force_at_preload_length"],
        answer["fatigue"],
        answer["may_buckle"],
        answer["fatigue_estimated"],
        reservations,
    ) = performance
    answer["reservations"] = list(reservations)
    answer["suitable"], answer["status"] = verdict_of(reservations)
    return answer


def _count(quantities: Floats, row: int) -> int | None:
    count = quantities.item(row)
    return None if isnan(count) else int(count)
