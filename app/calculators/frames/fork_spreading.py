"""The force, stress and jaw travel to open a bicycle's rear fork, and how far that may safely go."""

from math import ceil, floor

from app.calculators.bisection import last_that_holds
from app.calculators.frames import spreader
from app.calculators.frames.fork import Fork, Tube
from app.calculators.frames.fork_fields import ForkInputs, ForkResults, Place
from app.calculators.frames.spreader import SAFETY_FACTOR
from app.worksheet import (
    N_,
    Amount,
    Calculator,
    Check,
    Departure,
    Link,
    Outcome,
    Shown,
    Step,
    Table,
    Text,
    refuse,
)
from app.worksheet.fields import Scalar
from app.worksheet.symbols import symbols_of, written_out
from app.worksheet.units import MILLIMETRE, NEWTON, QUARTIC_MILLIMETRE, STRESS

FARTHEST = 0.9
"""The share of the way to the bridge up to which we calculate. At the bridge no force opens the fork."""

SMALL_DEFLECTION = 0.1
"""Linear beam theory is good to about 1% while a stay moves less than this share of its length."""

AREA_POINTS = 30


def _fork(inputs: ForkInputs) -> Fork:
    chain_stay = Tube(inputs.chain_stay_diameter, inputs.chain_stay_wall)
    seat_stay = Tube(inputs.seat_stay_diameter, inputs.seat_stay_wall)
    for field, tube in (("chain_stay_wall", chain_stay), ("seat_stay_wall", seat_stay)):
        if tube.wall > tube.diameter / 2:
            half = Amount(tube.diameter / 2, MILLIMETRE)
            raise refuse(field, "out_of_range", Text("The wall can be at most half the diameter: {half}.", half=half))
    farthest = FARTHEST * inputs.length_below_bridge
    if inputs.distance > farthest:
        message = Text(
            "That is too near the bridge to open the fork. Stay within {limit} of the axle.",
            limit=Amount(farthest, MILLIMETRE),
        )
        raise refuse("distance", "out_of_range", message)
    return Fork(
        chain_stay=chain_stay,
        chain_stay_length=inputs.chain_stay_length,
        seat_stay=seat_stay,
        below_bridge=inputs.length_below_bridge,
        above_bridge=inputs.length_above_bridge,
        elastic_modulus=inputs.elastic_modulus,
    )


def _results(inputs: ForkInputs, fork: Fork) -> ForkResults:
    spread, safe_stress = fork.spread(inputs.opening, inputs.distance), inputs.yield_strength / SAFETY_FACTOR
    stresses: dict[Place, float] = {
        "bridge": spread.bridge_stress,
        "jaw": spread.jaw_stress,
        "bottom-bracket": spread.chain_stay_stress,
    }

    def is_safe(distance: float) -> bool:
        return fork.opening_at(safe_stress, distance) >= inputs.opening

    return ForkResults(
        **spread._asdict(),
        max_stress=spread.max_stress,
        max_stress_place=max(stresses, key=stresses.__getitem__),
        safe_opening=fork.opening_at(safe_stress, inputs.distance),
        safe_distance=last_that_holds(is_safe, 0, FARTHEST * fork.below_bridge) if is_safe(0) else None,
        combined_force=2 * spread.jaw_force,
        jaw_gap=inputs.stay_gap + spread.jaw_travel,
    )


def _steps(inputs: ForkInputs, fork: Fork, results: ForkResults) -> list[Step]:
    symbols = symbols_of(inputs, results) | {
        "I0": fork.chain_stay.second_moment,
        "I2": fork.seat_stay.second_moment,
        "a": fork.below_bridge - inputs.distance,
    }
    rows = [
        (N_("Second moment of the chain stay"), "I0 = π/64·(D0⁴ − (D0 − 2·t0)⁴)", QUARTIC_MILLIMETRE),
        (N_("Second moment of the seat stay"), "I2 = π/64·(D2⁴ − (D2 − 2·t2)⁴)", QUARTIC_MILLIMETRE),
        (N_("Distance from spreader to bridge"), "a = L2 − x", MILLIMETRE),
        (N_("Force on each chain stay"), "F0 = 3·E·I0·(w/2)/L0³", NEWTON),
        (N_("Force on each jaw"), "F = (3·E·I2·w + 2·F0·L2²·(L1 + L2))/(a·(2·L1·L2 + 3·a·L2 − a²))", NEWTON),
        (N_("Both jaws added up"), "Fb = 2·F", NEWTON),
        (N_("Travel of the jaws"), "Wb = a·(2·F·a·(L1 + a) − F0·(2·L1·L2 + 3·a·L2 − a²))/(3·E·I2)", MILLIMETRE),
        (N_("Distance between the jaws when open"), "Lk = W0 + Wb", MILLIMETRE),
        (N_("Stress at the bridge"), "σ1 = (F·a − F0·L2)·D2/(2·I2)", STRESS),
        (N_("Stress at the jaw"), "σ2 = F0·x·D2/(2·I2)", STRESS),
        (N_("Stress at the bottom bracket"), "σ3 = F0·L0·D0/(2·I0)", STRESS),
        (N_("Highest stress"), "σ = max(σ1; σ2; σ3)", STRESS),
        (N_("Safe opening at this distance"), f"ws = w·fy/({SAFETY_FACTOR}·σ)", MILLIMETRE),
    ]
    return written_out(rows, symbols)


