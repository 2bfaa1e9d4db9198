"""The parts of one kind and material, in order of rate, with the columns that matching reads side by side in memory."""

from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from app.calculators.springs.materials import MATERIALS, Material
from app.calculators.springs.spring import KIND_LABELS, WINDING_LABELS, Kind
from app.catalogue.columns import Columns, Floats, Rows
from app.catalogue.fatigue import fatigue_limits

Places = slice | Rows
"""Parts on a shelf, counted from its softest spring. A "row" is counted in the whole catalogue."""


class Shelf:
    def __init__(self, columns: Columns, rows: Rows, kind: Kind, material: Material) -> None:
        self.material = material
        # A stable sort leaves springs of one rate in the order of their part numbers, which settles ties.
        self.rows = rows[columns.figure("rate")[rows].argsort(kind="stable")]

        def column(name: str) -> Floats:
            return columns.figure(name)[self.rows]

        self.rate = column("rate")
        self.wire = column("wire_diameter")
        self.log_diameter = np.log(column("mean_diameter"))
        self.length = column("body_length" if kind == "torsion" else "free_length")
        self.tension = np.nan_to_num(column("initial_tension"))
        self.max_shaft = column("max_shaft_diameter")
        self.min_bore = column("min_bore_diameter")
        self.leg_angle = column("leg_angle")
        self.wound = {winding: columns.texts["winding"].equals(winding)[self.rows] for winding in WINDING_LABELS}

        self.max_load = column("max_load")
        self.max_travel = column("max_travel")
        self.fatigue = fatigue_limits(column, material) if kind == "compression" else None
        self._rates = self.rate.data

    def __len__(self) -> int:
        return len(self.rows)

    def place_of(self, rate: float) -> int:
        """The first place with at least this rate. For one value, bisect is several times quicker than NumPy."""
        return bisect_left(self._rates, rate)


def shelves(columns: Columns) -> Iterator[tuple[tuple[str, str], Shelf]]:
    for kind in KIND_LABELS:
        of_kind = columns.texts["kind"].equals(kind)
        for name, material in MATERIALS.items():
            rows = np.flatnonzero(of_kind & columns.texts["material"].equals(name))
            if len(rows):
                yield (kind, name), Shelf(columns, rows, kind, material)
