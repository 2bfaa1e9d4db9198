"""Van Heereveld's fork spreader: what the calculators for its fork, spindle and U-profile share."""

from math import ceil

from app.worksheet import N_, Amount, Check, Link, Source, Status, Text
from app.worksheet.checks import SLACK
from app.worksheet.units import STRESS

VAN_HEEREVELD = Source("D.J.P. van Heereveld", "Het ontwerp van een vorkuitbuiger", 1993)

SPINDLE_PATH = "screws/power-screw"
PROFILE_PATH = "frames/u-profile"

ELASTIC_MODULUS = 200_000.0
"""The report's value for the fork and the spindle, in N/mm²."""

SAFETY_FACTOR = 1.5
"""The report's load factor for buckling. We hold it against yielding too, where the report keeps no margin."""

# The report's design, in mm.
JAW_OFFSET = 22
SPINDLE_LENGTH = 150
PROFILE_SIZE = 22
PROFILE_THICKNESS = 2
ROOM_FOR_THE_NUT = 10
"""How much wider its profile is than its M12 spindle."""

# What the spindle and the profile both take, so that a load carries over from one to the other.
MIN_FORCE = 1
MAX_FORCE = 1e6
MAX_LENGTH = 10_000
MAX_OFFSET = 1000


def yield_check(stress: float, yield_strength: float) -> Check:
    """Fails above the yield strength, and warns above yield/1.5."""
    safe = yield_strength / SAFETY_FACTOR
    status: Status
    if stress <= safe * SLACK:
        status, message = "pass", N_("The stress of {stress} stays below the safe {safe}.")
    elif stress <= yield_strength * SLACK:
        status = "warn"
        message = N_("The stress of {stress} is below the yield strength of {strength}, but above the safe {safe}.")
    else:
        status, message = "fail", N_("The stress of {stress} exceeds the yield strength of {strength}: it stays bent.")
    amounts = {"stress": stress, "safe": safe, "strength": yield_strength}
    text = Text(message, **{name: Amount(value, STRESS) for name, value in amounts.items()})
    return Check("stress", N_("Strength"), status, text, stress, yield_strength, stress / yield_strength, STRESS)


def to_the_profile(force: float, load_offset: float, length: float, spindle_diameter: float | None = None) -> Link:
    """The report's profile, made wider where a thicker spindle needs the room."""
    size = max(PROFILE_SIZE, ceil((spindle_diameter or 0) + ROOM_FOR_THE_NUT))
    profile = {"width": size, "height": size, "thickness": PROFILE_THICKNESS}
    load = {"axial_force": force, "load_offset": load_offset, "length": length}
    return Link(Text("Does the spreader's U-profile hold this force?"), PROFILE_PATH, profile | load)
