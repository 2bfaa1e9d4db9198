"""The parts of one kind and material, in order of rate, with the columns that matching reads side by side in memory."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.calculators.springs.fatigue import is_dynamic
from app.calculators.springs.gerber import tabled_life
from app.calculators.springs.materials import MATERIALS, ROOM_TEMPERATURE, Material
from app.calculators.springs.spring import GUIDED_SEATING, WINDING_LABELS, WIRES_OVER_MEAN, Measurement, Wish
from app.catalogue.columns import Columns, Floats, Mask, Rows
from app.catalogue.kind import Kinds, StockKind
from app.catalogue.rules import FatigueCurves, Springs
from app.worksheet.checks import SLACK

LEG_ANGLE_TOLERANCE = 1.0
"""Degrees; it only absorbs the rounding in a list."""
ODD_RATE = 0.3
"""As the logarithm of a ratio."""

BULK_POWER = 0.4
"""A spring's bulk is its mean diameter times this power of its length."""

Places = slice | Rows
"""Parts on a shelf, counted from its softest spring. A "row" is counted in the whole catalogue."""


class OwnChecks(NamedTuple):
    """What our check calculator would find of each part, beside its published limits. None where a kind has none."""

    limit: Floats | None
    sets_when_shut: Mask | None
    writhes: Mask | None
    calm_up_to: Floats | None


