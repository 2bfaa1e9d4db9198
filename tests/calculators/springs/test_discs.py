import random

import pytest

from app.calculators.springs.tables import read_table
from app.worksheet import Problem
from tests.calculators.springs.wishes import attempt, spread
from tests.support import check, run

CHECK, DESIGN = "springs/disc/check", "springs/disc/design"
SIZES = ("outer_diameter", "inner_diameter", "thickness", "reduced_thickness", "free_height")
A_45 = {"outer_diameter": 45, "inner_diameter": 22.4, "thickness": 2.5, "free_height": 3.5}
TABLE = read_table("disc-springs.csv")


def test_all_87_printed_forces_are_met_within_one_percent():
    assert len(TABLE) == 87
    for row in TABLE:
        travel = 0.75 * (float(row["free_height"]) - float(row["thickness"]))
        outcome = run(CHECK, **{name: row[name] for name in SIZES}, travel=travel)
        assert outcome.results.force == pytest.approx(float(row["force_at_three_quarters"]), rel=0.01), row
        assert outcome.status != "fail", row
        assert not {"proportions", "snap_through"} & {found.code for found in outcome.checks}, row


def test_a_stack_multiplies_force_and_travel():
    results = run(CHECK, **A_45, discs_per_packet=2, packets=4, travel=3).results
    assert (results.force, results.free_length) == pytest.approx((2 * 7716, 4 * (3.5 + 2.5)), rel=1e-3)


def test_a_force_gives_the_travel_back():
    assert run(CHECK, **A_45, force=7716).results.travel == pytest.approx(0.75, rel=1e-3)


def test_beyond_three_quarters_fails_and_beyond_flat_is_refused():
    assert check(run(CHECK, **A_45, travel=0.76), "travel").status == "fail"
    assert attempt(CHECK, **A_45, travel=1.01).field == "travel"
    assert attempt(CHECK, **A_45, force=11_000).field == "force"


def test_a_high_cone_warns_that_it_may_snap_through():
    assert check(run(CHECK, **A_45 | {"thickness": 1, "free_height": 2.6}, travel=0.5), "snap_through").status == "warn"


def test_a_designed_stack_gives_the_force_and_is_overloaded_on_neither_reading():
    chance, designed = random.Random(3), 0
    for _ in range(60):
        wish = {"force": spread(chance, 200, 300_000), "travel": spread(chance, 0.5, 40)}
        wish |= chance.choice(({}, {"preload_force": wish["force"] / 3}, {"bore_diameter": wish["force"] ** 0.5}))
        if isinstance(design := attempt(DESIGN, **wish), Problem):
            continue
        designed += 1
        stack = design.results.model_dump(include={*SIZES, "discs_per_packet", "packets"})
        stack["preload_force"] = wish.get("preload_force", 0)
        at_force, at_travel = (run(CHECK, **stack, **{name: wish[name]}) for name in ("force", "travel"))
        assert at_force.results.travel == pytest.approx(wish["travel"], rel=0.25), wish
        assert at_travel.results.force == pytest.approx(design.results.force_at_travel), wish
        assert "fail" not in (at_force.status, at_travel.status), wish
        assert design.results.outer_diameter < wish.get("bore_diameter", 1000), wish
    assert designed > 45


def test_a_thick_disc_fails_on_its_stress_before_its_travel_is_used_up():
    disc = {"outer_diameter": 20, "inner_diameter": 10.2, "thickness": 1.5, "free_height": 2.6}
    outcome = run(CHECK, **disc, travel=0.8)
    assert (check(outcome, "travel").status, check(outcome, "stress").status) == ("pass", "fail")
    assert run(CHECK, **disc, force=outcome.results.max_force).results.stress_om == pytest.approx(-1600)
