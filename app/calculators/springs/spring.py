"""A helical spring and what is asked of it, in the one form that drawings and stock matching take.

"Load" is a force in N, or for a torsion spring a moment in N·mm; "travel" is in mm, or for a torsion spring in degrees.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from app.worksheet import N_, Outcome
from app.worksheet.outcome import ResultsT_co

Kind = Literal["compression", "extension", "torsion"]
Ends = Literal["ground", "closed"]
Loops = Literal["german", "english"]
Winding = Literal["right", "left"]

GUIDED_SEATING = 0.5
"""The seating coefficient ν of a compression spring with both ends flat and guided, for which lists give buckling."""

KIND_LABELS: dict[Kind, str] = {
    "compression": N_("Compression spring"),
    "extension": N_("Extension spring"),
    "torsion": N_("Torsion spring"),
}
ENDS_LABELS: dict[Ends, str] = {"ground": N_("Closed and ground"), "closed": N_("Closed, not ground")}
LOOPS_LABELS: dict[Loops, str] = {"german": N_("German loops"), "english": N_("English loops")}
WINDING_LABELS: dict[Winding, str] = {"right": N_("Right-hand"), "left": N_("Left-hand")}


@dataclass(slots=True, kw_only=True)
class Spring:
    """A designed, measured or stock spring. Fields that its kind does not have are None.

    `leg_angle` is how far the wire runs on past its last whole coil: at 0° the two tangential legs point in opposite
    directions, at 180° they are parallel. Leg lengths are measured from where a leg leaves the coil.
    """

    kind: Kind
    material: str
    wire_diameter: float
    mean_diameter: float
    active_coils: float
    rate: float
    max_load: float
    winding: Winding = "right"
    free_length: float | None = None
    total_coils: float | None = None
    ends: Ends | None = None
    body_length: float | None = None
    initial_tension: float = 0.0
    loops: Loops | None = None
    leg_angle: float | None = None
    first_leg_length: float | None = None
    second_leg_length: float | None = None

    @property
    def outer_diameter(self) -> float:
        return self.mean_diameter + self.wire_diameter

    @property
    def inner_diameter(self) -> float:
        return self.mean_diameter - self.wire_diameter

    @property
    def max_travel(self) -> float:
        return self.travel_at(self.max_load)

    def travel_at(self, load: float) -> float:
        """Measured from the free spring."""
        return max(load - self.initial_tension, 0) / self.rate


class WorkingPoint(NamedTuple):
    """The load at the end of the stroke, and at its start."""

    load: float
    preload: float = 0.0


@dataclass(slots=True, kw_only=True)
class Wish:
    """What a customer asked for, with the size of the spring that was designed for it.

    `diameter_asked` says whether `mean_diameter` is the customer's choice. `length` is the design's free length, or
    for a torsion spring its body length.
    """

    kind: Kind
    material: str
    load: float
    stroke: float
    preload: float = 0.0
    mean_diameter: float
    diameter_asked: bool
    length: float
    bore_diameter: float | None = None
    shaft_diameter: float | None = None
    max_free_length: float | None = None
    loaded_length: float | None = None
    leg_angle: float | None = None
    winding: Winding | None = None
    cycles: float | None = None
    shot_peened: bool = False
    temperature: float = 20.0
    seating: float = GUIDED_SEATING


@dataclass(frozen=True, kw_only=True)
class SpringOutcome(Outcome[ResultsT_co]):
    """A check that was given no load has no `point`; only a design has a `wish`."""

    spring: Spring
    point: WorkingPoint | None = None
    wish: Wish | None = None
