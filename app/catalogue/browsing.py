"""Filters, sorts and pages the parts in memory, and finds those that resemble a part."""

from math import log
from typing import NamedTuple

import numpy as np

from app.catalogue.columns import Columns, Floats, Mask, Rows
from app.catalogue.figures import FIGURES_BY_KIND, STORED_AS
from app.catalogue.filters import Filters
from app.catalogue.part import Part, lookup_key
from app.catalogue.rules import DIAMETER_WEIGHT
from app.catalogue.stock import Snapshot
from app.worksheet.checks import SLACK

SIMILAR_PARTS = 5
LENGTH_WEIGHT = 0.5
OTHER_MATERIAL_DISTANCE = 0.2
"""The same spring in another material is as alike as one in this material that differs 20% in rate."""


class Page(NamedTuple):
    """`total` counts the parts on all pages."""

    parts: list[Part]
    total: int


def browse(columns: Columns, filters: Filters) -> Page:
    rows = _in_order(columns, np.flatnonzero(_passing(columns, filters)), filters.sort)
    shown = rows[filters.offset : filters.offset + filters.limit]
    return Page([columns.part(row) for row in shown.tolist()], len(rows))


def similar_parts(snapshot: Snapshot, part: Part) -> list[Part]:
    """Of the same kind, and the nearest in rate, diameter and length."""
    nearest: list[tuple[float, int]] = []
    for (kind, material), shelf in snapshot.shelves.items():
        if kind == part.kind:
            distance = np.abs(np.log(shelf.rate / part.rate)) + OTHER_MATERIAL_DISTANCE * (material != part.material)
            distance += DIAMETER_WEIGHT * np.abs(shelf.log_diameter - log(part.mean_diameter))
            distance += LENGTH_WEIGHT * np.abs(np.log(shelf.length / part.length))
            places = distance.argpartition(min(SIMILAR_PARTS, len(shelf) - 1))[: SIMILAR_PARTS + 1]
            nearest += zip(distance[places].tolist(), shelf.rows[places].tolist(), strict=True)
    own_row = snapshot.columns.find(part.part_number)
    rows = [row for _, row in sorted(nearest) if row != own_row]
    return [snapshot.columns.part(row) for row in rows[:SIMILAR_PARTS]]


def _passing(columns: Columns, filters: Filters) -> Mask:
    passes = np.ones(len(columns), dtype=bool)
    for name, wanted in (("kind", filters.kind), ("material", filters.material), ("winding", filters.winding)):
        if wanted is not None:
            passes &= columns.texts[name].equals(wanted)
    if filters.in_stock:
        passes &= columns.figure("stock_quantity") > 0
    for name, (low, high) in filters.ranges.items():
        values = _values(columns, name)
        if low is not None:
            passes &= values >= low / SLACK
        if high is not None:
            passes &= values <= high * SLACK
    if key := lookup_key(filters.text):
        # NumPy ends a byte string at a NUL, and an empty one is found everywhere.
        in_number = np.strings.find(columns.keys, key.replace("\0", "\n").encode(errors="replace")) >= 0
        passes &= in_number | columns.texts["description"].where(lambda description: key in description.casefold())
    return passes


def _in_order(columns: Columns, rows: Rows, sort: str) -> Rows:
    name, descending = sort.removeprefix("-"), sort.startswith("-")
    if name == "part_number":
        return rows[::-1] if descending else rows
    values = _values(columns, name)[rows]
    return rows[(-values if descending else values).argsort(kind="stable")]


def _values(columns: Columns, name: str) -> Floats:
    """A public figure of every part; NaN where a part does not have it."""
    wire, mean = columns.figure("wire_diameter"), columns.figure("mean_diameter")
    if name == "outer_diameter":
        return (mean + wire).round(9)
    if name == "inner_diameter":
        return (mean - wire).round(9)
    if name == "spring_index":
        return mean / wire
    if name == "price":
        return columns.prices
    if name in STORED_AS:
        kinds = [kind for kind, figures in FIGURES_BY_KIND.items() if name in figures]
        return np.where(columns.texts["kind"].where(kinds.__contains__), columns.figure(STORED_AS[name]), np.nan)
    return columns.figure(name)