class Shelf:
    """It holds what changes only with a new catalogue. How many there are of each part is `Snapshot.available`."""

    def __init__(self, columns: Columns, rows: Rows, kind: StockKind, material: Material) -> None:
        self.columns, self.material = columns, material
        self.matching = matching = kind.matching
        # A stable sort leaves springs of one rate in the order of their part numbers, which settles ties.
        self.rows = rows[columns.figure("rate")[rows].argsort(kind="stable")]
        column = self.column

        self.rate = column("rate")
        self.wire = column("wire_diameter")
        self.diameters = {name: column(name) for name in WIRES_OVER_MEAN}
        self.outer = self.diameters["outer_diameter"]
        self.log_diameter = np.log(self.diameters["mean_diameter"])
        self.length = column(matching.names.length)
        self.bulk = (self.diameters["mean_diameter"] * self.length**BULK_POWER).astype(np.float32)
        self.tension = np.nan_to_num(column("initial_tension"))
        self.has_tension = bool(self.tension.any())
        self.max_shaft = column("max_shaft_diameter")
        self.min_bore = column("min_bore_diameter")
        self.leg_angle = column("leg_angle")
        self.example: Mask = column("example") == 1
        self.wound = {winding: columns.texts["winding"].equals(winding)[self.rows] for winding in WINDING_LABELS}

        self.max_load = column("max_load")
        self.max_travel = column("max_travel")
        by_size = matching.rate_by_size(column, material)
        self.rate_by_size = self.rate if by_size is None else by_size
        self.odd = np.flatnonzero(np.abs(np.log(self.rate_by_size / self.rate)) > ODD_RATE)
        """The places of the parts whose published rate is far from what their sizes give."""
        self.straight_up_to = matching.straight_up_to(column)
        self.growth = matching.growth(column)
        self.fatigue = matching.fatigue_limits(column, material)
        self._curves: dict[int, FatigueCurves | None] = {}
        self._buckling = {GUIDED_SEATING: matching.buckling_lengths(column, material, GUIDED_SEATING)}
        self._own_checks: dict[float, OwnChecks] = {}
        self.own_checks_when_cold = self.own_checks(ROOM_TEMPERATURE)
        self._finished_otherwise: dict[str, Mask | None] = {}
        self._rates = self.rate.data

        offered: dict[str, Floats] = {
            "wire_diameter": self.wire,
            **{str(name): sizes for name, sizes in self.diameters.items()},
            "active_coils": column("active_coils"),
            matching.names.length: self.length,
            "rate": self.rate,
            kind.figures.load: self.max_load,
            "max_shaft_diameter": self.max_shaft,
            "min_bore_diameter": self.min_bore,
            **{name: column(name) for name in matching.own_figures},
        }
        self.offered = tuple(offered)
        """The names of the figures in an offer's JSON; `offered_figures` has a row of them for each part."""
        self.offered_figures = np.column_stack(list(offered.values()))
        self.not_always_known = np.flatnonzero(np.isnan(self.offered_figures).any(axis=0)).tolist()

    def __len__(self) -> int:
        return len(self.rows)

    def column(self, name: str) -> Floats:
        return self.columns.figure(name)[self.rows]

    def place_of(self, rate: float) -> int:
        """The first place with at least this rate. For one value, bisect is several times quicker than NumPy."""
        return bisect_left(self._rates, rate)

    def prices(self, places: Rows) -> Floats:
        """Of one spring, to sort by: a price on request is infinite."""
        return np.nan_to_num(self.columns.prices[self.rows[places]], nan=np.inf)

    def buckling_lengths(self, seating: float) -> Floats | None:
        """There are only a few seatings to choose from, so each is worked out once."""
        if seating not in self._buckling:
            self._buckling[seating] = self.matching.buckling_lengths(self.column, self.material, seating)
        return self._buckling[seating]

    def own_checks(self, temperature: float) -> OwnChecks:
        """A material has only a few steps of strength with heat, so each is worked out once."""
        material, matching = self.material.at(temperature), self.matching
        if material.strength_cap not in self._own_checks:
            self._own_checks[material.strength_cap] = OwnChecks(
                matching.own_limit(self.column, material),
                matching.sets_when_shut(self.column, material),
                matching.writhes(self.column),
                matching.calm_up_to(self.column, material),
            )
        return self._own_checks[material.strength_cap]

    def finished_otherwise(self, asked: Wish | Measurement) -> Mask | None:
        """The parts with other ends or loops than were asked for; None if there are none."""
        name = self.matching.finish
        if name is None or (wanted := getattr(asked, name)) is None:
            return None
        if wanted not in self._finished_otherwise:
            other = ~self.columns.texts[name].equals(wanted)[self.rows]
            self._finished_otherwise[wanted] = other if other.any() else None
        return self._finished_otherwise[wanted]

    def fatigue_curves(self, cycles: float | None) -> FatigueCurves | None:
        """There are only a few lives with curves of their own, so each is worked out once."""
        if not (cycles and is_dynamic(cycles)):
            return None
        life = tabled_life(cycles)
        if life not in self._curves:
            self._curves[life] = self.matching.fatigue_curves(self.column, self.material, life)
        return self._curves[life]

    def at_work(self, places: Places, wish: Wish) -> Springs:
        rate, tension, length = self.rate[places], self.tension[places], self.length[places]
        fatigue = self.fatigue if is_dynamic(wish.cycles) else None
        max_load = (fatigue or self).max_load[places]
        if self.straight_up_to is not None:
            max_load = np.minimum(max_load, self.straight_up_to[places])
        if wish.loaded_length is not None:
            max_load = np.minimum(max_load, tension + rate * self.max_travel[places])
        kept = self.material.modulus_kept(wish.temperature)
        if kept != 1:
            # Heat softens a spring but gives it no more travel, so its limit falls with its rate.
            rate, tension, max_load = rate * kept, tension * kept, max_load * kept
        growth = None if self.growth is None else self.growth[places]
        if fatigue is None:
            curves = self.fatigue_curves(wish.cycles)
            endured = curves.endured(places, tension) if curves else None
            return Springs(rate, tension, length, max_load, None, None, growth, endured)
        max_load = np.minimum(max_load, fatigue.cap[places])
        return Springs(rate, tension, length, max_load, fatigue.endurance[places], fatigue.slope[places], growth)

    def keep_fitting(self, holds: Mask, places: Places, wish: Wish) -> Mask:
        """Strike from `holds` what does not fit the customer's place. What is unknown does not fit."""
        if wish.leg_angle is not None:
            holds &= self.leg_angle_off(places, wish.leg_angle) <= LEG_ANGLE_TOLERANCE
        if wish.outer_diameters is not None:
            least, most = wish.outer_diameters
            holds &= (self.outer[places] >= least / SLACK) & (self.outer[places] <= most * SLACK)
        return self.keep_mountable(holds, places, wish)

    def keep_mountable(self, holds: Mask, places: Places, asked: Wish | Measurement) -> Mask:
        if asked.bore_diameter is not None:
            holds &= self.min_bore[places] <= asked.bore_diameter * SLACK
        if asked.shaft_diameter is not None:
            holds &= self.max_shaft[places] >= asked.shaft_diameter / SLACK
        if asked.winding is not None:
            holds &= self.wound[asked.winding][places]
        return holds

    def leg_angle_off(self, places: Places, angle: float) -> Floats:
        """From 0 to 180°; NaN for a part whose leg angle is not known."""
        return np.abs((self.leg_angle[places] - angle + 180) % 360 - 180)


def shelves(columns: Columns, kinds: Kinds) -> Iterator[tuple[tuple[str, str], Shelf]]:
    for kind in kinds.values():
        of_kind = columns.texts["kind"].equals(kind.name)
        for name, material in MATERIALS.items():
            rows = np.flatnonzero(of_kind & columns.texts["material"].equals(name))
            if len(rows):
                yield (kind.name, name), Shelf(columns, rows, kind, material)
