"""Where the wire of a spring runs: the one shape behind its picture, its DXF and its solid.

Positions are in mm along the axis, from the end of the body. The wire starts on top and is followed in turns.
"""

from dataclasses import dataclass
from math import ceil, floor, remainder

from app.calculators.springs.formulas import INACTIVE_COILS, LOOP_HEIGHT, close_wound_length, leg_angle
from app.calculators.springs.spring import Spring

UNKNOWN_LEG = 1.2
"""A leg without a length is drawn this many mean diameters long, and gets no dimension."""
_SLIVER = 0.005
"""In turns."""


@dataclass(frozen=True, slots=True)
class Coil:
    """The body of a spring: `closed_turns` at each end lie at `closed_pitch`, the others at `pitch`.

    A `ground` end is cut through the middle of the wire's tip, which makes the block length nt·d.
    """

    wire: float
    radius: float
    turns: float
    closed_turns: float
    closed_pitch: float
    pitch: float
    ground: bool
    hand: int
    """1 for right-hand winding, −1 for left-hand."""

    @property
    def length(self) -> float:
        return self.position(self.turns) + self.position(0)

    @property
    def outer_radius(self) -> float:
        return self.radius + self.wire / 2

    @property
    def inner_radius(self) -> float:
        return self.radius - self.wire / 2

    def position(self, turn: float) -> float:
        """Of the middle of the wire."""
        closed = self.closed_turns
        open_turns = 0 if turn < closed else turn - closed if turn < self.turns - closed else self.turns - 2 * closed
        start = 0 if self.ground else self.wire / 2
        return start + open_turns * self.pitch + (turn - open_turns) * self.closed_pitch

    def turn_at(self, position: float) -> float:
        """About which turn lies here; right to within the closed turns."""
        return self.closed_turns + (position - self.position(self.closed_turns)) / self.pitch

    def stations(self, per_turn: int, first: float = 0, last: float | None = None) -> list[float]:
        """Turns at even steps, and where the pitch changes, that cover a stretch of the wire."""
        last = self.turns if last is None else last
        ends = {0, self.closed_turns, self.turns - self.closed_turns, self.turns}
        corners = [corner for corner in ends if first <= corner <= last]
        # A step right beside a corner would make a sliver, which CAD programs stumble over.
        beside = {round(corner * per_turn) for corner in corners if abs(remainder(corner, 1 / per_turn)) < _SLIVER}
        steps = range(max(floor(first * per_turn), 0), min(ceil(last * per_turn), floor(self.turns * per_turn)) + 1)
        return sorted(corners + [step / per_turn for step in steps if step not in beside])


def coil_of(spring: Spring, closed_pitch: float | None = None) -> Coil:
    """Touching turns lie one wire apart, unless a wider `closed_pitch` is asked for."""
    wire = spring.wire_diameter
    closed_pitch = closed_pitch or wire
    ground = spring.kind == "compression" and spring.ends != "closed"
    whole = total_coils(spring)
    inactive = whole - spring.active_coils
    closed = inactive / 2 if spring.kind == "compression" and inactive > 2 * _SLIVER else 0
    rise = body_length(spring) - (0 if ground else wire) - 2 * closed * closed_pitch
    pitch = max(rise / (whole - 2 * closed), closed_pitch)
    hand = 1 if spring.winding == "right" else -1
    return Coil(wire, spring.mean_diameter / 2, whole, closed, closed_pitch, pitch, ground, hand)


def total_coils(spring: Spring) -> float:
    if spring.kind != "compression":
        return spring.active_coils
    return spring.total_coils or spring.active_coils + INACTIVE_COILS


def body_length(spring: Spring) -> float:
    """The coiled part: all of a compression spring, and the others without their loops or legs."""
    given = spring.free_length if spring.kind == "compression" else spring.body_length
    return given or close_wound_length(spring.wire_diameter, total_coils(spring))


def loop_height(spring: Spring) -> float:
    """From the body to the inside of a loop."""
    if spring.free_length is None:
        return LOOP_HEIGHT[spring.loops or "german"] * spring.inner_diameter
    return max(spring.free_length - body_length(spring), 0) / 2


def free_length(spring: Spring) -> float:
    """Inside the loops of an extension spring; a torsion spring has only its body."""
    if spring.kind == "extension":
        return spring.free_length or body_length(spring) + 2 * loop_height(spring)
    return body_length(spring)


def free_leg_angle(spring: Spring) -> float:
    return leg_angle(spring.active_coils) if spring.leg_angle is None else spring.leg_angle


def leg_lengths(spring: Spring) -> tuple[float, float]:
    usual = UNKNOWN_LEG * spring.mean_diameter
    return spring.first_leg_length or usual, spring.second_leg_length or usual
