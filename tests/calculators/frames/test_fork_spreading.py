import random
from itertools import pairwise

import numpy as np
import pytest

from app.worksheet import InputError
from tests.support import check, run


def fork(**changes):
    return run("frames/fork-spreading", **{"opening": 30, "distance": 150} | changes)


def forks(count):
    chance = random.Random(1599)
    for _ in range(count):
        yield {
            "opening": chance.uniform(5, 30),
            "distance": chance.uniform(5, 250),
            "yield_strength": chance.uniform(300, 900),
            "seat_stay_diameter": chance.uniform(10, 19),
            "seat_stay_wall": chance.uniform(0.6, 2),
            "length_below_bridge": chance.uniform(300, 400),
            "length_above_bridge": chance.uniform(60, 200),
            "chain_stay_diameter": chance.uniform(14, 26),
            "chain_stay_wall": chance.uniform(0.6, 2),
            "chain_stay_length": chance.uniform(380, 480),
        }


def beam_element(rigidity, length):
    pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    scale = np.array([1, length, 1, length])
    return rigidity / length**3 * pattern * np.outer(scale, scale)


def by_finite_elements(sizes):
    """Jaw force, jaw travel and highest stress, with nodes at the saddle, the bridge, the jaw and the axle."""
    seat, chain = (
        200_000 * np.pi / 4 * (radius**4 - (radius - sizes[f"{tube}_wall"]) ** 4)
        for tube in ("seat_stay", "chain_stay")
        for radius in [sizes[f"{tube}_diameter"] / 2]
    )
    axle = sizes["length_below_bridge"]
    nodes = (-sizes["length_above_bridge"], 0, axle - sizes["distance"], axle)
    elements = [beam_element(seat, end - start) for start, end in pairwise(nodes)]
    stiffness = np.zeros((8, 8))
    for place, element in zip((0, 2, 4), elements, strict=True):
        stiffness[place : place + 4, place : place + 4] += element
    stiffness[6, 6] += 3 * chain / sizes["chain_stay_length"] ** 3
    free, moves = [1, 3, 4, 5, 6, 7], np.zeros(8)
    moves[free] = np.linalg.solve(stiffness[np.ix_(free, free)], [0, 0, 1, 0, 0, 0])
    force = sizes["opening"] / 2 / moves[6]
    moves *= force
    moment = np.abs((elements[1] @ moves[2:6])[[1, 3]]).max()
    curvatures = {"seat_stay": moment / seat, "chain_stay": 3 * moves[6] / sizes["chain_stay_length"] ** 2}
    return force, 2 * moves[4], max(200_000 * bend * sizes[f"{tube}_diameter"] / 2 for tube, bend in curvatures.items())


def test_any_tubes_agree_with_finite_elements():
    for sizes in forks(40):
        results = fork(**sizes).results
        assert (results.jaw_force, results.jaw_travel, results.max_stress) == pytest.approx(by_finite_elements(sizes))


@pytest.mark.parametrize("opening", [10, 30])
@pytest.mark.parametrize("distance", [0, 50, 100, 150, 200])
def test_the_printed_formula_8(opening, distance):
    metres = distance / 1000
    printed = 5940 * opening / 1000 / (metres**3 + 0.36 * (0.36 - 1.36 * metres))
    assert fork(opening=opening, distance=distance).results.combined_force == pytest.approx(printed, rel=0.002)


def test_near_the_axle_the_chain_stay_is_stressed_most():
    """A cantilever: 3·E·δ·r/L² = 3 × 200 000 × 15 × 10/430²."""
    results = fork(distance=0).results
    assert (results.max_stress_place, results.max_stress) == ("bottom-bracket", pytest.approx(486.75, abs=0.01))


def test_the_safe_opening_and_distance_are_the_edge_of_the_safe_area():
    with_a_distance = 0
    for sizes in forks(40):
        outcome = fork(**sizes)
        results, openings = outcome.results, [row["safe_opening"] for row in outcome.tables[0].rows]
        assert all(farther <= nearer * (1 + 1e-9) for nearer, farther in pairwise(openings))
        at_the_edge = fork(**sizes | {"opening": results.safe_opening}).results
        assert at_the_edge.max_stress == pytest.approx(sizes["yield_strength"] / 1.5)
        nearest = check(fork(**sizes | {"distance": results.safe_distance or 0}), "stress")
        assert (nearest.status == "pass") == (results.safe_distance is not None)
        if results.safe_distance is not None and results.safe_distance < 250:
            with_a_distance += 1
            assert check(fork(**sizes | {"distance": results.safe_distance + 1}), "stress").status != "pass"
    assert with_a_distance > 10


@pytest.mark.parametrize(("strength", "status"), [(700, "fail"), (800, "warn"), (1150, "pass")])
def test_the_reports_750_is_held_against_the_yield_strength(strength, status):
    assert fork(yield_strength=strength).status == status


def test_the_reports_design_can_be_followed_from_fork_to_spindle_to_profile():
    to_spindle, to_profile = fork().links
    spindle = run(to_spindle.path, **to_spindle.inputs)
    assert spindle.results.equivalent_stress == pytest.approx(240.7, rel=0.005)
    assert spindle.links[0].inputs == to_profile.inputs
    assert run(to_profile.path, **to_profile.inputs).results.max_stress == pytest.approx(100.4, rel=0.005)


def test_a_large_deflection_is_warned_of():
    assert check(fork(opening=80), "large_deflection").status == "warn"


@pytest.mark.parametrize(("field", "value"), [("distance", 330), ("seat_stay_wall", 7.1), ("chain_stay_wall", 11)])
def test_an_impossible_fork_is_refused(field, value):
    with pytest.raises(InputError) as raised:
        fork(**{field: value})
    assert raised.value.problems[0].field == field
