"""The matching rules in plain Python, one part at a time, as the yardstick for the search."""

from math import log, pi

from app.calculators.springs.fatigue import goodman_line
from app.calculators.springs.materials import MATERIALS

EPSILON = 1e-9


def at_most(value, limit):
    return value <= limit * (1 + EPSILON)


def kept(wish):
    return 1 - (0.0004 if "stainless" in wish.material else 0.00028) * max(wish.temperature - 20, 0)


def deviation(part, wish):
    start = wish.preload or (part.initial_tension or 0) * kept(wish)
    return part.rate * kept(wish) / ((wish.load - start) / wish.stroke) - 1


def fits(part, wish):
    return (
        (part.kind, part.material) == (wish.kind, wish.material)
        and (wish.bore_diameter is None or at_most(part.min_bore_diameter, wish.bore_diameter))
        and (wish.shaft_diameter is None or at_most(wish.shaft_diameter, part.max_shaft_diameter))
        and (wish.leg_angle is None or part.leg_angle == wish.leg_angle)
        and wish.winding in (None, part.winding)
    )


def bears(part, wish, lower, upper):
    """Whether the part may work between these two loads."""
    rate, wire, mean = part.rate * kept(wish), part.wire_diameter, part.mean_diameter
    if not at_most(upper, part.max_load * kept(wish)):
        return False
    if wish.loaded_length is not None and not at_most(upper / rate, part.max_travel):
        return False
    if part.kind != "compression" or (wish.cycles or 0) <= 10_000:
        return True
    gaps = part.active_coils * (0.0015 * mean**2 / wire + 0.1 * wire)
    if not at_most(upper / rate, part.free_length - part.block_length - 1.5 * gaps):
        return False
    line = goodman_line(MATERIALS[part.material], wire, wish.cycles, shot_peened=False)
    per_newton = (mean / wire + 0.5) / (mean / wire - 0.75) * 8 * mean / (pi * wire**3)
    return line is None or at_most(upper * per_newton, line.allowed_upper_stress(lower * per_newton))


def qualifies(part, wish):
    rate, tension = part.rate * kept(wish), (part.initial_tension or 0) * kept(wish)
    if not fits(part, wish) or tension >= wish.load or (wish.preload and not at_most(tension, wish.preload)):
        return False
    if not at_most(abs(deviation(part, wish)), 0.25):
        return False
    readings = wish.load, (wish.preload or tension) + rate * wish.stroke
    growth = part.wire_diameter * max(readings) / rate / 360 if part.kind == "torsion" else 0
    if wish.max_free_length is not None and not at_most(part.length + growth, wish.max_free_length):
        return False
    if wish.loaded_length is not None:
        installed = rate * (part.free_length - wish.loaded_length)
        start = max(installed - rate * wish.stroke, 0)
        if not at_most(abs(installed / wish.load - 1), 0.15) or not bears(part, wish, start, installed):
            return False
    return all(bears(part, wish, wish.preload, load) for load in readings)


def score(part, wish):
    return abs(log(1 + deviation(part, wish))) + 0.5 * abs(log(part.mean_diameter / wish.mean_diameter))


def best(parts, wish):
    """The best five near the diameter asked for, and the best five of the others."""
    ranked = sorted((part for part in parts if qualifies(part, wish)), key=lambda part: score(part, wish))
    near, other = [], []
    for part in ranked:
        is_near = not wish.diameter_asked or at_most(abs(part.mean_diameter / wish.mean_diameter - 1), 0.2)
        (near if is_near else other).append(part)
    return near[:5], other[:5]
