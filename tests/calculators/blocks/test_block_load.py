import pytest

from tests.support import check, run

# fmt: off
PRINTED_FACTORS = {
    0: 2.00, 10: 1.99, 20: 1.97, 30: 1.93, 40: 1.87, 45: 1.84, 50: 1.81, 60: 1.73, 70: 1.64, 80: 1.53, 90: 1.41,
    100: 1.29, 110: 1.15, 120: 1.00, 130: 0.84, 135: 0.76, 140: 0.68, 150: 0.52, 160: 0.35, 170: 0.17, 180: 0.00,
}
# fmt: on


@pytest.mark.parametrize(("angle", "printed"), PRINTED_FACTORS.items())
def test_printed_angle_table(angle, printed):
    # The table cuts some figures off rather than rounding them.
    assert run("blocks/block-load", line_force=1000, angle=angle).results.block_load == pytest.approx(
        1000 * printed, abs=10
    )


@pytest.mark.parametrize(("becket", "printed"), [(False, 62_400), (True, 93_600)])
def test_printed_strength_of_a_suspension_that_outlasts_the_rope(becket, printed):
    outcome = run("blocks/block-load", line_force=1000, angle=90, becket=becket, rope_breaking_load="3120 daN")
    assert outcome.results.suspension_strength == pytest.approx(printed)


def test_the_suspension_has_the_safety_factor_of_the_rope():
    results = run("blocks/block-load", line_force=1000).results
    assert (results.safety_factor, results.suspension_strength, results.proof_load) == (8, 16_000, 4000)


@pytest.mark.parametrize(("breaking_load", "status"), [(16_000, "pass"), (15_999, "fail")])
def test_a_shackle_is_held_against_the_strength_needed(breaking_load, status):
    assert run("blocks/block-load", line_force=1000, suspension_breaking_load=breaking_load).status == status


def test_a_shackle_that_holds_the_load_but_not_the_rope_warns():
    outcome = run("blocks/block-load", line_force=1000, rope_breaking_load=30_000, suspension_breaking_load=20_000)
    assert (check(outcome, "suspension").status, outcome.status) == ("pass", "warn")


@pytest.mark.parametrize(("use", "margins"), [("pulling", [2]), ("hoisting", [3.4]), ("people", []), ("lift", [])])
def test_the_link_to_a_hook_takes_the_margin_of_the_use_along_and_is_not_offered_for_people(use, margins):
    links = run("blocks/block-load", line_force=1000, use=use).links
    assert [run(link.path, **link.inputs).results.yield_margin for link in links] == margins


def test_a_factor_below_that_of_the_use_warns():
    statuses = [
        check(run("blocks/block-load", line_force=1000, use=use, safety_factor=4), "safety_factor").status
        for use in ("pulling", "hoisting")
    ]
    assert statuses == ["pass", "warn"]