def _working_area(inputs: ForkInputs, fork: Fork) -> Table:
    """Fig. 4 of the report: the force at each distance, and the openings that bound the working area."""
    distances = [FARTHEST * fork.below_bridge * point / AREA_POINTS for point in range(AREA_POINTS + 1)]
    return Table(
        "working_area",
        Text("Safe working area"),
        {
            "distance": Shown(MILLIMETRE, N_("Distance from spreader to axle")),
            "safe_opening": Shown(MILLIMETRE, N_("Safe opening at this distance"), limit="upper"),
            "yield_opening": Shown(MILLIMETRE, N_("Opening at which the frame stays bent")),
            "jaw_force": Shown(NEWTON, N_("Force on each jaw")),
        },
        [
            {
                "distance": distance,
                "safe_opening": fork.opening_at(inputs.yield_strength / SAFETY_FACTOR, distance),
                "yield_opening": fork.opening_at(inputs.yield_strength, distance),
                "jaw_force": fork.spread(inputs.opening, distance).jaw_force,
            }
            for distance in distances
        ],
        listed=False,
    )


def _range_warnings(inputs: ForkInputs) -> list[Check]:
    if inputs.opening / 2 <= SMALL_DEFLECTION * min(inputs.chain_stay_length, inputs.length_below_bridge):
        return []
    message = Text("The stays bend too far for this model. Take the figures as a rough guide.")
    return [Check("large_deflection", N_("Range of the model"), "warn", message)]


def _verdict(stress: Check, results: ForkResults) -> Text:
    if stress.status == "pass":
        return Text("The fork springs back. Each jaw pushes with {force}.", force=Amount(results.jaw_force, NEWTON, 3))
    danger = (
        Text("The frame will stay bent.")
        if stress.status == "fail"
        else Text("The frame is close to bending for good.")
    )
    opening = Amount(floor(results.safe_opening * 10) / 10, MILLIMETRE)
    if results.safe_distance is None:
        return Text("{danger} Open it at most {opening} here.", danger=danger, opening=opening)
    return Text(
        "{danger} Open it at most {opening} here, or set the spreader within {distance} of the axle.",
        danger=danger,
        opening=opening,
        distance=Amount(floor(results.safe_distance), MILLIMETRE),
    )


def _links(results: ForkResults) -> list[Link]:
    """The report's spreader under this load, made longer where the jaws need it."""
    force, length = ceil(results.jaw_force), max(spreader.SPINDLE_LENGTH, ceil(results.jaw_gap))
    if force > spreader.MAX_FORCE or length > spreader.MAX_LENGTH:
        return []
    load = {"axial_force": force, "load_offset": spreader.JAW_OFFSET, "length": length}
    spindle: dict[str, Scalar] = {"thread": "M12", **load, "nut_position": round(results.jaw_gap, 1)}
    return [
        Link(Text("Does the spreader's spindle hold this force?"), spreader.SPINDLE_PATH, spindle),
        spreader.to_the_profile(force, spreader.JAW_OFFSET, length),
    ]


def calculate(inputs: ForkInputs) -> Outcome[ForkResults]:
    fork = _fork(inputs)
    results = _results(inputs, fork)
    stress = spreader.yield_check(results.max_stress, inputs.yield_strength)
    notes = [Text("Never spread a frame of carbon fibre or aluminium: it may crack without warning.")]
    if stress.status == "fail":
        notes.append(
            Text("Beyond the yield strength the true force is lower than shown, so it is safe to size the tool on.")
        )
    return Outcome(
        results,
        [stress, *_range_warnings(inputs)],
        lambda: _steps(inputs, fork, results),
        verdict=_verdict(stress, results),
        notes=notes,
        tables=[_working_area(inputs, fork)],
        links=_links(results),
    )


FORK_SPREADING = Calculator(
    path="frames/fork-spreading",
    title=N_("Spreading a rear fork"),
    summary=N_("What force opens a bicycle's rear fork, and does the frame spring back?"),
    validity=N_(
        "For straight, round steel tubes that bend elastically, with the spreader between the seat stays. Welds, "
        "dents and tapered tubes are left out, so the figures are a first estimate."
    ),
    source=spreader.VAN_HEEREVELD,
    inputs=ForkInputs,
    results=ForkResults,
    calculate=calculate,
    example={"opening": 30, "distance": 150},
    departures=(
        Departure(
            N_("The spreading force"),
            N_(
                "The printed 3000 N is both jaws added up. Each side moves half the opening, so each jaw, the "
                "spindle and the U-profile carry 1500 N."
            ),
        ),
        Departure(
            N_("The working area"),
            N_(
                "The report allows 750 N/mm², which it admits is probably beyond the yield strength. Our safe area "
                "ends at the yield strength divided by 1.5, so the report's own example lies outside it."
            ),
        ),
        Departure(
            N_("Place of the highest stress"),
            N_(
                "The report only looks at the bridge. With the spreader near the axle, the chain stay is stressed "
                "more: 487 N/mm² at an opening of 30 mm. We check the bridge, the jaw and the chain stay."
            ),
        ),
    ),
    weight_unit="kg",
)
