"""The mechanics of a spindle in two bearings with a loaded nut (Van Heereveld, appendices VI, VIII and IX)."""

from math import ceil, degrees, floor, pi, radians, sqrt, tan

from app.calculators.frames.buckling import Strut
from app.calculators.frames.spreader import ELASTIC_MODULUS
from app.calculators.screws.power_screw_fields import SpindleInputs, SpindleResults
from app.calculators.screws.threads import Thread
from app.worksheet import N_, Step
from app.worksheet.symbols import symbols_of, written_out
from app.worksheet.units import DEGREE, FRACTION, MILLIMETRE, NEWTON, NEWTON_MILLIMETRE, PLAIN, STRESS

USUAL_PROPORTION = 20 / 12
"""The report's nut is 20 mm high and its washer 20 mm wide, on a spindle of 12 mm."""

TALLEST_NUT = 2.5
"""In diameters. By the usual rule, the turns of a taller nut no longer share the load."""

HOUSING_PRESSURE = 140
"""What the report allows its Fe 360 bearings, in N/mm²."""

BEARING_MARGIN = 2
"""The report doubles the turns that a bearing needs, for rolled crests and poor oiling."""


def _flank_area(thread: Thread, nut_height: float) -> float:
    return pi * thread.pitch_diameter * thread.flank_overlap * nut_height / thread.pitch


def _nut_height(inputs: SpindleInputs, thread: Thread) -> float:
    if inputs.nut_height is not None:
        return inputs.nut_height
    needed = inputs.axial_force / inputs.allowed_nut_pressure / _flank_area(thread, 1)
    return min(max(round(USUAL_PROPORTION * thread.diameter), ceil(needed)), floor(TALLEST_NUT * thread.diameter))


def _washer(inputs: SpindleInputs, thread: Thread) -> tuple[float, float]:
    inner = inputs.collar_inner_diameter or thread.diameter
    needed = sqrt(inner**2 + 4 / pi * inputs.axial_force / inputs.allowed_collar_pressure)
    return inner, inputs.collar_outer_diameter or max(round(USUAL_PROPORTION * inner), ceil(needed))


def _nut_share(inputs: SpindleInputs) -> float:
    return 1 if inputs.nut_position is None else inputs.nut_position / inputs.length


def _buckling_lengths(inputs: SpindleInputs) -> int:
    """Euler's cases: a free end doubles the length. We count on no clamping in a pair of bearings."""
    return 2 if inputs.free_end else 1


def strut(inputs: SpindleInputs, thread: Thread) -> Strut | None:
    """The thread adds little stiffness, so the radius of gyration is that of the core."""
    if not inputs.can_buckle:
        return None
    return Strut(4 * _buckling_lengths(inputs) * inputs.length / thread.core_diameter, inputs.yield_strength)


def analyse(inputs: SpindleInputs, thread: Thread) -> SpindleResults:
    """The section at the nut governs. It is given the whole thread torque, and the torque of one bearing."""
    force, share, size = inputs.axial_force, _nut_share(inputs), thread.stress_diameter
    lead, friction = thread.lead_angle, thread.friction_angle(inputs.friction)
    inner, outer = _washer(inputs, thread)
    nut_height, pushed = _nut_height(inputs, thread), strut(inputs, thread)

    couple = force * inputs.load_offset
    radial_force, bending_moment = couple / inputs.length, couple * max(share, 1 - share)
    thread_torque = force * thread.pitch_diameter / 2 * tan(radians(lead + friction))
    bearing_torque = radial_force * inputs.friction * thread.diameter / 2
    collar_torque = force * inputs.collar_friction * (inner + outer) / 4
    total_torque = thread_torque + collar_torque + 2 * bearing_torque

    bending_stress, axial_stress = 32 * bending_moment / (pi * size**3), 4 * force / (pi * size**2)
    torsion_stress = 16 * (thread_torque + bearing_torque) / (pi * size**3)
    tilt = couple * inputs.length * (1 - 3 * share + 3 * share**2) / (3 * ELASTIC_MODULUS * pi / 64 * size**4)
    bearing_pressure = radial_force / (thread.crest * thread.diameter)
    return SpindleResults(
        thread=thread.name,
        total_torque=total_torque,
        equivalent_stress=sqrt((bending_stress + axial_stress) ** 2 + 3 * torsion_stress**2),
        self_locking=lead <= friction,
        efficiency=force * thread.pitch / (2 * pi * thread_torque),
        overall_efficiency=force * thread.pitch / (2 * pi * total_torque),
        thread_torque=thread_torque,
        release_torque=force * thread.pitch_diameter / 2 * tan(radians(friction - lead)),
        collar_torque=collar_torque,
        bearing_torque=bearing_torque,
        radial_force=radial_force,
        bending_moment=bending_moment,
        bending_stress=bending_stress,
        axial_stress=axial_stress,
        torsion_stress=torsion_stress,
        slenderness=pushed.slenderness if pushed else None,
        allowed_buckling_stress=pushed.allowed_stress if pushed else None,
        tilt=degrees(tilt),
        jaw_shift=inputs.load_offset * tilt,
        nut_height=nut_height,
        nut_pressure=force / _flank_area(thread, nut_height),
        collar_inner_diameter=inner,
        collar_outer_diameter=outer,
        collar_pressure=4 * force / (pi * (outer**2 - inner**2)),
        bearing_pressure=bearing_pressure,
        bearing_height=BEARING_MARGIN * max(1, ceil(bearing_pressure / HOUSING_PRESSURE)) * thread.pitch,
        pitch=thread.pitch,
        pitch_diameter=thread.pitch_diameter,
        core_diameter=thread.core_diameter,
        lead_angle=lead,
        friction_angle=friction,
    )


def worked_steps(inputs: SpindleInputs, thread: Thread, results: SpindleResults) -> list[Step]:
    symbols = symbols_of(inputs, results) | {
        "d": thread.diameter,
        "ds": thread.stress_diameter,
        "β": thread.flank_angle,
        "H1": thread.flank_overlap,
        "c": thread.crest,
        "ξ": _nut_share(inputs),
        "E": ELASTIC_MODULUS,
    }
    # Torques are in N·mm here, as they are in the formulas that use them.
    rows = [
        (N_("Diameter for the stresses"), "ds = (d2 + d3)/2", MILLIMETRE),
        (N_("Lead angle"), "φ = atan(P/(π·d2))", DEGREE),
        (N_("Friction angle"), "ρ = atan(μ/cos(β))", DEGREE),
        (N_("Torque in the thread"), "Ms = F·d2/2·tan(φ + ρ)", NEWTON_MILLIMETRE),
        (N_("Torque in the thread to release"), "Ml = F·d2/2·tan(ρ − φ)", NEWTON_MILLIMETRE),
        (N_("Torque at the thrust washer"), "Mc = F·μc·(Di + Du)/4", NEWTON_MILLIMETRE),
        (N_("Side force on each bearing"), "Fr = F·a/L", NEWTON),
        (N_("Torque in each bearing"), "Mr = Fr·μ·d/2", NEWTON_MILLIMETRE),
        (N_("Torque to turn it"), "Mt = Ms + Mc + 2·Mr", NEWTON_MILLIMETRE),
        (N_("Efficiency of the thread"), "η = tan(φ)/tan(φ + ρ)", FRACTION),
        (N_("Efficiency with washer and bearings"), "ηt = F·P/(2·π·Mt)", FRACTION),
        (N_("Position of the nut, as a share of the length"), "ξ" if inputs.nut_position is None else "ξ = x/L", PLAIN),
        (N_("Bending moment"), "Mb = F·a·max(ξ; 1 − ξ)", NEWTON_MILLIMETRE),
        (N_("Bending stress"), "σb = 32·Mb/(π·ds³)", STRESS),
        (N_("Stress from the axial force"), "σa = 4·F/(π·ds²)", STRESS),
        (N_("Stress from twisting"), "τ = 16·(Ms + Mr)/(π·ds³)", STRESS),
        (N_("Combined stress"), "σ = √((σb + σa)² + 3·τ²)", STRESS),
        (N_("Tilt of the nut"), "ψ = 180/π·F·a·L·(1 − 3·ξ + 3·ξ²)/(3·E·π/64·ds⁴)", DEGREE),
        (N_("Give at the load from that tilt"), "f = a·ψ·π/180", MILLIMETRE),
        (N_("Pressure in the nut"), "pn = F·P/(π·d2·H1·m)", STRESS),
        (N_("Pressure on the thrust washer"), "pc = 4·F/(π·(Du² − Di²))", STRESS),
        (N_("Bearing pressure on one turn of thread"), "pr = Fr/(c·d)", STRESS),
        (
            N_("Least height of each bearing"),
            f"hr = {BEARING_MARGIN}·max(1; ceil(pr/{HOUSING_PRESSURE}))·P",
            MILLIMETRE,
        ),
    ]
    pushed = strut(inputs, thread)
    if pushed is None:
        return written_out(rows, symbols)
    rows.append((N_("Slenderness"), f"λ = {_buckling_lengths(inputs)}·L/(d3/4)", PLAIN))
    return written_out(rows, symbols) + pushed.steps()
